package route

import (
	"math"
	"testing"
)

func TestReachesInvertsCost(t *testing.T) {
	curve := Curve{Base: 5, Kinks: []Kink{{At: 20, Rise: 2}, {At: 10, Rise: 1}}}
	for limit, want := range map[float64]float64{6: 11, 15: 20, 21: 22} {
		if got := curve.Reaches(limit); got != want {
			t.Errorf("the cost reaches %v at %v, want %v", limit, got, want)
		}
	}
	if got := (&Curve{Base: 5}).Reaches(6); !math.IsInf(got, 1) {
		t.Errorf("a flat curve rises at %v", got)
	}
}
