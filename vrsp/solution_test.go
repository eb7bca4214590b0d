package vrsp

import (
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// frontOf makes a front for 16 pallets and vehicles of 8, whose costs and
// bounds are for 2, 3, ... vehicles.
func frontOf(status Status, costs, bounds []float64) *Front {
	in := &Instance{Capacity: 8, Customers: make([]Customer, 16)}
	for i := range in.Customers {
		in.Customers[i].Pallets = 1
	}
	f := &Front{Instance: in, Status: status, FleetBound: 2}
	for i, bound := range bounds {
		f.bounds = append(f.bounds, RoomBound{(2 + i) * in.Capacity, bound})
	}
	for i, cost := range costs {
		if math.IsInf(cost, 1) {
			continue
		}
		p := Point{Instance: in, Vehicles: 2 + i, Cost: cost, Bound: f.Bound(2 + i), Status: Feasible, Plan: &Plan{}}
		if p.Bound == cost {
			p.Status = Optimal
		}
		f.Points = append(f.Points, p)
	}
	return f
}

func TestChoose(t *testing.T) {
	costs, none := []float64{1200, 1100, 1000}, math.Inf(1)
	proven := frontOf(Optimal, costs, costs)
	smallOpen := frontOf(Feasible, costs, []float64{1150, 1100, 1000})
	leastOpen := frontOf(Feasible, costs, []float64{1200, 1100, 1000, 990})
	smallMissing := frontOf(Feasible, []float64{none, 1100, 1000}, []float64{1500, 1100, 1000})
	for name, c := range map[string]struct {
		front    *Front
		options  []Option
		vehicles int
		status   Status
	}{
		"least cost":                      {proven, nil, 4, Optimal},
		"a tie goes to fewer vehicles":    {proven, []Option{Weighted(0.5)}, 2, Optimal},
		"just short of the tie":           {proven, []Option{Weighted(0.499)}, 4, Optimal},
		"alpha 1 whatever eta":            {proven, []Option{Weighted(1), Eta(0)}, 2, Optimal},
		"a budget that is met exactly":    {proven, []Option{Epsilon(0.1)}, 3, Optimal},
		"a budget that is missed":         {proven, []Option{Epsilon(0.0999)}, 4, Optimal},
		"a fleet limit":                   {proven, []Option{AtMost(3)}, 3, Optimal},
		"a limit above the front":         {proven, []Option{AtMost(99)}, 4, Optimal},
		"too few vehicles":                {proven, []Option{AtMost(1)}, 0, Infeasible},
		"an open point that cannot win":   {smallOpen, []Option{Weighted(0.25)}, 4, Optimal},
		"an open point that could win":    {smallOpen, []Option{Weighted(0.45)}, 4, Feasible},
		"a rule that reads an open point": {smallOpen, []Option{Weighted(0.25), EtaRange()}, 4, Feasible},
		"an open point over the budget":   {smallOpen, []Option{Epsilon(0.12)}, 3, Optimal},
		"an open point within the budget": {smallOpen, []Option{Epsilon(0.16)}, 3, Feasible},
		"a larger fleet may be cheaper":   {leastOpen, nil, 4, Feasible},
		"so eta is open":                  {leastOpen, []Option{Weighted(0.9)}, 2, Feasible},
		"and so is the budget":            {leastOpen, []Option{Epsilon(0.15)}, 3, Feasible},
		"but a fleet limit is not":        {leastOpen, []Option{AtMost(4)}, 4, Optimal},
		"a smaller fleet may exist":       {smallMissing, []Option{Weighted(1)}, 3, Feasible},
		"and has no plan yet":             {smallMissing, []Option{AtMost(2)}, 0, Unknown},
	} {
		s, err := c.front.Choose(c.options...)
		if err != nil {
			t.Fatal(err)
		}
		if s.Vehicles != c.vehicles || s.Status != c.status || (s.Plan == nil) != (c.vehicles == 0) {
			t.Errorf("%s: %d vehicles, %s; want %d, %s", name, s.Vehicles, s.Status, c.vehicles, c.status)
		}
	}
}

func TestThePapersEta(t *testing.T) {
	for least, want := range map[float64]float64{919.99: 91, 920 * (1 - 1e-12): 92, 9.5: 0} {
		s, err := frontOf(Optimal, []float64{least}, []float64{least}).Choose(Weighted(0.5))
		if err != nil || s.Eta != want || (len(s.Warnings) > 0) != (want == 0) {
			t.Errorf("a least cost of %v gives eta %v and warnings %q, %v; want %v", least, s.Eta, s.Warnings, err, want)
		}
	}
}

func TestSolveEqualsTheLookUp(t *testing.T) {
	for seed := range uint64(40) {
		in := testkit.Random(seed, testkit.Shape{Customers: 7})
		front, err := Frontier(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		for i, objective := range []Option{nil, AtMost(front.FleetBound + 1), AtMost(2), Weighted(0.4), Epsilon(0.05)} {
			got, err := Solve(t.Context(), in, objective)
			if err != nil {
				t.Fatal(err)
			}
			want, _ := front.Choose(objective)
			if got.Status != want.Status || got.Vehicles != want.Vehicles || got.Cost != want.Cost || got.Bound != want.Bound {
				t.Errorf("seed %d, objective %d: %s, %d at %v (%v); want %s, %d at %v (%v)", seed, i,
					got.Status, got.Vehicles, got.Cost, got.Bound, want.Status, want.Vehicles, want.Cost, want.Bound)
			}
		}
	}
}
