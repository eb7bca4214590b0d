package figure_test

import (
	"context"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
	"github.com/crossdock/crossdock/vrsp/frame"
)

const awkwardName = "<b>A&B_1%</b>"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// smallDay returns an instance whose front has several points, found at once.
func smallDay(name string) *vrsp.Instance {
	in := &vrsp.Instance{
		Name: name, Source: "test", InboundDocks: 2, OutboundDocks: 2, Capacity: 12, LoadingTime: 1, Changeover: 2,
		Emissions: &vrsp.Emissions{Empty: 0.8, Full: 1.1}, Place: &vrsp.Place{}, Products: []vrsp.Product{{Volume: 0.2}, {Volume: 0.2}},
		Loads: []vrsp.Load{{Unloading: 10, Units: []float64{18, 0}}, {Unloading: 16, Units: []float64{0, 18}}},
	}
	for i, c := range []struct{ x, y, due float64 }{{30, 5, 55}, {-28, 9, 60}, {4, 35, 66}, {9, -31, 64}, {-20, -25, 95}, {24, 26, 110}} {
		units := []float64{0, 0}
		units[i%2] = 6
		in.Customers = append(in.Customers, vrsp.Customer{
			Place: &vrsp.Place{X: c.x, Y: c.y}, Pallets: 3 + i%3, Units: units, Service: 6, Earliest: c.due - 12, Latest: c.due,
		})
	}
	return in
}

// fleetDay is smallDay with three sizes of vehicle and a price on CO₂.
func fleetDay(name string) *vrsp.Instance {
	in := smallDay(name)
	in.Capacity, in.Settings = 0, vrsp.DefaultSettings()
	in.Settings.CO2Cost = 0.5
	in.Fleet = []vrsp.VehicleType{
		{Name: "truck", Capacity: 12, FixedCost: 2, TravelFactor: new(0.8)}, {Name: "light truck", Capacity: 9, FixedCost: 3}, {Name: "van", Capacity: 5, FixedCost: 1},
	}
	in.Customers[2].VehicleTypes = []string{"van"}
	return in
}

// longFront has over twenty points: orders are large, and small vehicles are dear.
func longFront() *vrsp.Front {
	in := must(vrsp.Generate(vrsp.Recipe{Customers: 10, Seed: 3}))
	in.Name, in.Capacity, in.Emissions = "Long", 0, &vrsp.Emissions{Empty: 0.8, Full: 1.1}
	in.Fleet = []vrsp.VehicleType{
		{Name: "truck", Capacity: 22}, {Name: "light truck", Capacity: 17, FixedCost: 9}, {Name: "van", Capacity: 13, FixedCost: 25},
	}
	return frontOf(in)
}

func frontOf(in *vrsp.Instance, options ...vrsp.Option) *vrsp.Front {
	return must(vrsp.Frontier(context.Background(), in, options...))
}

var alphas, epsilons = vrsp.Alphas(0, 0.25, 0.5, 0.75, 1), vrsp.Epsilons(0.05, 0.1, 0.15, 0.2, 0.25)

// awkwardFronts are the cases that a figure has to survive.
var awkwardFronts = sync.OnceValue(func() map[string]vrsp.Fronts {
	plain := frontOf(smallDay("Monday"))

	named := smallDay(awkwardName)
	named.Clock, named.Opening, named.Place = true, 6*60+20, nil
	named.TravelTimes = [][]float64{
		{0, 30, 29, 35, 32, 32, 35}, {33, 0, 58, 40, 42, 58, 22}, {29, 58, 0, 41, 54, 35, 55}, {35, 40, 41, 0, 66, 65, 22},
		{32, 42, 54, 66, 0, 30, 59}, {32, 58, 35, 65, 30, 0, 67}, {35, 22, 55, 22, 59, 67, 0},
	}
	for i, name := range []string{"Açougue São João", awkwardName, "Padaria", "a\x00b", "Mercado Municipal de São Carlos, box 12", "Ilhéus"} {
		named.Customers[i].Name = name
	}
	named.Loads[0].Name = "Laticínios"

	lone := smallDay("One customer, and a name that is far too long for any panel of any figure at all")
	lone.Customers = lone.Customers[:1]
	lone.Loads[0].Units, lone.Loads[1].Units = []float64{6, 0}, []float64{0, 0}

	// One front has a point raised above its hull, and one has lost its proof.
	bulging, open := *plain, *frontOf(smallDay("Stopped early"), vrsp.Engine("search"), vrsp.Iterations(30))
	bulging.Points = slices.Clone(plain.Points)
	bulging.Points[1].Cost = 0.9*plain.Points[0].Cost + 0.1*plain.Points[2].Cost
	bulging.Points[1].Bound = bulging.Points[1].Cost

	infeasible := frontOf(smallDay("Too tight"), vrsp.Horizon(20))
	var many vrsp.Fronts
	for i := range 36 {
		in := smallDay("L" + string(rune('a'+i/3)) + "-" + string(rune('A'+i%3)))
		in.Customers[i%6].Latest += float64(3 * i)
		many = append(many, frontOf(in, vrsp.LatenessCost(float64(1+i%4))))
	}
	day := must(vrsp.Generate(vrsp.Recipe{Day: vrsp.RealDay, Customers: 20, Seed: 1}))
	return map[string]vrsp.Fronts{
		"day": {frontOf(day, vrsp.VehicleCost(5), vrsp.Engine("search"), vrsp.Iterations(2000))},
		"one": {plain}, "named": {frontOf(named, vrsp.EarlinessCost(0.2))}, "lone": {frontOf(lone)}, "infeasible": {infeasible},
		"mixed": {&bulging, infeasible, &open}, "many": many,
		"fleet": {frontOf(fleetDay("Mixed"))}, "long": {longFront()},
	}
})

