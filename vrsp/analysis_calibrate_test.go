package vrsp_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

// scanTarget applies (26) with one value of the rule to all fronts, and returns
// the mean gain and the rise that the target limits.
func scanTarget(fronts vrsp.Fronts, target vrsp.EtaTarget, value float64) (gain, rise float64) {
	for _, f := range fronts {
		least, eta := f.Cheapest(), value
		if !target.Fixed {
			eta = math.Floor(value*least.Cost + 1e-9)
		}
		p := f.Points[scanWeighted(f, target.Alpha, eta)]
		gain += (p.Occupancy - least.Occupancy) / float64(len(fronts))
		if own := 100 * (p.Cost/least.Cost - 1); target.Worst {
			rise = max(rise, own)
		} else {
			rise += own / float64(len(fronts))
		}
	}
	return gain, rise
}

func TestCalibrationEqualsADenseScan(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for round := range 80 {
		var fronts vrsp.Fronts
		for i := range 6 {
			fronts = append(fronts, randomMadeFront(random, fmt.Sprintf("L%d-%c", i%3, 'A'+i/3)))
		}
		target := vrsp.EtaTarget{Rise: 40 * random.Float64(), Worst: round%2 == 0, Fixed: round%4 < 2, Alpha: []float64{0.5, 0.3, 0.8}[round%3]}
		c, err := fronts.Calibrate(target)
		if err != nil {
			t.Fatal(err)
		}
		gain, rise := scanTarget(fronts, target, c.Value)
		if !c.Interval.Contains(c.Value) || rise > target.Rise || math.Abs(gain-c.Frame().Col("occupancy_gain").Mean()) > 1e-9 {
			t.Fatalf("the scan gives a gain of %v and a rise of %v for\n%v", gain, rise, c)
		}
		top := 1.0
		if target.Fixed {
			top = 100
		}
		for i := range 1000 {
			value := top * (float64(i) + 0.318) / 1000
			otherGain, otherRise := scanTarget(fronts, target, value)
			if otherRise <= target.Rise && otherGain > gain+1e-9 || (otherGain == gain) != c.Interval.Contains(value) {
				t.Fatalf("%v gives a gain of %v for a rise of %v, against\n%v", value, otherGain, otherRise, c)
			}
		}
		for i, f := range fronts {
			others := slices.DeleteFunc(slices.Clone(fronts), func(o *vrsp.Front) bool { return o.Instance.Name[:2] == f.Instance.Name[:2] })
			blind, err := others.Calibrate(target)
			if err != nil {
				t.Fatal(err)
			}
			if s, err := f.Choose(vrsp.Weighted(target.Alpha), blind.Option()); err != nil || s.Plan != c.HeldOut[i].Plan || c.Folds().Col("value").Val(i%3) != blind.Value {
				t.Fatalf("held out, %s gets\n%v\nbut the other layouts give\n%v, %v", f.Instance.Name, c.HeldOut[i], s, err)
			}
		}
	}
}

func TestCalibrationAtTheEdges(t *testing.T) {
	infeasible := madeFront("none")
	infeasible.Status = vrsp.Infeasible
	fronts := vrsp.Fronts{madeFront("one", 110, 100), infeasible}
	for _, test := range []struct {
		rise, value, gain float64
	}{{0, 0, 0}, {9.99, 0, 0}, {10, 0.1, 250.0/3 - 62.5}} {
		c, err := fronts.Calibrate(vrsp.EtaTarget{Rise: test.rise})
		if err != nil {
			t.Fatal(err)
		}
		if c.Value != test.value || math.Abs(c.Frame().Col("occupancy_gain").Mean()-test.gain) > 1e-9 || c.HeldOut != nil || c.Steps().Nrow() != 2 {
			t.Errorf("within %v%% got\n%v", test.rise, c)
		}
	}
	for i, test := range []struct {
		fronts vrsp.Fronts
		target vrsp.EtaTarget
	}{
		{fronts, vrsp.EtaTarget{Rise: -1}}, {fronts, vrsp.EtaTarget{Alpha: 1}}, {fronts, vrsp.EtaTarget{Alpha: math.NaN()}},
		{fronts[1:], vrsp.EtaTarget{}}, {nil, vrsp.EtaTarget{}}, {vrsp.Fronts{nil}, vrsp.EtaTarget{}},
	} {
		if _, err := test.fronts.Calibrate(test.target); !errors.Is(err, vrsp.ErrInput) {
			t.Errorf("case %d: got %v, want bad input", i, err)
		}
	}
}

func ExampleFronts_Calibrate() {
	// Each front is given by its costs with 3, 4 and 5 vehicles.
	fronts := vrsp.Fronts{madeFront("Monday", 1090, 1020, 1000), madeFront("Tuesday", 940, 912, 900), madeFront("Friday", 1300, 1150, 1100)}
	c, _ := fronts.Calibrate(vrsp.EtaTarget{Rise: 3})
	fmt.Printf("η = %v of the least cost, or any share in %v\n", c.Value, c.Interval)
	fmt.Println(c.Folds().Select("layout", "value", "cost_rise", "within_limit").WithNote("settings", ""))
	// Output:
	// η = 0.04 of the least cost, or any share in [0.03111, 0.04545)
	// layout   value  cost_rise  within_limit
	// Monday    0.04       2.00  true
	// Tuesday   0.02       1.33  true
	// Friday    0.02       0.00  true
	// status: proven optimal
	// target: mean rise ≤ 3%
}
