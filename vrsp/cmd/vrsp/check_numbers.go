package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
	"github.com/crossdock/crossdock/vrsp/internal/tradeoff"
)

// leastScale is the size below which a number is compared as if it had that size.
const leastScale = 1e-3

// findings gathers the numbers of a result that are wrong.
type findings []error

func (f *findings) addIf(wrong bool, format string, args ...any) {
	if wrong {
		*f = append(*f, fmt.Errorf(format, args...))
	}
}

// compare holds a claimed number, unless it is nil, against the right one.
func (f *findings) compare(key string, claimed *float64, right float64) {
	if claimed != nil {
		f.addIf(differ(*claimed, right), "its %q is %v, but should be %v", key, *claimed, right)
	}
}

func differ(claimed, right float64) bool {
	return !(math.Abs(claimed-right) <= ledger.Gap*max(leastScale, math.Abs(right)))
}

// agrees compares the numbers that came with a valid plan with the checker's. Those that
// rest on prices count only if the point is priced as the result was.
func (c planClaim) agrees(p vrsp.Point, of vrsp.Term, priced bool) error {
	var f findings
	if c.Vehicles != nil {
		f.addIf(*c.Vehicles != p.Vehicles, "it claims %d vehicles, but has %d routes", *c.Vehicles, p.Vehicles)
	}
	if c.Room != nil {
		f.addIf(*c.Room != p.Room, "it claims room for %d pallets, but its vehicles hold %d", *c.Room, p.Room)
	}
	maps.DeleteFunc(c.Fleet, func(_ string, count int) bool { return count == 0 })
	f.addIf(c.Fleet != nil && !maps.Equal(c.Fleet, p.Fleet()), "its \"fleet\" is not that of its routes, which have %s",
		cmp.Or(plain.Line(model.DescribeMix(p.Instance, p.Fleet())), "no types"))
	footprint := model.FootprintOf(p.Instance, p.Plan.Routes...)
	f.compare("occupancy", c.Occupancy, 100*float64(p.Instance.Pallets())/float64(p.Room))
	f.compare("distance", c.Distance, footprint.Distance)
	if !priced {
		return errors.Join(f...)
	}
	f.compare("co2", c.CO2, *cmp.Or(footprint.CO2, new(0.0)))
	if c.Cost != nil {
		f.addIf(differ(*c.Cost, p.Cost), "(25): it claims a cost of %v, but costs %v", *c.Cost, p.Cost)
	}
	if c.Costs != nil {
		f.compare("costs.travel", &c.Costs.Travel, p.Costs.Travel)
		f.compare("costs.earliness", &c.Costs.Earliness, p.Costs.Earliness)
		f.compare("costs.lateness", &c.Costs.Lateness, p.Costs.Lateness)
		f.compare("costs.operating", &c.Costs.Operating, p.Costs.Operating)
		f.compare("costs.vehicles", &c.Costs.Vehicles, p.Costs.Vehicles)
		f.compare("costs.co2", &c.Costs.CO2, p.Costs.CO2)
	}
	if c.Bound != nil {
		f.addIf(ledger.Refutes(p.Cost, *c.Bound), "its bound of %v is above its cost of %v", *c.Bound, p.Cost)
		f.addIf(c.Status == vrsp.Optimal && !ledger.Closed(*c.Bound, p.Cost), "it is called optimal, but its bound of %v is below its cost of %v", *c.Bound, p.Cost)
	}
	if of != "" {
		f.compareCorner(c, p, of)
	}
	return errors.Join(f...)
}

// termPrices point to the setting of each term of a trade-off.
var termPrices = map[vrsp.Term]tradeoff.Term{
	vrsp.OfLateness:  func(s *vrsp.Settings) *float64 { return &s.LatenessCost },
	vrsp.OfEarliness: func(s *vrsp.Settings) *float64 { return &s.EarlinessCost },
	vrsp.OfOperating: func(s *vrsp.Settings) *float64 { return &s.OperatingCost },
	vrsp.OfTravel:    func(s *vrsp.Settings) *float64 { return &s.TravelCost },
	vrsp.OfCO2:       func(s *vrsp.Settings) *float64 { return &s.CO2Cost },
}

func (f *findings) compareCorner(c planClaim, p vrsp.Point, of vrsp.Term) {
	if termPrices[of] == nil || of == vrsp.OfCO2 && !model.HasEmissions(p.Instance) {
		f.addIf(true, "the instance has no trade-off of %q", of)
		return
	}
	line, err := tradeoff.Measure(p.Instance, termPrices[of], p.Plan)
	*f = append(*f, err)
	f.compare("amount", c.Amount, line.Amount)
	f.compare("other_cost", c.OtherCost, line.Other)
}

