package tradeoff

import (
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// request is a solve to come.
type request struct {
	price     float64
	limit     time.Duration
	plansOnly bool // spend no time on bounds
}

// agenda shares one time limit among the solves of a curve. Where each is proven, one pass
// over the prices is the whole method. Otherwise a pass treats its solves as if they were
// proven, goes where that leaves the most to gain, and ends after a few. The next pass
// starts from the plans so far, and gives each solve twice the time.
type agenda struct {
	curve *Curve
	own   float64 // the instance's own price, which comes first

	pass      int
	slice     time.Duration // for one solve
	visited   []float64     // the prices of this pass
	unproven  int           // how many of those solves ran out of time
	exhausted []float64     // prices at which the engines ended by themselves, and would again
}

const (
	// The first pass gives a solve this part of the limit, within these times.
	firstSlices                 = 40
	shortestSlice, longestSlice = 500 * time.Millisecond, 2 * time.Second
	// coldSlices is the length of a solve that has no plan to start from.
	coldSlices = 4
	// Pass n, from 0, ends after firstPassSolves + n × moreSolves that ran out of time.
	firstPassSolves, moreSolves = 12, 4
	// leastGain is the share of the cost that such a pass no longer goes after.
	leastGain = 2e-4
	// hopelessGap is one that the bounds will not close. Every other pass then leaves them out.
	hopelessGap = 0.01
	// At the steep price, the amount costs this many times all else.
	steepness = 1000
)

// firstSlice returns the time for one solve in the first pass.
func firstSlice(p *model.Problem, o engine.Options, limit time.Duration) time.Duration {
	switch {
	case o.Iterations > 0: // they end each solve, so that the curve repeats
		return limit
	case engine.Quick(p, o, limit): // a proof that is cut short is lost
		return limit / coldSlices
	}
	return min(max(limit/firstSlices, shortestSlice), longestSlice, limit/(3*coldSlices))
}

// next returns the next solve, unless there is nothing left to do.
func (a *agenda) next() (request, bool) {
	price, found := a.nextInPass()
	if !found {
		a.pass, a.slice, a.visited, a.unproven = a.pass+1, 2*min(a.slice, math.MaxInt64/2), nil, 0
		price, found = a.nextInPass()
	}
	if len(a.curve.Corners) == 0 {
		return request{price: price, limit: coldSlices * min(a.slice, math.MaxInt64/coldSlices)}, found
	}
	return request{price, a.slice, a.plansOnly(price)}, found
}

// done notes that a solve has ended.
func (a *agenda) done(r request, took time.Duration, proven bool) {
	a.visited = append(a.visited, r.price)
	if proven || took < r.limit/2 {
		a.exhausted = append(a.exhausted, r.price)
	} else {
		a.unproven++
	}
}

func (a *agenda) plansOnly(price float64) bool {
	return a.pass%2 == 1 && a.curve.Upper().GapAt(price, a.curve.Lower()) > hopelessGap
}

func (a *agenda) nextInPass() (price float64, found bool) {
	if len(a.curve.Corners) == 0 {
		return a.own, !a.tried(a.own)
	}
	upper, lower := a.curve.Upper(), a.curve.Lower()
	open := func(price float64) bool { return !a.tried(price) && upper.GapAt(price, lower) > tolerance.Improvement }
	for _, price := range []float64{a.own, 0, math.Inf(1)} {
		// A search for the least amount alone is for the sake of its bound: see steepPrice.
		if open(price) && !(math.IsInf(price, 1) && a.plansOnly(price)) {
			return price, true
		}
	}
	steep := steepPrice(upper)
	steepTried := slices.ContainsFunc(a.visited, func(price float64) bool { return price > steep/10 && !math.IsInf(price, 1) })
	searching := a.unproven > 0 || len(a.exhausted) > 0 && upper.GapAt(0, lower) > ledger.Gap
	if searching && !steepTried && open(steep) {
		return steep, true
	}
	// The curve as low as it could be, if the solves of this pass were proven.
	assumed := slices.Clone(a.curve.bounds)
	for _, price := range append(slices.Clip(a.visited), math.Inf(1)) {
		assumed = append(assumed, pareto.Bound{Price: price, Cost: upper.At(price)})
	}
	least, gain := pareto.Envelope(assumed), -1.0
	for _, breakpoint := range upper.Breakpoints() {
		if gap := upper.GapAt(breakpoint, least); gap > gain && open(breakpoint) {
			price, gain = breakpoint, gap
		}
	}
	enough := a.unproven > 0 && gain < leastGain || a.unproven >= firstPassSolves+a.pass*moreSolves
	return price, gain >= 0 && !enough
}

func (a *agenda) tried(price float64) bool {
	same := func(other float64) bool { return !pareto.Below(price, other) && !pareto.Below(other, price) }
	return slices.ContainsFunc(a.visited, same) || slices.ContainsFunc(a.exhausted, same)
}

// steepPrice returns a price at which a search looks for the least amount, and still cares for
// the other cost. At +Inf it would return any plan of that amount, however dear. No proof rests on it.
func steepPrice(c pareto.Curve) float64 {
	if c[0].Amount == 0 {
		return 0
	}
	return steepness * c[0].Other / c[0].Amount
}
