package branchprice

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var seeds = flag.Uint64("seeds", 300, "random cases in the largest property test")

// units are the factors of the units of time that are tried.
var units = []float64{1, 60, 0.01}

// everyRoute calls visit with each visiting order that a vehicle may drive and that starts with the stops.
func everyRoute(p *relax.Relaxation, v *route.Vehicle, stops []int, visit func(stops []int)) {
	for c := 1; c <= p.N; c++ {
		if longer := append(slices.Clip(stops), c); !slices.Contains(stops, c) && v.Serves(c) && v.Fits(route.FillOf(p.Problem, longer...)) {
			if v.UsageOf(longer).Within(v.Limit()) {
				visit(longer)
			}
			everyRoute(p, v, longer, visit)
		}
	}
}

// randomDuals gives a master any region, cuts and duals.
func randomDuals(m *master, dice *rand.Rand) {
	dual := func() float64 { return m.costUnit * max(0, dice.Float64()-0.3) }
	m.region = region{firstFinish: m.FirstFinish, lastFinish: m.FirstFinish + dice.Float64()*(m.LastFinish-m.FirstFinish)}
	if loads := len(m.Inbound.Loads); loads > 0 {
		m.region.ends = []loadEnd{{dice.IntN(loads), dice.Float64() * m.FirstFinish}}
	}
	for c := 1; c <= m.N; c++ {
		m.duals.customer[c] = 3 * dual()
	}
	for period := range m.duals.dock.ByPeriod {
		m.duals.dock.ByPeriod[period] = dual() / 4
	}
	m.duals.dock.Update()
	m.duals.room, m.region.counts = dual(), firstCounts(m.Relaxation)
	for group := range m.duals.count {
		m.duals.count[group] = (dual() - dual()) / 2
	}
	m.setVehicleDuals()
	m.region.assignments = []assignment{{1 + dice.IntN(m.N), dice.IntN(len(m.Fleet)), dice.IntN(2) == 0}}
	for i := range 6 {
		ct := &cut{inside: make([]bool, m.N+1)}
		for n, c := range dice.Perm(m.N)[:3+dice.IntN(m.N-2)] {
			ct.include([]int{c + 1})
			if n < 3 && i > 1 {
				ct.subset = append(ct.subset, c+1)
			}
		}
		m.cuts, m.duals.cut = append(m.cuts, ct), append(m.duals.cut, dual()/2)
	}
}

// At any width and with any ng-sets the labeller must bound the cheapest column, and
// with enough of both it must find it.
func TestLabellerBoundsTheCheapestColumn(t *testing.T) {
	negative := uint64(0)
	for seed := range *seeds {
		shape := testkit.Shape{Customers: 6, RoutingOnly: seed%7 == 0, Rules: testkit.RulesFor(seed)}
		if seed%2 == 1 {
			shape.Rules = testkit.FleetRulesFor(seed / 2)
		}
		in := testkit.Random(seed, shape)
		for i := range in.Fleet {
			in.Fleet[i].Capacity *= 2
		}
		in.Capacity, in.WeightCapacity, in.Settings.Horizon = 2*in.Capacity, 2*in.WeightCapacity, 1.5*in.Settings.Horizon
		if seed%6 == 0 {
			testkit.InFinePallets(in, seed)
		}
		p := relax.New(testkit.Compile(t, testkit.Scaled(in, units[seed%3])))
		task := &relax.Task{Relaxation: p}
		ngSetSize, width := []int{NgSetSize, 3, 1}[seed/3%3], []int{math.MaxInt32, math.MaxInt32, 1}[seed/9%3]
		lb := NewLabeller(t.Context(), task, ngSetSize)
		m := newMaster(task, lb)
		randomDuals(m, rand.New(rand.NewPCG(seed, 6)))
		ofType := lb.byType[int(seed/2)%len(lb.byType)]
		if v := ofType.vehicle; v.Count() > 0 {
			everyRoute(p, v, nil, func(stops []int) { m.pricePath(newPath(p, v, stops), m.negligible()) })
		}
		want := m.negligible()
		for _, o := range m.found {
			want = min(want, o.reduced)
		}
		if len(m.found) > 0 {
			negative++
		}
		lb.subproblem = &m.subproblem
		ofType.reduceLegs()
		ofType.boundCompletions(t.Context())
		found, dropped, _ := ofType.searchWithinLimits(t.Context(), width)
		got, slack := min(found, dropped), 1e-9*m.costUnit
		if got > want+slack || got < want-slack && ngSetSize == NgSetSize && width > 1 {
			t.Fatalf("seed %d: the least reduced cost is %v, not %v", seed, want, got)
		}
	}
	if negative < *seeds/2 {
		t.Errorf("only %d of %d cases had a column to find", negative, *seeds)
	}
}
