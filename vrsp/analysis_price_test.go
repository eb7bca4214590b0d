package vrsp_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestFitPriceEqualsADenseScan(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		var fronts vrsp.Fronts
		var fleets []int
		for range 1 + random.IntN(8) {
			f := randomMadeFront(random, "day")
			fronts, fleets = append(fronts, f), append(fleets, 2+random.IntN(f.Cheapest().Vehicles))
		}
		fit, err := fronts.FitPrice(fleets...)
		if err != nil {
			t.Fatal(err)
		}
		prices := fit.Steps().Col("price_low").Float()
		for i := range 500 {
			prices = append(prices, float64(i)/8)
		}
		most := 0
		for _, price := range prices {
			price, explained := price*(1+1e-10), 0
			for i, f := range fronts {
				if f.Points[scanWeighted(f, 0.5, price)].Vehicles == fleets[i] {
					explained++
				}
			}
			best := slices.ContainsFunc(fit.Prices, func(i vrsp.Interval) bool { return i.Contains(price) })
			most = max(most, explained)
			if best != (explained == fit.Explained && explained > 0) {
				t.Fatalf("%v explains %d days, against\n%v", price, explained, fit)
			}
		}
		if most != fit.Explained || fit.Frame().Nrow() != len(fit.Prices) {
			t.Fatalf("the scan explains %d days, against\n%v", most, fit)
		}
	}
}

func TestFitPriceAtTheEdges(t *testing.T) {
	// Both days change at 0.3, but for rounding, and no price explains both.
	fit, err := vrsp.Fronts{madeFront("a", 100.3, 100), madeFront("b", 7.3, 7)}.FitPrice(3, 4)
	other, otherErr := vrsp.Fronts{madeFront("a", 100.3, 100), madeFront("b", 7.3, 7)}.FitPrice(4, 3)
	err = errors.Join(err, otherErr)
	if err != nil || fit.Explained != 1 || other.Explained != 1 {
		t.Errorf("got %v and %v, %v", fit, other, err)
	}
	f := madeFront("day", 150, 140, 110, 100)
	fit, err = (vrsp.Fronts{f, f, f}).FitPrice(2, 4, 7)
	if err != nil || fit.Explained != 0 || fit.Prices != nil {
		t.Fatalf("got %v, %v", fit, err)
	}
	expectRows(t, fit.Days().Select("reason"), "no plan has so few vehicles; it is no corner of the hull; a smaller fleet costs no more")
	for _, fleets := range [][]int{nil, {3, 3}, {0}} {
		if _, err := (vrsp.Fronts{f}).FitPrice(fleets...); !errors.Is(err, vrsp.ErrInput) {
			t.Errorf("%v: got %v, want bad input", fleets, err)
		}
	}
}

func TestAnUnprovenFrontSaysThatItEstimates(t *testing.T) {
	f := madeFront("day", 200, 0, 120, 100)
	expectRows(t, f.Frame().Select("marginal_cost_low", "marginal_cost_high"), "40 40; 20 20; NaN NaN")
	if text := fmt.Sprint(f, f.Intervals(), f.PriceIntervals()); f.PriceIntervals()[0].Estimate || f.Frame().Note("estimates") != "" {
		t.Errorf("a proven front gives %s", text)
	}
	f.Status = vrsp.Feasible
	for i, bound := range []float64{180, 96, 90} {
		f.Points[i].Status, f.Points[i].Bound = vrsp.Feasible, bound
	}
	expectRows(t, f.Frame().Select("marginal_cost", "marginal_cost_low", "marginal_cost_high"), "40 30 52; 20 0 30; NaN NaN NaN")
	expectWords(t, f.String(), "marginal_cost_high", "estimates: the marginal costs, the hull and the knee")
	alphas, _ := f.AlphaIntervals(1)
	etas, _ := f.EtaIntervals(0.5)
	calibration, _ := vrsp.Fronts{f}.Calibrate(vrsp.EtaTarget{Rise: 1})
	fit, _ := vrsp.Fronts{f}.FitPrice(5)
	for _, value := range []any{f.Intervals(), f.PriceIntervals(), alphas, etas, f.EpsilonIntervals(), calibration, calibration.Interval, fit, fit.Prices} {
		expectWords(t, fmt.Sprint(value), "estimate")
	}
}

func TestTheTrueMarginalCostLiesInItsRange(t *testing.T) {
	open := 0
	for seed := range uint64(12) {
		in := testkit.Random(seed, testkit.Shape{Customers: 8})
		rough, err := vrsp.Frontier(t.Context(), in, vrsp.Engine("search"), vrsp.Iterations(20))
		proven, otherErr := vrsp.Frontier(t.Context(), in)
		err = errors.Join(err, otherErr)
		if err != nil {
			t.Fatal(err)
		}
		for i, r := range rough.MarginalCostRanges() {
			if i+1 == len(rough.Points) {
				break
			}
			fewer, more := rough.Points[i].Vehicles, rough.Points[i+1].Vehicles
			truth, slack := (proven.Bound(fewer)-proven.Bound(more))/float64(more-fewer), 1e-5*rough.Points[i].Cost
			if truth < r.Low-slack || truth > r.High+slack {
				t.Errorf("seed %d: %v lies outside %v", seed, truth, r)
			}
			if r.Low < r.High {
				open++
			}
		}
	}
	t.Logf("%d ranges were open", open)
}

func ExampleFronts_FitPrice() {
	// Each front is given by its costs with 3, 4 and 5 vehicles.
	fronts := vrsp.Fronts{madeFront("Monday", 1090, 1020, 1000), madeFront("Tuesday", 940, 912, 900), madeFront("Friday", 1300, 1150, 1100)}
	fit, _ := fronts.FitPrice(4, 3, 5)
	fmt.Println(fit.Explained, "days are explained by a price in", fit.Prices)
	// Output: 3 days are explained by a price in [[28, 50)]
}
