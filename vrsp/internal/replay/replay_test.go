package replay

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// replays visits the plans of small random instances, with every rule in turn.
func replays(t *testing.T, count uint64, visit func(seed uint64, r *Replay)) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	for seed := range count {
		shape := testkit.Shape{Customers: 3 + int(seed%2), Split: seed%5 == 0, Rules: testkit.RulesFor(seed)}
		if seed%2 == 0 {
			shape.Rules = testkit.FleetRulesFor(seed / 2)
		}
		p := testkit.Compile(t, testkit.Harsh(seed, shape))
		l := ledger.New(p, ledger.Goal{})
		if err := engine.Run(ctx, l, engine.Options{Engine: "exact", Threads: 1}); err != nil {
			t.Fatal(err)
		}
		for _, e := range l.Points() {
			visit(seed, New(p, e.Plan, e.Costs))
		}
	}
}

func someDelays(p *model.Problem, seed uint64) *Delays {
	d := NoDelays(p)
	Random(seed, func(x float64) float64 { return 60*x - 20 }, func(x float64) float64 { return 0.8 + x })(0, d)
	return d
}

// asItCame returns the instance in which a day's delays were known, and no rule about times is hard.
func asItCame(r *Replay, d *Delays) *model.Instance {
	in := r.p.Instance.Clone()
	in.TravelTimes = nil
	for from, row := range r.p.Time {
		in.TravelTimes = append(in.TravelTimes, slices.Clone(row))
		for to := range row {
			in.TravelTimes[from][to] *= map[bool]float64{true: d.Back[from], false: d.To[to]}[to == 0]
		}
	}
	for l := range in.Loads {
		in.Loads[l].Arrival += d.Arrival[l]
	}
	for i := range in.Customers {
		in.Customers[i].Hard = false
	}
	for i := range in.Fleet {
		in.Fleet[i].MaxWork, in.Fleet[i].MaxDistance = 0, 0
	}
	in.Settings.Horizon = math.Inf(1)
	return in
}

func TestADayIsTheEarliestThatTheCheckerAllowsAndCostsWhatItSays(t *testing.T) {
	near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-7*max(1, a) }
	delayed := 0
	replays(t, 150, func(seed uint64, r *Replay) {
		if calm := r.Run(NoDelays(r.p)); !near(calm.Costs.Total(), r.planned.Total()) || calm.MissedWindows+calm.LateReturns > 0 {
			t.Fatalf("seed %d: with no delay, a plan that costs %+v comes to %+v", seed, r.planned, calm)
		}
		d := someDelays(r.p, seed)
		got, in, plan := r.Run(d), asItCame(r, d), r.driven()
		want, err := model.CheckValid(in, plan)
		want.CO2 = r.planned.CO2 // slow roads are no longer, also where time stands in for distance
		if err != nil || !near(got.Costs.Total(), want.Total()) {
			t.Fatalf("seed %d: the day costs %+v, but the checker says %+v, %v", seed, got.Costs, want, err)
		}
		expectEarliest := func(time *float64, planned float64) {
			driven := *time
			if driven < planned {
				t.Fatalf("seed %d: a step is at %v, before its time of %v", seed, driven, planned)
			}
			if driven > planned+1e-3 {
				*time, delayed = driven-1e-4, delayed+1
				if _, err := model.CheckValid(in, plan); err == nil && !movesInAQueue(r) {
					t.Fatalf("seed %d: a step is at %v, but could be sooner", seed, driven)
				}
				*time = driven
			}
		}
		for i := range plan.Inbound {
			expectEarliest(&plan.Inbound[i].End, r.plan.Inbound[i].End)
		}
		for v, route := range plan.Routes {
			expectEarliest(&plan.Routes[v].Departure, r.plan.Routes[v].Departure)
			for i := range route.Stops {
				expectEarliest(&route.Stops[i].Arrival, r.plan.Routes[v].Stops[i].Arrival)
			}
		}
	})
	if delayed < 300 {
		t.Errorf("only %d steps were delayed", delayed)
	}
}

// movesInAQueue reports whether some job takes no time. The checker lets such a job change
// places with the one before it, which a replay does not.
func movesInAQueue(r *Replay) bool {
	return slices.Contains(r.p.Unloading, 0) || r.p.Changeover == 0 && slices.ContainsFunc(slices.Concat(r.outbound...), func(v vehicle) bool { return v.loading == 0 })
}

func TestADrawAllocatesNothing(t *testing.T) {
	replays(t, 4, func(seed uint64, r *Replay) {
		same := func(x float64) float64 { return x }
		d, source := NoDelays(r.p), Random(seed, same, same)
		if n := testing.AllocsPerRun(10, func() { source(0, d); r.Run(d) }); n != 0 {
			t.Errorf("seed %d: %v allocations", seed, n)
		}
	})
}
