package figure_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/plot/cmpimg"
	"gonum.org/v1/plot/plotter"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
	"github.com/crossdock/crossdock/vrsp/frame"
)

// storedFront is the front of smallDay with the plans in testdata. An engine may
// return any of the plans that tie in cost, and pictures would differ with them.
func storedFront(t *testing.T) *vrsp.Front {
	t.Helper()
	in := smallDay("Monday")
	in.Clock, in.Opening = true, 6*60
	return withStoredPlans(t, frontOf(in, vrsp.EarlinessCost(0.2)), "testdata/points.json")
}

// storedFleetFront is storedFront for fleetDay.
func storedFleetFront(t *testing.T) *vrsp.Front {
	t.Helper()
	return withStoredPlans(t, frontOf(fleetDay("Monday")), "testdata/fleet-points.json")
}

func withStoredPlans(t *testing.T, front *vrsp.Front, path string) *vrsp.Front {
	t.Helper()
	for i := range front.Points {
		front.Points[i].Plan = nil
	}
	if err := json.Unmarshal(must(os.ReadFile(path)), &front.Points); err != nil {
		t.Fatal(err)
	}
	return front
}

// pictured returns every kind of figure, by the name of its stored picture.
func pictured(t *testing.T) map[string]*figure.Figure {
	t.Helper()
	front := storedFront(t)
	fronts, plan := vrsp.Fronts{front}, &front.Points[1]
	open := *front
	open.Status, open.Points = vrsp.Feasible, slices.Clone(front.Points)
	open.Points[1].Status, open.Points[1].Cost = vrsp.Feasible, 0.9*front.Points[0].Cost+0.1*front.Points[2].Cost
	table := frame.New(
		frame.Floats("size", 10000, 10000, 10000, 10001, 10001, 10001), frame.Strings("kind", "a", "b", "b", "a", "a", "b"),
		frame.Floats("cost", 3, 40, 55, 600, 700, 9000),
	)
	lacking := scatter(plotter.XY{X: 1, Y: 2})
	lacking.Title = "São João, 北京"
	fleet := storedFleetFront(t)
	return map[string]*figure.Figure{
		"alphas-journal":       figure.Sweep(must(fronts.Sweep(alphas))).In(journal),
		"epsilons-journal":     figure.Sweep(must(fronts.Sweep(epsilons))).In(journal),
		"front-against":        figure.FrontAgainst(front, padded(*plan)),
		"spread":               figure.Spread(simulated(front)...),
		"fleet-spread-journal": figure.Spread(simulated(fleet)...).In(journal),
		"tradeoff-co2":         figure.Tradeoff(curveOf(t, vrsp.OfCO2)),
		"tradeoff-journal":     figure.Tradeoff(curveOf(t, vrsp.OfLateness), openCurve(), curveOf(t, vrsp.OfTravel, vrsp.Horizon(1))).In(journal),
		"scenarios":            figure.Scenarios(whatIfRuns(), vrsp.Base),
		"scenarios-journal":    figure.Scenarios(whatIfRuns(), vrsp.Base).In(journal),
		"mix":                  figure.Mix(fleet),
		"fleet-front":          figure.Front(fleet),
		"fleet-costs-journal":  figure.Costs(fleet).In(journal),
		"fleet-routes-journal": figure.Routes(fleet.Fullest()).In(journal),
		"fleet-occupancy":      figure.Occupancy(fleet.Fullest()),
		"alphas":               figure.Sweep(must(fronts.Sweep(alphas))),
		"epsilons":             figure.Sweep(must(fronts.Sweep(epsilons))),
		"front":                figure.Front(front),
		"front-open":           figure.Front(&open, awkwardFronts()["infeasible"][0]),
		"front-log":            withLog(figure.Front(front), "y", nil),
		"alphaeta":             figure.AlphaEta(front),
		"costs":                figure.Costs(front),
		"costs-log":            withLog(figure.Costs(front), "y", nil),
		"co2":                  figure.CO2(front),
		"co2rise":              figure.CO2Rise(front),
		"deltas":               figure.Deltas(must(fronts.Sweep(alphas))),
		"means":                figure.Means(table, "kind", "", "cost"),
		"means-log":            withLog(figure.Means(table, "size", "kind", "cost"), "y", nil),
		"calibration":          figure.Calibration(must(fronts.Calibrate(vrsp.EtaTarget{Rise: 15}))),
		"price":                figure.PriceFit(must(fronts.FitPrice(plan.Vehicles))),
		"sobol":                figure.Sobol(madeIndices()),
		"gantt":                figure.Gantt(plan),
		"routes":               figure.Routes(plan),
		"occupancy":            figure.Occupancy(plan),
		"crossdock":            figure.CrossDock(),
		"of":                   withLog(lacking, "xy", nil),
	}
}

func TestFiguresMatchTheirStoredPictures(t *testing.T) {
	const shade = 0.05 // by which a pixel may differ, as processors round differently
	for name, f := range pictured(t) {
		t.Run(name, func(t *testing.T) {
			f.Caption = "A caption." // its words are tested as text
			shown := f.SimpleRender()
			got, drawn := shown["image/png"].([]byte)
			if !drawn {
				t.Fatal(shown["text/plain"])
			}
			stored := filepath.Join("testdata", name+".png")
			if *cmpimg.GenerateTestData { // the flag -regen
				writeFile(t, stored, got)
			}
			if !must(cmpimg.EqualApprox("png", got, must(os.ReadFile(stored)), shade)) {
				kept := filepath.Join(t.ArtifactDir(), name+".png")
				writeFile(t, kept, got)
				t.Errorf("%s (kept with -artifacts) differs from %s; if that is meant, run this test with -regen", kept, stored)
			}
		})
	}
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}
