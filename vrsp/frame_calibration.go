package vrsp

import (
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// String names the target, such as "mean rise ≤ 2%".
func (t EtaTarget) String() string {
	if t.Worst {
		return fmt.Sprintf("worst rise ≤ %g%%", t.Rise)
	}
	return fmt.Sprintf("mean rise ≤ %g%%", t.Rise)
}

// Frame has one row: the target, the value with its interval, the mean gain and
// the mean and worst rise in cost, those three again for HeldOut, and the ends of Confidence.
func (c *Calibration) Frame() *frame.Frame {
	type row struct {
		Target, Rule            string
		Alpha, Value, Low, High float64
		outcome
		HeldOutGain, HeldOutRise, HeldOutWorst float64
		ConfidenceLow, ConfidenceHigh          float64
	}
	rule, held := "share", outcomeOf(c.HeldOut)
	if c.Target.Fixed {
		rule = "fixed"
	}
	low, high := ends(c.Confidence())
	return c.noted(frame.LoadStructs([]row{{
		c.Target.String(), rule, c.Target.Alpha, c.Value, c.Interval.Low, c.Interval.High,
		outcomeOf(c.Runs), held.OccupancyGain, held.CostRise, held.WorstRise, low, high,
	}}))
}

// Folds has a row for each layout: the value calibrated without it, what that
// value does on it, and whether the layout by itself stays within the limit.
func (c *Calibration) Folds() *frame.Frame {
	type row struct {
		Layout string
		Value  float64
		outcome
		WithinLimit *bool
	}
	rows := make([]row, len(c.folds))
	for i, f := range c.folds {
		o := outcomeOf(f.runs)
		rows[i] = row{f.layout, f.value, o, only(!math.IsNaN(o.CostRise), pareto.Target(c.Target).Allows(o.CostRise, o.WorstRise))}
	}
	return c.noted(frame.LoadStructs(rows)).WithNote("target", c.Target.String())
}

// Steps has a row for each interval of the share, or of the fixed η, on which no
// instance changes its plan, with the mean gain and the mean and worst rise there.
func (c *Calibration) Steps() *frame.Frame {
	steps := pareto.Target(c.Target).Steps(c.fronts.shapes())
	type row struct {
		Low, High float64
		outcome
	}
	rows := make([]row, len(steps))
	for i, step := range steps {
		runs, err := c.Target.runs(c.fronts, step.Low)
		if err != nil {
			return frame.Fail(err)
		}
		rows[i] = row{step.Low, step.High, outcomeOf(runs)}
	}
	return c.noted(frame.LoadStructs(rows))
}

func (c *Calibration) noted(f *frame.Frame) *frame.Frame {
	return c.fronts.estimated(f, nil, "the calibrated values")
}

// String returns Frame as text.
func (c *Calibration) String() string { return c.Frame().String() }

// HTML returns Frame as a table, for notebooks.
func (c *Calibration) HTML() string { return c.Frame().HTML() }
