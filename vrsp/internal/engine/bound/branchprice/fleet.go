package branchprice

import (
	"context"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// The master limits the number of vehicles in each group. The first groups are the
// types, in order, and the last is all vehicles. Where vehicles are alike and have no
// count there is no group, since the limit on room says it all.

// countRange is the range of the number of vehicles in a group.
type countRange struct{ fewest, most int }

// firstCounts returns the range of each group in all plans.
func firstCounts(p *relax.Relaxation) (counts []countRange) {
	if len(p.Fleet) == 1 && p.Fleet[0].Count() == p.N {
		return nil
	}
	for _, v := range p.Fleet {
		counts = append(counts, countRange{0, v.Count()})
	}
	return append(counts, countRange{0, p.N})
}

// groupsOf returns the groups in which a vehicle counts.
func (s *subproblem) groupsOf(v *route.Vehicle) []int {
	if len(s.duals.count) == 0 {
		return nil
	}
	return []int{v.Type(), len(s.Fleet)}
}

// setVehicleDuals adds up, for each type, the duals of its room and of its groups.
func (s *subproblem) setVehicleDuals() {
	for _, v := range s.Fleet {
		dual := s.duals.room * s.InLargest(v.Capacity())
		for _, group := range s.groupsOf(v) {
			dual += s.duals.count[group]
		}
		s.duals.vehicle[v.Type()] = dual
	}
}

// mostOf returns the most vehicles of a type that the region allows.
func (s *subproblem) mostOf(v *route.Vehicle) int {
	if s.region.counts == nil {
		return s.N
	}
	return s.region.counts[v.Type()].most
}

// addFleet adds to a line the terms of the limits on vehicles, given the least reduced
// cost of a column of each type. That counts once for each vehicle that there can be:
// as many as its type's limit, or else as the room holds.
func (s *subproblem) addFleet(ln *line, least []float64) {
	add := func(term float64) { ln.base, ln.size = ln.base+term, ln.size+math.Abs(term) }
	for group, dual := range s.duals.count {
		counts := s.region.counts[group]
		add(min(-dual*float64(counts.fewest), -dual*float64(counts.most)))
	}
	leastForRoom := 0.0
	for _, v := range s.Fleet {
		if most := s.mostOf(v); most < s.N {
			add(least[v.Type()] * float64(most))
		} else {
			leastForRoom = min(leastForRoom, least[v.Type()]/s.InLargest(v.Capacity()))
		}
	}
	ln.slope = s.duals.room - leastForRoom
}

// fractionalCount returns a group whose number of vehicles in a node's solution is far
// from whole, and that number. All vehicles together go before any one type.
func (t *tree) fractionalCount(n *node) (group int, vehicles float64, found bool) {
	const leastFraction, allWeight = 0.02, 2
	if len(t.Fleet) == 1 || !t.Uses(CountBranch) {
		return 0, 0, false
	}
	used := make([]float64, len(n.counts))
	for _, col := range n.solution.columns {
		for _, g := range t.master.groupsOf(col.vehicle) {
			used[g] += col.share
		}
	}
	best := 0.0
	for g, count := range used {
		fraction, weight := math.Abs(count-math.Round(count)), float64(allWeight)
		if g < len(t.Fleet) {
			weight = t.InLargest(t.Fleet[g].Capacity())
		}
		inside := count > float64(n.counts[g].fewest) && count < float64(n.counts[g].most)
		if inside && fraction > leastFraction && fraction*weight > best {
			group, best = g, fraction*weight
		}
	}
	return group, used[group], best > 0
}

// branchOnCount gives a group fewer vehicles than a fractional number, and more.
func (t *tree) branchOnCount(ctx context.Context, n *node, group int, vehicles float64, target relax.Target) (gain float64) {
	fewer, more := t.addChild(n), t.addChild(n)
	fewer.counts, more.counts = slices.Clone(n.counts), slices.Clone(n.counts)
	fewer.counts[group].most, more.counts[group].fewest = int(vehicles), int(vehicles)+1
	return t.solveChildren(ctx, n, target)
}

// assignment says that a type of vehicle serves a customer, or that it does not.
type assignment struct {
	customer, kind int
	serves         bool
}

// bars reports whether the assignment keeps a vehicle from its customer.
func (a assignment) bars(v *route.Vehicle) bool { return (v.Type() == a.kind) != a.serves }

// fractionalAssignment returns a customer whom one type serves in part of a node's
// solution: about half of it, and with many pallets, if it can.
func (t *tree) fractionalAssignment(n *node) (chosen assignment, found bool) {
	const leastShare = 10 * smallShare
	if len(t.Fleet) == 1 || !t.Uses(TypeBranch) {
		return assignment{}, false
	}
	best := 0.0
	for _, v := range t.Fleet {
		shares := make([]float64, t.N+1)
		for _, col := range n.solution.columns {
			for _, c := range col.stops {
				if col.vehicle == v {
					shares[c] += col.share
				}
			}
		}
		for c, share := range shares {
			share = min(share, 1-share)
			decided := slices.ContainsFunc(n.assignments, func(a assignment) bool { return a.customer == c && (a.serves || a.kind == v.Type()) })
			if score := share * float64(1+t.Pallets[c]); share > leastShare && score > best && !decided {
				chosen, best = assignment{customer: c, kind: v.Type()}, score
			}
		}
	}
	return chosen, best > 0
}

// branchOnAssignment gives a customer to a type, and to the other types.
func (t *tree) branchOnAssignment(ctx context.Context, n *node, a assignment, target relax.Target) (gain float64) {
	for _, serves := range [...]bool{true, false} {
		t.addChild(n).assignments = append(slices.Clip(n.assignments), assignment{a.customer, a.kind, serves})
	}
	return t.solveChildren(ctx, n, target)
}
