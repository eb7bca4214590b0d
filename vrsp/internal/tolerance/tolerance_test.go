package tolerance_test

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

func TestEachRungAbsorbsTheOneBelow(t *testing.T) {
	ladder := []float64{tolerance.Rounding, model.Allow(1) - 1, tolerance.Improvement, pareto.Tie, ledger.Gap}
	for i := 1; i < len(ladder); i++ {
		if ladder[i] < 9.99*ladder[i-1] {
			t.Errorf("%g is too close above %g", ladder[i], ladder[i-1])
		}
	}
}

func TestUpAndDownKeepTheirSide(t *testing.T) {
	for _, x := range []float64{-1e9, -0.3, 1e-200, 0.3, 1e9} {
		if down, up := tolerance.Down(x), tolerance.Up(x); !(down < x && x < up) {
			t.Errorf("%v is not between %v and %v", x, down, up)
		}
	}
	for _, x := range []float64{math.Inf(-1), 0, math.Inf(1)} {
		if tolerance.Down(x) != x || tolerance.Up(x) != x {
			t.Errorf("%v has moved", x)
		}
	}
}
