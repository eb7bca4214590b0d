package json

import (
	"cmp"
	"strings"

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
		{"format", version, false, func(*reader, node) {}}, // read before all else
		word("name", &in.Name),
		word("source", &in.Source).optional(),
		flag("routing_only", &in.RoutingOnly).optional(),
		docks("inbound_docks", &in.InboundDocks),
		docks("outbound_docks", &in.OutboundDocks),
		count("capacity", &in.Capacity, 1, model.MaxCapacity).needed(),
		amount("loading_time", &in.LoadingTime),
		amount("changeover", &in.Changeover),
		place(&in.Place),
		{"opening", in.Opening, !in.Clock, func(r *reader, n node) { in.Clock, in.Opening = !n.absent(), r.amount(n, 0) }},
		{"settings", model.SettingsOf(in), false, (*reader).settings},
		list("products", &in.Products, model.MaxProducts, productFields),
		list("loads", &in.Loads, model.MaxLoads, loadFields),
		list("customers", &in.Customers, model.MaxCustomers, customerFields).needed(),
		ways("travel_times", &in.TravelTimes),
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
		amount("transfer_rate", &s.TransferRate),
		{key: "dock_distance", read: func(r *reader, n node) {
			s.DockDistance = cmp.Or(model.DockDistance(strings.ToLower(strings.TrimSpace(r.string(n)))), s.DockDistance)
		}},
	}
}

func productFields(p *model.Product) object {
	return object{word("name", &p.Name).optional(), amount("volume", &p.Volume).needed()}
}

func loadFields(l *model.Load) object {
	return object{word("name", &l.Name).optional(), amount("unloading", &l.Unloading).needed(), units(&l.Units)}
}

func customerFields(c *model.Customer) object {
	return object{
		word("name", &c.Name).optional(),
		place(&c.Place),
		count("pallets", &c.Pallets, 0, model.MaxCapacity).needed(),
		amount("service", &c.Service),
		amount("earliest", &c.Earliest),
		deadline("latest", &c.Latest),
		units(&c.Units),
	}
}