// consistent holds what a result says as a whole against its plans, whose own numbers are right.
func (r *claim) consistent(points []vrsp.Point, priced bool) error {
	var f findings
	planned := len(points) > 0
	f.addIf(slices.Contains([]vrsp.Status{vrsp.Optimal, vrsp.Feasible}, r.Status) && !planned, "it is called %s, but has no plan", r.Status)
	f.addIf(slices.Contains([]vrsp.Status{vrsp.Infeasible, vrsp.Unknown}, r.Status) && planned, "it is called %s, but has a plan", r.Status)
	for _, p := range points {
		f.addIf(p.Vehicles > *cmp.Or(r.MaxVehicles, &p.Vehicles), "a plan has %d vehicles, which is above \"max_vehicles\"", p.Vehicles)
		f.addIf(p.Room > *cmp.Or(r.MaxRoom, &p.Room), "a plan has room for %d pallets, which is above \"max_room\"", p.Room)
		f.addIf(p.Vehicles < r.FleetBound, "a plan has %d vehicles, which is below \"fleet_bound\"", p.Vehicles)
		f.addIf(p.Room < r.RoomBound, "a plan has room for %d pallets, which is below \"room_bound\"", p.Room)
	}
	switch {
	case !priced || !planned:
	case r.Plan != nil:
		f.compareChoice(r, points[0])
	case r.Of != "":
		f.compareCurve(r)
	default:
		f.compareFront(r, points)
	}
	return errors.Join(f...)
}

func (f *findings) compareChoice(r *claim, p vrsp.Point) {
	if r.LeastCost == nil {
		return
	}
	least := *r.LeastCost
	f.addIf(ledger.Refutes(p.Cost, least), "its \"least_cost\" of %v is above its cost of %v", least, p.Cost)
	if r.Method == vrsp.ByCost {
		f.compare("least_cost", r.LeastCost, p.Cost)
	}
	if r.Epsilon != nil {
		budget := (1 + *r.Epsilon) * least
		f.compare("budget", r.Budget, budget)
		f.addIf(ledger.Refutes(budget, p.Cost), "(29): its cost of %v is above the budget of %v", p.Cost, budget)
	}
	var share float64
	if _, err := fmt.Sscanf(r.EtaRule, "floor(%g × least cost)", &share); err == nil {
		f.compare("eta", r.Eta, pareto.EtaOfShare(share, least))
	}
}

func (f *findings) compareFront(r *claim, points []vrsp.Point) {
	for i, p := range points {
		f.addIf(i > 0 && (p.Room <= points[i-1].Room || ledger.Refutes(points[i-1].Cost, p.Cost)), "point %d does not have more room and less cost than the one before", i+1)
		f.addIf(cmp.Or(r.Points[i].InstanceHash, r.InstanceHash) != cmp.Or(r.InstanceHash, r.Points[i].InstanceHash), "point %d does not have the front's \"instance_hash\"", i+1)
		f.addIf(r.Status == vrsp.Optimal && r.Points[i].Status != vrsp.Optimal, "the front is called optimal, but point %d is not", i+1)
		for _, b := range r.Bounds {
			covers := p.Room <= b.Room || b.Room == 0 && p.Vehicles <= b.Vehicles
			f.addIf(covers && ledger.Refutes(p.Cost, b.Bound), "the bound of %v in \"bounds\" is above the cost of point %d", b.Bound, i+1)
		}
	}
}

// compareCurve requires each interval of prices to end where two corners cost the same, and
// the band to lie below the corners there.
func (f *findings) compareCurve(r *claim) {
	var before pareto.Line
	reached := new(0.0)
	for i, c := range r.Points {
		if c.Amount == nil || c.OtherCost == nil || c.PriceLow == nil || reached == nil {
			f.addIf(true, "point %d lacks its amount or its other cost, or a price at which it begins", i+1)
			return
		}
		price, line := *c.PriceLow, pareto.Line{Other: *c.OtherCost, Amount: *c.Amount}
		cost := line.Other + price*line.Amount
		f.addIf(differ(price, *reached) || i > 0 && differ(before.Other+price*before.Amount, cost), "point %d does not become the cheapest at its \"price_low\" of %v", i+1, price)
		bound := math.Inf(1)
		for _, edge := range r.Band {
			bound = min(bound, edge.OtherCost+price*edge.Amount)
		}
		f.addIf(len(r.Band) > 0 && ledger.Refutes(cost, bound), "the band is above point %d", i+1)
		before, reached = line, c.PriceHigh
	}
	f.addIf(reached != nil, "the prices of the last point have an end")
}
