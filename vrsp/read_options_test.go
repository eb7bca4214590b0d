package vrsp_test

import (
	"errors"
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

func TestOptionsRoundOrRefuseAnInstance(t *testing.T) {
	in, err := vrsp.ReadRouting("internal/format/testdata/input/one-vehicle.vrp")
	if err != nil {
		t.Fatal(err)
	}
	for want, option := range map[float64]vrsp.Option{33.2: vrsp.OneDecimal(), 10 + 2*math.Sqrt(136): vrsp.Unrounded(), 34: nil} {
		if s, err := vrsp.Solve(t.Context(), in, option); err != nil || math.Abs(s.Cost-want) > 1e-9 {
			t.Errorf("want a cost of %v, got %v, %v", want, s, err)
		}
	}
	if _, err := vrsp.Solve(t.Context(), northSouth("day"), vrsp.OneDecimal()); !errors.Is(err, vrsp.ErrInput) {
		t.Errorf("a cross-dock instance was rounded: %v", err)
	}
	_, err = vrsp.Solve(t.Context(), in, vrsp.Strict())
	if !errors.Is(err, vrsp.ErrInput) {
		t.Fatalf("an instance with a warning was solved: %v", err)
	}
	expectWords(t, err.Error(), "the file states 1 vehicle, but the orders need at least 2")
	northSouthFront(t, "no warnings", vrsp.Strict())
}

func TestOnlyTheSolutionThatExceedsTheStatedFleetWarns(t *testing.T) {
	in := northSouth("day")
	in.StatedVehicles = 1
	front, err := vrsp.Frontier(t.Context(), in)
	runs, sweepErr := vrsp.Fronts{front}.Sweep(vrsp.Alphas(0, 1))
	if err := errors.Join(err, sweepErr); err != nil {
		t.Fatal(err)
	}
	for _, shown := range []string{front.String(), runs.String(), runs[0].String(), front.Cheapest().String()} {
		expectWords(t, shown, "a plan has 2 vehicles, but the file states 1")
	}
	if len(runs[1].Warnings) != 0 {
		t.Errorf("a plan with one vehicle has the warnings %q", runs[1].Warnings)
	}
}
