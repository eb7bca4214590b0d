package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/model"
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