// gallery returns every kind of figure on every awkward case, by name.
func gallery(t *testing.T) map[string]*figure.Figure {
	t.Helper()
	figures := map[string]*figure.Figure{"crossdock": figure.CrossDock()}
	for name, fronts := range awkwardFronts() {
		last := fronts[len(fronts)-1]
		for kind, f := range map[string]*figure.Figure{
			"alphas": figure.Sweep(must(fronts.Sweep(alphas))), "epsilons": figure.Sweep(must(fronts.Sweep(epsilons))),
			"front": figure.Front(fronts...), "costs": figure.Costs(fronts...), "alphaeta": figure.AlphaEta(fronts...),
			"deltas": figure.Deltas(must(fronts.Sweep(alphas))), "gantt": figure.Gantt(last.Fullest()),
			"routes": figure.Routes(last.Fullest()), "occupancy": figure.Occupancy(last.Fullest()),
			"co2": figure.CO2(fronts...), "co2rise": figure.CO2Rise(fronts...), "mix": figure.Mix(fronts...),
		} {
			figures[name+"-"+kind] = f
		}
		if len(last.Points) > 0 {
			figures[name+"-spread"] = figure.Spread(simulated(fronts...)...)
			figures[name+"-against"] = figure.FrontAgainst(last, *last.Fullest())
		}
		if c, err := fronts.Calibrate(vrsp.EtaTarget{Rise: 2, Fixed: name == "one"}); err == nil {
			figures[name+"-calibration"] = figure.Calibration(c)
		}
		fit, err := fronts.FitPrice(slices.Repeat([]int{2}, len(fronts))...)
		if err != nil { // a mixed fleet
			fit = must(fronts.FitPriceByRoom(last.Fullest().Room))
		}
		figures[name+"-price"] = figure.PriceFit(fit)
	}
	one, dense := awkwardFronts()["one"], make([]float64, 101)
	for i := range dense {
		dense[i] = float64(i) / 100
	}
	figures["dense"] = figure.Sweep(must(one.Sweep(vrsp.Alphas(dense...))))
	figures["methods"] = figure.Sweep(must(one.Sweep(vrsp.Weighted(0.5), epsilons, vrsp.AtMost(1), vrsp.AtMost(2), vrsp.AtMost(3))))
	figures["sideways"] = figure.Means(must(awkwardFronts()["many"].Sweep(vrsp.Weighted(0.5))).Frame(), "group", "", "cost_rise", "idle")
	figures["scenarios"] = figure.Scenarios(whatIfRuns(), vrsp.Base)
	figures["tradeoff-co2"] = figure.Tradeoff(curveOf(t, vrsp.OfCO2))
	figures["tradeoffs"] = figure.Tradeoff(curveOf(t, vrsp.OfLateness), openCurve(), curveOf(t, vrsp.OfTravel, vrsp.Horizon(1)))
	figures["sobol"] = figure.Sobol(madeIndices())
	return figures
}

// madeIndices are of a product of two settings, of a constant and of no values.
func madeIndices() *frame.Frame {
	sample := must(vrsp.Sampling{Samples: 32, Sobol: true, Ranges: []vrsp.Range{{Setting: "travel-cost", High: 1}, {Setting: "horizon", Low: 1, High: 9}}}.Draw())
	type row struct{ TravelCost, Horizon, Cost, Vehicles, Idle float64 }
	var rows []row
	for _, v := range sample.Values {
		rows = append(rows, row{v[0], v[1], v[0] * v[1], 3, math.NaN()})
	}
	return sample.Indices(frame.LoadStructs(rows), "cost", "vehicles", "idle")
}
