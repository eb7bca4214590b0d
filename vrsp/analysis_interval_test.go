package vrsp_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

// madeFront returns a proven front with one cost for each fleet size from 3 up,
// of which a cost of 0 other than the last is left out. Its plans are empty.
func madeFront(name string, costs ...float64) *vrsp.Front {
	in := &vrsp.Instance{Name: name, Capacity: 16, Customers: make([]vrsp.Customer, 40), Settings: vrsp.DefaultSettings()}
	for i := range in.Customers {
		in.Customers[i].Pallets = 1
	}
	f := &vrsp.Front{Instance: in, Status: vrsp.Optimal, FleetBound: 3}
	for i, cost := range costs {
		if k := 3 + i; cost > 0 || i == len(costs)-1 {
			f.Points = append(f.Points, vrsp.Point{
				Instance: in, Vehicles: k, Cost: cost, Bound: cost, Status: vrsp.Optimal,
				Occupancy: 100 * 40 / float64(16*k), Costs: vrsp.Costs{Travel: cost}, Plan: &vrsp.Plan{},
			})
		}
	}
	return f
}

// randomMadeFront has up to eight points. Half of the fronts have small whole
// steps, which make ties and points on the edges of the hull.
func randomMadeFront(random *rand.Rand, name string) *vrsp.Front {
	costs, whole := make([]float64, 1+random.IntN(8)), random.IntN(2) == 0
	cost := float64(100 + random.IntN(200))
	for i := range slices.Backward(costs) {
		if i > 0 && i < len(costs)-1 && random.IntN(5) == 0 {
			continue
		}
		costs[i] = cost
		if whole {
			cost += float64(5 + 5*random.IntN(4))
		} else {
			cost += 0.01 + 40*random.Float64()
		}
	}
	return madeFront(name, costs...)
}

// scanWeighted evaluates (26) at every point, and keeps the first of the least.
func scanWeighted(f *vrsp.Front, alpha, eta float64) int {
	best, least := 0, math.Inf(1)
	for i, p := range f.Points {
		if value := (1-alpha)*p.Cost + alpha*eta*(float64(p.Vehicles)-40.0/16); value < least*(1-1e-12) {
			best, least = i, value
		}
	}
	return best
}

// scanBudget finds the first point that meets (29).
func scanBudget(f *vrsp.Front, epsilon float64) int {
	return slices.IndexFunc(f.Points, func(p vrsp.Point) bool { return p.Cost <= (1+epsilon)*f.Cheapest().Cost*(1+1e-12) })
}

// expectScan compares intervals with a scan, and with the library's own look-up,
// on a dense grid up to top and on both sides of each end.
func expectScan(t *testing.T, f *vrsp.Front, intervals []vrsp.Interval, top float64, scan func(float64) int, objective func(float64) []vrsp.Option) {
	t.Helper()
	var values []float64
	for i := range 201 {
		values = append(values, top*float64(i)/200)
	}
	for _, interval := range intervals {
		if !interval.Empty() {
			values = append(values, interval.Low, interval.Low*(1-1e-4), min(top, interval.Low*(1+1e-4)))
		}
	}
	for _, x := range values {
		want := scan(x)
		for i, interval := range intervals {
			// A grid value can miss an end that it equals by one rounding.
			if interval.Contains(x) != (i == want) && interval.Contains(math.Min(x*(1+1e-12), math.Max(x, top))) != (i == want) {
				t.Fatalf("at %v the scan chooses point %d, but the intervals are %v on\n%v", x, want, intervals, f)
			}
		}
		if s, err := f.Choose(objective(x)...); err != nil || s.Vehicles != f.Points[want].Vehicles {
			t.Fatalf("at %v the scan chooses point %d, but the look-up gives %v, %v", x, want, s, err)
		}
	}
}

