package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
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
		fleet := route.FewestVehicles(t.Context(), p, 1e9)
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

// meets tries every order of the loads, each at the dock that is free first.
func meets(free []float64, loads []job) bool {
	dock := floats.MinIdx(free)
	for i, l := range loads {
		after := slices.Clone(free)
		if after[dock] = max(free[dock], l.arrival) + l.unloading; after[dock] <= l.tail && meets(after, slices.Delete(slices.Clone(loads), i, i+1)) {
			return true
		}
	}
	return len(loads) == 0
}

func TestUnloaderKnowsArrivals(t *testing.T) {
	impossible := uint64(0)
	for seed := range *seeds {
		dice := rand.New(rand.NewPCG(seed, 7))
		in := &inbound{docks: 1 + dice.IntN(3)}
		for range 6 {
			in.arrival = append(in.arrival, units[seed%3]*float64(10*dice.IntN(6)))
			in.unloading = append(in.unloading, units[seed%3]*float64(5*dice.IntN(7)))
		}
		u := newUnloader(in)
		var deadlines []uint8
		var loads []job // each with its deadline as the tail
		for l := range in.arrival {
			mark, _ := slices.BinarySearch(u.time, in.soonestEnd(l)+dice.Float64()*floats.Sum(in.unloading)/float64(in.docks*in.docks))
			mark = min(mark, len(u.time)-1)
			deadlines, loads = append(deadlines, uint8(mark)), append(loads, job{in.arrival[l], in.unloading[l], u.time[mark] + u.slack})
		}
		possible := meets(make([]float64, in.docks), loads)
		if u.impossible(t.Context(), deadlines) == possible {
			t.Fatalf("seed %d: that %d docks can meet %v is %v", seed, in.docks, loads, possible)
		}
		if !possible {
			impossible++
		}
	}
	if impossible < *seeds/20 {
		t.Errorf("only %d of %d cases were impossible", impossible, *seeds)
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
