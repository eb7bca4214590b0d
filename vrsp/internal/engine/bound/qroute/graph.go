package qroute

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Graph holds the legs that a q-route of one type of vehicle may take. Each uses up some levels of one
// resource, room or time, and at least one if it joins two customers.
type Graph struct {
	Vehicle     *route.Vehicle
	Levels      int
	Open, Close []int32 // by customer: a q-route waits for the first level, and must not pass the second
	Arcs        [][]Arc // by node, to customers
	takes       []bool  // by node: the vehicle may serve it
	sparse      [][]Arc // a few of those, on which multipliers are improved
}

// Arc is a leg to a customer. Its cost includes the haul of that customer's pallets.
type Arc struct {
	To, Uses int32
	Cost     float64
}

// Options says which graph is wanted.
type Options struct {
	ByTime bool // the resource is time, not room; every window must then be hard
	// Clashes adds to each leg what its two windows force beyond quick.Windows:
	// earliness before it or lateness after it.
	Clashes bool
}

// NewGraph returns nil if the resource does not limit a q-route, or the context ends.
func NewGraph(ctx context.Context, p *relax.Relaxation, v *route.Vehicle, opts Options) *Graph {
	const roomLevels, timeLevels = 200, 600
	const mostWork = 3e8 // arcs tried in one search of all
	g := &Graph{Vehicle: v, Open: make([]int32, p.N+1), Close: make([]int32, p.N+1)}
	g.takes = make([]bool, p.N+1)
	hauls := make([]float64, p.N+1)
	for c := 1; c <= p.N; c++ {
		g.takes[c], hauls[c] = p.Takes(v, c), p.Haul(v, c, p.Pallets[c])
	}
	measure, levels := g.measureRoom, roomLevels
	if opts.ByTime {
		measure, levels = g.measureTime, timeLevels
	}
	uses := measure(p, min(levels, mostWork/(p.N*p.N)))
	if uses == nil {
		return nil
	}
	soonest, latest := freeWindows(p)
	legs := v.EmptyLegs()
	for from := range p.N + 1 {
		arcs := make([]Arc, 0, p.N)
		for to := 1; to <= p.N; to++ {
			if to == from || !g.takes[to] || from > 0 && !g.takes[from] || !g.canFollow(p, from, to) {
				continue
			}
			arc := Arc{int32(to), uses(from, to), legs[from][to] + hauls[to]}
			if arc.Uses < 1 && from > 0 {
				return nil
			}
			if miss := soonest[from] + p.Service[from] + p.Time[from][to] - latest[to]; opts.Clashes && from > 0 && miss > 0 {
				arc.Cost += miss * clashPrice(p, from, to)
			}
			arcs = append(arcs, arc)
		}
		if ctx.Err() != nil {
			return nil
		}
		g.Arcs, g.sparse = append(g.Arcs, arcs), append(g.sparse, cheapestArcs(arcs))
	}
	g.sparse[0] = g.Arcs[0]
	return g
}

// canFollow reports whether what fits a vehicle and the hard rules allow a leg.
func (g *Graph) canFollow(p *relax.Relaxation, from, to int) bool {
	leaves := p.FirstDeparture(to)
	if from > 0 {
		leaves = p.FirstVisit(from) + p.Service[from]
	}
	return g.Vehicle.Fits(route.FillOf(p.Problem, from, to)) && leaves+p.Time[from][to] <= p.LastVisit(to)
}

// clashPrice is that of being early before a leg or late after it, whichever is
// cheaper and allowed.
func clashPrice(p *relax.Relaxation, from, to int) float64 {
	switch {
	case p.Hard[from]:
		return p.LatePrice[to]
	case p.Hard[to]:
		return p.EarlyPrice[from]
	}
	return min(p.EarlyPrice[from], p.LatePrice[to])
}

// freeWindows returns, by customer, the starts of a delivery that cost no more than
// quick.Windows charges it and, if its window is hard, are allowed.
func freeWindows(p *relax.Relaxation) (soonest, latest []float64) {
	soonest, latest = make([]float64, p.N+1), make([]float64, p.N+1)
	for c := 1; c <= p.N; c++ {
		soonest[c], latest[c] = p.FirstVisit(c), p.LastVisit(c)
		if !p.Hard[c] {
			soonest[c], latest[c] = min(p.Earliest[c], p.LastVisit(c)), max(p.Latest[c], p.Reached(c))
		}
	}
	return soonest, latest
}

// measureRoom rounds orders down to about so many levels, by pallets or by
// weight, whichever fills more vehicles. An order that comes to nothing counts
// as one level, and the vehicle grows to match.
func (g *Graph) measureRoom(p *relax.Relaxation, levels int) (uses func(from, to int) int32) {
	const mostGrowth, spareLevels = 2, 50 // a vehicle may grow by this factor, and this many levels
	shares, byWeight := make([]float64, p.N+1), make([]float64, p.N+1)
	for c := range shares {
		if g.takes[c] {
			shares[c], byWeight[c] = g.Vehicle.Shares(route.FillOf(p.Problem, c))
		}
	}
	sizes, capacity := g.Vehicle.ByPallets(levels)
	if floats.Sum(byWeight) > floats.Sum(shares) {
		sizes, capacity = g.Vehicle.ByWeight(levels)
		shares = byWeight
	}
	var tiny []float64
	for c := 1; c <= p.N; c++ {
		g.Open[c] = int32(max(1, min(sizes[c], capacity)))
		if sizes[c] == 0 && g.takes[c] {
			tiny = append(tiny, shares[c])
		}
	}
	slices.Sort(tiny)
	floats.CumSum(tiny, tiny)
	growth := floats.Count(func(full float64) bool { return full <= relax.High(1) }, tiny)
	if growth > mostGrowth*capacity+spareLevels {
		return nil
	}
	g.Levels = capacity + growth
	g.Close = slices.Repeat([]int32{int32(g.Levels)}, p.N+1)
	return func(_, to int) int32 { return g.Open[to] }
}

// measureTime rounds times down to so many levels.
func (g *Graph) measureTime(p *relax.Relaxation, levels int) (uses func(from, to int) int32) {
	soonest, latest := freeWindows(p)
	day := slices.Max(latest)
	if day == 0 || day == inf {
		return nil
	}
	g.Levels = levels
	level := func(time float64) int32 { return int32(math.Floor(min(time/day*float64(levels), float64(levels+1)))) }
	for c := 1; c <= p.N; c++ {
		g.Open[c], g.Close[c] = level(relax.Low(soonest[c])), min(level(latest[c]), int32(levels))
	}
	return func(from, to int) int32 { return level(relax.Low(p.Service[from] + p.Time[from][to])) }
}

// cheapestArcs returns a few of the cheapest, by rising cost.
func cheapestArcs(arcs []Arc) (kept []Arc) {
	const most = 16
	for _, arc := range arcs {
		i := len(kept)
		for i > 0 && kept[i-1].Cost > arc.Cost {
			i--
		}
		if i < most {
			kept = slices.Insert(kept[:min(len(kept), most-1)], i, arc)
		}
	}
	return kept
}

// addToSparse puts an arc into the sparse graph.
func (g *Graph) addToSparse(from, to int32) {
	goesThere := func(arc Arc) bool { return arc.To == to }
	if from > 0 && !slices.ContainsFunc(g.sparse[from], goesThere) {
		g.sparse[from] = append(g.sparse[from], g.Arcs[from][slices.IndexFunc(g.Arcs[from], goesThere)])
	}
}