func TestIntervalsEqualADenseScan(t *testing.T) {
	random, unreachable := rand.New(rand.NewPCG(26, 29)), 0
	for round := range 200 {
		f := randomMadeFront(random, "made")
		eta, alpha := []float64{0, 10, 100 * random.Float64()}[round%3], []float64{0, 0.5, 1, 0.05 + 0.9*random.Float64()}[round%4]
		weighted := func(alpha, eta float64) []vrsp.Option { return []vrsp.Option{vrsp.Weighted(alpha), vrsp.Eta(eta)} }
		alphas, alphaErr := f.AlphaIntervals(eta)
		etas, etaErr := f.EtaIntervals(alpha)
		if err := errors.Join(alphaErr, etaErr); err != nil {
			t.Fatal(err)
		}
		expectScan(t, f, alphas, 1, func(a float64) int { return scanWeighted(f, a, eta) }, func(a float64) []vrsp.Option { return weighted(a, eta) })
		expectScan(t, f, etas, 900, func(e float64) int { return scanWeighted(f, alpha, e) }, func(e float64) []vrsp.Option { return weighted(alpha, e) })
		// At α = 0.2 a vehicle's price is a quarter of η.
		expectScan(t, f, f.PriceIntervals(), 50, func(p float64) int { return scanWeighted(f, 0.2, 4*p) }, func(p float64) []vrsp.Option { return weighted(0.2, 4*p) })
		expectScan(t, f, f.EpsilonIntervals(), 3, func(e float64) int { return scanBudget(f, e) }, func(e float64) []vrsp.Option { return []vrsp.Option{vrsp.Epsilon(e)} })

		reached := 0
		for _, prices := range f.PriceIntervals() {
			if !prices.Empty() {
				reached++
			}
		}
		if len(f.Hull()) != reached || len(f.Unreachable()) != len(f.Points)-reached {
			t.Fatalf("%d points are reached, but the hull has %d and %d are unreachable", reached, len(f.Hull()), len(f.Unreachable()))
		}
		unreachable += len(f.Unreachable())
	}
	if unreachable < 100 {
		t.Errorf("only %d points were off the hull", unreachable)
	}
}

func TestIntervalsAtTheEdges(t *testing.T) {
	free := madeFront("free", 8, 0)
	if got := fmt.Sprint(free.EpsilonIntervals(), free.PriceIntervals()); got != "[none [0, ∞)] [[8, ∞) [0, 8)]" {
		t.Errorf("over a least cost of 0: %s", got)
	}
	none := madeFront("none")
	if alphas, err := none.AlphaIntervals(1); err != nil || len(alphas) > 0 || none.Knee() != nil || none.Intervals().Nrow() > 0 {
		t.Errorf("a front with no point has %v, %v", alphas, err)
	}
	_, etaErr := free.AlphaIntervals(math.NaN())
	_, alphaErr := free.EtaIntervals(1.5)
	for i, err := range []error{etaErr, alphaErr, free.Intervals(vrsp.Epsilon(1)).Err(), vrsp.Fronts{nil}.Intervals().Err()} {
		if !errors.Is(err, vrsp.ErrInput) {
			t.Errorf("case %d: got %v, want bad input", i, err)
		}
	}
}

func TestKneeIsWhatRangeNormalisationChooses(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		f := randomMadeFront(random, "made")
		s, err := f.Choose(vrsp.Weighted(0.5), vrsp.EtaRange())
		if err != nil {
			t.Fatal(err)
		}
		want := f.Knee()
		if want == nil {
			want = f.Fullest()
		}
		if s.Vehicles != want.Vehicles {
			t.Fatalf("the knee is %v, but range normalisation takes %d vehicles on\n%v", f.Knee(), s.Vehicles, f)
		}
	}
}

func TestHypervolumeEqualsACountOfSquares(t *testing.T) {
	f := madeFront("made", 150, 140, 0, 105, 100)
	for _, reference := range [][2]int{{9, 160}, {6, 145}, {3, 200}, {20, 100}} {
		squares := 0.0
		for k := range reference[0] {
			for cost := range reference[1] {
				if slices.ContainsFunc(f.Points, func(p vrsp.Point) bool { return p.Vehicles <= k && p.Cost <= float64(cost) }) {
					squares++
				}
			}
		}
		if got := f.Hypervolume(reference[0], float64(reference[1])); got != squares {
			t.Errorf("up to %v: got %v, want %v", reference, got, squares)
		}
	}
}

func ExampleFront_AlphaIntervals() {
	front := madeFront("Monday", 150, 140, 110, 100) // the costs with 3, 4, 5 and 6 vehicles
	alphas, _ := front.AlphaIntervals(10)
	for i, p := range front.Points {
		fmt.Printf("%d vehicles: marginal cost %v, α in %v, ε in %v\n", p.Vehicles, front.MarginalCosts()[i], alphas[i], front.EpsilonIntervals()[i])
	}
	fmt.Println("knee:", front.Knee().Vehicles, "unreachable:", front.Unreachable()[0].Vehicles)
	// Output:
	// 3 vehicles: marginal cost 10, α in [0.6667, 1], ε in [0.5, ∞)
	// 4 vehicles: marginal cost 30, α in none, ε in [0.4, 0.5)
	// 5 vehicles: marginal cost 10, α in [0.5, 0.6667), ε in [0.1, 0.4)
	// 6 vehicles: marginal cost NaN, α in [0, 0.5), ε in [0, 0.1)
	// knee: 5 unreachable: 4
}
