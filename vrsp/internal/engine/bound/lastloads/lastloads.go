// Package lastloads adds to the bound of package queue the wait for the inbound loads
// that end last. The method is our own: a disjunctive bound (Balas, 1979) whose terms
// are Lagrangian bounds, each raised by minimum k-union problems (Chlamtáč, Dinitz
// and Makarychev, 2017).
//
// The latest ends of loads, one for each dock, add up to at least all the unloading.
// So either many loads end late or a few end very late, and whoever needs one starts
// later. A profile says roughly when they end. Each profile is bounded at the best of
// several sets of multipliers, and the cheapest profile bounds all plans.
//
//   - lastloads.go: the profiles, the search for the cheapest, and new multipliers for it.
//   - multipliers.go: what a profile costs at one set of multipliers.
//   - union.go: the least weight of the customers who need any k loads.
package lastloads

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/queue"
	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

// edges cut time into slices. They count steps from when the inbound docks can be done.
var edges = [...]int{-32, -20, -14, -11, -9, -7, -6, -5, -4, -3, -2, -1, 0, 2, 5, 9, 14, 20, 27, 35, 45, 58, 75, 100, 140, 200}

// fitRounds is the length of the ascent that fits multipliers to a profile.
const fitRounds = 150

// profile says, for each rank, how many edges the load with that latest end has reached.
type profile []int

// Bound is the state of the method on one problem.
type Bound struct {
	p          *relax.Relaxation
	union      *union
	done, step float64   // the time of the edge at 0, and of one step
	ranks      []int     // rising from 1; each stands for those up to the next, and the last is beyond the docks
	likely     []int     // loads, in an order in which few customers wait for the first
	transfer   []float64 // by node: its shortest
	sets       []*multipliers
	fitted     []profile // those for which multipliers have been fitted
}

// New returns nil if the loads or the vehicles need not queue.
func New(p *relax.Relaxation) *Bound {
	const stepsPerVehicle = 10
	const earlySteps = 4 // a customer that is released so long before done can lose by waiting
	in, step := p.Inbound, p.FullHeadway()/stepsPerVehicle
	if len(in.Loads) <= in.Docks || step == 0 {
		return nil
	}
	b := &Bound{p: p, union: newUnion(p.Transfers, len(in.Loads)), step: step}
	b.done = relax.Low(slices.Min(in.Arrival) + floats.Sum(in.Unloading)/float64(in.Docks))
	for rank := 1; rank <= in.Docks; rank += 1 + rank/4 {
		b.ranks = append(b.ranks, rank)
	}
	b.ranks = append(b.ranks, in.Docks+1)
	b.transfer = slices.Repeat([]float64{math.Inf(1)}, p.N+1)
	early := make([]float64, p.N+1)
	for c, release := range p.Release {
		for _, l := range b.union.loadsOf[c] {
			b.transfer[c] = min(b.transfer[c], p.Transfers[c][l])
		}
		if release < b.done-earlySteps*step {
			early[c] = 1
		}
	}
	b.likely, _ = b.union.greedy(early, in.Docks)
	return b
}

func (b *Bound) time(edge int) float64 { return b.done + float64(edges[edge])*b.step }

// balanced returns the profile in which all docks are done together.
func (b *Bound) balanced() profile {
	return slices.Repeat([]int{slices.Index(edges[:], 0)}, len(b.ranks)-1)
}

// Estimate returns about what Raise can reach. It is no bound.
func (b *Bound) Estimate(ctx context.Context) float64 {
	_, value := b.fit(ctx, b.balanced(), b.p.Inbound.Docks, fitRounds)
	return value
}

// depths returns the ranks down to which multipliers are fitted. The first are best
// where they will do, since unions of many loads are slow to bound.
func (b *Bound) depths() []int {
	docks := b.p.Inbound.Docks
	return slices.Compact([]int{min(docks, 2+docks/10), min(docks, 2+docks/3), docks})
}

// fit returns multipliers that suit a profile, down to a rank, if the likely loads
// are the last, and the bound that they would then give.
func (b *Bound) fit(ctx context.Context, pr profile, depth, rounds int) (*queue.Duals, float64) {
	guess := *b.p
	guess.Release = slices.Clone(b.p.Release)
	for i, reached := range pr {
		if reached > 0 && b.ranks[i] <= depth {
			for _, l := range b.likely[b.ranks[i]-1 : b.ranks[i+1]-1] {
				for _, c := range b.union.customersOf[l] {
					guess.Release[c] = max(guess.Release[c], b.time(reached-1))
				}
			}
		}
	}
	q := queue.New(&guess)
	return q.Duals, q.Ascend(ctx, rounds)
}

