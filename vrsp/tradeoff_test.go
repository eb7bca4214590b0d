package vrsp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

var allTerms = []vrsp.Term{vrsp.OfLateness, vrsp.OfEarliness, vrsp.OfOperating, vrsp.OfTravel, vrsp.OfCO2}

// withPrice returns a copy of an instance at a price of a term. At +Inf only the term costs anything.
func withPrice(given *vrsp.Instance, of vrsp.Term, price float64) *vrsp.Instance {
	in := given.Clone()
	s := &in.Settings
	prices := []*float64{&s.LatenessCost, &s.EarlinessCost, &s.OperatingCost, &s.TravelCost, &s.CO2Cost}
	if math.IsInf(price, 1) {
		price = 1
		for _, other := range append(prices, &s.VehicleCost) {
			*other = 0
		}
		for i := range in.Fleet {
			in.Fleet[i].FixedCost = 0
		}
		for _, c := range in.Customers {
			for _, own := range []*float64{c.EarlinessCost, c.LatenessCost} {
				if own != nil {
					*own = 0
				}
			}
		}
	}
	*prices[slices.Index(allTerms, of)] = price
	return in
}

func costAt(p *vrsp.Corner, price float64) float64 {
	if math.IsInf(price, 1) {
		return p.Amount
	}
	return p.OtherCost + price*p.Amount
}

func agree(a, b float64) bool { return math.Abs(a-b) <= 1e-8*max(1, math.Abs(b)) }

// checkCorners holds a curve's numbers against the checker, and its intervals against each other.
func checkCorners(t *testing.T, c *vrsp.Curve) {
	t.Helper()
	reached := 0.0
	for i := range c.Points {
		p := &c.Points[i]
		for price, want := range map[float64]float64{0: p.OtherCost, math.Inf(1): p.Amount, c.OwnPrice(): p.Cost} {
			if got := must(vrsp.Check(withPrice(c.Instance, c.Of, price), p.Plan))(t).Total(); !agree(got, want) {
				t.Errorf("corner %d costs %v at a price of %v, but says %v", i, got, price, want)
			}
		}
		if p.Prices.Low != reached || p.Prices.High <= p.Prices.Low || i > 0 && !agree(costAt(p, reached), costAt(&c.Points[i-1], reached)) {
			t.Errorf("corner %d has the prices %v after %v", i, p.Prices, reached)
		}
		reached = p.Prices.High
	}
	if !math.IsInf(reached, 1) {
		t.Errorf("the prices end at %v", reached)
	}
}

func TestACurveEqualsTheBruteForceAtEveryPrice(t *testing.T) {
	testkit.Long(t)
	corners, infeasible := 0, 0
	for seed := range uint64(150) {
		of, rng := allTerms[seed%5], rand.New(rand.NewPCG(seed, 1))
		shape := testkit.Shape{Customers: 4, MaxLoads: 2, Rules: testkit.RulesFor(seed / 5)}
		if seed%2 == 1 {
			shape.Rules = testkit.FleetRulesFor(seed / 5)
		}
		if of == vrsp.OfCO2 {
			shape.Rules |= testkit.CO2Price
		}
		if seed%7 == 0 {
			shape.Customers, shape.Split = 3, true
		}
		in := testkit.Random(seed, shape)
		if seed%3 == 0 {
			in = testkit.Harsh(seed, shape)
		}
		rooms := testkit.Compile(t, in).Rooms
		size := len(rooms) - 1
		var limit vrsp.Option
		if seed%4 == 3 {
			size = (size + 1 + rng.IntN(size+1)) / 2
			limit = vrsp.AtMostRoom(max(1, rooms[size]))
		}
		least := func(price float64) float64 {
			return testkit.BruteForce(testkit.Compile(t, withPrice(in, of, price)))[size]
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			c := must(vrsp.Tradeoff(t.Context(), in, of, limit, vrsp.Engine("exact"), vrsp.TimeLimit(10*time.Minute)))(t)
			if math.IsInf(least(1), 1) {
				infeasible++
				if c.Status != vrsp.Infeasible || c.Points != nil || !math.IsInf(c.Bound(1), 1) {
					t.Errorf("no plan exists, but the curve is %s", c.Status)
				}
				return
			}
			corners += len(c.Points) - 1
			if c.Status != vrsp.Optimal {
				t.Fatalf("the curve is %s", c.Status)
			}
			checkCorners(t, c)
			// Any corner that is missing would show at a breakpoint, and a wrong end just inside it.
			last := c.Points[len(c.Points)-1].Prices.Low
			prices := []float64{math.Inf(1), math.Exp(4 * rng.NormFloat64()), 3 * rng.Float64(), 2*last + 1, min(1e-3, c.Points[0].Prices.High/2)}
			for _, p := range c.Points {
				prices = append(prices, p.Prices.Low)
			}
			for _, price := range prices {
				got, want := costAt(must(c.AtPrice(price))(t), price), least(price)
				if !agree(got, want) || !agree(c.Bound(price), want) {
					t.Errorf("at a price of %v the curve costs %v with a bound of %v, and the brute force %v", price, got, c.Bound(price), want)
				}
			}
		})
	}
	if corners < 60 || infeasible == 0 {
		t.Errorf("the instances had %d breakpoints, and %d had no plan: too few for a test", corners, infeasible)
	}
}

