package quick

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// street has three customers at 10, 11 and 12 from the cross-dock. A vehicle holds two.
func street() *model.Instance {
	customer := model.Customer{Pallets: 1, Latest: math.Inf(1)}
	return &model.Instance{
		InboundDocks: 1, OutboundDocks: 1, Capacity: 2, Customers: []model.Customer{customer, customer, customer},
		TravelTimes: [][]float64{{0, 10, 11, 12}, {10, 0, 1, 2}, {11, 1, 0, 1}, {12, 2, 1, 0}}, RoutingOnly: true,
	}
}

func TestTravelBoundsOnAStreet(t *testing.T) {
	p := relax.New(testkit.Compile(t, street()))
	if got, want := degreeBounds(p)[2:], []float64{2*10 + 2*11 + 1, 2 * 33}; !floats.EqualApprox(got, want, 1e-9) {
		t.Errorf("the degree bounds of 2 and 3 vehicles are %v, want %v", got, want)
	}
	if got, want := radialBounds(p)[2:], []float64{2*12 + 2*10, 2*12 + 2*10 + 2*10}; !slices.Equal(got, want) {
		t.Errorf("the radial bounds of 2 and 3 vehicles are %v, want %v", got, want)
	}
}

func TestWindowsRefuseOnlyACustomerOutOfReach(t *testing.T) {
	for latest, want := range map[float64]float64{12: 0, 11.9: math.Inf(1)} {
		in := street()
		in.Customers[2].Latest = latest
		if got := Windows(relax.New(testkit.Compile(t, in))); got != want {
			t.Errorf("a hard window until %v costs %v", latest, got)
		}
	}
}

func TestShareBoundKeepsATypesCostWithItsCapacity(t *testing.T) {
	in := street()
	in.Capacity, in.Fleet = 0, []model.VehicleType{{Name: "van", Capacity: 1}, {Name: "truck", Capacity: 3, FixedCost: 42}}
	// A van costs 20, 22 and 24, and a third of a truck 20⅔, 21⅓ and 22.
	if haul, travel := shareBound(relax.New(testkit.Compile(t, in))); haul != 0 || math.Abs(travel-(20+64.0/3+22)) > 1e-9 {
		t.Errorf("the haul is %v and the travel %v", haul, travel)
	}
}
