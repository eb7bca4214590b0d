package model

// Footprint is how far vehicles drive, and what they emit.
type Footprint struct {
	// Distance is in km, unless TimeStandsIn.
	Distance float64
	// CO2 is in kg. It is nil for an instance with no Emissions: no factors suit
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
	f, length := Footprint{TimeStandsIn: !HasDistances(in)}, in.distance
	if f.TimeStandsIn {
		length = in.travelTime
	}
	hauled := 0.0 // pallets × distance
	for _, route := range routes {
		driven, at := 0.0, 0
		for _, stop := range route.Stops {
			driven += length(at, stop.Customer)
			hauled += driven * float64(in.Customers[stop.Customer-1].Pallets)
			at = stop.Customer
		}
		f.Distance += driven + length(at, 0)
	}
	if e := in.Emissions; e != nil {
		f.CO2 = new(e.Empty*f.Distance + (e.Full-e.Empty)*hauled/float64(in.Capacity))
	}
	return f
}
