package route_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func shape(seed uint64, customers int) testkit.Shape {
	if seed%5 == 0 {
		return testkit.Shape{Customers: customers, RoutingOnly: true}
	}
	return testkit.Shape{Customers: customers, Rules: testkit.RulesFor(seed)}
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9*(1+min(a, b)) }

func costOrInf(c *route.Curve, departure float64) float64 {
	if !c.Allows(departure) {
		return math.Inf(1)
	}
	return c.Cost(departure)
}

func routeCost(p *model.Problem, stops []int, departure float64) float64 {
	var c route.Curve
	c.Set(p, stops, route.VehicleOf(p).Travel(stops))
	return costOrInf(&c, departure)
}

func TestCurveEqualsTheLinearProgram(t *testing.T) {
	for seed := range uint64(3000) {
		rng := rand.New(rand.NewPCG(seed, 2))
		p := testkit.Compile(t, testkit.Random(seed, shape(seed, 1+int(seed%6))))
		stops, departure := rng.Perm(p.N), 60*rng.Float64()
		for i := range stops {
			stops[i]++
		}
		if got, want := routeCost(p, stops, departure), testkit.RouteCost(p, stops, departure); !near(got, want) {
			t.Fatalf("seed %d: the route costs %v, want %v", seed, got, want)
		}
	}
}

func TestAHardWindowAtZeroIsKept(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{Customers: 4, RoutingOnly: true})
		in.TravelTimes, in.Settings.Horizon = nil, math.Inf(1)
		for i := range in.Customers {
			in.Customers[i].Latest = math.Inf(1)
		}
		in.Customers[0].Place, in.Customers[0].Earliest, in.Customers[0].Latest = in.Place, 0, 0
		if arrivals, ok := route.Arrivals(testkit.Compile(t, in), []int{1, 2, 3, 4}, 0); !ok || arrivals[0] != 0 {
			t.Fatalf("seed %d: the first delivery starts at %v, allowed: %v", seed, arrivals[0], ok)
		}
	}
}

func TestPoolHasEachColumnWithItsBestPath(t *testing.T) {
	const latest = 80
	for seed := range uint64(60) {
		in := testkit.Random(seed, shape(seed, 6))
		in.Capacity, in.Settings.Horizon = in.Capacity*int(1+seed%4), 2*in.Settings.Horizon
		p := testkit.Compile(t, in)
		pool := route.Enumerate(t.Context(), route.VehicleOf(p), math.MaxInt)
		span := route.Span{Soonest: func(int) float64 { return 5 }, Latest: latest, MostMembers: math.MaxInt, MostCurves: math.MaxInt}
		if done, want := pool.FindPaths(t.Context(), span), 1+route.Count(route.VehicleOf(p), math.MaxInt); done != want || len(pool.Columns) != want {
			t.Fatalf("seed %d: %d of %d columns have paths, want %d", seed, done, len(pool.Columns), want)
		}
		for g := 1; g < len(pool.Columns); g++ {
			members := pool.Members(g)
			if rest := pool.Members(pool.Without(members, 0)); !slices.Equal(rest, members[1:]) {
				t.Fatalf("seed %d: %v without its first is %v", seed, members, rest)
			}
			for _, departure := range []float64{5, 31, latest} {
				got, want := math.Inf(1), math.Inf(1)
				for _, o := range pool.Paths(g) {
					cost := costOrInf(&o.Curve, departure)
					got = min(got, cost)
					if !near(cost, routeCost(p, pool.Stops(&o), departure)) {
						t.Fatalf("seed %d: the stops %v do not cost %v", seed, pool.Stops(&o), cost)
					}
				}
				for _, stops := range combin.Permutations(len(members), len(members)) {
					for i := range stops {
						stops[i] = int(members[stops[i]])
					}
					want = min(want, routeCost(p, stops, departure))
				}
				if !near(got, want) {
					t.Fatalf("seed %d: %v costs %v from %v, want %v", seed, members, got, departure, want)
				}
			}
		}
	}
}
