package model

import (
	"fmt"
	"math"
)

// The largest instance that is accepted.
const (
	MaxCustomers = 2000
	MaxLoads     = 2000
	MaxProducts  = 5000
	MaxTypes     = 100  // of vehicle
	MaxDocks     = 200  // on each side
	MaxCapacity  = 1e9  // pallets
	MaxNumber    = 1e12 // any time, cost, volume, quantity or coordinate
)

// Validate returns nil for an instance that can be solved, or else an error
// that lists what is wrong with it.
func (in *Instance) Validate() error { return validate(in, false) }

func validate(in *Instance, splittable bool) error {
	if in == nil {
		return Invalid("there is no instance")
	}
	v := validator{in: in, splittable: splittable}
	v.sizes()
	if len(v.faults) > 0 {
		return v.faults
	}
	v.number(in.LoadingTime, "LoadingTime", "the loading time")
	v.number(in.Changeover, "Changeover", "the changeover time")
	v.number(in.Opening, "Opening", "the opening time")
	v.number(in.WeightCapacity, "WeightCapacity", "the weight capacity")
	v.number(float64(in.StatedVehicles), "StatedVehicles", "the stated number of vehicles")
	v.settings()
	v.customers()
	v.goods()
	v.travel()
	v.emissions(in.Emissions, "Emissions", "vehicle")
	v.co2Cost()
	v.transfers()
	v.routingOnly()
	if len(v.faults) > 0 {
		return v.faults
	}
	return nil
}

type validator struct {
	in         *Instance
	faults     Faults
	splittable bool // an order need fit no vehicle
}

func (v *validator) add(field string, index []int, format string, args ...any) {
	if len(v.faults) < MaxFaults {
		v.faults = append(v.faults, Fault{field, index, fmt.Sprintf(format, args...)})
	}
}

func inRange(x float64) bool { return x >= 0 && x <= MaxNumber }

// number requires a finite value that is not negative.
func (v *validator) number(x float64, field, what string, index ...int) {
	switch {
	case inRange(x):
	case math.IsNaN(x) || math.IsInf(x, 0):
		v.add(field, index, "%s is %v: it must be a finite number", what, x)
	case x < 0:
		v.add(field, index, "%s is %v: it cannot be negative", what, x)
	default:
		v.add(field, index, "%s is %v: the limit is %g", what, x, MaxNumber)
	}
}

func (v *validator) count(n, least, most int, field, what string) {
	if n < least || n > most {
		v.add(field, nil, "%s is %d: it must be from %d to %d", what, n, least, most)
	}
}

func (v *validator) sizes() {
	in := v.in
	v.count(len(in.Customers), 1, MaxCustomers, "Customers", "the number of customers")
	v.count(len(in.Loads), 0, MaxLoads, "Loads", "the number of loads")
	v.count(len(in.Products), 0, MaxProducts, "Products", "the number of products")
	v.count(in.InboundDocks, 1, MaxDocks, "InboundDocks", "the number of inbound docks")
	v.count(in.OutboundDocks, 1, MaxDocks, "OutboundDocks", "the number of outbound docks")
	v.vehicles()
}

func (v *validator) settings() {
	s := SettingsOf(v.in)
	if !math.IsInf(s.Horizon, 1) {
		v.number(s.Horizon, "Settings.Horizon", "the horizon")
	}
	v.number(s.OperatingCost, "Settings.OperatingCost", "the operating cost")
	v.number(s.EarlinessCost, "Settings.EarlinessCost", "the earliness cost")
	v.number(s.LatenessCost, "Settings.LatenessCost", "the lateness cost")
	v.number(s.TravelCost, "Settings.TravelCost", "the travel cost")
	v.number(s.TransferRate, "Settings.TransferRate", "the transfer rate")
	v.number(s.VehicleCost, "Settings.VehicleCost", "the vehicle cost")
	switch s.DockDistance {
	case Absolute, Signed:
	case "":
		v.add("Settings.DockDistance", nil, "the settings are incomplete: start from DefaultSettings() and change what differs")
	default:
		v.add("Settings.DockDistance", nil, "the dock distance is %q: it must be %q or %q", s.DockDistance, Absolute, Signed)
	}
}

