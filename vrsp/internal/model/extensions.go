package model

import "slices"

// Extensions names what a valid instance holds beyond the paper's model, each
// in words that can follow "it cannot store". An instance with none fits
// format 1.
func Extensions(in *Instance) []string {
	someCustomer := func(has func(Customer) bool) bool { return slices.ContainsFunc(in.Customers, has) }
	var names []string
	for _, rule := range []struct {
		name string
		used bool
	}{
		{"arrival times", slices.ContainsFunc(in.Loads, func(l Load) bool { return l.Arrival != 0 })},
		{"a customer's own prices", someCustomer(func(c Customer) bool { return c.EarlinessCost != nil || c.LatenessCost != nil })},
		{"a customer's hard window", someCustomer(func(c Customer) bool { return c.Hard })},
		{"weights", in.WeightCapacity != 0 || someCustomer(func(c Customer) bool { return c.Weight != 0 })},
		{"a vehicle cost", in.Settings.VehicleCost != 0},
		{"surplus supply", Surplus(in) != nil},
		{"places in degrees", in.inDegrees()},
		{"distances", in.Distances != nil},
		{"a detour factor", in.Detour != 0},
		{"a speed", in.Speed != 0},
		{"CO₂ factors", in.Emissions != nil},
		{"a fleet", len(in.Fleet) > 0},
		{"a price on CO₂", in.Settings.CO2Cost != 0},
	} {
		if rule.used {
			names = append(names, rule.name)
		}
	}
	return names
}

// inDegrees reports whether any place is in degrees.
func (in *Instance) inDegrees() bool {
	return in.LatLon != nil || slices.ContainsFunc(in.Customers, func(c Customer) bool { return c.LatLon != nil })
}