// cheapest returns a bound on the cost of any profile at its best multipliers, and a
// profile that is within a gap of that. It returns nil if the work runs out, or the
// context ends.
func (b *Bound) cheapest(ctx context.Context, gap float64) (best profile, bound float64) {
	const nodeWork, setWork = 20, 2
	ranks := len(b.ranks) - 1
	pr, costs := make(profile, ranks), make([][]float64, ranks+1)
	for i := range costs {
		costs[i] = make([]float64, len(b.sets))
	}
	for k, m := range b.sets {
		costs[0][k] = m.base
	}
	bound = math.Inf(1)
	// try chooses the edges from the i-th rank on, at most so many each. Spare is the
	// most by which the ends so far can be later than done, in all.
	var try func(i, most, spare int)
	try = func(i, most, spare int) {
		if ctx.Err() != nil {
			b.union.work = -1
		}
		left := b.ranks[ranks] - b.ranks[i]
		if spare+left*edges[0] >= 0 {
			clear(pr[i:])
			best, bound = slices.Clone(pr), slices.Max(costs[i])-gap
			return
		}
		for reached := 0; i < ranks && reached <= most && b.union.work >= 0; reached++ {
			before := -edges[0] * b.ranks[ranks] // as good as any time
			if reached < len(edges) {
				before = edges[reached]
			}
			if spare+left*before < 0 {
				continue
			}
			for k, m := range b.sets {
				costs[i+1][k] = costs[i][k] + m.extra[i][reached]
				if costs[i+1][k] >= bound {
					return
				}
			}
			pr[i] = reached
			b.union.work -= nodeWork + setWork*len(b.sets)
			try(i+1, reached, spare+(b.ranks[i+1]-b.ranks[i])*before)
		}
	}
	try(0, len(edges), 0)
	if b.union.work < 0 {
		return nil, 0
	}
	return best, bound
}

// Raise makes the cheapest profile dearer, by new multipliers or by closer bounds
// on its unions, for about so much work. It hands each bound to raise.
func (b *Bound) Raise(ctx context.Context, work int, raise func(bound float64) (more bool)) {
	const gap = 1e-3 // of the size of the terms; it is taken off the bound
	first, _ := b.fit(ctx, b.balanced(), b.depths()[0], 2*fitRounds)
	b.union.work, b.sets = work, []*multipliers{b.newMultipliers(first)}
	for more := true; more; {
		size := 0.0
		for _, m := range b.sets {
			size = max(size, m.size)
		}
		pr, bound := b.cheapest(ctx, gap*size)
		if pr == nil || !raise(b.p.Safe(bound, math.Abs(bound)+float64(b.p.N+b.p.Docks)*size)) {
			return
		}
		best := slices.MaxFunc(b.sets, func(x, y *multipliers) int { return relax.Compare(x.upper(pr), y.upper(pr)) })
		more = b.addMultipliers(ctx, pr, bound, best.upper(pr)) || b.refine(ctx, best, pr)
	}
}

// addMultipliers fits a set to a profile that the others can raise only a little,
// from bound to upper. It keeps the set, and reports so, if that can reach clearly more.
func (b *Bound) addMultipliers(ctx context.Context, pr profile, bound, upper float64) bool {
	const little, clearly = 0.2, 0.02 // shares of the bound
	const mostFits, customerWork = 60, 100
	if upper-bound >= little*bound || len(b.fitted) == mostFits || slices.ContainsFunc(b.fitted, func(other profile) bool { return slices.Equal(other, pr) }) {
		return false
	}
	b.fitted = append(b.fitted, pr)
	for _, depth := range b.depths() {
		duals, _ := b.fit(ctx, pr, depth, fitRounds)
		b.union.work -= customerWork * fitRounds * b.p.N
		if m := b.newMultipliers(duals); m.upper(pr) > upper+max(upper-bound, clearly*bound)/2 {
			b.sets = append(b.sets, m)
			return true
		}
	}
	return false
}
