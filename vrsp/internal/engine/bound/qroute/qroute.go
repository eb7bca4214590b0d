// Package qroute bounds the cost of the routes by the q-routes of Christofides,
// Mingozzi and Toth (1981), "Exact algorithms for the vehicle routing problem, based
// on spanning tree and shortest path relaxations".
//
// A q-route may visit a customer again, though not straight after the next one. The
// rule that each customer is served once is relaxed with a multiplier, which a q-route
// earns at each visit. No two vehicles have the same last customer, so k vehicles cost
// at least all multipliers plus the k cheapest q-routes with different ends.
//
//   - graph.go: the legs, and the resource that limits a q-route.
//   - qroute.go: the dynamic program, the bound, and the ascent on the multipliers.
package qroute

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/volume"
)

var inf = math.Inf(1)

// Solver finds the cheapest q-routes of a graph.
type Solver struct {
	*Graph
	Multipliers []float64 // by node

	p      *relax.Relaxation
	labels []twoBest // by level and customer
	best   []twoBest // by customer, over the levels so far
	cost   []float64 // by customer: that of the best q-route that ends with it
	ends   []int     // the customers, by that cost
}

// label is a path from the cross-dock to a customer.
type label struct {
	cost     float64
	customer int32
	from     int32  // the node before it
	before   *label // nil if that is the cross-dock
}

// twoBest holds the cheapest label, and the cheapest that comes from elsewhere.
// That is enough to forbid cycles of two customers.
type twoBest [2]label

// offer reports whether the label is kept.
func (two *twoBest) offer(l label) bool {
	switch {
	case l.cost < two[0].cost && l.from != two[0].from:
		two[0], two[1] = l, two[0]
	case l.cost < two[0].cost:
		two[0] = l
	case l.cost < two[1].cost && l.from != two[0].from:
		two[1] = l
	default:
		return false
	}
	return true
}

// NewSolver starts each multiplier at the customer's share of the way there and back.
func NewSolver(p *relax.Relaxation, g *Graph) *Solver {
	nodes := p.N + 1
	s := &Solver{
		Graph: g, Multipliers: make([]float64, nodes), p: p, labels: make([]twoBest, (g.Levels+1)*nodes),
		best: make([]twoBest, nodes), cost: make([]float64, nodes),
	}
	for c := 1; c <= p.N; c++ {
		s.ends = append(s.ends, c)
		s.Multipliers[c] = (p.Legs[0][c] + p.Legs[c][0]) * float64(p.Pallets[c]) / float64(p.Vehicle.Capacity())
	}
	return s
}

// Search runs the dynamic program on some of the graph's arcs. It reports false if
// the context ends.
func (s *Solver) Search(ctx context.Context, arcs [][]Arc, multipliers []float64) bool {
	const checkEvery = 256 // customers
	nodes, none := s.p.N+1, twoBest{{cost: inf, from: -1}, {cost: inf, from: -1}}
	for _, all := range [...][]twoBest{s.labels, s.best} {
		for i := range all {
			all[i] = none
		}
	}
	for _, arc := range arcs[0] {
		if level := max(arc.Uses, s.Open[arc.To]); level <= s.Close[arc.To] {
			s.labels[int(level)*nodes+int(arc.To)][0] = label{cost: arc.Cost - multipliers[arc.To], customer: arc.To}
		}
	}
	for level := range s.Levels + 1 {
		for c := 1; c < nodes; c++ {
			// Labels that a lower level dominates are not extended.
			here := &s.labels[level*nodes+c]
			first, second := s.best[c].offer(here[0]), s.best[c].offer(here[1])
			if first || second {
				s.extend(here, int32(level), arcs[c], multipliers)
			}
			if c%checkEvery == 1 && ctx.Err() != nil {
				return false
			}
		}
	}
	for c := 1; c < nodes; c++ {
		s.cost[c] = s.best[c][0].cost + s.p.Legs[c][0]
	}
	slices.SortFunc(s.ends, func(a, b int) int { return cmp.Compare(s.cost[a], s.cost[b]) })
	return true
}

func (s *Solver) extend(here *twoBest, level int32, arcs []Arc, multipliers []float64) {
	nodes := s.p.N + 1
	for _, arc := range arcs {
		reached := max(level+arc.Uses, s.Open[arc.To])
		if reached > s.Close[arc.To] {
			continue
		}
		l := &here[0]
		if l.from == arc.To {
			l = &here[1]
		}
		there, cost := &s.labels[int(reached)*nodes+int(arc.To)], l.cost+arc.Cost-multipliers[arc.To]
		if cost < there[1].cost {
			there.offer(label{cost, arc.To, l.customer, l})
		}
	}
}

// CostTo returns, after a search, the reduced cost of a path to a customer at a
// level. The least of these up to a level bounds all paths that use no more.
func (s *Solver) CostTo(c, level int) float64 { return s.labels[level*(s.p.N+1)+c][0].cost }

// lagrangian returns, after a search, the cheapest fleet in a range, and its value.
func (s *Solver) lagrangian(multipliers []float64, smallest, largest int) (fleet int, value float64) {
	value = floats.Sum(multipliers)
	for ; fleet < largest && (fleet < smallest || s.cost[s.ends[fleet]] < 0); fleet++ {
		value += s.cost[s.ends[fleet]]
	}
	return fleet, value
}

// bounds searches all arcs, and returns a bound for each exact number of vehicles, or nil
// if the context ends. The arcs of the best q-routes join the sparse graph.
func (s *Solver) bounds(ctx context.Context) []float64 {
	if !s.Search(ctx, s.Arcs, s.Multipliers) {
		return nil
	}
	bounds := make([]float64, s.p.N+1)
	bounds[0] = floats.Sum(s.Multipliers) - relax.Margin*floats.Norm(s.Multipliers, 1)*float64(s.Levels)
	for k, c := range s.ends {
		bounds[k+1] = bounds[k] + s.cost[c]
		for l := &s.best[c][0]; l != nil && l.cost < inf; l = l.before {
			s.addToSparse(l.from, l.customer)
		}
	}
	return bounds
}

// Ascend improves the multipliers for a range of fleets, on the sparse graph alone.
// Now and then it hands raise what they prove on all arcs, by exact number of vehicles.
func (s *Solver) Ascend(ctx context.Context, smallest, largest, rounds int, raise func(bounds []float64) (more bool)) {
	const between = 40 // rounds between proofs
	ascent := volume.New(s.Multipliers, floats.Sum(s.p.Legs[0])/float64(s.p.N), false)
	unserved := make([]float64, s.p.N+1)
	for round, last := 0, false; ; round++ {
		if round%between == 0 || last {
			copy(s.Multipliers, ascent.Best)
			bounds := s.bounds(ctx)
			if more := bounds != nil && raise(bounds); !more || last {
				return
			}
			_, ascent.Value = s.lagrangian(s.Multipliers, smallest, largest)
		}
		if !s.Search(ctx, s.sparse, ascent.Trial) {
			return
		}
		fleet, value := s.lagrangian(ascent.Trial, smallest, largest)
		if value == inf {
			return
		}
		for c := 1; c <= s.p.N; c++ {
			unserved[c] = 1
		}
		for _, c := range s.ends[:fleet] {
			for l := &s.best[c][0]; l != nil; l = l.before {
				unserved[l.customer]--
			}
		}
		last = !ascent.Step(value, unserved) || round+1 >= rounds
	}
}
