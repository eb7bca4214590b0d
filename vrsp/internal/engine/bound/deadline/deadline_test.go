package deadline

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var seeds = flag.Uint64("seeds", 300, "random cases in the largest property test")

// units are the factors of the units of time that are tried.
var units = []float64{1, 60, 0.01}

// refuter returns one for loads that a customer needs all of.
func refuter(t *testing.T, docks int, arrival, unloading []float64) *Refuter {
	in := &model.Instance{
		InboundDocks: docks, OutboundDocks: 1, Capacity: 1, TravelTimes: [][]float64{{0, 1}, {1, 0}},
		Customers: []model.Customer{{Pallets: 1, Units: slices.Repeat([]float64{1}, len(arrival))}},
	}
	for l := range arrival {
		units := make([]float64, len(arrival))
		units[l] = 1
		in.Products = append(in.Products, model.Product{Volume: 1})
		in.Loads = append(in.Loads, model.Load{Arrival: arrival[l], Unloading: unloading[l], Units: units})
	}
	return New(relax.New(testkit.Compile(t, in)).Inbound)
}

func TestBreakpointsSkipTimesAtWhichNoLoadEnds(t *testing.T) {
	r := refuter(t, 1, []float64{0, 0}, []float64{10, 25})
	if !slices.Equal(r.times, []float64{0, 10, 25, 70}) || !slices.Equal(r.Earliest, []float64{0, 10, 25, 35}) {
		t.Errorf("the breakpoints stand for the ends from %v to %v", r.Earliest, r.times)
	}
}

type load struct{ arrival, unloading, deadline float64 }

// meets tries every order of the loads, each at the dock that is free first.
func meets(free []float64, loads []load) bool {
	dock := floats.MinIdx(free)
	for i, l := range loads {
		after := slices.Clone(free)
		after[dock] = max(free[dock], l.arrival) + l.unloading
		if after[dock] <= l.deadline && meets(after, slices.Delete(slices.Clone(loads), i, i+1)) {
			return true
		}
	}
	return len(loads) == 0
}

func TestNoDeadlinesThatCanBeMetAreRefutedWithArrivals(t *testing.T) {
	met := uint64(0)
	for seed := range *seeds {
		dice := rand.New(rand.NewPCG(seed, 7))
		docks := 1 + dice.IntN(3)
		var arrival, unloading []float64
		for range 6 {
			arrival = append(arrival, units[seed%3]*float64(10*dice.IntN(6)))
			unloading = append(unloading, units[seed%3]*float64(5*dice.IntN(7)))
		}
		r := refuter(t, docks, arrival, unloading)
		var deadlines []uint8
		var loads []load
		for l := range arrival {
			at, _ := slices.BinarySearch(r.times, r.in.End(l, 0)+dice.Float64()*floats.Sum(unloading)/float64(docks*docks))
			at = min(at, len(r.times)-1)
			deadlines, loads = append(deadlines, uint8(at)), append(loads, load{arrival[l], unloading[l], r.times[at] + r.slack})
		}
		possible := meets(make([]float64, docks), loads)
		if possible && r.Refutes(t.Context(), deadlines) {
			t.Fatalf("seed %d: %d docks can meet %v", seed, docks, loads)
		}
		if possible {
			met++
		}
	}
	if met < *seeds/20 {
		t.Errorf("only %d of %d cases could be met", met, *seeds)
	}
}

func TestColumnsRefuteOnlyImpossibleDeadlines(t *testing.T) {
	impossible, refuted := 0, 0
	for seed := range *seeds / 3 {
		dice := rand.New(rand.NewPCG(seed, 4))
		docks := 2 + dice.IntN(3)
		var unloading []float64
		for range 9 {
			unloading = append(unloading, []float64{float64(5 * dice.IntN(12)), 60 * dice.Float64()}[seed%2])
		}
		arrival := make([]float64, len(unloading))
		r := refuter(t, docks, arrival, unloading)
		mean, _ := slices.BinarySearch(r.times, floats.Sum(unloading)/float64(docks))
		for range 10 {
			deadlines := make([]uint8, len(unloading))
			for l := range deadlines {
				deadlines[l] = uint8(min(len(r.times)-1, mean*(80+dice.IntN(30))/100))
			}
			byColumns := r.Refutes(t.Context(), deadlines)
			var sizes, limits []float64
			for _, d := range r.due {
				sizes, limits = append(sizes, d.unloading), append(limits, d.deadline)
			}
			if !testkit.FitsBins(make([]float64, docks), sizes, limits) {
				impossible++
				if byColumns {
					refuted++
				}
			} else if byColumns {
				t.Fatalf("seed %d: %d docks can unload %v by %v", seed, docks, sizes, limits)
			}
		}
	}
	if impossible == 0 || refuted < impossible*9/10 {
		t.Errorf("columns refute %d of %d impossible deadlines", refuted, impossible)
	}
}
