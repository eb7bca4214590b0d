package scenario

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestScenariosKeepRandomInstancesValidAndWhole(t *testing.T) {
	total := func(in *model.Instance) (sum float64) {
		for _, c := range in.Customers {
			sum += c.Weight
			for _, units := range c.Units {
				sum += units
			}
		}
		return sum
	}
	for seed := range uint64(200) {
		given, factor := testkit.Random(seed, testkit.Shape{Customers: 4, Rules: testkit.FleetRulesFor(seed)}), 0.3+float64(seed%23)/7
		in := given.Clone()
		if err := Repeat(in, &model.Changes{DemandFactor: &factor, WindowFactor: &factor, InboundDocks: 3}); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if math.Abs(total(in)-factor*total(given)) > 1e-9*total(in) || (model.Surplus(in) == nil) != (model.Surplus(given) == nil) {
			t.Errorf("seed %d: goods of %v became %v under a factor of %v, with a surplus of %v", seed, total(given), total(in), factor, model.Surplus(in))
		}
	}
}

func TestHalfPalletsRoundUp(t *testing.T) {
	for _, c := range []struct {
		pallets, want int
		factor        float64
	}{{50, 58, 1.15}, {5, 6, 1.1}, {2, 2, 1.2}, {1, 1, 0.01}, {0, 0, 3}} {
		in := &model.Instance{Customers: []model.Customer{{Pallets: c.pallets}}}
		if err := scaleDemand(in, c.factor); err != nil || in.Pallets() != c.want {
			t.Errorf("%+v: got %d, %v", c, in.Pallets(), err)
		}
	}
}

func TestAPalletThatIsTooHeavyIsRepacked(t *testing.T) {
	in := &model.Instance{Capacity: 9, WeightCapacity: 7, Customers: []model.Customer{{Pallets: 1, Weight: 18}}}
	split, err := splitOrders(in)
	if last := in.Customers[len(in.Customers)-1]; err != nil || split[1] != 3 || in.Pallets() != 3 || last.Weight != 6 || last.Name != "1 (3 of 3)" {
		t.Errorf("got %+v, %v", in.Customers, err)
	}
}
