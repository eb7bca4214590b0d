package figure

import "github.com/crossdock/crossdock/vrsp"

var bestPriceMark = mark{fill: sand}

// PriceFit draws how many of a planner's days each price of a vehicle explains,
// and marks the prices that explain the most.
func PriceFit(fit *vrsp.PriceFit) *Figure {
	if fit == nil {
		return errorf("there is no fit")
	}
	steps := fit.Steps().Rename("low", "price_low").Rename("high", "price_high")
	if steps.Err() != nil {
		return &Figure{err: steps.Err()}
	}
	p, days := newPlot(nil, say("Price of a vehicle (η at α = {1})", number(0.5)), say("Days explained")), steps.Col("days").Max()
	cover(&p.X, 0.01, 0.12, 0, steps.Col("low").Max())
	cover(&p.Y, 0.03, 0.06, 0, days)
	p.Y.Tick.Marker = roundTicks{whole: true}
	p.Add(layer(func(pen *pen) {
		for _, prices := range fit.Prices {
			pen.box(bestPriceMark, prices.Low, pen.plot.Y.Min, min(prices.High, pen.plot.X.Max), pen.plot.Y.Max)
		}
		pen.grid()
		pen.across(limitLine, days)
	}), staircase(steps, "explained", meanLine))
	f := newFigure([]panel{{p.high(110)}}, 150, steps).
		key(len(fit.Prices) > 0, say("Prices that explain the most"), bestPriceMark).key(true, say("All days"), mark{line: limitLine})
	if days := fit.Days(); days.Col("vehicles").Count() < days.Nrow() { // some day has a mixed fleet
		f.explain(largestVehicle)
	}
	return f
}
