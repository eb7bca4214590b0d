// Package dock holds the rules about the docks, once for all engines: when loads
// end, when goods are ready, and when vehicles leave. The checker and the MILP
// state them again on purpose.
package dock

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Unloaded says where and when a load's goods are on the floor.
type Unloaded struct {
	Dock int
	End  float64
}

// Delivers returns when goods of the load are at an outbound dock, if their transfer takes so long.
func (u Unloaded) Delivers(transfer float64) float64 { return u.End + transfer }

// Draw takes units of a product from a load.
type Draw struct {
	Load, Product int
	Units         float64
}

// End returns when a load ends at an inbound dock that is free from a given time.
func End(p *model.Problem, load int, free float64) float64 {
	return max(free, p.Arrival[load]) + p.Unloading[load]
}

// Unload works off one inbound dock's queue, and notes each load's end on the floor.
func Unload(p *model.Problem, dock int, queue []int, floor []Unloaded) {
	end := 0.0
	for _, l := range queue {
		end = End(p, l, end)
		floor[l] = Unloaded{dock, end}
	}
}

// Ready returns when a vehicle's goods have all reached an outbound dock. The
// draws come by load, and none is empty.
func Ready(p *model.Problem, draws []Draw, floor []Unloaded, dock int) (ready float64) {
	load, done := -1, 0.0
	for _, draw := range draws {
		if draw.Load != load {
			load, done = draw.Load, floor[draw.Load].End
		}
		// The conversion forbids a fused operation, so all processors agree.
		done += float64(draw.Units * p.UnitTime(draw.Product, floor[load].Dock, dock))
		ready = max(ready, done)
	}
	return ready
}

// Loading returns the time to load so many pallets.
func Loading(p *model.Problem, pallets int) float64 { return p.LoadingTime * float64(pallets) }

// Leave returns when a vehicle leaves an outbound dock that is free from a given
// time, and when that dock is free again.
func Leave(p *model.Problem, free, ready float64, pallets int) (departure, freeAgain float64) {
	departure = max(free, ready) + Loading(p, pallets)
	return departure, departure + p.Changeover
}

// Carrying returns the loads that carry something that is ordered.
func Carrying(p *model.Problem) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(p.Sources...))))
}

// LoadingEnd returns when a vehicle leaves whose loading starts at a given time.
func LoadingEnd(start, loading float64) float64 { return start + loading }

// LastDeparture returns a time after which no vehicle leaves unless a dock idles,
// given the longest transfer of any vehicle. It has every load arrive with the
// last, and all work done at one dock of each side.
func LastDeparture(p *model.Problem, transfer float64) float64 {
	arrival, unloading := 0.0, 0.0
	for _, l := range Carrying(p) {
		arrival, unloading = max(arrival, p.Arrival[l]), unloading+p.Unloading[l]
	}
	return arrival + unloading + transfer + Loading(p, p.Instance.Pallets()) + p.Changeover*float64(p.N)
}
