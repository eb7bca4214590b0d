package volume

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// The function is 10 − |x − 3| − |y + 2|.
func TestAscentFindsTheTop(t *testing.T) {
	for _, test := range []struct {
		free     int
		y, value float64
	}{{2, -2, 10}, {0, 0, 8}} {
		a := New([]float64{0, 0}, 10, test.free)
		for round, more := 0, true; more; round++ {
			x, y := a.Trial[0], a.Trial[1]
			if round > 10_000 || test.free == 0 && min(x, y) < 0 {
				t.Fatalf("%+v: round %d tries %v", test, round, a.Trial)
			}
			more = a.Step(10-math.Abs(x-3)-math.Abs(y+2), []float64{math.Copysign(1, 3-x), math.Copysign(1, -2-y)})
		}
		if !floats.EqualApprox(append(a.Best, a.Value), []float64{3, test.y, test.value}, 0.01) {
			t.Errorf("%+v: the top is %v at %v", test, a.Value, a.Best)
		}
	}
}
