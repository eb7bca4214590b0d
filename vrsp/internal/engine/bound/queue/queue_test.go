package queue

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// periods returns duals for periods of 10 from time 100 on.
func periods(duals ...float64) *Duals {
	d := &Duals{Periods: len(duals) - 1, ByPeriod: duals, start: 100, length: 10, before: make([]float64, len(duals))}
	d.Update()
	return d
}

func TestUntilAndOverlapsAgree(t *testing.T) {
	d := periods(2, 6, 1)
	for time, want := range map[float64]float64{50: 0, 105: 1, 115: 5, 140: 10} {
		sum := 0.0
		d.Overlaps(0, time, func(period int, share float64) { sum += share * d.ByPeriod[period] })
		if d.Until(time) != want || sum != want {
			t.Errorf("until %v a dock costs %v, or by its overlaps %v; want %v", time, d.Until(time), sum, want)
		}
	}
}

// All times are whole, so the best departure is too.
func TestBestDepartureIsTheBestOfAll(t *testing.T) {
	for seed := range uint64(500) {
		dice := rand.New(rand.NewPCG(seed, 1))
		upTo := func(n int) float64 { return float64(dice.IntN(n)) }
		d := periods(upTo(30), upTo(30), upTo(30), upTo(30), upTo(3))
		curve := route.Curve{Last: 120 + upTo(40), Kinks: []route.Kink{{At: 100 + upTo(50), Rise: upTo(3)}}}
		slot := Slot{First: 90 + upTo(30), Last: 120 + upTo(40), Before: upTo(15), After: upTo(8), Due: 100 + upTo(50), Rate: upTo(2)}
		want := inf
		for at := slot.First; at <= min(slot.Last, curve.Last); at++ {
			want = min(want, curve.Cost(at)+slot.Rate*max(0, at-slot.Due)+d.Until(at+slot.After)-d.Until(at-slot.Before))
		}
		if _, got := d.BestDeparture(&curve, &slot, inf); math.Abs(got-want) > 1e-9 {
			t.Fatalf("seed %d: the least cost is %v, not %v", seed, want, got)
		}
	}
}

// Without the cost of travel, nothing hides a bound that is too high.
func TestAscentStaysBelowBruteForce(t *testing.T) {
	raised := 0
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{Customers: 3, Rules: testkit.RulesFor(seed) &^ testkit.Surplus})
		in.OutboundDocks, in.TransferTimes, in.Settings.TravelCost, in.Settings.VehicleCost = 1, nil, 0, 0
		p := relax.New(testkit.Compile(t, in))
		q := New(p)
		first, bound := q.Value(nil), q.Ascend(t.Context(), 200)
		if cost := testkit.BruteForce(p.Problem)[p.N]; bound > cost {
			t.Fatalf("seed %d: the bound is %v, but a plan costs %v", seed, bound, cost)
		}
		if bound > first {
			raised++
		}
	}
	if raised < 20 {
		t.Errorf("the multipliers raised only %d bounds", raised)
	}
}
