package route

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestSmallestFleetIsNearlyAlwaysExact(t *testing.T) {
	const seeds = 300
	short := 0
	for seed := range uint64(seeds) {
		dice := rand.New(rand.NewPCG(seed, 3))
		p := &model.Problem{Type: model.Type{Capacity: []int{10, 16, 100, 54321}[seed%4], WeightCapacity: math.Inf(1)}}
		var sizes, limits []float64
		for range 11 {
			pallets := p.Capacity/5 + dice.IntN(p.Capacity/2)
			p.Pallets, sizes, limits = append(p.Pallets, pallets), append(sizes, float64(pallets)), append(limits, float64(p.Capacity))
		}
		if seed%3 == 0 {
			p.Weight, p.WeightCapacity = floats.ScaleTo(make([]float64, len(sizes)), 0.1, sizes), 0.1*float64(p.Capacity)
			clear(p.Pallets)
		}
		fleet := FewestVehicles(t.Context(), p, 1e9)
		if testkit.FitsBins(make([]float64, fleet-1), sizes, limits) {
			t.Fatalf("%v fit fewer than %d vehicles of %d", p.Pallets, fleet, p.Capacity)
		}
		if !testkit.FitsBins(make([]float64, fleet), sizes, limits) {
			short++
		}
	}
	if short > seeds/50 {
		t.Errorf("%d of %d bounds are too small", short, seeds)
	}
}
