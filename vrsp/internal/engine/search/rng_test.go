package search

import (
	"math"
	"slices"
	"testing"
)

func TestCycleYieldsEachNumberOnceFromAnyStart(t *testing.T) {
	r, starts := rng(1), map[int]bool{}
	for range 50 {
		order := slices.Collect(r.cycle(4))
		starts[order[0]] = true
		if sorted := slices.Sorted(slices.Values(order)); !slices.Equal(sorted, []int{0, 1, 2, 3}) {
			t.Fatalf("a cycle of 4 is %v", order)
		}
	}
	if len(starts) != 4 {
		t.Errorf("the cycles start at %v only", starts)
	}
}

// A rise is accepted if it is less than the temperature times this draw.
func TestExponentialGivesTheMetropolisRule(t *testing.T) {
	const draws = 100_000
	r := rng(1)
	for _, rise := range []float64{0.1, 1, 3} {
		accepted := 0.0
		for range draws {
			if rise < r.exponential() {
				accepted++
			}
		}
		if got, want := accepted/draws, math.Exp(-rise); math.Abs(got-want) > 0.01 {
			t.Errorf("a rise of %v is accepted with probability %v, want %v", rise, got, want)
		}
	}
}
