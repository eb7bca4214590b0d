package exact

import (
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// The subgradient method's constants. They change its speed, never a result.
const (
	maxRounds  = 48
	hardRounds = 150   // for a node that is hard
	deflection = 0.6   // the share of the last direction in the next
	firstStep  = 1.3   // as a share of Polyak's step
	patience   = 4     // rounds without progress before the step shrinks
	shrink     = 0.6   // by this factor
	overshoot  = 0.002 // aim this share above the cutoff, so as to pass it
	reach      = 0.08  // but at most this share above the bound
	// ownShare is the share of a dock's step that follows its own use, and not that of all
	// docks. They are nearly alike, so the relaxed plan flocks to whichever is cheapest.
	ownShare  = 0.15
	visitPace = 3     // how much faster a visit's dual moves than a cell's
	zeroNorm  = 1e-12 // a direction that is shorter leads nowhere

	corePasses, rootCorePasses = 3, 12
)

// reviews returns the rounds between two looks at the progress, and the number of such
// looks within which the cutoff must be in sight. Where nodes are quick to search, it
// pays to give up on their duals sooner.
func (pl *pool) reviews() (rounds int, lookahead float64) {
	const fewCustomers = 16
	if pl.N <= fewCustomers && !pl.Split {
		return 6, 1.5
	}
	return 8, 3
}

// subgradient improves a node's duals by the subgradient method, with the step of Polyak
// (1969) and the deflection of Camerini, Fratta and Maffioli (1975).
type subgradient struct {
	*relaxation
	stopped                func() bool
	trial, best, direction duals     // the direction's dock part is by cell, and not summed
	usage                  dockDuals // by cell: the change in the relaxed plan's use of a dock
	common                 []float64 // by cell: the part of the direction that all docks share
	first, cells           int       // the cells before the first are not used, and have no duals
}

func newSubgradient(r *relaxation, stopped func() bool) subgradient {
	buffer := func() duals { return duals{dock: newDockDuals(r.OutDocks, r.grid.cells+2)} }
	return subgradient{relaxation: r, stopped: stopped, trial: buffer(), best: buffer(), direction: buffer(), usage: buffer().dock, common: make([]float64, r.grid.cells+2)}
}

// improve raises a node's bound towards the cutoff, and leaves the node prepared.
func (s *subgradient) improve(n *node, cutoff float64) {
	if !n.built() && len(n.columns) > 3*s.coreColumns {
		s.ascendByCore(n, cutoff)
		return
	}
	s.prepare(n)
	s.ascend(n, cutoff)
}

// ascendByCore steps on a core of the cheapest columns alone, as Caprara, Fischetti and
// Toth (1999) do. Only a pass over all columns gives a bound, and that adds to the core.
func (s *subgradient) ascendByCore(n *node, cutoff float64) {
	passes := corePasses
	if n.depth == 0 {
		passes = rootCorePasses
	}
	core, best := *n, math.Inf(-1)
	var members []int32
	for pass := 0; ; pass++ {
		s.prepare(n)
		routes, end := s.solve(n, core.duals)
		if bound := routes + end.term; bound > best {
			best, n.bound, n.duals = bound, max(n.bound, bound), core.duals
		}
		littleToGain := pass > 0 && n.depth > 0 && core.bound-best < (cutoff-best)/8
		if best >= cutoff || pass == passes || s.stopped() || littleToGain {
			return
		}
		members = s.leaders.core(n, members, s.coreColumns)
		core = *n
		core.diagram, core.bound, core.hard = &diagram{}, 0, n.depth == 0
		for _, i := range members {
			core.columns = append(core.columns, n.columns[i])
		}
		core.keepReady(members, s.OutDocks)
		s.prepare(&core)
		s.ascend(&core, cutoff)
	}
}

// ascend takes steps from a prepared node's duals, until the bound reaches the cutoff
// or seems unable to.
func (s *subgradient) ascend(n *node, cutoff float64) {
	rounds := maxRounds
	if n.hard {
		rounds = hardRounds
	}
	review, lookahead := s.reviews()
	s.startFrom(n)
	best, reviewed, scale, stalled, improved := math.Inf(-1), math.Inf(-1), firstStep, 0, false
	for round := range rounds {
		routes, end := s.solve(n, s.trial)
		bound := routes + end.term
		stalled++
		if bound > best {
			best, stalled, improved = bound, 0, round > 0
			s.best.visit = append(s.best.visit[:0], s.trial.visit...)
			for h, sums := range s.trial.dock {
				copy(s.best.dock[h], sums[:s.cells])
			}
		} else if stalled >= patience {
			scale, stalled = scale*shrink, 0
		}
		if best >= cutoff || s.stopped() {
			break
		}
		if round%review == review-1 && !n.hard {
			if (best-reviewed)*lookahead < cutoff-best {
				break
			}
			reviewed = best
		}
		target := min(cutoff*(1+overshoot), best+reach*max(best, cutoff/100))
		if !s.step(n, end.makespan, scale*(target-bound), deflection*float64(min(round, 1))) {
			break
		}
	}
	n.bound = max(n.bound, best)
	if improved && (best < cutoff || !n.built()) {
		n.duals = duals{s.best.dock.upTo(s.cells), slices.Clone(s.best.visit)}
	}
}

// startFrom makes a node's duals the trial ones, and forgets the last direction.
func (s *subgradient) startFrom(n *node) {
	s.first, s.cells = s.firstCell, s.closing(n.latest)+4
	for h, sums := range s.trial.dock {
		copy(sums[:s.cells], n.duals.dock[h])
		clear(s.direction.dock[h][:s.cells])
		for s.first > 0 && sums[s.first] > 0 {
			s.first--
		}
	}
	s.trial.visit, s.direction.visit = append(s.trial.visit[:0], n.duals.visit...), resize(s.direction.visit, s.N)
	clear(s.direction.visit)
}

// step raises the duals of time that the relaxed plan uses twice or after its makespan,
// and lowers those of time that it leaves idle, so as to lift the bound by rise. The
// direction keeps a share of the last. It reports whether there is a direction.
func (s *subgradient) step(n *node, makespan, rise, keep float64) bool {
	norm := s.aimDocks(n, makespan, keep)
	if !n.built() {
		norm += s.aimVisits(n, keep)
	}
	if norm < zeroNorm {
		return false
	}
	length := rise / norm * (1 - keep)
	for bit := range s.trial.visit {
		s.trial.visit[bit] += length * visitPace * s.direction.visit[bit]
	}
	common := s.common[s.first : s.cells-1]
	for h, sums := range s.trial.dock {
		before, sum := 0.0, 0.0
		direction, after := s.direction.dock[h][s.first:][:len(common)], sums[s.first+1:][:len(common)]
		for i, d := range direction {
			sum += clip(after[i]-before+length*(ownShare*d+common[i]), true)
			before, after[i] = after[i], sum
		}
	}
	return true
}

// aimDocks turns the docks' directions towards the relaxed plan's use of them, and notes
// what they have in common. It returns the bound's slope along the step.
func (s *subgradient) aimDocks(n *node, makespan, keep float64) (norm float64) {
	first, common, share := s.first, s.common[s.first:s.cells-1], (1-ownShare)/float64(s.OutDocks)
	clear(common)
	for h := range s.usage {
		clear(s.usage[h][first:s.cells])
	}
	s.follow(n, func(i int32) {
		c, at := n.columns[i], s.slots[i]
		usage := s.usage[s.trial.dock.dockOf(c, at)]
		at.add(usage, 1)
		at.add(usage[c.cells:], -1)
	})
	end := s.grid.moment(dock.FreeAfter(s.Problem, makespan))
	for h, sums := range s.trial.dock {
		end.add(s.usage[h], 1)
		direction, excess := s.direction.dock[h][first:][:len(common)], -1.0
		usage, before, after := s.usage[h][first:][:len(common)], sums[first:][:len(common)], sums[first+1:][:len(common)]
		for i := range common {
			excess += usage[i]
			d := clip(keep*direction[i]+(1-keep)*excess, after[i] == before[i])
			direction[i], common[i], norm = d, common[i]+d, norm+ownShare*d*d
		}
	}
	for i, sum := range common {
		common[i], norm = share*sum, norm+share*sum*sum
	}
	return norm
}

// aimVisits turns the visits' direction towards the customers that the relaxed plan
// misses, and returns its part of the slope.
func (s *subgradient) aimVisits(n *node, keep float64) (norm float64) {
	direction := s.direction.visit
	for bit := range direction {
		direction[bit] = keep*direction[bit] + 1 - keep
	}
	s.follow(n, func(i int32) {
		for rest := n.columns[i].customers; rest != 0; rest &= rest - 1 {
			direction[bits.TrailingZeros64(rest)] -= 1 - keep
		}
	})
	for _, d := range direction {
		norm += visitPace * d * d
	}
	return norm
}

// clip returns 0 for a negative x if asked to, and else x. It compiles without
// a branch, which the processor would often guess wrong.
func clip(x float64, asked bool) float64 {
	pattern := math.Float64bits(x)
	var negative uint64
	if asked {
		negative = uint64(int64(pattern) >> 63)
	}
	return math.Float64frombits(pattern &^ negative)
}
