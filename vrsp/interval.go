package vrsp

import (
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Interval holds the values of a parameter that choose one point: from Low up
// to High, where a smaller fleet wins the tie. Costs within 1e-9 relative are a
// tie, so the true ends lie that little lower. The zero value is empty.
type Interval struct {
	Low, High float64
	Closed    bool // High belongs to it too; only α = 1 does
}

// Contains reports whether a value lies in the interval.
func (i Interval) Contains(x float64) bool {
	return i.Low <= x && (x < i.High || i.Closed && x == i.High)
}

// Empty reports whether no value lies in the interval.
func (i Interval) Empty() bool { return !i.Contains(i.Low) }

// String writes the interval in brackets, rounded.
func (i Interval) String() string {
	switch {
	case i.Empty():
		return "none"
	case i.Closed:
		return fmt.Sprintf("[%.4g, %.4g]", i.Low, i.High)
	case math.IsInf(i.High, 1):
		return fmt.Sprintf("[%.4g, ∞)", i.Low)
	}
	return fmt.Sprintf("[%.4g, %.4g)", i.Low, i.High)
}

// through maps an interval by a rising function.
func (i Interval) through(f func(float64) float64) Interval {
	if i.Empty() {
		return Interval{}
	}
	if i = (Interval{Low: f(i.Low), High: f(i.High)}); i.Empty() {
		return Interval{}
	}
	return i
}

// PriceIntervals returns, for each point, the prices of a vehicle at which the
// weighted sum chooses it. Below α = 1 that price, λ = αη/(1−α), is all that matters.
func (f *Front) PriceIntervals() []Interval {
	intervals, hull := make([]Interval, len(f.Points)), f.vertices()
	high := math.Inf(1)
	for v, i := range hull {
		low := 0.0
		if v+1 < len(hull) {
			low = savingPrice(f.Points[i], f.Points[hull[v+1]])
		}
		intervals[i], high = Interval{Low: low, High: high}, low
	}
	return intervals
}

// AlphaIntervals returns, for each point, the α that choose it with a given η.
func (f *Front) AlphaIntervals(eta float64) ([]Interval, error) {
	if err := quantity("eta", eta); err != nil {
		return nil, err
	}
	intervals := f.PriceIntervals()
	for i, prices := range intervals {
		intervals[i] = prices.through(func(price float64) float64 {
			if price == 0 {
				return 0
			}
			return 1 / (1 + eta/price)
		})
	}
	if len(intervals) > 0 {
		if intervals[0].Empty() {
			intervals[0] = Interval{Low: 1, High: 1}
		}
		intervals[0].Closed = true
	}
	return intervals, nil
}

// EtaIntervals returns, for each point, the η that choose it with a given α.
func (f *Front) EtaIntervals(alpha float64) ([]Interval, error) {
	if err := weight(alpha); err != nil {
		return nil, err
	}
	intervals := f.PriceIntervals()
	for i, prices := range intervals {
		intervals[i] = prices.through(func(price float64) float64 {
			if price == 0 || math.IsInf(price, 1) {
				return price
			}
			return price * (1 - alpha) / alpha
		})
	}
	return intervals, nil
}

// EpsilonIntervals returns, for each point, the ε that choose it. Every point
// has some, unless the least cost is 0.
func (f *Front) EpsilonIntervals() []Interval {
	intervals := make([]Interval, len(f.Points))
	high := math.Inf(1)
	for i, p := range f.Points {
		if low := percentRise(f.Cheapest().Cost, p.Cost) / 100; low < high {
			intervals[i], high = Interval{Low: low, High: high}, low
		}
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
	for _, f := range fronts {
		more, err := f.intervalRows(o, q.eta)
		if err != nil {
			return frame.Fail(err)
		}
		rows = append(rows, more...)
	}
	return fronts.noted(frame.LoadStructs(rows)).WithNote("eta_rule", q.eta.name)
}

// evenWeight is the α at which the paper gives its headline figures. There, η
// is the price of a vehicle.
const evenWeight = 0.5

type intervalRow struct {
	Instance                string
	Vehicles                int
	Status                  Status
	PriceLow, PriceHigh     float64
	AtEta                   float64
	AlphaLow, AlphaHigh     float64
	AtAlpha                 float64
	EtaLow, EtaHigh         float64
	EpsilonLow, EpsilonHigh float64
}

func (f *Front) intervalRows(o objective, eta etaRule) ([]intervalRow, error) {
	s, err := f.choose(o, eta)
	if err != nil {
		return nil, err
	}
	alphas, err := f.AlphaIntervals(s.Eta)
	if err != nil {
		return nil, err
	}
	etas, err := f.EtaIntervals(o.alpha)
	if err != nil {
		return nil, err
	}
	prices, epsilons := f.PriceIntervals(), f.EpsilonIntervals()
	rows := make([]intervalRow, len(f.Points))
	for i, p := range f.Points {
		// An interval rests on the other points too, so the front's status counts.
		r := intervalRow{Instance: f.Instance.Name, Vehicles: p.Vehicles, Status: f.Status, AtEta: s.Eta, AtAlpha: o.alpha}
		r.PriceLow, r.PriceHigh = prices[i].ends()
		r.AlphaLow, r.AlphaHigh = alphas[i].ends()
		r.EtaLow, r.EtaHigh = etas[i].ends()
		r.EpsilonLow, r.EpsilonHigh = epsilons[i].ends()
		rows[i] = r
	}
	return rows, nil
}

func (i Interval) ends() (low, high float64) {
	if i.Empty() {
		return math.NaN(), math.NaN()
	}
	return i.Low, i.High
}
