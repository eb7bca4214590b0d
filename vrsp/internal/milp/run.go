package milp

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/highs"
	"github.com/crossdock/crossdock/vrsp/internal/ledger"
)

// Options choose the model. The zero value is the published one.
type Options struct {
	Formulation Formulation
}

// Run adds plans and bounds to the ledger until its goal is proven, the solver
// can do no more, or ctx ends. None of those is an error.
//
// It minimises (25), then again with one vehicle fewer than that plan has, and
// so on down. For the least cost alone, smaller fleets matter only if they tie.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	if err := Ready(l, opts); err != nil {
		return err
	}
	for k := l.Goal.MaxVehicles; k > 0 && ctx.Err() == nil; k = fleetAt(l, k) - 1 {
		o := Cost(k)
		lower, upper := l.Bounds()
		if l.Goal.Cheapest && k < l.Goal.MaxVehicles {
			least := upper[l.Goal.MaxVehicles]
			if o.budget = least; ledger.Below(least, lower[k]) {
				break
			}
		}
		if err := Minimise(ctx, l, opts, o); err != nil {
			return err
		}
		if _, upper = l.Bounds(); l.Goal.Cheapest && ledger.Below(upper[l.Goal.MaxVehicles], upper[k]) {
			break
		}
	}
	return nil
}

// Ready returns the error with which Run would refuse to start: the model is
// too large, or HiGHS is missing.
func Ready(l *ledger.Ledger, opts Options) error {
	if err := Fits(l.Problem, opts.Formulation); err != nil {
		return err
	}
	_, err := highs.Load()
	return err
}

// fleetAt returns the size of the smallest fleet that has the least known cost
// with at most k vehicles, or 0 if no such plan is known.
func fleetAt(l *ledger.Ledger, k int) int {
	_, upper := l.Bounds()
	if math.IsInf(upper[k], 1) {
		return 0
	}
	fleet := 0
	for ledger.Below(upper[k], upper[fleet]) {
		fleet++
	}
	return fleet
}
