package milp

import (
	"math"
	"math/rand/v2"
	"testing"
)

// noisyTransport returns a balanced transport whose flows then get a solver's noise.
func noisyTransport(seed uint64) *transport {
	random := rand.New(rand.NewPCG(seed, 0))
	s := newTransport(1+random.IntN(4), 1+random.IntN(5))
	for l, row := range s.units {
		for k := range row {
			s.linked[l][k] = random.IntN(2) == 0
			if s.linked[l][k] {
				units := float64(random.IntN(4)) * random.Float64()
				s.supply[l], s.demand[k] = s.supply[l]+units, s.demand[k]+units
				row[k] = units + 1e-6*random.NormFloat64()
			}
		}
	}
	return s
}

func TestBalanceKeepsToTheLinks(t *testing.T) {
	for seed := range seeds(2000) {
		s := noisyTransport(seed)
		s.balance()
		for l, row := range s.units {
			for k, units := range row {
				if units < 0 || (units > 0 && !s.linked[l][k]) || math.Abs(s.left(l)) > 1e-11 || math.Abs(s.missing(k)) > 1e-11 {
					t.Fatalf("seed %d: %+v", seed, s)
				}
			}
		}
	}
}

func TestBalanceServesWhatTheSolverOverlooked(t *testing.T) {
	for _, small := range []float64{1e-8, 1e-20} {
		s := newTransport(2, 2)
		s.supply, s.demand = []float64{1, small}, []float64{1, small}
		s.units[0][0], s.linked[0][0] = 1, true
		s.balance()
		if columnSum(s.units, 1) == 0 || total(s.units[1]) == 0 || math.Abs(total(s.units...)-1-small) > 1e-12 {
			t.Errorf("an order and a load of %v: the units are %v", small, s.units)
		}
	}
}
