package dock

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// This file has what a relaxation needs, which knows neither docks nor whole vehicles.

// Changeovers returns the dock time of so many changeovers, which may be a fraction.
func Changeovers(p *model.Problem, count float64) float64 { return p.Changeover * count }

// Work returns the dock time of so many pallets and changeovers.
func Work(p *model.Problem, pallets int, changeovers float64) float64 {
	return Loading(p, pallets) + Changeovers(p, changeovers)
}

// LeastMakespan returns the least time in which some outbound docks load the pallets
// into at least so many vehicles. The first vehicle at each dock needs no changeover.
func LeastMakespan(p *model.Problem, pallets, vehicles, docks int) float64 {
	return Work(p, pallets, float64(max(0, vehicles-docks))) / float64(docks)
}

// UnitTimeRange returns the least and the most time to move a unit of a product,
// over all pairs of docks.
func UnitTimeRange(p *model.Problem, product int) (quickest, slowest float64) {
	quickest = math.Inf(1)
	if p.Instance.TransferTimes != nil {
		for _, row := range p.Instance.TransferTimes[product] {
			quickest, slowest = min(quickest, slices.Min(row)), max(slowest, slices.Max(row))
		}
		return quickest, slowest
	}
	// The rule depends only on how far apart the docks are, and is extreme at these.
	for _, docks := range [...][2]int{{0, 0}, {p.InDocks - 1, 0}, {0, p.OutDocks - 1}} {
		t := p.UnitTime(product, docks[0], docks[1])
		quickest, slowest = min(quickest, t), max(slowest, t)
	}
	return max(quickest, 0), slowest
}
