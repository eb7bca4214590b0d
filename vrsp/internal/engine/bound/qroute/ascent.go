package qroute

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/volume"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Bound is the relaxation by q-routes of a whole fleet.
type Bound struct {
	// Multipliers has one for each node, and then one for the count of each solver's type.
	// The latter are never negative.
	Multipliers []float64

	p       *relax.Relaxation
	solvers []*Solver // by type
	cost    []float64 // by customer: that of the best q-route that ends with it
	kind    []int     // by customer: the type of that q-route
	ends    []int     // the customers, by that cost
}

// New starts each multiplier at the customer's share of the way there and back. It returns
// nil where NewGraph does. Types that would take too much memory are relaxed to one.
func New(ctx context.Context, p *relax.Relaxation, opts Options) *Bound {
	const mostArcs = 16_000_000
	fleet, nodes := p.Fleet, p.N+1
	if len(fleet)*p.N*p.N > mostArcs {
		fleet = []*route.Vehicle{p.AnyType}
	}
	b := &Bound{Multipliers: make([]float64, nodes+len(fleet)), p: p, cost: make([]float64, nodes), kind: make([]int, nodes)}
	for _, v := range fleet {
		graph := NewGraph(ctx, p, v, opts)
		if graph == nil {
			return nil
		}
		b.solvers = append(b.solvers, NewSolver(p, graph))
	}
	for c := 1; c <= p.N; c++ {
		b.ends = append(b.ends, c)
		b.Multipliers[c] = (p.Legs[0][c] + p.Legs[c][0]) * float64(p.Pallets[c]) / float64(p.AnyType.Capacity())
	}
	return b
}

// search finds the best q-route to each end, on all arcs or on the sparse ones. It returns the
// terms of the bound that do not depend on them, and reports false if the context ends.
func (b *Bound) search(ctx context.Context, multipliers []float64, sparse bool) (constant float64, ok bool) {
	nodes := b.p.N + 1
	constant = floats.Sum(multipliers[:nodes])
	for kind, s := range b.solvers {
		arcs, ofCount := s.Arcs, multipliers[nodes+kind]
		if sparse {
			arcs = s.sparse
		}
		if !s.Search(ctx, arcs, multipliers) {
			return 0, false
		}
		constant -= ofCount * float64(s.Vehicle.Count())
		for c := 1; c < nodes; c++ {
			if cost := s.cost[c] + ofCount; kind == 0 || cost < b.cost[c] {
				b.cost[c], b.kind[c] = cost, kind
			}
		}
	}
	slices.SortFunc(b.ends, func(c, other int) int { return cmp.Compare(b.cost[c], b.cost[other]) })
	return constant, true
}

// lagrangian returns, after a search, the cheapest number of vehicles in a range, and its value.
func (b *Bound) lagrangian(constant float64, fewest, most int) (vehicles int, value float64) {
	for value = constant; vehicles < most && (vehicles < fewest || b.cost[b.ends[vehicles]] < 0); vehicles++ {
		value += b.cost[b.ends[vehicles]]
	}
	return vehicles, value
}

// bounds returns, after a search of all arcs, a bound for each exact number of vehicles.
// The arcs of the best q-routes join the sparse graphs.
func (b *Bound) bounds(constant float64) []float64 {
	nodes, levels := b.p.N+1, 0
	for _, s := range b.solvers {
		levels = max(levels, s.Levels)
	}
	size := floats.Norm(b.Multipliers[:nodes], 1)*float64(levels) + floats.Sum(b.Multipliers[nodes:])*float64(nodes)
	bounds := make([]float64, nodes)
	bounds[0] = constant - relax.Margin*size
	for k, c := range b.ends {
		bounds[k+1] = bounds[k] + b.cost[c]
		s := b.solvers[b.kind[c]]
		for l := &s.best[c][0]; l != nil && l.cost < inf; l = l.before {
			s.addToSparse(l.from, l.customer)
		}
	}
	return bounds
}

// subgradient writes, for the q-routes of so many vehicles, the visits that each customer
// lacks and the vehicles that each type has beyond its count.
func (b *Bound) subgradient(vehicles int, multipliers, violations []float64) {
	nodes := b.p.N + 1
	for c := 1; c < nodes; c++ {
		violations[c] = 1
	}
	beyond := violations[nodes:]
	for kind, s := range b.solvers {
		beyond[kind] = -float64(s.Vehicle.Count())
	}
	for _, c := range b.ends[:vehicles] {
		beyond[b.kind[c]]++
		for l := &b.solvers[b.kind[c]].best[c][0]; l != nil; l = l.before {
			violations[l.customer]--
		}
	}
	for kind := range beyond {
		if multipliers[nodes+kind] == 0 {
			beyond[kind] = max(0, beyond[kind])
		}
	}
}

// Ascend improves the multipliers for a range of numbers of vehicles, on the sparse graphs
// alone. Now and then it hands raise what they prove on all arcs, by exact number of vehicles.
func (b *Bound) Ascend(ctx context.Context, fewest, most, rounds int, raise func(bounds []float64) (more bool)) {
	const between = 40 // rounds between proofs
	ascent := volume.New(b.Multipliers, floats.Sum(b.p.Legs[0])/float64(b.p.N), b.p.N+1)
	violations := make([]float64, len(b.Multipliers))
	for round, last := 0, false; ; round++ {
		if round%between == 0 || last {
			copy(b.Multipliers, ascent.Best)
			constant, ok := b.search(ctx, b.Multipliers, false)
			if more := ok && raise(b.bounds(constant)); !more || last {
				return
			}
			_, ascent.Value = b.lagrangian(constant, fewest, most)
		}
		constant, ok := b.search(ctx, ascent.Trial, true)
		vehicles, value := b.lagrangian(constant, fewest, most)
		if !ok || value == inf {
			return
		}
		b.subgradient(vehicles, ascent.Trial, violations)
		last = !ascent.Step(value, violations) || round+1 >= rounds
	}
}
