package bound

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// edges are the times, in steps from when the inbound docks can be done, by which
// the ends of loads are told apart.
var edges = [...]int{-32, -20, -14, -11, -9, -7, -6, -5, -4, -3, -2, -1, 0, 2, 5, 9, 14, 20, 27, 35, 45, 58, 75, 100, 140, 200}

// profile says, for each rank, how many edges the load with that latest end has reached.
type profile []int

// lastLoads adds to the queueing bound the wait for the loads that end last. The
// latest ends, one for each dock, add up to at least all the unloading. So either
// many loads end late or a few end very late, and whoever needs one starts later.
// Every such profile must be dear at one of several tariffs.
type lastLoads struct {
	*limits
	cover      *cover
	done, step float64   // the times of edge 0, and of one step
	ranks      []int     // rising from 1; each stands for those up to the next, and the last is beyond the docks
	likely     []int     // loads, in an order in which few customers wait for the first
	lead       []float64 // by node: its shortest transfer
	tariffs    []*tariff
	fitted     []profile // those for which a tariff has been tried
}

// newLastLoads returns nil if the loads or the vehicles need not queue.
func newLastLoads(lim *limits) *lastLoads {
	const stepsPerVehicle = 10
	in := lim.inbound
	step := (lim.loading(min(lim.Capacity, lim.Instance.Pallets())) + lim.Changeover) / stepsPerVehicle
	if len(in.loads) <= in.docks || step == 0 {
		return nil
	}
	ll := &lastLoads{limits: lim, cover: newCover(lim), step: step}
	ll.done = (slices.Min(in.arrival) + floats.Sum(in.unloading)/float64(in.docks)) * (1 - rounding)
	for rank := 1; rank <= in.docks; rank += 1 + rank/4 {
		ll.ranks = append(ll.ranks, rank)
	}
	ll.ranks = append(ll.ranks, in.docks+1)
	early := make([]float64, lim.N+1)
	for c, release := range lim.release {
		ll.lead = append(ll.lead, inf)
		for _, l := range ll.cover.needs[c] {
			ll.lead[c] = min(ll.lead[c], lim.transfers[c][l])
		}
		if release < ll.done-4*step {
			early[c] = 1
		}
	}
	ll.likely = ll.cover.greedy(early, in.docks)
	return ll
}

func (ll *lastLoads) time(edge int) float64 { return ll.done + float64(edges[edge])*ll.step }

// balanced returns the profile in which all docks are done together.
func (ll *lastLoads) balanced() profile {
	return slices.Repeat([]int{slices.Index(edges[:], 0)}, len(ll.ranks)-1)
}

// depths returns the ranks down to which tariffs are fitted. The first are best
// where they will do, since covers by many loads are slow to prove.
func (ll *lastLoads) depths() []int {
	docks := ll.inbound.docks
	return slices.Compact([]int{min(docks, 2+docks/10), min(docks, 2+docks/3), docks})
}

const fitRounds = 150

// fit returns prices that suit a profile, down to a rank, if the likely loads are
// the last, and the bound that they would then give.
func (ll *lastLoads) fit(ctx context.Context, p profile, depth, rounds int) (dockPrices, float64) {
	guess := *ll.limits
	guess.release = slices.Clone(ll.release)
	for i, reached := range p {
		if reached > 0 && ll.ranks[i] <= depth {
			for _, l := range ll.likely[ll.ranks[i]-1 : ll.ranks[i+1]-1] {
				for _, c := range ll.cover.needed[l] {
					guess.release[c] = max(guess.release[c], ll.time(reached-1))
				}
			}
		}
	}
	q := newQueueing(&guess)
	bound := q.climb(ctx, rounds)
	return q.dock, bound
}

// cheapest returns a bound on the cost of any profile at its dearest tariff, and a
// profile that is about that cheap. It returns nil if the work runs out, or the
// context ends.
func (ll *lastLoads) cheapest(ctx context.Context, tolerance float64) (best profile, bound float64) {
	ranks := len(ll.ranks) - 1
	p, costs := make(profile, ranks), make([][]float64, ranks+1)
	for i := range costs {
		costs[i] = make([]float64, len(ll.tariffs))
	}
	for k, t := range ll.tariffs {
		costs[0][k] = t.base
	}
	bound = inf
	// Spare is the most by which the ends so far can be later than done, in all.
	var try func(i, most, spare int)
	try = func(i, most, spare int) {
		if ctx.Err() != nil {
			ll.cover.work = -1
		}
		left := ll.ranks[ranks] - ll.ranks[i]
		if spare+left*edges[0] >= 0 {
			clear(p[i:])
			best, bound = slices.Clone(p), slices.Max(costs[i])-tolerance
			return
		}
		for reached := 0; i < ranks && reached <= most && ll.cover.work >= 0; reached++ {
			before := -edges[0] * ll.ranks[ranks] // as good as any time
			if reached < len(edges) {
				before = edges[reached]
			}
			if spare+left*before < 0 {
				continue
			}
			for k, t := range ll.tariffs {
				if costs[i+1][k] = costs[i][k] + t.extra[i][reached]; costs[i+1][k] >= bound {
					return
				}
			}
			p[i], ll.cover.work = reached, ll.cover.work-20-2*len(ll.tariffs)
			try(i+1, reached, spare+(ll.ranks[i+1]-ll.ranks[i])*before)
		}
	}
	if try(0, len(edges), 0); ll.cover.work < 0 {
		return nil, 0
	}
	return best, bound
}

// climb makes the cheapest profile dearer, by a new tariff or by better floors,
// for about so much work. It hands each bound to raise.
func (ll *lastLoads) climb(ctx context.Context, work int, raise func(bound float64) (more bool)) {
	const tolerance = 1e-3 // of the size of the terms
	first, _ := ll.fit(ctx, ll.balanced(), ll.depths()[0], 2*fitRounds)
	ll.cover.work, ll.tariffs = work, []*tariff{ll.newTariff(first)}
	for {
		size := 0.0
		for _, t := range ll.tariffs {
			size = max(size, t.size)
		}
		p, bound := ll.cheapest(ctx, tolerance*size)
		if p == nil || !raise(ll.safe(bound, math.Abs(bound)+float64(ll.N+ll.docks)*size)) {
			return
		}
		best := slices.MaxFunc(ll.tariffs, func(a, b *tariff) int { return compare(a.hope(p), b.hope(p)) })
		if !ll.addTariff(ctx, p, bound, best.hope(p)) && !best.refine(ctx, p) {
			return
		}
	}
}

// addTariff fits one to a profile of which the others hope little more than its
// bound, and reports whether that hopes for clearly more.
func (ll *lastLoads) addTariff(ctx context.Context, p profile, bound, hope float64) bool {
	const little, mostFits = 0.2, 60
	if hope-bound >= little*bound || len(ll.fitted) == mostFits || slices.ContainsFunc(ll.fitted, func(other profile) bool { return slices.Equal(other, p) }) {
		return false
	}
	ll.fitted = append(ll.fitted, p)
	for _, depth := range ll.depths() {
		prices, _ := ll.fit(ctx, p, depth, fitRounds)
		ll.cover.work -= 100 * fitRounds * ll.N
		if t := ll.newTariff(prices); t.hope(p) > hope+max(hope-bound, 0.02*bound)/2 {
			ll.tariffs = append(ll.tariffs, t)
			return true
		}
	}
	return false
}
