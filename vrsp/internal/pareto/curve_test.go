package pareto

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCornersGiveTiesToTheOtherCoordinate(t *testing.T) {
	lines := []Line{{1, 9}, {1 + 1e-12, 8}, {3, 6}, {4, 5.5}, {5, 4}, {7, 2}, {9, 1e-13}, {12, 0}}
	if got := Corners(lines, Noise{Amount: 1e-12}); !slices.Equal(got, []int{1, 6}) {
		t.Errorf("with noise, the corners are %v", got)
	}
	if got := Corners(lines, Noise{}); !slices.Equal(got, []int{1, 6, 7}) {
		t.Errorf("without noise, the corners are %v", got)
	}
}

func TestCornersAndEnvelopeEncloseTheLeastCost(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var all, hull Curve
		for range 1 + rng.IntN(12) {
			all = append(all, Line{float64(rng.IntN(12)), float64(rng.IntN(12))})
		}
		for _, i := range Corners(all, Noise{}) {
			hull = append(hull, all[i])
		}
		var some, each []Bound
		prices := hull.Breakpoints()
		for i, price := range prices {
			if i > 0 && price <= prices[i-1] {
				t.Fatalf("seed %d: the breakpoints are %v", seed, prices)
			}
			each = append(each, Bound{price, all.At(price)})
			other := 5 * rng.Float64()
			some = append(some, Bound{other, all.At(other) * rng.Float64()})
		}
		lower := Envelope(some)
		for _, price := range append(prices, 0.01, 3*rng.Float64(), 100) {
			least := all.At(price)
			if math.Abs(hull[hull.ByPrice(price)].At(price)-least) > 1e-9 || lower.At(price) > least+1e-9 || hull.GapAt(price, lower) > hull.Gap(lower)+1e-9 {
				t.Errorf("seed %d at %v: least %v, hull %v, lower %v", seed, price, least, hull, lower)
			}
		}
		if i := slices.IndexFunc(some, func(b Bound) bool { return lower.At(b.Price) < b.Cost-1e-9 }); i >= 0 {
			t.Errorf("seed %d: %v has lost %v", seed, lower, some[i])
		}
		if gap := hull.Gap(Envelope(each)); gap > 1e-12 {
			t.Errorf("seed %d: bounds at every breakpoint leave a gap of %v", seed, gap)
		}
	}
}

func TestATieAtARoundPriceGoesToTheLesserAmountWhateverTheRounding(t *testing.T) {
	for _, price := range []float64{0.08, 1, 1.64, 250} {
		for hundredths := 1.0; hundredths < 500; hundredths++ {
			saved := hundredths / 100
			c := Curve{{877.44, 212.58}, {877.44 + price*saved, 212.58 - saved}}
			if c.Breakpoints()[1] != price || c.ByPrice(price) != 1 || c.ByPrice(price*(1-Tie)) != 0 {
				t.Fatalf("%v tie at %v, but the breakpoints are %v, and that price chooses %d", c, price, c.Breakpoints(), c.ByPrice(price))
			}
		}
	}
	if got := (Curve{{0, 3}, {1, 0}}).Breakpoints()[1]; got != 1.0/3 {
		t.Errorf("a breakpoint of a third has become %v", got)
	}
}
