package tradeoff

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// curveOf returns a curve of some lines, with a bound at each breakpoint that falls short by some amount.
func curveOf(short func(price float64) float64, lines ...pareto.Line) *Curve {
	c := &Curve{}
	for _, l := range lines {
		c.add(Corner{Line: l})
	}
	for _, price := range c.Upper().Breakpoints() {
		c.bounds = append(c.bounds, pareto.Bound{Price: price, Cost: c.Upper().At(price) - short(price)})
	}
	return c
}

func TestAGapIsHeldAgainstTheOtherCost(t *testing.T) {
	// At their price of 100,000 these lines cost 1e8, of which a millionth is 100.
	lines := []pareto.Line{{Other: 100, Amount: 1000.001}, {Other: 200, Amount: 1000}}
	for gap, want := range map[float64]bool{0: true, 1e-5: true, 50: false} {
		c := curveOf(func(price float64) float64 {
			if price == 0 || math.IsInf(price, 1) {
				return 0
			}
			return gap
		}, lines...)
		if c.Proven() != want {
			t.Errorf("with a gap of %v, proven is %v", gap, !want)
		}
	}
}

func TestAPlanBelowABoundIsAnError(t *testing.T) {
	c := curveOf(func(float64) float64 { return 0 }, pareto.Line{Other: 10, Amount: 8}, pareto.Line{Other: 14, Amount: 4})
	if c.err() != nil {
		t.Fatal(c.err())
	}
	c.add(Corner{Line: pareto.Line{Other: 11, Amount: 5}})
	if c.err() == nil {
		t.Error("a plan of 16 does not contradict a bound of 18")
	}
}

func TestTheAgendaGoesWhereMostIsOpenAndThenDoublesItsTime(t *testing.T) {
	c := curveOf(func(float64) float64 { return 50 }, pareto.Line{Other: 100, Amount: 100}, pareto.Line{Other: 101, Amount: 90}, pareto.Line{Other: 141, Amount: 70})
	a := &agenda{curve: c, own: 1, slice: time.Second}
	var prices []float64
	r, _ := a.next()
	for ; r.limit == time.Second; r, _ = a.next() {
		prices = append(prices, r.price)
		a.done(r, r.limit, false)
	}
	if want := []float64{1, 0, math.Inf(1), steepness, 2, 0.1}; !slices.Equal(prices, want) {
		t.Errorf("the first pass solves at %v, want %v", prices, want)
	}
	if r != (request{price: 1, limit: 2 * time.Second, plansOnly: true}) {
		t.Errorf("the second begins with %+v", r)
	}
}
