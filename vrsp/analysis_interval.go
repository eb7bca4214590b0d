package vrsp

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// The comment of the alias is written by go generate, from the internal type.

// Interval holds the values of a parameter that choose one point: from Low up
// to High, where a smaller fleet wins the tie. Costs within 1e-9 relative are a
// tie, so the true ends lie that little lower. The zero value is empty.
//
// Fields:
//
//	Low, High float64
//	    the ends, in the parameter's unit; Low belongs to it
//	Closed bool
//	    High belongs to it too, as α = 1 does
//	Estimate bool
//	    the front is not proven, so better plans may move the ends
//
// Methods:
//
//	Contains(x float64) bool
//	    Contains reports whether a value lies in the interval.
//	Empty() bool
//	    Empty reports whether no value lies in the interval.
//	String() string
//	    String writes the interval in brackets, rounded.
type Interval = pareto.Interval

// PriceIntervals returns, for each point, the prices of a vehicle at which the
// weighted sum chooses it. Below α = 1 that price, λ = αη/(1−α), is all that matters.
// In a mixed fleet, a vehicle is as much room as the largest type has.
func (f *Front) PriceIntervals() []Interval { return Fronts{f}.marked(f.shape().PriceIntervals()) }

// AlphaIntervals returns, for each point, the α that choose it with a given η.
func (f *Front) AlphaIntervals(eta float64) ([]Interval, error) {
	if err := quantity("eta", eta); err != nil {
		return nil, err
	}
	return Fronts{f}.marked(f.shape().AlphaIntervals(eta)), nil
}

// EtaIntervals returns, for each point, the η that choose it with a given α.
func (f *Front) EtaIntervals(alpha float64) ([]Interval, error) {
	if err := weight(alpha); err != nil {
		return nil, err
	}
	return Fronts{f}.marked(f.shape().EtaIntervals(alpha)), nil
}

// EpsilonIntervals returns, for each point, the ε that choose it. Every point
// has some, unless the least cost is 0.
func (f *Front) EpsilonIntervals() []Interval { return Fronts{f}.marked(f.shape().EpsilonIntervals()) }

// open reports whether some front has plans that may not be the best.
func (fronts Fronts) open() bool {
	return slices.ContainsFunc(fronts, func(f *Front) bool { return f.Status == Feasible })
}

// marked makes intervals say whether they are estimates.
func (fronts Fronts) marked(intervals []Interval) []Interval {
	for i := range intervals {
		intervals[i].Estimate = fronts.open()
	}
	return intervals
}

// Intervals is Fronts.Intervals for one front.
func (f *Front) Intervals(options ...Option) *frame.Frame { return Fronts{f}.Intervals(options...) }

// Intervals has a row for each point, with the low and high ends of its
// intervals of price, alpha, eta and epsilon; those of an empty one are missing.
// The intervals of α are for the paper's η, and those of η for α = 0.5, unless
// options such as Eta and Weighted say otherwise.
func (fronts Fronts) Intervals(options ...Option) *frame.Frame {
	q, err := questionOf(options)
	if err != nil {
		return frame.Fail(err)
	}
	o := objective{method: ByWeight, alpha: evenWeight}
	if len(q.objectives) > 0 {
		o = q.objectives[0]
	}
	if len(q.objectives) > 1 || o.method != ByWeight {
		return frame.Fail(model.Invalid("the only objective that intervals take is one Weighted"))
	}
	var rows []intervalRow
	var instances Set
	for _, f := range fronts {
		s, err := f.choose(o, q.eta)
		if err != nil {
			return frame.Fail(err)
		}
		rows = append(rows, f.intervalRows(o.alpha, s.Eta)...)
		instances = append(instances, slices.Repeat(Set{f.Instance}, len(f.Points))...)
	}
	return fronts.estimated(frame.LoadStructs(rows), instances, "the intervals").WithNote("eta_rule", q.eta.name)
}

// evenWeight is the α at which the paper gives its headline figures. There, η
// is the price of a vehicle.
const evenWeight = 0.5

type intervalRow struct {
	Instance                string
	Vehicles, Room          int
	Status                  Status
	PriceLow, PriceHigh     float64
	AtEta                   float64
	AlphaLow, AlphaHigh     float64
	AtAlpha                 float64
	EtaLow, EtaHigh         float64
	EpsilonLow, EpsilonHigh float64
	Scenario                string
}

func (f *Front) intervalRows(alpha, eta float64) []intervalRow {
	shape := f.shape()
	prices, alphas, etas, epsilons := shape.PriceIntervals(), shape.AlphaIntervals(eta), shape.EtaIntervals(alpha), shape.EpsilonIntervals()
	rows := make([]intervalRow, len(f.Points))
	for i, p := range f.Points {
		// An interval rests on the other points too, so the front's status counts.
		r := intervalRow{Instance: f.Instance.Name, Vehicles: p.Vehicles, Room: p.roomIn(f.Instance), Status: f.Status, AtEta: eta, AtAlpha: alpha}
		r.PriceLow, r.PriceHigh = ends(prices[i])
		r.AlphaLow, r.AlphaHigh = ends(alphas[i])
		r.EtaLow, r.EtaHigh = ends(etas[i])
		r.EpsilonLow, r.EpsilonHigh = ends(epsilons[i])
		r.Scenario = model.ScenarioOf(f.Instance)
		rows[i] = r
	}
	return rows
}

func ends(i Interval) (low, high float64) {
	if i.Empty() {
		return math.NaN(), math.NaN()
	}
	return i.Low, i.High
}
