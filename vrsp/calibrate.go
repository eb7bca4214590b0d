package vrsp

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// EtaTarget says what Calibrate looks for.
type EtaTarget struct {
	Rise  float64 // the rise in cost allowed, in percent of the least cost
	Worst bool    // limit each instance's rise; by default, their mean
	Fixed bool    // find one η for all, as for Eta; by default a share, as for EtaShare
	Alpha float64 // the α that η is for, between 0 and 1; 0.5 by default
}

// Calibration is the rule for η that gives a set of instances the most
// occupancy within a target.
type Calibration struct {
	Target EtaTarget
	// Interval holds every share, or fixed η, that does so. They all choose
	// the same plans, and any more breaks the limit.
	Interval Interval
	// Value is the number in Interval with the fewest digits, and of those the least.
	Value float64
	// Runs are the plans that Value chooses, one for each front.
	Runs Runs
	// HeldOut has, for each front, the plan chosen by a calibration that has not
	// seen its layout. It is nil if fewer than two layouts have a plan.
	HeldOut Runs

	fronts Fronts
	folds  []fold
}

// fold is a calibration without one layout, tried on that layout.
type fold struct {
	layout string
	value  float64
	runs   Runs
}

// Option returns the calibrated rule, for Solve, Sweep and Front.Choose.
func (c *Calibration) Option() Option { return c.Target.option(c.Value) }

// Calibrate finds the η that gives the most mean occupancy within a stated rise
// in cost, and checks how well it carries over by leaving out one layout at a
// time. It is exact on the fronts given. Those with no plan do not count.
func (fronts Fronts) Calibrate(target EtaTarget) (*Calibration, error) {
	target.Alpha = cmp.Or(target.Alpha, evenWeight)
	if !(target.Alpha > 0 && target.Alpha < 1) {
		return nil, model.Invalid("alpha is %v: eta matters only for an alpha between 0 and 1", target.Alpha)
	}
	if err := cmp.Or(quantity("the rise in cost", target.Rise), fronts.validate()); err != nil {
		return nil, err
	}
	if !fronts.anyPlan() {
		return nil, model.Invalid("no front has a plan, so there is nothing to calibrate on")
	}
	c := &Calibration{Target: target, fronts: slices.Clone(fronts)}
	var err error
	if c.Interval, err = target.fit(fronts); err != nil {
		return nil, err
	}
	c.Value = c.Interval.shortest()
	if c.Runs, err = target.runs(fronts, c.Value); err != nil {
		return nil, err
	}
	if err := c.leaveLayoutsOut(); err != nil {
		return nil, err
	}
	return c, nil
}

func (fronts Fronts) anyPlan() bool {
	return slices.ContainsFunc(fronts, func(f *Front) bool { return len(f.Points) > 0 })
}

func (t EtaTarget) option(value float64) Option {
	if t.Fixed {
		return Eta(value)
	}
	return EtaShare(value)
}

func (t EtaTarget) runs(fronts Fronts, value float64) (Runs, error) {
	return fronts.Sweep(Weighted(t.Alpha), t.option(value))
}

// outcome sums up the runs that have a plan.
type outcome struct{ OccupancyGain, CostRise, WorstRise float64 }

func outcomeOf(runs Runs) outcome {
	var o outcome
	planned := 0.0
	for _, s := range runs {
		if s.Plan != nil {
			rise := percentRise(s.Baseline.Cost, s.Cost)
			o = outcome{o.OccupancyGain + s.Occupancy - s.Baseline.Occupancy, o.CostRise + rise, max(o.WorstRise, rise)}
			planned++
		}
	}
	if planned == 0 {
		return outcome{math.NaN(), math.NaN(), math.NaN()}
	}
	return outcome{o.OccupancyGain / planned, o.CostRise / planned, o.WorstRise}
}

// allows has the tolerance of (29).
func (t EtaTarget) allows(o outcome) bool {
	rise := o.CostRise
	if t.Worst {
		rise = o.WorstRise
	}
	return !ledger.Below(100+t.Rise, 100+rise)
}

// fit finds the last step within the limit: neither gain nor rise falls as η grows.
func (t EtaTarget) fit(fronts Fronts) (Interval, error) {
	steps, err := t.steps(fronts)
	if err != nil {
		return Interval{}, err
	}
	beyond := sort.Search(len(steps), func(i int) bool {
		runs, runErr := t.runs(fronts, steps[i].Low)
		err = cmp.Or(err, runErr)
		return !t.allows(outcomeOf(runs))
	})
	return steps[max(0, beyond-1)], err
}

// steps cuts the values from 0 up into the intervals on which no choice changes.
func (t EtaTarget) steps(fronts Fronts) ([]Interval, error) {
	var cuts []float64
	for _, f := range fronts {
		more, err := t.cuts(f)
		if err != nil {
			return nil, err
		}
		cuts = append(cuts, more...)
	}
	slices.Sort(cuts)
	steps := []Interval{{High: math.Inf(1)}}
	for _, cut := range cuts {
		if last := &steps[len(steps)-1]; ledger.Below(last.Low, cut) {
			last.High = cut
			steps = append(steps, Interval{Low: cut, High: math.Inf(1)})
		}
	}
	return steps, nil
}

// cuts returns the values at which one front's choice changes.
func (t EtaTarget) cuts(f *Front) ([]float64, error) {
	intervals, err := f.EtaIntervals(t.Alpha)
	if err != nil {
		return nil, err
	}
	var cuts []float64
	for i, etas := range intervals {
		switch {
		case etas.Empty() || etas.Low == 0:
		case t.Fixed:
			cuts = append(cuts, etas.Low)
		case f.Cheapest().Cost > 0:
			// A share's η is whole: find the first that reaches the point.
			whole := math.Floor(etas.Low)
			s, err := f.Choose(Weighted(t.Alpha), Eta(whole))
			if err != nil {
				return nil, err
			}
			if s.Vehicles > f.Points[i].Vehicles {
				whole++
			}
			cuts = append(cuts, whole/f.Cheapest().Cost)
		}
	}
	return cuts, nil
}

// shortest rounds Low up to the fewest digits that keep it clear of High, near
// which a tie could already choose the next plan.
func (i Interval) shortest() float64 {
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

func (c *Calibration) leaveLayoutsOut() error {
	layouts := make([]string, len(c.fronts))
	for i, f := range c.fronts {
		layouts[i], _ = splitName(f.Instance.Name)
	}
	heldOut := make(Runs, len(c.fronts))
	var folds []fold
	for first, layout := range layouts {
		if heldOut[first] != nil {
			continue
		}
		var seen, unseen Fronts
		var places []int
		for i, f := range c.fronts {
			if layouts[i] == layout {
				unseen, places = append(unseen, f), append(places, i)
			} else {
				seen = append(seen, f)
			}
		}
		if !seen.anyPlan() {
			return nil
		}
		tried, err := c.Target.try(layout, seen, unseen)
		if err != nil {
			return err
		}
		folds = append(folds, tried)
		for i, place := range places {
			heldOut[place] = tried.runs[i]
		}
	}
	c.HeldOut, c.folds = heldOut, folds
	return nil
}

func (t EtaTarget) try(layout string, seen, unseen Fronts) (fold, error) {
	interval, err := t.fit(seen)
	if err != nil {
		return fold{}, err
	}
	runs, err := t.runs(unseen, interval.shortest())
	return fold{layout, interval.shortest(), runs}, err
}
