package model

import (
	"cmp"
	"math"
	"slices"
)

// node names the cross-dock, which is 0, or a customer.
func (v *validator) node(i int) string {
	if i == 0 {
		return "the cross-dock"
	}
	return "customer " + v.in.CustomerName(i)
}

// addAt adds a fault in a field that the cross-dock and the customers both have.
func (v *validator) addAt(node int, field, format string, args ...any) {
	if node == 0 {
		v.add(field, nil, format, args...)
		return
	}
	v.add("Customers."+field, []int{node - 1}, format, args...)
}

// travel checks the places and the tables, and that they give travel times.
func (v *validator) travel() {
	in, size, known := v.in, len(v.in.Customers)+1, len(v.faults)
	v.number(in.Speed, "Speed", "the speed")
	v.number(in.Detour, "Detour", "the detour factor")
	if in.Detour > 0 && in.Detour < 1 {
		v.add("Detour", nil, "the detour factor is %v: no road is shorter than the great circle, so it must be at least 1", in.Detour)
	}
	if in.TravelTimes != nil {
		v.matrix(in.TravelTimes, size, size, "TravelTimes", "travel time", v.node, v.node)
	}
	if in.TravelCosts != nil {
		v.matrix(in.TravelCosts, size, size, "TravelCosts", "travel cost", v.node, v.node)
	}
	if in.Distances != nil {
		v.matrix(in.Distances, size, size, "Distances", "distance", v.node, v.node)
	}
	for node := range size {
		v.place(node)
	}
	v.oneKindOfPlace()
	if in.TravelTimes == nil && len(v.faults) == known && known < MaxFaults {
		v.sourceOfTimes()
	}
}

func (v *validator) place(node int) {
	p, degrees := v.in.locate(node)
	if p != nil && (!inRange(math.Abs(p.X)) || !inRange(math.Abs(p.Y))) {
		v.addAt(node, "Place", "%s is at (%v, %v): coordinates must be finite and within ±%g", v.node(node), p.X, p.Y, MaxNumber)
	}
	if degrees == nil {
		return
	}
	if !(math.Abs(degrees.Lat) <= 90) {
		v.addAt(node, "LatLon.Lat", "the latitude of %s is %v: it must be from -90 to 90 degrees", v.node(node), degrees.Lat)
	}
	if !(math.Abs(degrees.Lon) <= 180) {
		v.addAt(node, "LatLon.Lon", "the longitude of %s is %v: it must be from -180 to 180 degrees", v.node(node), degrees.Lon)
	}
}

// oneKindOfPlace blames the first place of the rarer kind.
func (v *validator) oneKindOfPlace() {
	var flat, round []int
	for node := range len(v.in.Customers) + 1 {
		p, degrees := v.in.locate(node)
		if p != nil && degrees != nil {
			v.addAt(node, "Place", "%s has both x and y and a latitude and longitude: give every place in one of the two ways", v.node(node))
			return
		}
		if p != nil {
			flat = append(flat, node)
		} else if degrees != nil {
			round = append(round, node)
		}
	}
	switch {
	case len(flat) == 0 || len(round) == 0:
	case len(flat) <= len(round):
		v.addAt(flat[0], "Place", "%s has x and y, but %s is in degrees: give every place in the same way", v.node(flat[0]), v.node(round[0]))
	default:
		v.addAt(round[0], "LatLon", "%s is in degrees, but %s has x and y: give every place in the same way", v.node(round[0]), v.node(flat[0]))
	}
}

// sourceOfTimes is for an instance with sound places and no table of times.
func (v *validator) sourceOfTimes() {
	in, degrees := v.in, v.in.inDegrees()
	switch {
	case in.Speed == 0 && degrees:
		v.add("Speed", nil, "the places are in degrees, but there is no speed: give one in km/h, or travel times")
	case in.Speed == 0 && in.Distances != nil && in.Place == nil:
		v.add("Speed", nil, "there are distances, but no speed: give one in km/h, or travel times")
	case in.Speed > 0 && in.Distances == nil && !degrees:
		v.add("Speed", nil, "there is a speed, but no distances in km: give the places in degrees or a table of distances; x and y are in units of travel time, and need no speed")
	case in.Speed > 0 && !inRange(60*v.longestRoad()/in.Speed):
		v.add("Speed", nil, "the speed is %v km/h: travel times would pass the limit of %g", in.Speed, MaxNumber)
	case in.Speed == 0 || in.Distances == nil:
		for node := range len(in.Customers) + 1 {
			if p, at := in.locate(node); degrees && at == nil {
				v.addAt(node, "LatLon", "%s has no latitude and longitude, and there are no distances or travel times", v.node(node))
			} else if !degrees && p == nil {
				v.addAt(node, "Place", "%s has no coordinates, and there are no travel times", v.node(node))
			}
		}
	}
}

// longestRoad returns km that no distance exceeds.
func (v *validator) longestRoad() float64 {
	if v.in.Distances == nil {
		return math.Pi * EarthRadius * cmp.Or(v.in.Detour, DefaultDetour)
	}
	longest := 0.0
	for _, row := range v.in.Distances {
		longest = max(longest, slices.Max(row))
	}
	return longest
}
