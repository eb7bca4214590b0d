package figure

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

func TestGapsOfAMixedFleetAreWhatTheBoundsLeaveOpen(t *testing.T) {
	in, err := vrsp.Generate(vrsp.Recipe{Customers: 8, Seed: 3})
	if err != nil {
		t.Fatal(err)
	}
	in.Capacity, in.Fleet = 0, []vrsp.VehicleType{{Name: "truck", Capacity: 22}, {Name: "van", Capacity: 13, FixedCost: 25}}
	f, err := vrsp.Frontier(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	// Without its first and third points, the front is open there and nowhere else.
	proven := f.Points
	f.Status, f.Points = vrsp.Feasible, append([]vrsp.Point{proven[1]}, proven[3:]...)
	want := []gap{
		{proven[0].Room, float64(proven[0].Room), float64(proven[1].Room), proven[0].Bound, math.Inf(1)},
		{proven[2].Room, float64(proven[2].Room), float64(proven[3].Room), proven[2].Bound, proven[1].Cost},
	}
	if got := openGaps(f); len(got) != 2 || got[0] != want[0] || got[1] != want[1] {
		t.Errorf("got %v, want %v", got, want)
	}
}
