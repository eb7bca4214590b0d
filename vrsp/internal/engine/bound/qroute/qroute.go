// Package qroute bounds the cost of the routes by the q-routes of Christofides,
// Mingozzi and Toth (1981), "Exact algorithms for the vehicle routing problem, based
// on spanning tree and shortest path relaxations".
//
// A q-route may visit a customer again, though not straight after the next one. The
// rule that each customer is served once is relaxed with a multiplier, which a q-route
// earns at each visit. No two vehicles have the same last customer, so k vehicles cost
// at least all multipliers plus the k cheapest q-routes with different ends. In a
// mixed fleet each end takes its cheapest type, and each type's count has a multiplier.
//
//   - graph.go: the legs, and the resource that limits a q-route.
//   - qroute.go: the dynamic program, for one type of vehicle.
//   - ascent.go: the bound of a whole fleet, and the ascent on the multipliers.
package qroute

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

var inf = math.Inf(1)

// Solver finds the cheapest q-routes of a graph.
type Solver struct {
	*Graph

	p      *relax.Relaxation
	labels []twoBest // by level and customer
	best   []twoBest // by customer, over the levels so far
	cost   []float64 // by customer: that of the best q-route that ends with it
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

// NewSolver makes room for the labels of a graph.
func NewSolver(p *relax.Relaxation, g *Graph) *Solver {
	nodes := p.N + 1
	return &Solver{Graph: g, p: p, labels: make([]twoBest, (g.Levels+1)*nodes), best: make([]twoBest, nodes), cost: make([]float64, nodes)}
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
		s.cost[c] = s.best[c][0].cost + s.Vehicle.Leg(c, 0, 0)
	}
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
