package json

import (
	"cmp"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A field is one key of an object, tied to the member of an instance that it
// holds. The lists below are the one definition from which a file is read and
// written, and from which a store makes its keys.
type field struct {
	key   string
	value any  // to write
	omit  bool // from what is written
	// read sets the member. An absent node leaves it as it is.
	read func(*reader, node)
}

// An object is fields in the order in which they are read and written.
type object []field

func instanceFields(in *model.Instance) object {
	docks := func(key string, n *int) field { return count(key, n, 1, model.MaxDocks).neededUnless(&in.RoutingOnly) }
	return object{
		{"format", parts.Version(in), false, func(*reader, node) {}}, // read before all else
		word("name", &in.Name),
		word("source", &in.Source).optional(),
		word("layout", &in.Layout).optional(),
		word("group", &in.Group).optional(),
		flag("routing_only", &in.RoutingOnly).optional(),
		count("stated_vehicles", &in.StatedVehicles, 0, model.MaxCapacity).optional(),
		docks("inbound_docks", &in.InboundDocks),
		docks("outbound_docks", &in.OutboundDocks),
		list("fleet", &in.Fleet, model.MaxTypes, typeFields),
		capacity(in),
		positive("weight_capacity", &in.WeightCapacity),
		amount("loading_time", &in.LoadingTime),
		amount("changeover", &in.Changeover),
		place(&in.Place, &in.LatLon),
		positive("speed", &in.Speed),
		positive("detour", &in.Detour),
		emissions(&in.Emissions),
		{"opening", in.Opening, !in.Clock, func(r *reader, n node) { in.Clock, in.Opening = !n.absent(), r.amount(n, 0) }},
		{"settings", model.SettingsOf(in), false, (*reader).settings},
		list("products", &in.Products, model.MaxProducts, productFields),
		list("loads", &in.Loads, model.MaxLoads, loadFields),
		list("customers", &in.Customers, model.MaxCustomers, customerFields).needed(),
		ways("travel_times", &in.TravelTimes),
		ways("distances", &in.Distances),
		ways("travel_costs", &in.TravelCosts),
		{"transfer_times", in.TransferTimes, len(in.TransferTimes) == 0, (*reader).transfers},
	}
}

// settingsFields are only read: model.Settings writes itself, for results too.
func settingsFields(s *model.Settings) object {
	return object{
		amount("horizon", &s.Horizon),
		amount("operating_cost", &s.OperatingCost),
		amount("earliness_cost", &s.EarlinessCost),
		amount("lateness_cost", &s.LatenessCost),
		amount("travel_cost", &s.TravelCost),
		amount("vehicle_cost", &s.VehicleCost),
		amount("co2_cost", &s.CO2Cost),
		amount("transfer_rate", &s.TransferRate),
		{key: "dock_distance", read: func(r *reader, n node) {
			s.DockDistance = cmp.Or(model.DockDistance(strings.ToLower(strings.TrimSpace(r.string(n)))), s.DockDistance)
		}},
	}
}

// capacity is needed unless there is a fleet, which is read before it.
func capacity(in *model.Instance) field {
	f := count("capacity", &in.Capacity, 1, model.MaxCapacity).optional()
	read := f.read
	f.read = func(r *reader, n node) {
		if len(in.Fleet) == 0 {
			read(r, r.needed(n))
			return
		}
		in.Capacity = 0
		if !n.absent() {
			r.fail(n, "there is both a capacity and a fleet: each vehicle type has its own capacity, so leave this one out")
		}
	}
	return f
}

func typeFields(t *model.VehicleType) object {
	return object{
		word("name", &t.Name), // validation requires it
		// The default causes no further error if the file's capacity is missing or wrong.
		{"capacity", t.Capacity, false, func(r *reader, n node) { t.Capacity = r.count(r.needed(n), 1, model.MaxCapacity, model.MaxCapacity) }},
		{"count", t.Count, t.Count == nil, func(r *reader, n node) {
			if !n.absent() {
				t.Count = new(r.count(n, 0, model.MaxCapacity, 1))
			}
		}},
		amount("fixed_cost", &t.FixedCost).optional(),
		price("travel_factor", &t.TravelFactor),
		positive("weight_capacity", &t.WeightCapacity),
		emissions(&t.Emissions),
		positive("max_work", &t.MaxWork),
		positive("max_distance", &t.MaxDistance),
	}
}

func productFields(p *model.Product) object {
	return object{word("name", &p.Name).optional(), amount("volume", &p.Volume).needed()}
}

func loadFields(l *model.Load) object {
	return object{
		word("name", &l.Name).optional(),
		number("arrival", &l.Arrival).optional(),
		amount("unloading", &l.Unloading).needed(),
		units(&l.Units),
		extra(&l.Extra),
	}
}

func customerFields(c *model.Customer) object {
	return object{
		word("name", &c.Name).optional(),
		place(&c.Place, &c.LatLon),
		count("pallets", &c.Pallets, 0, model.MaxCapacity).needed(),
		amount("weight", &c.Weight).optional(),
		amount("service", &c.Service),
		amount("earliest", &c.Earliest),
		deadline("latest", &c.Latest),
		flag("hard", &c.Hard).optional(),
		price("earliness_cost", &c.EarlinessCost),
		price("lateness_cost", &c.LatenessCost),
		vehicleTypes(&c.VehicleTypes),
		units(&c.Units),
		extra(&c.Extra),
	}
}
