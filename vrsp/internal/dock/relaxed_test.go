package dock

import (
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestLeastMakespanSparesTheFirstChangeovers(t *testing.T) {
	p := &model.Problem{LoadingTime: 2, Changeover: 5}
	for vehicles, want := range map[int]float64{1: 10, 2: 10, 4: 15} {
		if got := LeastMakespan(p, 10, vehicles, 2); got != want {
			t.Errorf("%d vehicles take %v, want %v", vehicles, got, want)
		}
	}
}

func TestUnitTimeRangeIsThatOfAllDocks(t *testing.T) {
	for seed := range uint64(50) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 2}))
		for product := range p.Products {
			var times []float64
			for from := range p.InDocks {
				for to := range p.OutDocks {
					times = append(times, p.UnitTime(product, from, to))
				}
			}
			if quickest, slowest := UnitTimeRange(p, product); quickest != slices.Min(times) || slowest != slices.Max(times) {
				t.Fatalf("seed %d: the range of %v is not %v to %v", seed, times, quickest, slowest)
			}
		}
	}
}
