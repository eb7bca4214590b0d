package vrsp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/replay"
)

// Delays say what goes wrong in a simulation. The zero value has no delay.
type Delays struct {
	// Arrival is the time that is added to the arrival of a load, drawn anew for each; nil for none.
	Arrival Distribution
	// Slowdown multiplies the travel time of a leg, drawn anew for each: 1.15 makes it
	// 15% longer. Nil is for none.
	Slowdown Distribution
	// Draws is the number of days to draw; 0 for 1,000.
	Draws int
	// Days are replayed once each, in place of all the above. They may be days that were
	// seen, or drawn by you, as when a supplier is often late or all roads are slow together.
	Days []Disruption
}

// Disruption is all that goes wrong on one day.
type Disruption struct {
	// Arrivals has the delay of each load, in the order of Instance.Loads; nil for none.
	Arrivals []float64
	// Slowdown returns the factor on the travel time from one place to another, where 0 is
	// the cross-dock and customers count from 1; nil for none.
	Slowdown func(from, to int) float64
}

// Distribution is a random quantity. Uniform and Observed are distributions, and so
// are those of gonum's package distuv, such as distuv.LogNormal.
type Distribution interface {
	// Quantile returns the value below which a share p of the draws fall, for 0 < p < 1.
	Quantile(p float64) float64
}

// Uniform returns the distribution in which every value from low to high is as likely.
func Uniform(low, high float64) Distribution { return uniform{low, high} }

type uniform struct{ low, high float64 }

// The conversion forbids a fused operation, so all processors agree.
func (u uniform) Quantile(p float64) float64 { return u.low + float64(p*(u.high-u.low)) }

func (u uniform) String() string {
	if u.low == u.high {
		return fmt.Sprintf("always %g", u.low)
	}
	return fmt.Sprintf("uniform from %g to %g", u.low, u.high)
}

// Observed returns the distribution that draws one of some values, each as likely.
func Observed(values ...float64) Distribution { return observed(slices.Sorted(slices.Values(values))) }

type observed []float64 // rising

func (o observed) Quantile(p float64) float64 {
	if len(o) == 0 {
		return math.NaN()
	}
	return o[max(0, min(int(p*float64(len(o))), len(o)-1))]
}

func (o observed) String() string { return fmt.Sprintf("one of %d observed values", len(o)) }

const (
	defaultDraws = 1000
	maxDraws     = 1_000_000 // each is kept, for the frame by draw
)

func (d Delays) draws() int { return cmp.Or(len(d.Days), d.Draws, defaultDraws) }

// same reports whether two delays are known to give the same draws.
func (d Delays) same(other Delays) bool {
	if d.draws() != other.draws() || len(d.Days) != len(other.Days) {
		return false
	}
	if len(d.Days) > 0 {
		return &d.Days[0] == &other.Days[0]
	}
	// Unlike DeepEqual, this also finds a distribution that holds a function equal to itself.
	return fmt.Sprintf("%#v", d) == fmt.Sprintf("%#v", other)
}

// String describes the delays on one line.
func (d Delays) String() string {
	if len(d.Days) > 0 {
		return fmt.Sprintf("%d given days", len(d.Days))
	}
	return fmt.Sprintf("%d draws; arrival delay %s; slowdown %s", d.draws(), describeDistribution(d.Arrival), describeDistribution(d.Slowdown))
}

func describeDistribution(d Distribution) string {
	switch d := d.(type) {
	case nil:
		return "none"
	case uniform, observed:
		return fmt.Sprint(d)
	}
	return fmt.Sprintf("%T with median %.6g and 95th percentile %.6g", d, d.Quantile(0.5), d.Quantile(0.95))
}

// rangeOf returns the least and the greatest value of one of our own distributions.
func rangeOf(d Distribution) (low, high float64, known bool) {
	switch d := d.(type) {
	case uniform:
		return d.low, d.high, true
	case observed:
		return d.Quantile(0), d.Quantile(1), true
	}
	return 0, 0, false
}

// validate checks what can be known before any draw.
func (d Delays) validate() error {
	switch {
	case len(d.Days) > 0 && (d.Arrival != nil || d.Slowdown != nil || d.Draws != 0):
		return model.Invalid("the delays have Days, which are replayed once each: leave out Arrival, Slowdown and Draws")
	case d.Draws < 0 || d.Draws > maxDraws:
		return model.Invalid("the number of draws is %d: it must be from 1 to %d", d.Draws, maxDraws)
	}
	low, high, known := rangeOf(d.Arrival)
	if known && !(-replay.MaxDelay <= low && low <= high && high <= replay.MaxDelay) {
		return model.Invalid("the arrival delay is %v: it needs finite numbers, the lower first", d.Arrival)
	}
	low, high, known = rangeOf(d.Slowdown)
	switch {
	case known && low > high:
		return model.Invalid("the slowdown is %v: the lower number comes first", d.Slowdown)
	case known && !(low > 0 && high <= replay.MaxDelay):
		return model.Invalid("the slowdown is %v: %s", d.Slowdown, replay.SlowdownRule)
	}
	return nil
}

// warnings doubts a slowdown that seems to be a share, and not a factor.
func (d Delays) warnings() []string {
	if _, high, known := rangeOf(d.Slowdown); known && high < 1 {
		return []string{"the slowdown is below 1, so every road is faster than planned: 1.15 makes a leg 15% longer"}
	}
	return nil
}

// source returns the draws for one plan.
func (d Delays) source(in *Instance, plan *Plan, seed uint64) (replay.Source, error) {
	if len(d.Days) == 0 {
		return replay.Random(seed, quantileOf(d.Arrival), quantileOf(d.Slowdown)), nil
	}
	for i, day := range d.Days {
		if day.Arrivals != nil && len(day.Arrivals) != len(in.Loads) {
			return nil, model.Invalid("day %d has the delays of %d loads, but there are %d loads", i+1, len(day.Arrivals), len(in.Loads))
		}
	}
	return func(draw int, out *replay.Delays) { d.Days[draw].put(plan, out) }, nil
}

func quantileOf(d Distribution) func(float64) float64 {
	if d == nil {
		return nil
	}
	return d.Quantile
}

// put sets the delays of the loads, and of the legs that a plan drives.
func (day Disruption) put(plan *Plan, out *replay.Delays) {
	clear(out.Arrival)
	copy(out.Arrival, day.Arrivals)
	slowdown := day.Slowdown
	if slowdown == nil {
		slowdown = func(_, _ int) float64 { return 1 }
	}
	for _, route := range plan.Routes {
		at := 0
		for _, stop := range route.Stops {
			out.To[stop.Customer], at = slowdown(at, stop.Customer), stop.Customer
		}
		out.Back[at] = slowdown(at, 0)
	}
}