// offers returns one customer and a vehicle type for each amount of travel and fixed cost.
func offers(pairs ...[2]float64) *vrsp.Instance {
	in := &vrsp.Instance{
		Name: "offers", InboundDocks: 1, OutboundDocks: 1, Place: &vrsp.Place{}, Settings: vrsp.DefaultSettings(),
		Products: []vrsp.Product{{}}, Loads: []vrsp.Load{{Units: []float64{1}}},
		Customers: []vrsp.Customer{{Place: &vrsp.Place{X: 0.5}, Pallets: 1, Units: []float64{1}, Latest: math.Inf(1)}},
	}
	for i, pair := range pairs {
		in.Fleet = append(in.Fleet, vrsp.VehicleType{Name: fmt.Sprint("type ", i), Capacity: 1, TravelFactor: &pair[0], FixedCost: pair[1]})
	}
	return in
}

func TestTiesAndHugePricesHideNoCorner(t *testing.T) {
	for name, test := range map[string]struct{ offered, want [][2]float64 }{
		"ties at both ends":      {[][2]float64{{9, 1}, {8, 1}, {2, 7}, {2, 5}}, [][2]float64{{8, 1}, {2, 5}}},
		"on a line and above it": {[][2]float64{{6, 2}, {8, 0}, {4, 4}, {5, 3.5}, {2, 6}}, [][2]float64{{8, 0}, {2, 6}}},
		"a price of millions":    {[][2]float64{{1000, 0}, {999.99999, 500}, {999.99999, 300}, {999.999995, 50}}, [][2]float64{{1000, 0}, {999.999995, 50}, {999.99999, 300}}},
		"beyond any setting":     {[][2]float64{{3e-6, 0}, {2e-6, 1e7}, {1e-6, 1e9}}, [][2]float64{{3e-6, 0}, {2e-6, 1e7}, {1e-6, 1e9}}},
		"nothing costs anything": {[][2]float64{{0, 0}, {1, 0}}, [][2]float64{{0, 0}}},
	} {
		for _, engine := range []string{"auto", "exact"} {
			c := must(vrsp.Tradeoff(t.Context(), offers(test.offered...), vrsp.OfTravel, vrsp.Engine(engine)))(t)
			var got [][2]float64
			for _, p := range c.Points {
				got = append(got, [2]float64{p.Amount, p.OtherCost})
			}
			if c.Status != vrsp.Optimal || !slices.Equal(got, test.want) {
				t.Errorf("%s, by %s: %s with %v, want %v", name, engine, c.Status, got, test.want)
			}
		}
	}
}

