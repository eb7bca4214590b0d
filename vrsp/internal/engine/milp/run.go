package milp

import (
	"context"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
)

// Options choose the model. The zero value is the published one.
type Options struct {
	Formulation Formulation
}

// Run adds plans and bounds to the ledger until its goal is proven, the solver
// can do no more, or ctx ends. None of those is an error.
//
// For a front it minimises (25), then again with less room than that
// plan has, and so on down.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	if l.Goal.Cheapest {
		return LeastCost(ctx, l, opts, l.Goal.MaxSize)
	}
	for k := l.Goal.MaxSize; k > 0; k = sizeAt(l, k) - 1 {
		if err := Minimise(ctx, l, opts, Cost(k)); err != nil {
			return err
		}
	}
	return nil
}

// LeastCost minimises (25) with at most that fleet size, and then looks for
// a smaller fleet that ties with the result.
func LeastCost(ctx context.Context, l *ledger.Ledger, opts Options, size int) error {
	for o := Cost(size); ; {
		if err := Minimise(ctx, l, opts, o); err != nil {
			return err
		}
		smallest := sizeAt(l, size)
		if smallest <= 1 || smallest > o.size {
			return nil
		}
		_, upper := l.Bounds()
		o.size, o.budget = smallest-1, upper[size]
	}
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

// sizeAt returns the size of the smallest fleet that has the least known cost
// with a size of at most k, or 0 if no such plan is known.
func sizeAt(l *ledger.Ledger, k int) int {
	_, upper := l.Bounds()
	if math.IsInf(upper[k], 1) {
		return 0
	}
	smallest := 0
	for ledger.Below(upper[k], upper[smallest]) {
		smallest++
	}
	return smallest
}
