package tradeoff

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Term points to the price of one term of the cost in some settings.
type Term func(*model.Settings) *float64

// priced returns a copy of an instance in which a term has a price, and every other
// cost is multiplied by a weight. The copy shares the rest of its memory.
func priced(given *model.Instance, term Term, price, weight float64) *model.Instance {
	in := new(*given)
	s := &in.Settings
	for _, x := range []*float64{&s.OperatingCost, &s.EarlinessCost, &s.LatenessCost, &s.TravelCost, &s.VehicleCost, &s.CO2Cost} {
		*x *= weight
	}
	*term(s) = price
	weighted := func(own *float64) *float64 {
		if own == nil {
			return nil
		}
		return new(weight * *own)
	}
	in.Customers, in.Fleet = nil, nil
	for _, c := range given.Customers {
		c.EarlinessCost, c.LatenessCost = weighted(c.EarlinessCost), weighted(c.LatenessCost)
		in.Customers = append(in.Customers, c)
	}
	for _, t := range given.Fleet {
		t.FixedCost *= weight
		in.Fleet = append(in.Fleet, t)
	}
	return in
}

// atPrice returns an instance whose costs are scale times those at a price. At +Inf its cost
// is the amount alone. The scale is 1 unless the price is more than a setting may be.
func atPrice(given *model.Instance, term Term, price float64) (in *model.Instance, scale float64) {
	if math.IsInf(price, 1) {
		return priced(given, term, 1, 0), 1
	}
	scale = 1
	for price*scale > model.MaxNumber {
		scale /= 2
	}
	return priced(given, term, price*scale, scale), scale
}

// Measure asks the checker for a timed plan's cost at a price of 0, and for its amount.
func Measure(given *model.Instance, term Term, plan *model.Plan) (pareto.Line, error) {
	other, err := model.CheckValid(priced(given, term, 0, 1), plan)
	if err != nil {
		return pareto.Line{}, err
	}
	amount, err := model.CheckValid(priced(given, term, 1, 0), plan)
	return pareto.Line{Other: other.Total(), Amount: amount.Total()}, err
}

// noiseOf returns the errors of a plan's line. Earliness and lateness are differences of
// times, so they have the error of those times, however small they are themselves.
func noiseOf(given *model.Instance, term Term, plan *model.Plan) pareto.Noise {
	const timeError = pareto.Tie / 100 // relative; model.Allow forgives as much
	latest := 0.0
	for _, r := range plan.Routes {
		latest = max(latest, r.Stops[len(r.Stops)-1].Arrival)
	}
	noise := func(in *model.Instance) float64 {
		return timeError * latest * max(in.Settings.EarlinessCost, in.Settings.LatenessCost)
	}
	return pareto.Noise{Other: noise(priced(given, term, 0, 1)), Amount: noise(priced(given, term, 1, 0))}
}