func TestCornersMayDifferInTheirWaitingAlone(t *testing.T) {
	// Waiting 8 for the first window makes the second delivery 8 late. The third has its own price.
	in := offers()
	in.Capacity, in.Loads[0].Units[0] = 3, 3
	in.TravelTimes = [][]float64{{0, 2, 900, 900}, {900, 0, 1, 900}, {900, 900, 0, 1}, {1, 900, 900, 0}}
	in.Customers = []vrsp.Customer{
		{Pallets: 1, Units: []float64{1}, Earliest: 10, Latest: 20},
		{Pallets: 1, Units: []float64{1}, Latest: 3},
		{Pallets: 1, Units: []float64{1}, Latest: 1, LatenessCost: new(0.25)},
	}
	c := must(vrsp.Tradeoff(t.Context(), in, vrsp.OfLateness, vrsp.AtMost(1)))(t)
	checkCorners(t, c)
	if len(c.Points) != 2 || c.Points[0].Amount != 8 || c.Points[1].Amount != 0 || c.Points[1].Prices.Low != 0.75 {
		t.Errorf("want 8 late up to a price of 0.75, and then none:\n%v", c)
	}
}

func threeCorners(t *testing.T) *vrsp.Curve {
	return must(vrsp.Tradeoff(t.Context(), offers([2]float64{10, 5}, [2]float64{6, 7}, [2]float64{4, 13}), vrsp.OfTravel))(t)
}

func TestLookUpsOnACurve(t *testing.T) {
	c := threeCorners(t)
	for i, test := range []struct {
		lookUp func(float64) (*vrsp.Corner, error)
		x      float64
		amount float64 // or 0 for an error
	}{
		{c.AtPrice, 0, 10}, {c.AtPrice, 0.5, 6}, {c.AtPrice, 2.9, 6}, {c.AtPrice, 3, 4}, {c.AtPrice, math.Inf(1), 4}, {c.AtPrice, -1, 0}, {c.AtPrice, math.NaN(), 0},
		{c.WithinBudget, 4.9, 0}, {c.WithinBudget, 7, 6}, {c.WithinBudget, 12, 6}, {c.WithinBudget, math.Inf(1), 4},
		{c.WithinCap, 3.9, 0}, {c.WithinCap, 6, 6}, {c.WithinCap, 5, 4}, {c.WithinCap, 99, 10},
		{(*vrsp.Curve)(nil).AtPrice, 1, 0},
	} {
		p, err := test.lookUp(test.x)
		if test.amount == 0 && !errors.Is(err, vrsp.ErrInput) || test.amount > 0 && (err != nil || p.Amount != test.amount) {
			t.Errorf("look-up %d of %v: %v, %v", i, test.x, p, err)
		}
	}
}

func TestACurvesPlansCanBeReplayed(t *testing.T) {
	c := threeCorners(t)
	replayed := must(vrsp.SimulateAll(t.Context(), c.Plans(), vrsp.Delays{}))(t)
	if len(replayed) != 3 || replayed[0].Cost.Mean != 15 || replayed[2].Cost.Mean != 17 {
		t.Errorf("got %v", replayed)
	}
}

func TestACurveAsJSONAndAsATable(t *testing.T) {
	c := threeCorners(t)
	var got struct {
		Status, Of string
		Points     []map[string]any
	}
	if err := json.Unmarshal(must(json.Marshal(c))(t), &got); err != nil || got.Status != "optimal" || got.Of != "travel" || len(got.Points) != 3 {
		t.Fatalf("%+v, %v", got, err)
	}
	for key, want := range map[string]any{"price_low": 3.0, "price_high": nil, "amount": 4.0, "other_cost": 13.0, "cost": 17.0} {
		if value, there := got.Points[2][key]; !there || value != want || got.Points[2]["plan"] == nil {
			t.Errorf("%s is %v, want %v", key, value, want)
		}
	}
	table, summary := c.Frame(), vrsp.Curves{c}.Summary()
	for column, want := range map[string][]float64{"price_high": {0.5, 3, math.Inf(1)}, "amount_fall": {0, 40, 60}, "other_cost_rise": {0, 40, 160}, "cost": {15, 13, 17}} {
		if values := table.Col(column).Float(); !slices.Equal(values, want) {
			t.Errorf("%s is %v, want %v", column, values, want)
		}
	}
	if low, high := summary.Col("price_low").Float()[0], summary.Col("price_high").Float()[0]; low != 0.5 || high != 3 {
		t.Errorf("the own plan is kept from %v to %v", low, high)
	}
	c.Instance.Name = "<b>"
	if html := c.HTML() + c.Points[0].HTML() + (vrsp.Curves{c}).HTML(); strings.Contains(html, "<b>") || !strings.Contains(html, "&lt;b&gt;") {
		t.Errorf("the name is not text in %s", html)
	}
}

