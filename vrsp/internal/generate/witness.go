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
// return of the plans that it tried. A hard window that this plan would miss
// lasts longer, to the half hour.
func leaveAPlan(in *model.Instance, random *rand.Rand) (dock.Draft, error) {
	p, err := model.Compile(in)
	if err != nil {
		return dock.Draft{}, err
	}
	w := findWitness(p, random)
	if w.back > p.Horizon {
		in.Settings.Horizon = math.Ceil(1.1 * w.back)
	}
	for i := range in.Customers {
		if c := &in.Customers[i]; c.Hard {
			c.Latest = max(c.Latest, 30*math.Ceil(w.reach[i]/30))
		}
	}
	return w.Draft, in.Validate()
}

// witness is a plan with one vehicle for each customer.
type witness struct {
	dock.Draft
	reach []float64 // when each customer is reached
	back  float64   // when all vehicles are back
}

// findWitness tries random ones until one meets the horizon.
func findWitness(p *model.Problem, random *rand.Rand) witness {
	tours, work := soloTours(p), p.Loads
	for _, tour := range tours {
		work += len(tour.Draws)
	}
	best := witness{back: math.Inf(1)}
	for range max(1, 200_000/work) {
		if w := listSchedule(p, tours, random); w.back < best.back {
			best = w
		}
		if best.back <= p.Horizon {
			break
		}
	}
	return best
}

// soloTours gives each customer a vehicle of a type that is unlimited, and its goods
// from the first loads that still have them. Draws come by load.
func soloTours(p *model.Problem) []dock.Tour {
	tours := make([]dock.Tour, p.N)
	unlimited := slices.IndexFunc(model.TypesOf(p.Instance), func(t model.VehicleType) bool { return t.Count == nil })
	for i := range tours {
		tours[i].Stops, tours[i].Type = []int{i + 1}, unlimited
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

// listSchedule unloads as the loads arrive, and else in a random order. It then
// loads first the vehicles with a hard window, and those whose goods come early
// or whose trip is long. Each takes the first free dock.
func listSchedule(p *model.Problem, tours []dock.Tour, random *rand.Rand) witness {
	w := witness{Draft: dock.Draft{Inbound: make([][]int, p.InDocks), Outbound: make([][]dock.Tour, p.OutDocks)}, reach: make([]float64, p.N)}
	firstFree := func(free []float64) int { return slices.Index(free, slices.Min(free)) }
	free, floor, loads := make([]float64, p.InDocks), make([]dock.Unloaded, p.Loads), random.Perm(p.Loads)
	slices.SortStableFunc(loads, func(a, b int) int { return cmp.Compare(p.Arrival[a], p.Arrival[b]) })
	for _, l := range loads {
		f := firstFree(free)
		free[f] = dock.End(p, l, free[f])
		floor[l], w.Inbound[f] = dock.Unloaded{Dock: f, End: free[f]}, append(w.Inbound[f], l)
	}
	trip := func(c int) float64 { return p.Time[0][c] + p.Service[c] + p.Time[c][0] }

	order, rank, urgency := random.Perm(p.N), make([]float64, p.N), random.Float64()
	for i, tour := range tours {
		rank[i] = dock.Ready(p, tour.Draws, floor, p.OutDocks/2) - float64(urgency*trip(i+1))
		if p.Hard[i+1] {
			rank[i] -= model.MaxNumber
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	free = make([]float64, p.OutDocks)
	for _, i := range order {
		var departure, wait float64
		h, c := firstFree(free), i+1
		departure, free[h] = dock.Leave(p, free[h], dock.Ready(p, tours[i].Draws, floor, h), p.Pallets[c])
		w.reach[i] = departure + p.Time[0][c]
		if p.Hard[c] {
			wait = max(0, p.Earliest[c]-w.reach[i])
		}
		w.back, w.Outbound[h] = max(w.back, departure+wait+trip(c)), append(w.Outbound[h], tours[i])
	}
	return w
}
