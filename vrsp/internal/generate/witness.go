package generate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// leaveAPlan validates the instance and looks for a plan that meets its
// horizon. If it finds none, it moves the horizon a tenth past the earliest
// return of the plans that it tried.
func leaveAPlan(in *model.Instance, random *rand.Rand) error {
	p, err := model.Compile(in)
	if err != nil || math.IsInf(p.Horizon, 1) {
		return err
	}
	if _, back := witness(p, random); back > p.Horizon {
		in.Settings.Horizon = math.Ceil(1.1 * back)
	}
	return in.Validate()
}

// witness returns a plan with one vehicle for each customer, and the time by
// which all are back. It tries random ones until one meets the horizon.
func witness(p *model.Problem, random *rand.Rand) (best dock.Draft, back float64) {
	tours, work := soloTours(p), p.Loads
	for _, tour := range tours {
		work += len(tour.Draws)
	}
	back = math.Inf(1)
	for range max(1, 200_000/work) {
		if draft, time := listSchedule(p, tours, random); time < back {
			best, back = draft, time
		}
		if back <= p.Horizon {
			break
		}
	}
	return best, back
}

// soloTours gives each customer a vehicle, and its goods from the first loads
// that still have them. Draws come by load.
func soloTours(p *model.Problem) []dock.Tour {
	tours := make([]dock.Tour, p.N)
	for i := range tours {
		tours[i].Stops = []int{i + 1}
	}
	for product, sources := range p.Sources {
		left := p.Supply[sources[0]][product]
		for i := range tours {
			for wanted := p.Demand[i+1][product]; wanted > 0; {
				if left == 0 {
					sources = sources[1:]
					left = p.Supply[sources[0]][product]
				}
				units := min(wanted, left)
				tours[i].Draws = append(tours[i].Draws, dock.Draw{Load: sources[0], Product: product, Units: units})
				wanted, left = wanted-units, left-units
			}
		}
	}
	for _, tour := range tours {
		slices.SortStableFunc(tour.Draws, func(a, b dock.Draw) int { return cmp.Compare(a.Load, b.Load) })
	}
	return tours
}

// listSchedule unloads in a random order, and then loads the vehicles whose
// goods come early, or whose trip is long, first. Each takes the first free dock.
func listSchedule(p *model.Problem, tours []dock.Tour, random *rand.Rand) (draft dock.Draft, back float64) {
	draft = dock.Draft{Inbound: make([][]int, p.InDocks), Outbound: make([][]dock.Tour, p.OutDocks)}
	firstFree := func(free []float64) int { return slices.Index(free, slices.Min(free)) }
	free, floor := make([]float64, p.InDocks), make([]dock.Unloaded, p.Loads)
	for _, l := range random.Perm(p.Loads) {
		f := firstFree(free)
		free[f] = dock.End(p, l, free[f])
		floor[l], draft.Inbound[f] = dock.Unloaded{Dock: f, End: free[f]}, append(draft.Inbound[f], l)
	}
	trip := func(c int) float64 { return p.Time[0][c] + p.Service[c] + p.Time[c][0] }

	order, rank, urgency := random.Perm(p.N), make([]float64, p.N), random.Float64()
	for i, tour := range tours {
		rank[i] = dock.Ready(p, tour.Draws, floor, p.OutDocks/2) - float64(urgency*trip(i+1))
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	free = make([]float64, p.OutDocks)
	for _, i := range order {
		h := firstFree(free)
		departure, freeAgain := dock.Leave(p, free[h], dock.Ready(p, tours[i].Draws, floor, h), p.Pallets[i+1])
		free[h], back = freeAgain, max(back, departure+trip(i+1))
		draft.Outbound[h] = append(draft.Outbound[h], tours[i])
	}
	return draft, back
}
