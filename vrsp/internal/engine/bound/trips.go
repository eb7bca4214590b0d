package bound

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// region is a part of the set of plans, as far as the outbound side sees it.
type region struct {
	ends                    []loadEnd // loads that are known to end late
	pairs                   []pair
	firstFinish, lastFinish float64 // the range of the last departure
}

// loadEnd says that a load's unloading ends no sooner than a time.
type loadEnd struct {
	load int
	time float64
}

// pair says that two customers share a vehicle, or that they do not.
type pair struct {
	a, b     int
	together bool
}

func (p pair) allows(stops []int) bool {
	a, b := slices.Contains(stops, p.a), slices.Contains(stops, p.b)
	if p.together {
		return a == b
	}
	return !a || !b
}

// tour is a visiting order with its cost against the departure.
type tour struct {
	route.Curve
	stops   []int
	pallets int
	release float64 // loading starts no sooner
	inCore  bool
}

// newTour releases a vehicle with the last of its customers.
func (lim *limits) newTour(stops []int) *tour {
	t := &tour{stops: stops}
	t.Set(lim.Problem, stops, route.Travel(lim.Problem, stops))
	for _, c := range stops {
		t.pallets, t.release = t.pallets+lim.Pallets[c], max(t.release, lim.release[c])
	}
	return t
}

// trip is one column of the master.
type trip struct {
	*tour
	departure float64
	share     float64 // in a solution
}

// offer is a trip with its reduced cost.
type offer struct {
	trip
	reduced float64
}
