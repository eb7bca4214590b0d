package branchprice

import (
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// triangle serves each two of three customers with half a vehicle.
func triangle() (columns []column) {
	for _, stops := range [][]int{{1, 2}, {2, 3}, {3, 4, 1}} {
		columns = append(columns, column{path: &path{stops: stops}, share: 0.5})
	}
	return columns
}

func TestSubsetRowCutRemembersOnlyWhatItNeeds(t *testing.T) {
	cuts := subsetRowCuts(5, triangle())
	if len(cuts) == 0 || !slices.Equal(cuts[0].subset, []int{1, 3, 2}) || cuts[0].violation != 0.5 {
		t.Fatalf("the cuts are %+v", cuts)
	}
	for _, test := range []struct {
		stops []int
		count float64
	}{{[]int{1}, 0}, {[]int{1, 2, 3}, 1}, {[]int{1, 4, 2}, 1}, {[]int{1, 5, 2}, 0}} {
		if got := cuts[0].count(test.stops); got != test.count {
			t.Errorf("the route %v counts %v, want %v", test.stops, got, test.count)
		}
	}
}

func TestCapacityCutAsksForWholeVehicles(t *testing.T) {
	// Three orders of a pallet need two vehicles of two pallets, so at most one leg joins them.
	given := &model.Problem{N: 3, Type: model.Type{Capacity: 2, WeightCapacity: inf}, Pallets: []int{0, 1, 1, 1}, Weight: make([]float64, 4)}
	columns := triangle()
	columns[2].stops = []int{3, 1}
	cuts := capacityCuts(&relax.Relaxation{Problem: given, AnyType: route.VehicleOf(given)}, columns)
	if len(cuts) != 1 || len(cuts[0].members) != 3 || cuts[0].limit != 1 || cuts[0].count([]int{1, 2, 3}) != 2 {
		t.Errorf("the cuts are %+v", cuts)
	}
}
