package vrsp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

func TestWarningsReachResultsAndTheirDisplays(t *testing.T) {
	in, err := vrsp.Read("internal/format/testdata/input/total-row")
	if err != nil || len(in.Warnings) != 1 {
		t.Fatalf("%+v, error %v", in, err)
	}
	front, err := vrsp.Frontier(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := front.Choose()
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(front.Warnings, in.Warnings) || !slices.Equal(solution.Warnings, in.Warnings) {
		t.Errorf("the front has %q and the solution %q", front.Warnings, solution.Warnings)
	}
	for _, shown := range []string{in.String(), vrsp.Set{in}.HTML(), front.HTML(), vrsp.Fronts{front}.String(), solution.HTML(), vrsp.Runs{solution}.String()} {
		if strings.Count(shown, in.Warnings[0]) != 1 {
			t.Errorf("the warning is not once in:\n%s", shown)
		}
	}
}
