package paired

import (
	"math"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// The first two results are those of scipy.stats.ttest_rel and its confidence_interval.
func TestTheTestIsSciPys(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		differences []float64
		want        Result
	}{
		{[]float64{4.5, 0.75, 6.5, -1, 8.75, 4}, Result{23.5 / 6, 0.14501969933701453, 7.6883136339963185, 2.6694206209612052, 0.044379336956868395}},
		{[]float64{2, 6}, Result{4, -21.41240947234939, 29.41240947234939, 2, 0.2951672353008665}},
		{[]float64{-2, -2}, Result{-2, -2, -2, math.Inf(-1), 0}},
		{[]float64{0, 0}, Result{0, 0, 0, none, none}},
		{[]float64{3}, Result{3, none, none, none, none}},
		{nil, Result{none, none, none, none, none}},
	} {
		// More members with the same mean must not make a cluster count for more.
		s := Sample{}
		for i, d := range c.differences {
			s.Add(strconv.Itoa(i), d)
			for range i {
				s.Add(strconv.Itoa(i), d-1)
				s.Add(strconv.Itoa(i), d+1)
			}
		}
		if diff := cmp.Diff(c.want, s.Test(), cmpopts.EquateApprox(1e-9, 0), cmpopts.EquateNaNs()); diff != "" {
			t.Errorf("%v: %s", c.differences, diff)
		}
	}
}
