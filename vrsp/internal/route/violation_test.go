package route

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func TestViolationCountsEachBrokenRuleInPallets(t *testing.T) {
	in := &model.Instance{InboundDocks: 1, OutboundDocks: 1, Place: &model.Place{}, Fleet: []model.VehicleType{
		{Name: "van", Capacity: 4, MaxDistance: 20, MaxWork: 40}, {Name: "truck", Capacity: 9},
	}}
	in.Customers = []model.Customer{
		{Place: &model.Place{X: 10}, Pallets: 3},
		{Place: &model.Place{X: 5}, Pallets: 2},
		{Place: &model.Place{X: 15}, Pallets: 1},
		{Place: &model.Place{X: 5}, Pallets: 1, Service: 40},
		{Place: &model.Place{X: 5}, VehicleTypes: []string{"truck"}},
	}
	p, err := model.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		stops []int
		want  float64
	}{
		"exactly its range":         {[]int{1}, 0},
		"a pallet too many":         {[]int{1, 2}, 1},
		"half its range over":       {[]int{3}, 2},
		"a quarter more work":       {[]int{4}, 1},
		"refused by an empty order": {[]int{5}, 1},
	} {
		fill := FillOf(p, c.stops...)
		if van, truck := Fleet(p)[0].Violation(c.stops, fill), Fleet(p)[1].Violation(c.stops, fill); math.Abs(van-c.want) > 1e-12 || truck != 0 {
			t.Errorf("%s: the van's violation is %v and the truck's %v, want %v and 0", name, van, truck, c.want)
		}
	}
}
