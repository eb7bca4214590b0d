package route

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// leastRoomByTrial puts each order, from one on, into every vehicle sent so far and into
// a new one of every type. It returns the least room of the new ones, or +Inf.
func leastRoomByTrial(p *model.Problem, fleet, sent []*Vehicle, fills []Fill, used []int, c int) float64 {
	if c > p.N {
		return 0
	}
	least := math.Inf(1)
	for i, v := range sent {
		if before := fills[i]; v.Serves(c) && v.Fits(before.With(p, c)) {
			fills[i] = before.With(p, c)
			least = min(least, leastRoomByTrial(p, fleet, sent, fills, used, c+1))
			fills[i] = before
		}
	}
	for kind, v := range fleet {
		if used[kind] < v.Count() && v.Serves(c) && v.Fits(FillOf(p, c)) {
			used[kind]++
			least = min(least, float64(v.capacity)+leastRoomByTrial(p, fleet, append(sent, v), append(fills, FillOf(p, c)), used, c+1))
			used[kind]--
		}
	}
	return least
}

func TestLeastRoomIsNearlyAlwaysExact(t *testing.T) {
	const seeds, customers = 300, 7
	short, impossible := 0, 0
	for seed := range uint64(seeds) {
		dice, unit := rand.New(rand.NewPCG(seed, 4)), []int{1, 1, 7, 543}[seed%4]
		p := &model.Problem{N: customers, Pallets: []int{0}, Weight: []float64{0}}
		for range customers {
			p.Pallets, p.Weight = append(p.Pallets, 2*unit+dice.IntN(8*unit)), append(p.Weight, dice.Float64())
		}
		for range 2 + seed%2 {
			kind := model.Type{Capacity: 6*unit + dice.IntN(14*unit), Count: 1 + dice.IntN(customers), WeightCapacity: math.Inf(1)}
			if seed%7 == 0 {
				kind.WeightCapacity = 1 + 2*dice.Float64()
			}
			for range customers + 1 {
				kind.Serves = append(kind.Serves, dice.IntN(6) > 0)
			}
			p.Types, p.Capacity = append(p.Types, kind), max(p.Capacity, kind.Capacity)
		}
		want := leastRoomByTrial(p, Fleet(p), nil, nil, make([]int, len(p.Types)), 1)
		takes := func(v *Vehicle, c int) bool { return v.Serves(c) && v.Fits(FillOf(p, c)) }
		for _, work := range []int{0, 1000, 1e9} {
			room, possible := LeastRoom(t.Context(), p, takes, work)
			switch {
			case float64(room) > want || !possible && want < math.Inf(1):
				t.Fatalf("seed %d: the bound is %d (%v), but a room of %v holds the orders", seed, room, possible, want)
			case !possible && work == 1e9:
				impossible++
			case float64(room) < want && work == 1e9:
				short++
			}
		}
	}
	if short > seeds/30 || impossible == 0 {
		t.Errorf("%d of %d bounds are too small, and %d prove that nothing holds the orders", short, seeds, impossible)
	}
}