func (v *validator) customers() {
	types := TypesOf(v.in)
	for i, c := range v.in.Customers {
		who, at := "customer "+v.in.CustomerName(i+1), []int{i}
		if c.Pallets < 0 {
			v.add("Customers.Pallets", at, "%s orders %d pallets: that cannot be negative", who, c.Pallets)
		}
		v.orderFits(i, types)
		v.number(c.Weight, "Customers.Weight", "the weight of the order of "+who, i)
		v.number(c.Service, "Customers.Service", "the service time of "+who, i)
		v.number(c.Earliest, "Customers.Earliest", "the start of the window of "+who, i)
		if !math.IsInf(c.Latest, 1) {
			v.number(c.Latest, "Customers.Latest", "the end of the window of "+who, i)
		}
		if inRange(c.Latest) && inRange(c.Earliest) && c.Latest < c.Earliest {
			v.add("Customers.Latest", at, "the window of %s ends at %v, before it starts at %v", who, c.Latest, c.Earliest)
		}
		if c.EarlinessCost != nil {
			v.number(*c.EarlinessCost, "Customers.EarlinessCost", "the earliness cost of "+who, i)
		}
		if c.LatenessCost != nil {
			v.number(*c.LatenessCost, "Customers.LatenessCost", "the lateness cost of "+who, i)
		}
	}
}

// goods checks products, loads and orders, and that supply covers demand.
func (v *validator) goods() {
	in := v.in
	supply, demand := make([]float64, len(in.Products)), make([]float64, len(in.Products))
	sound := true
	for l, load := range in.Loads {
		who := "load " + in.LoadName(l+1)
		v.number(load.Unloading, "Loads.Unloading", "the unloading time of "+who, l)
		if !inRange(math.Abs(load.Arrival)) {
			v.add("Loads.Arrival", []int{l}, "the arrival of %s is %v: it must be finite and within ±%g", who, load.Arrival, MaxNumber)
		}
		sound = v.units(load.Units, supply, "Loads.Units", who, l) && sound
	}
	for i, c := range in.Customers {
		sound = v.units(c.Units, demand, "Customers.Units", "customer "+in.CustomerName(i+1), i) && sound
	}
	for p, product := range in.Products {
		what := "product " + in.ProductName(p+1)
		v.number(product.Volume, "Products.Volume", "the volume of "+what, p)
		if sound && exceeds(demand[p], supply[p]) {
			v.imbalance(p, supply[p], demand[p])
		}
	}
}

func (v *validator) imbalance(p int, supply, demand float64) {
	v.add("Products", []int{p}, "supply differs from demand for product %s: the loads carry %.12g units and the customers order %.12g", v.in.ProductName(p+1), supply, demand)
}

// units adds one row of quantities to total, and reports whether it is sound.
func (v *validator) units(units, total []float64, field, who string, row int) bool {
	if len(units) != len(total) {
		v.add(field, []int{row}, "%s has quantities for %d products, but there are %d", who, len(units), len(total))
		return false
	}
	sound := true
	for p, u := range units {
		total[p] += u
		if !inRange(u) {
			v.number(u, field, fmt.Sprintf("the quantity of product %s for %s", v.in.ProductName(p+1), who), row, p)
			sound = false
		}
	}
	return sound
}

func (v *validator) matrix(m [][]float64, rows, columns int, field, what string, from, to func(int) string, outer ...int) {
	if len(m) != rows {
		v.add(field, outer, "the table of %s has %d rows: it needs %d", what, len(m), rows)
		return
	}
	at := func(inner ...int) []int { return append(outer[:len(outer):len(outer)], inner...) }
	for i, row := range m {
		if len(row) != columns {
			v.add(field, at(i), "the row of %s from %s has %d entries: it needs %d", what, from(i), len(row), columns)
			continue
		}
		for j, x := range row {
			if !inRange(x) && len(v.faults) < MaxFaults {
				v.number(x, field, fmt.Sprintf("the %s from %s to %s", what, from(i), to(j)), at(i, j)...)
			}
		}
	}
}

func (v *validator) transfers() {
	in, s := v.in, SettingsOf(v.in)
	if in.TransferTimes == nil {
		// 10 + 2·(1 − h) is negative from the seventh outbound dock on.
		if s.DockDistance == Signed && in.OutboundDocks >= 7 && s.TransferRate > 0 && len(in.Products) > 0 {
			v.add("Settings.DockDistance", nil, "the signed dock distance makes the transfer time from inbound dock 1 to outbound dock %d negative: use the absolute one", in.OutboundDocks)
		}
		return
	}
	if len(in.TransferTimes) != len(in.Products) {
		v.add("TransferTimes", nil, "there are transfer times for %d products, but there are %d", len(in.TransferTimes), len(in.Products))
		return
	}
	from := func(f int) string { return fmt.Sprintf("inbound dock %d", f+1) }
	to := func(h int) string { return fmt.Sprintf("outbound dock %d", h+1) }
	for p, m := range in.TransferTimes {
		v.matrix(m, in.InboundDocks, in.OutboundDocks, "TransferTimes", "transfer time of product "+in.ProductName(p+1), from, to, p)
	}
}

func (v *validator) routingOnly() {
	in := v.in
	if in.RoutingOnly && (len(in.Loads) > 0 || len(in.Products) > 0 || in.LoadingTime != 0 || in.Changeover != 0) {
		v.add("RoutingOnly", nil, "a routing-only instance cannot have loads, products, a loading time or a changeover time")
	}
}
