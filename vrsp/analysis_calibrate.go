package vrsp

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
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

// confidenceResamples is the size of the bootstrap behind Confidence.
const confidenceResamples = 1000

// Confidence returns a 95% interval for the share, or the fixed η, by calibrating again on
// layouts drawn with replacement. It reaches from the 2.5th percentile of those Intervals' low
// ends to the 97.5th of their high ends. It is empty if fewer than two layouts have a plan.
func (c *Calibration) Confidence() Interval {
	byLayout := map[string][]pareto.Front{}
	for _, f := range c.fronts {
		if layout, _ := layoutAndGroupOf(f.Instance); len(f.Points) > 0 {
			byLayout[layout] = append(byLayout[layout], f.shape())
		}
	}
	if len(byLayout) < 2 {
		return Interval{}
	}
	var clusters [][]pareto.Front
	for _, layout := range slices.Sorted(maps.Keys(byLayout)) {
		clusters = append(clusters, byLayout[layout])
	}
	interval := pareto.Target(c.Target).Confidence(clusters, confidenceResamples)
	interval.Estimate = c.fronts.open()
	return interval
}

// Calibrate finds the η that gives the most mean occupancy within a stated rise
// in cost, and checks how well it carries over by leaving out one layout at a
// time. It is exact on the fronts given. Those with no plan do not count, and all
// must be of one scenario.
func (fronts Fronts) Calibrate(target EtaTarget) (*Calibration, error) {
	target.Alpha = cmp.Or(target.Alpha, evenWeight)
	if !(target.Alpha > 0 && target.Alpha < 1) {
		return nil, model.Invalid("alpha is %v: eta matters only for an alpha between 0 and 1", target.Alpha)
	}
	if err := cmp.Or(quantity("the rise in cost", target.Rise), fronts.ofOneScenario()); err != nil {
		return nil, err
	}
	shapes := fronts.shapes()
	if len(shapes) == 0 {
		return nil, model.Invalid("no front has a plan, so there is nothing to calibrate on")
	}
	c := &Calibration{Target: target, Interval: pareto.Target(target).Fit(shapes), fronts: slices.Clone(fronts)}
	c.Value, c.Interval.Estimate = pareto.Shortest(c.Interval), fronts.open()
	var err error
	c.Runs, err = target.runs(fronts, c.Value)
	if err != nil {
		return nil, err
	}
	if err := c.leaveLayoutsOut(); err != nil {
		return nil, err
	}
	return c, nil
}

// shapes returns the plain points of the fronts that have any.
func (fronts Fronts) shapes() (shapes []pareto.Front) {
	for _, f := range fronts {
		if len(f.Points) > 0 {
			shapes = append(shapes, f.shape())
		}
	}
	return shapes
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
			rise := pareto.Rise(s.Baseline.Cost, s.Cost)
			o = outcome{o.OccupancyGain + s.Occupancy - s.Baseline.Occupancy, o.CostRise + rise, max(o.WorstRise, rise)}
			planned++
		}
	}
	if planned == 0 {
		return outcome{math.NaN(), math.NaN(), math.NaN()}
	}
	return outcome{o.OccupancyGain / planned, o.CostRise / planned, o.WorstRise}
}

func (c *Calibration) leaveLayoutsOut() error {
	layouts := make([]string, len(c.fronts))
	for i, f := range c.fronts {
		layouts[i], _ = layoutAndGroupOf(f.Instance)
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
		shapes := seen.shapes()
		if len(shapes) == 0 {
			return nil
		}
		value := pareto.Shortest(pareto.Target(c.Target).Fit(shapes))
		runs, err := c.Target.runs(unseen, value)
		if err != nil {
			return err
		}
		folds = append(folds, fold{layout, value, runs})
		for i, place := range places {
			heldOut[place] = runs[i]
		}
	}
	c.HeldOut, c.folds = heldOut, folds
	return nil
}
