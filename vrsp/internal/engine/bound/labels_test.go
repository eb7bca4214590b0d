package bound

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// everyRoute calls visit with each visiting order that fits and starts with the stops.
func everyRoute(lim *limits, stops []int, visit func(stops []int)) {
	for c := 1; c <= lim.N; c++ {
		if longer := append(slices.Clip(stops), c); !slices.Contains(stops, c) && route.FillOf(lim.Problem, longer...).Fits(lim.Problem) {
			visit(longer)
			everyRoute(lim, longer, visit)
		}
	}
}

// randomPrices gives a master any region, cuts and prices.
func randomPrices(m *master, dice *rand.Rand) {
	price := func() float64 { return m.costUnit * max(0, dice.Float64()-0.3) }
	m.region = region{firstFinish: m.firstFinish, lastFinish: m.firstFinish + dice.Float64()*(m.lastFinish-m.firstFinish)}
	if loads := len(m.inbound.loads); loads > 0 {
		m.region.ends = []loadEnd{{dice.IntN(loads), dice.Float64() * m.firstFinish}}
	}
	for c := 1; c <= m.N; c++ {
		m.worth[c] = 3 * price()
	}
	for period := range m.dock.price {
		m.dock.price[period] = price() / 4
	}
	m.dock.update()
	m.hire = price()
	for i := range 6 {
		ct := &cut{inside: make([]bool, m.N+1)}
		for n, c := range dice.Perm(m.N)[:3+dice.IntN(m.N-2)] {
			if ct.inside[c+1] = true; n < 3 && i > 1 {
				ct.triple = append(ct.triple, c+1)
			}
		}
		m.cuts, m.cutPrice = append(m.cuts, ct), append(m.cutPrice, price()/2)
	}
}

// At any width and with any memory the labeller must bound the cheapest trip, and
// with enough of both it must find it.
func TestLabellerBoundsTheCheapestTrip(t *testing.T) {
	negative := uint64(0)
	for seed := range *seeds {
		in := testkit.Random(seed, testkit.Shape{Customers: 6, RoutingOnly: seed%7 == 0, Rules: testkit.RulesFor(seed)})
		in.Capacity, in.WeightCapacity, in.Settings.Horizon = 2*in.Capacity, 2*in.WeightCapacity, 1.5*in.Settings.Horizon
		if seed%6 == 0 {
			inFinePallets(in, seed)
		}
		lim := newLimits(testkit.Compile(t, testkit.Scaled(in, units[seed%3])))
		memory, width := []int{neighbours, 3, 1}[seed/3%3], []int{math.MaxInt32, math.MaxInt32, 1}[seed/9%3]
		lb := newLabeller(t.Context(), lim, memory)
		m := newMaster(lim, lb)
		randomPrices(m, rand.New(rand.NewPCG(seed, 6)))
		everyRoute(lim, nil, func(stops []int) { m.priceTour(lim.newTour(stops), m.negligible()) })
		want := m.negligible()
		for _, o := range m.offers {
			want = min(want, o.reduced)
		}
		if len(m.offers) > 0 {
			negative++
		}
		lb.readPrices(t.Context(), m)
		found, dropped, _ := lb.search(t.Context(), width)
		got, slack := min(found, dropped), 1e-9*m.costUnit
		if got > want+slack || got < want-slack && memory == neighbours && width > 1 {
			t.Fatalf("seed %d: the least reduced cost is %v, not %v", seed, want, got)
		}
	}
	if negative < *seeds/2 {
		t.Errorf("only %d of %d cases had a trip to find", negative, *seeds)
	}
}
