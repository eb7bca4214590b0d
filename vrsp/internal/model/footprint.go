package model

// Footprint is how far vehicles drive, and what they emit.
type Footprint struct {
	// Distance is in km, unless TimeStandsIn.
	Distance float64
	// CO2 is in kg. It is nil unless every type has Emissions: no factors suit
	// every vehicle, so there are no default ones.
	CO2 *float64
	// TimeStandsIn says that the instance has no distances, and that travel time
	// was taken for them. Only relative changes then mean anything.
	TimeStandsIn bool
}

// FootprintOf adds up routes of a checked plan. Each leg, the way back
// included, emits in proportion to its length, at a rate that is linear in the
// pallets on board (Xiao, Zhao, Kaku and Xu, 2012).
func FootprintOf(in *Instance, routes ...Route) Footprint {
	f, length, types := Footprint{TimeStandsIn: !HasDistances(in)}, in.distance, TypesOf(in)
	if f.TimeStandsIn {
		length = in.travelTime
	}
	distances, hauled := make([]float64, len(types)), make([]float64, len(types)) // by type; hauled is pallets × distance
	for _, route := range routes {
		driven, at, t := 0.0, 0, max(route.Type, 1)-1
		for _, stop := range route.Stops {
			driven += length(at, stop.Customer)
			hauled[t] += driven * float64(in.Customers[stop.Customer-1].Pallets)
			at = stop.Customer
		}
		distances[t] += driven + length(at, 0)
	}
	if HasEmissions(in) {
		f.CO2 = new(0.0)
	}
	for i, t := range types {
		f.Distance += distances[i]
		if e := t.Emissions; f.CO2 != nil {
			*f.CO2 += e.Empty*distances[i] + (e.Full-e.Empty)*hauled[i]/float64(t.Capacity)
		}
	}
	return f
}
