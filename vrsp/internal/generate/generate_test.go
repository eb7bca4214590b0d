package generate

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func must(t *testing.T, r Recipe) *model.Instance {
	t.Helper()
	in, err := Instance(r)
	if err != nil {
		t.Fatalf("%+v: %v", r, err)
	}
	return in
}

// requirePlan has the checker accept a plan for a generated instance.
func requirePlan(t *testing.T, r Recipe, in *model.Instance) {
	t.Helper()
	p, err := model.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	_, draft, _ := withWitness(r)
	plan, err := dock.Schedule(p, draft)
	if err == nil {
		_, err = model.Check(in, plan)
	}
	if err != nil {
		t.Errorf("%s: %v", in.Name, err)
	}
}

func TestEveryInstanceHasAPlan(t *testing.T) {
	recipes := append(StandIns(),
		Recipe{}, Recipe{Customers: 1}, Recipe{Customers: 2, Loads: 30}, Recipe{OutboundDocks: 1, InboundDocks: 1},
		Recipe{Customers: 500, Loads: 100, SplitShare: 0.3}, Recipe{Capacity: 1, SplitShare: 1, ProductShare: 1, Products: 200},
		Recipe{Capacity: maxCapacity}, Recipe{WindowWidth: day}, Recipe{NoHorizon: true})
	for _, r := range recipes {
		requirePlan(t, r, must(t, r))
	}
}

func TestTheRecipeIsFollowed(t *testing.T) {
	for seed := range uint64(20) {
		in := must(t, Recipe{Seed: seed, ProductShare: 0.2, NoHorizon: true})
		carriers, work := make([]int, 10), 0.0
		for l, load := range in.Loads {
			pallets := 0.0
			for p, units := range load.Units {
				if units > 0 {
					carriers[p]++
				}
				pallets += math.Ceil(units*in.Products[p].Volume/1.2 - 1e-9)
			}
			work += load.Unloading
			if pallets == 0 || load.Unloading != 5*pallets {
				t.Errorf("seed %d: load %d has %v pallets and takes %v", seed, l+1, pallets, load.Unloading)
			}
		}
		if slices.Min(carriers) != 1 || slices.Max(carriers) != 1 {
			t.Errorf("seed %d: loads by product: %v", seed, carriers)
		}
		for i, c := range in.Customers {
			products, volume := 0, 0.0
			for p, units := range c.Units {
				if units > 0 {
					products++
				}
				volume += units * in.Products[p].Volume
			}
			room := 1.2*float64(c.Pallets) - volume
			start := c.Earliest - math.Ceil(work/3)
			if c.Pallets < 4 || products < 1 || products > 2 || room < -1e-9 || room > 0.24 || c.Latest-c.Earliest != 10 || start < 0 || start > 220 {
				t.Errorf("seed %d: customer %d is %+v", seed, i+1, c)
			}
		}
	}
}

func TestTheSeedDecides(t *testing.T) {
	first := must(t, Recipe{Seed: 7, Name: "a"})
	if diff := cmp.Diff(first, must(t, Recipe{Seed: 7, Name: "a"})); diff != "" {
		t.Error(diff)
	}
	if cmp.Equal(first, must(t, Recipe{Seed: 8, Name: "a"})) {
		t.Error("two seeds give one instance")
	}
}

func TestSplitShare(t *testing.T) {
	p, err := model.Compile(must(t, Recipe{SplitShare: 0.3}))
	if err != nil {
		t.Fatal(err)
	}
	if split := len(slices.DeleteFunc(p.Sources, func(loads []int) bool { return len(loads) == 1 })); split != 3 {
		t.Errorf("%d of 10 products are split", split)
	}
}

// The paper's instances were made from Solomon's in the same way.
func TestSolomonLayoutGivesThePapersPlacesAndWindows(t *testing.T) {
	read := func(elem ...string) *model.Instance {
		in, err := format.ReadFile(testkit.Data(t, elem...), format.Options{AnyProblem: true})
		if err != nil {
			t.Fatal(err)
		}
		return in
	}
	paper := read("bernardes", "paper", "10_C15_I2_OD3_P10_S5_40_R103.txt")
	r := Recipe{Layout: read("solomon", "R103.txt"), Customers: 15}
	in := must(t, r)
	requirePlan(t, r, in)
	if diff := cmp.Diff(paper.TravelTimes, in.TravelTimes); diff != "" {
		t.Error(diff)
	}
	shift := in.Customers[0].Earliest - paper.Customers[0].Earliest
	for i, c := range paper.Customers {
		if got := in.Customers[i]; got.Earliest != c.Earliest+shift || got.Latest != c.Latest+shift {
			t.Errorf("customer %d: window %v-%v, in the paper %v-%v", i+1, got.Earliest, got.Latest, c.Earliest, c.Latest)
		}
	}

	explicit := read("vrplib", "E-n13-k4.vrp")
	in = must(t, Recipe{Layout: explicit, Customers: 4})
	if !slices.Equal(in.TravelTimes[4], explicit.TravelTimes[4][:5]) || !math.IsInf(in.Settings.Horizon, 1) || in.Customers[0].Earliest != 0 {
		t.Errorf("from an explicit matrix with no windows: %+v", in)
	}
}

func TestBadRecipes(t *testing.T) {
	for want, r := range map[string]Recipe{
		"customers is 2001":         {Customers: 2001},
		"loads is -1":               {Loads: -1},
		"largest order is 17":       {MaxPallets: 17},
		"smallest order is 9":       {MinPallets: 9, MaxPallets: 8},
		"product share is NaN":      {ProductShare: math.NaN()},
		"split share is 2":          {SplitShare: 2},
		"3 products cannot fill 5":  {Products: 3},
		"raise the product share":   {Customers: 2, Products: 10, ProductShare: 0.2},
		"at least two loads":        {Loads: 1, SplitShare: 1},
		"from the layout is 16":     {Layout: must(t, Recipe{}), Customers: 16},
		"brings its own windows":    {Layout: must(t, Recipe{}), WindowWidth: 5},
		`the day is "rainy"`:        {Day: "rainy"},
		"a day has its own":         {Day: RealDay, Loads: 3},
		"number of products is 9":   {Day: PlainDay, Customers: 8, Products: 9},
		"inbound docks is -1":       {Day: PlainDay, InboundDocks: -1},
		"the layout: the number of": {Layout: &model.Instance{}},
	} {
		if _, err := Instance(r); !errors.Is(err, model.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestStandInsHaveInputsLikeTheOriginals(t *testing.T) {
	for _, r := range StandIns() {
		in, work := must(t, r), 0.0
		for _, l := range in.Loads {
			work += l.Unloading
		}
		if slices.ContainsFunc(in.Loads, func(l model.Load) bool { return l.Unloading > 0.42*work }) {
			t.Errorf("%s has a load with over 42%% of the work", in.Name)
		}
		if want := 230 + math.Ceil(work/3); in.Settings.Horizon != want {
			t.Errorf("%s has the horizon %v, and its recipe %v", in.Name, in.Settings.Horizon, want)
		}
	}
}