func TestTradeoffsRefuseWhatTheyCannotAnswer(t *testing.T) {
	in := offers([2]float64{1, 1})
	for want, err := range map[string]error{
		"needs CO₂ factors":  second(vrsp.Tradeoff(t.Context(), in, vrsp.OfCO2)),
		`is "noise"`:         second(vrsp.Tradeoff(t.Context(), in, "noise")),
		"no other objective": second(vrsp.Tradeoff(t.Context(), in, vrsp.OfTravel, vrsp.Weighted(0.5))),
		"no instance":        second(vrsp.Tradeoff(t.Context(), nil, vrsp.OfTravel)),
	} {
		if !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	in.Fleet[0].Capacity = 5
	for want, option := range map[string]vrsp.Option{"horizon": vrsp.Horizon(0.1), "room for at least 5": vrsp.AtMostRoom(4)} {
		c := must(vrsp.Tradeoff(t.Context(), in, vrsp.OfTravel, option))(t)
		if text := string(must(json.Marshal(c))(t)); c.Status != vrsp.Infeasible || !strings.Contains(c.String(), want) || !strings.Contains(text, `"points":[]`) {
			t.Errorf("want no plan because of %q, got %v\n%s", want, c, text)
		}
	}
}

func second[T any](_ T, err error) error { return err }

func TestAnUnprovenCurveHasATrueBandAndRepeats(t *testing.T) {
	in := cases.Day(t, "real-12")
	proven := must(vrsp.Tradeoff(t.Context(), in, vrsp.OfLateness, vrsp.TimeLimit(time.Hour)))(t)
	options := []vrsp.Option{vrsp.Engine("search"), vrsp.Iterations(50), vrsp.TimeLimit(time.Hour)}
	rough := must(vrsp.Tradeoff(t.Context(), in, vrsp.OfLateness, options...))(t)
	if proven.Status != vrsp.Optimal || proven.Gap() > 1e-6 || rough.Status != vrsp.Feasible || rough.Gap() < 1e-6 || !rough.Points[0].Prices.Estimate {
		t.Fatalf("%v\n%v", proven, rough)
	}
	checkCorners(t, rough)
	amounts, others := rough.Band()
	for _, price := range []float64{0, 0.01, 0.3, 1, 7, 1e4} {
		least, edge := costAt(must(proven.AtPrice(price))(t), price), math.Inf(1)
		for i := range amounts {
			edge = min(edge, others[i]+price*amounts[i])
		}
		if edge <= 0 || edge > least*(1+1e-9) || !agree(edge, rough.Bound(price)) {
			t.Errorf("at a price of %v the band is at %v and the bound at %v, but the least cost is %v", price, edge, rough.Bound(price), least)
		}
	}
	if again := must(vrsp.Tradeoff(t.Context(), in, vrsp.OfLateness, options...))(t); again.String() != rough.String() {
		t.Errorf("a second run gives\n%v\nafter\n%v", again, rough)
	}
}

func TestAnInterruptKeepsTheCurveSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = progress.With(ctx, func(u progress.Update) {
		if strings.Contains(u.Label, "on the curve") {
			cancel()
		}
	})
	c := must(vrsp.Tradeoff(ctx, cases.Day(t, "plain-40"), vrsp.OfLateness, vrsp.TimeLimit(20*time.Second), vrsp.Threads(1)))(t)
	if ctx.Err() == nil || c.Status != vrsp.Feasible {
		t.Fatalf("interrupted: %v; %v", ctx.Err(), c)
	}
	checkCorners(t, c)
}
