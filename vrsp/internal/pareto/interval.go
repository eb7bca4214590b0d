package pareto

import (
	"fmt"
	"math"
	"strconv"
)

// Interval holds the values of a parameter that choose one point: from Low up
// to High, where a smaller fleet wins the tie. Costs within 1e-9 relative are a
// tie, so the true ends lie that little lower. The zero value is empty.
type Interval struct {
	Low, High float64 // the ends, in the parameter's unit; Low belongs to it
	Closed    bool    // High belongs to it too, as α = 1 does
	Estimate  bool    // the front is not proven, so better plans may move the ends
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
	case i.Estimate:
		i.Estimate = false
		return i.String() + " (estimate)"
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
	i = Interval{Low: f(i.Low), High: f(i.High)}
	if i.Empty() {
		return Interval{}
	}
	return i
}

// PriceIntervals returns, for each point, the prices of a vehicle that choose it.
func (f Front) PriceIntervals() []Interval {
	intervals, hull := make([]Interval, len(f)), f.Hull()
	high := math.Inf(1)
	for v, i := range hull {
		low := 0.0
		if v+1 < len(hull) {
			low = savingPrice(f[i], f[hull[v+1]])
		}
		intervals[i], high = Interval{Low: low, High: high}, low
	}
	return intervals
}

// AlphaIntervals returns, for each point, the α that choose it with a given η.
func (f Front) AlphaIntervals(eta float64) []Interval {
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
	return intervals
}

// EtaIntervals returns, for each point, the η that choose it with a given α.
func (f Front) EtaIntervals(alpha float64) []Interval {
	intervals := f.PriceIntervals()
	for i, prices := range intervals {
		intervals[i] = prices.through(func(price float64) float64 {
			if price == 0 || math.IsInf(price, 1) {
				return price
			}
			return price * (1 - alpha) / alpha
		})
	}
	return intervals
}

// EpsilonIntervals returns, for each point, the ε that choose it.
func (f Front) EpsilonIntervals() []Interval {
	intervals := make([]Interval, len(f))
	high := math.Inf(1)
	for i, p := range f {
		if low := Rise(f.leastCost(), p.Cost) / 100; low < high {
			intervals[i], high = Interval{Low: low, High: high}, low
		}
	}
	return intervals
}

// Shortest rounds Low up to the fewest digits that keep it clear of High, near
// which a tie could already choose the next plan.
func Shortest(i Interval) float64 {
	if i.Low == 0 {
		return 0
	}
	for digits := range 6 {
		unit := math.Pow(10, math.Floor(math.Log10(i.Low))-float64(digits))
		x, err := strconv.ParseFloat(strconv.FormatFloat(math.Ceil(i.Low/unit)*unit, 'g', digits+1, 64), 64)
		if err == nil && i.Low <= x && x < i.High*(1-1e-4) {
			return x
		}
	}
	return i.Low
}
