package relax

import (
	"cmp"
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Part names a part of the bounds that can be switched off, to measure what it
// adds. docs/bounds.md has the parts and their table.
type Part string

// Task is one run of the bounds.
type Task struct {
	*Relaxation
	Ledger  *ledger.Ledger
	Rounds  int  // the limit on each method's rounds, or 0 for none
	Without Part // empty for none
}

// Uses reports whether a part is switched on.
func (t *Task) Uses(part Part) bool { return part != t.Without }

// Open reports whether there is time, and something left to prove.
func (t *Task) Open(ctx context.Context) bool { return ctx.Err() == nil && !t.Ledger.Proven() }

// AtMost holds a number of rounds to the limit.
func (t *Task) AtMost(rounds int) int { return min(rounds, cmp.Or(t.Rounds, rounds)) }

// SmallestSize returns the smallest fleet size that may have a plan, or else the largest.
func (t *Task) SmallestSize() int {
	lower, _ := t.Ledger.Bounds()
	return slices.IndexFunc(append(lower[:t.MaxSize()], 0), func(bound float64) bool { return bound < inf })
}

// RaiseByVehicles writes bounds that hold for exactly so many vehicles, from 0 to N.
// Each fleet size gets the least of those for the numbers that it can have.
func (t *Task) RaiseByVehicles(bounds []float64) {
	from, to, least := 0, 0, inf
	for size := 1; size <= t.MaxSize(); size++ {
		// Long runs of sizes have the same range.
		if fewest, most := t.Vehicles(size); fewest != from || most != to {
			from, to, least = fewest, most, inf
			for n := from; n <= to; n++ {
				least = min(least, bounds[n])
			}
		}
		t.Ledger.RaiseExactly(size, least)
	}
}

// Target is a fleet size whose bound matters.
type Target struct {
	Size         int
	Lower, Upper float64 // Upper is +Inf while there is no plan
}

// Targets lists the open fleet sizes up to that of the cheapest plan, and the
// largest that the goal allows, whose bound holds for all between. Where capacities differ
// there can be thousands, so it lists only the sizes of plans and a few others.
func (t *Task) Targets() (targets []Target) {
	const mostTargets, spread = 16, 4
	lower, upper := t.Ledger.Bounds()
	goal := t.Ledger.Goal
	for k := 1; k <= goal.MaxSize; k++ {
		beyond := upper[k-1] < inf && !ledger.Below(upper[goal.MaxSize], upper[k-1])
		if (k == goal.MaxSize || !goal.Cheapest && !beyond) && !ledger.Closed(lower[k], upper[k]) {
			targets = append(targets, Target{k, lower[k], upper[k]})
		}
	}
	if len(targets) > mostTargets && !model.SameCapacity(t.Instance) {
		smallest, stride := targets[0].Size, 1+len(targets)/spread
		targets = slices.DeleteFunc(targets, func(target Target) bool {
			k := target.Size
			return k != goal.MaxSize && !ledger.Below(upper[k], upper[k-1]) && (k-smallest)%stride != 0
		})
	}
	return targets
}
