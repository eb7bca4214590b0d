package generate

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

func TestEveryDayHasAPlan(t *testing.T) {
	recipes := []Recipe{
		{Customers: 1}, {Customers: 2}, {Customers: 300}, {Customers: 100, InboundDocks: 1, OutboundDocks: 1},
		{Customers: 100, OutboundDocks: 1, InboundDocks: 1, NoHorizon: true}, {Capacity: 1}, {Capacity: 500, MinPallets: 300}, {Products: 1},
	}
	for seed := range uint64(10) {
		recipes = append(recipes, Recipe{Seed: seed, Customers: 6 + 10*int(seed)})
	}
	for _, r := range recipes {
		for _, r.Day = range []Day{PlainDay, RealDay} {
			for _, r.SplitShare = range []float64{0, 0.5, 1} {
				requirePlan(t, r, must(t, r))
			}
		}
	}
}

func TestDaysFollowTheirRecipe(t *testing.T) {
	for seed := range uint64(10) {
		for _, split := range []float64{0, 1} {
			r := Recipe{Day: PlainDay, Seed: seed, Customers: 100, SplitShare: split}
			plain := must(t, r)
			r.Day = RealDay
			in := must(t, r)
			if rules := model.Extensions(plain); rules != nil || len(model.Extensions(in)) != 5 {
				t.Errorf("the plain day has %q, and the real one %q", rules, model.Extensions(in))
			}
			p, err := model.Compile(in)
			if err != nil || p.Split != (split == 1) || p.Surplus || p.Horizon != 900 || p.InDocks < 5 || p.InDocks > 9 {
				t.Fatalf("%v: error %v, split %v, horizon %v", in, err, p.Split, p.Horizon)
			}
			if !slices.EqualFunc(model.TravelTimes(plain)[1], p.Time[1], func(a, b float64) bool { return math.Abs(a-b) <= 0.01+0.01*a }) {
				t.Errorf("%s has other travel times than the plain day", in.Name)
			}
			for _, c := range in.Customers {
				units := 0.0
				for _, x := range c.Units {
					units += x
				}
				if c.Pallets < 2 || c.Pallets > 8 || units != float64(c.Pallets) || c.Latest > 600 {
					t.Errorf("%s: %+v", in.Name, c)
				}
			}
		}
	}
}

func TestEveryDayWithAFleetHasAPlan(t *testing.T) {
	for seed, r := range []Recipe{
		{}, {Customers: 1}, {Customers: 2}, {Customers: 300}, {MinPallets: mediumPallets}, {SplitShare: 1},
		{Customers: 100, InboundDocks: 1, OutboundDocks: 1},
	} {
		r.Day, r.Seed = FleetDay, uint64(seed)
		requirePlan(t, r, must(t, r))
	}
	for want, r := range map[string]Recipe{"give no capacity": {Capacity: 30}, "the largest order is 15: it must be from 1 to 14": {MaxPallets: 15}} {
		r.Day = FleetDay
		if _, err := Instance(r); !errors.Is(err, model.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input that says %q", err, want)
		}
	}
}

func TestAFleetIsAddedToTheRealDay(t *testing.T) {
	for name, stores := range map[string]int{"fleet-12": 12, "fleet-40": 40, "fleet-100": 100} {
		in, want := must(t, Recipe{Day: FleetDay, Customers: stores, Name: name}), must(t, Recipe{Day: RealDay, Customers: stores, Name: name})
		want.Capacity, want.Emissions, want.Fleet = 0, nil, cases.Day(t, name).Fleet
		inTown := 0
		for i, c := range in.Customers {
			if way, _ := model.Leg(in, 0, i+1); c.VehicleTypes != nil && way < townRadius+1 {
				want.Customers[i].VehicleTypes = []string{"medium", "electric"}
				inTown++
			}
		}
		if diff := cmp.Diff(want, in); diff != "" || inTown != (15*stores+50)/100 {
			t.Errorf("%s has %d stores in town: %s", name, inTown, diff)
		}
	}
}

// Users name an instance by its recipe, so no release may draw it otherwise.
func TestRecipesGiveWhatTheyGave(t *testing.T) {
	for want, r := range map[string]Recipe{
		"3988761b2175ddb6509f5f5866c3f0d5": {Seed: 1, ProductShare: 0.4},
		"caf8a2123129805ed057d6994e9f660c": {Seed: 7, Customers: 60, SplitShare: 0.3},
		"d9292dd27341856350c1f83418e9b5ec": {Day: PlainDay, Seed: 1},
		"0f5ebe03366dd612ac941d2585cf9c24": {Day: PlainDay, Seed: 2, SplitShare: 1},
	} {
		if got := model.Fingerprint(must(t, r)); got != want {
			t.Errorf("%+v has the fingerprint %s", r, got)
		}
	}
}
