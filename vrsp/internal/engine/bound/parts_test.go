package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// fits tries every way to put the sizes, in order, into bins that each size
// must leave no fuller than its own limit.
func fits(bins, sizes, limits []float64) bool {
	if len(sizes) == 0 {
		return true
	}
	for i, used := range bins {
		if used+sizes[0] <= limits[0] && !slices.Contains(bins[:i], used) {
			bins[i] += sizes[0]
			done := fits(bins, sizes[1:], limits[1:])
			if bins[i] = used; done {
				return true
			}
		}
	}
	return false
}

func TestSmallestFleetIsNearlyAlwaysExact(t *testing.T) {
	short := uint64(0)
	for seed := range *seeds {
		dice := rand.New(rand.NewPCG(seed, 3))
		p := &model.Problem{Capacity: []int{10, 16, 100, 54321}[seed%4], WeightCapacity: inf}
		var sizes, limits []float64
		for range 11 {
			pallets := p.Capacity/5 + dice.IntN(p.Capacity/2)
			p.Pallets, sizes, limits = append(p.Pallets, pallets), append(sizes, float64(pallets)), append(limits, float64(p.Capacity))
		}
		if seed%3 == 0 {
			p.Weight, p.WeightCapacity = floats.ScaleTo(make([]float64, len(sizes)), 0.1, sizes), 0.1*float64(p.Capacity)
			clear(p.Pallets)
		}
		fleet := smallestFleet(t.Context(), p, 1e9)
		if fits(make([]float64, fleet-1), sizes, limits) {
			t.Fatalf("%v fit fewer than %d vehicles of %d", p.Pallets, fleet, p.Capacity)
		}
		if !fits(make([]float64, fleet), sizes, limits) {
			short++
		}
	}
	if short > *seeds/50 {
		t.Errorf("%d of %d bounds are too small", short, *seeds)
	}
}

func TestUnloaderRefutesOnlyImpossibleDeadlines(t *testing.T) {
	impossible, refuted := 0, 0
	for seed := range *seeds / 3 {
		dice := rand.New(rand.NewPCG(seed, 4))
		in := &inbound{docks: 2 + dice.IntN(3)}
		for range 9 {
			in.unloading = append(in.unloading, []float64{float64(5 * dice.IntN(12)), 60 * dice.Float64()}[seed%2])
		}
		in.arrival = make([]float64, len(in.unloading))
		u := newUnloader(in)
		mean, _ := slices.BinarySearch(u.time, floats.Sum(in.unloading)/float64(in.docks))
		for range 10 {
			deadlines := make([]uint8, len(in.unloading))
			for l := range deadlines {
				deadlines[l] = uint8(min(len(u.time)-1, mean*(80+dice.IntN(30))/100))
			}
			byAll := u.impossible(t.Context(), deadlines)
			byShifts := u.overloaded() || u.tooManyShifts(t.Context())
			var sizes, limits []float64
			for _, d := range u.due {
				sizes, limits = append(sizes, d.unloading), append(limits, d.time)
			}
			if !fits(make([]float64, in.docks), sizes, limits) {
				if impossible++; byShifts {
					refuted++
				}
			} else if byAll || byShifts {
				t.Fatalf("seed %d: %d docks can unload %v by %v", seed, in.docks, sizes, limits)
			}
		}
	}
	if impossible == 0 || refuted < impossible*9/10 {
		t.Errorf("shifts refute %d of %d impossible deadlines", refuted, impossible)
	}
}

// cheapestOrder tries every order of the stops after the first fixed ones.
func cheapestOrder(p *model.Problem, stops []int, fixed int, departure float64) float64 {
	best := inf
	if fixed == len(stops) {
		var c route.Curve
		if c.Set(p, stops, route.Travel(p, stops)); c.Allows(departure) {
			best = c.Cost(departure)
		}
	}
	for i := fixed; i < len(stops); i++ {
		order := slices.Insert(slices.Delete(slices.Clone(stops), i, i+1), fixed, stops[i])
		best = min(best, cheapestOrder(p, order, fixed+1, departure))
	}
	return best
}

func TestCatalogHoldsTheCheapestOrders(t *testing.T) {
	for seed := range *seeds {
		in := testkit.Random(seed, testkit.Shape{Customers: 5, RoutingOnly: seed%4 == 0})
		in.Capacity *= 3
		// The first 25 stops are those of the groups of one and two.
		worked := []int{exactStops, 25, 40}[seed%3]
		cat := newCatalog(t.Context(), newLimits(compile(t, in)), worked)
		if cat == nil && worked < exactStops && in.TravelTimes != nil {
			continue // short cuts keep groups from borrowing
		}
		dice := rand.New(rand.NewPCG(seed, 5))
		for g := 1; g < len(cat.groups); g++ {
			var stops []int
			for _, c := range cat.Members(g) {
				stops = append(stops, int(c))
			}
			soonest := cat.soonest(g)
			departure, got := soonest+dice.Float64()*(cat.lastFinish-soonest), inf
			for _, order := range cat.ordersOf(g) {
				if departure <= order.Last {
					got = min(got, order.Cost(departure)-cat.groups[g].rebate)
				}
			}
			borrowed := int(cat.groups[g].orders) != g
			if want := cheapestOrder(cat.Problem, stops, 0, departure); got > want+1e-6 || got < want-1e-6 && !borrowed {
				t.Fatalf("seed %d: %v at %v costs %v, not %v", seed, stops, departure, want, got)
			}
		}
	}
}

func TestBorrowedOrdersGiveValidBounds(t *testing.T) {
	for seed := range *seeds / 3 {
		in := testkit.Random(seed, testkit.Shape{Customers: 4})
		// Straight roads with any costs: groups can borrow, at a rebate.
		in.Capacity, in.TravelTimes = 3*in.Capacity, nil
		l := ledger.New(compile(t, in), ledger.Goal{})
		r := &run{limits: newLimits(l.Problem), view: l, rounds: 50}
		r.branch(t.Context(), newCatalog(t.Context(), r.limits, 16))
		lower, _ := l.Bounds()
		for k, cost := range testkit.BruteForce(l.Problem) {
			if lower[k] > cost {
				t.Fatalf("seed %d: the bound for %d vehicles is %v, but a plan costs %v", seed, k, lower[k], cost)
			}
		}
	}
}
