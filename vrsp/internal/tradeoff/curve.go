package tradeoff

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Corner is a checked plan with all its times. Where it pays to wait depends on the
// price, so two corners may differ in their times alone.
type Corner struct {
	pareto.Line
	Plan *model.Plan

	proven bool // it comes from a solve that was proven
}

// Curve is all that the solves so far have found and proven.
type Curve struct {
	Corners []Corner // by rising price

	bounds []pareto.Bound
	noise  pareto.Noise
}

// Upper returns the lines of the corners.
func (c *Curve) Upper() pareto.Curve {
	lines := make(pareto.Curve, len(c.Corners))
	for i, corner := range c.Corners {
		lines[i] = corner.Line
	}
	return lines
}

// Lower returns a curve that no plan is below, at any price.
func (c *Curve) Lower() pareto.Curve {
	upper, bounds := c.Upper(), slices.Clone(c.bounds)
	for i, b := range bounds {
		bounds[i].Cost = min(b.Cost, upper.At(b.Price))
	}
	return pareto.Envelope(bounds)
}

// add keeps a plan if it is the cheapest at some price, and drops those that it replaces.
// Of two plans on one line it keeps the first that a proof chose, which is the same on every run.
func (c *Curve) add(found Corner) {
	twin := slices.IndexFunc(c.Corners, func(old Corner) bool { return c.noise.Same(old.Line, found.Line) })
	switch {
	case twin < 0:
		c.Corners = append(c.Corners, found)
	case found.proven && !c.Corners[twin].proven:
		c.Corners[twin] = found
	}
	var kept []Corner
	for _, i := range pareto.Corners(c.Upper(), c.noise) {
		kept = append(kept, c.Corners[i])
	}
	c.Corners = kept
}

// cheapest returns up to n corners, the cheapest at a price first.
func (c *Curve) cheapest(n int, price float64) []Corner {
	sorted := slices.SortedStableFunc(slices.Values(c.Corners), func(a, b Corner) int { return cmp.Compare(a.At(price), b.At(price)) })
	return sorted[:min(n, len(sorted))]
}

// ties is how many a bound may be short of a cost, and still be equal to it: an engine
// chooses among plans that tie, and so does the hull.
const ties = 4

// tight reports whether a bound equals the least cost at a price, as far as the engines can tell.
func (c *Curve) tight(price, bound float64) bool {
	cost := c.Upper().At(price)
	return cost-bound <= ties*pareto.Tie*cost+pareto.Line(c.noise).At(price)
}

// Proven reports whether the bounds leave no room for another corner. The gap at each
// breakpoint is held against the other cost, and not against the whole cost: at a huge
// price a millionth of the whole could hide a much better plan.
//
// That settles both ends too. The first corner is the cheapest at a price above 0, so no plan
// of its other cost has less amount; the last is the cheapest at a finite price, so no plan
// of its amount has less other cost.
func (c *Curve) Proven() bool {
	upper, lower := c.Upper(), c.Lower()
	if len(upper) == 0 {
		return false
	}
	for _, price := range upper.Breakpoints() {
		line, bound := upper[upper.ByPrice(price)], lower.At(price)
		scale := line.Other
		if math.IsInf(price, 1) {
			scale = line.Amount
		}
		if !c.tight(price, bound) && line.At(price)-bound > ledger.Gap*scale {
			return false
		}
	}
	return true
}

// err reports a bound at one price that a plan from another contradicts.
func (c *Curve) err() error {
	upper := c.Upper()
	for _, b := range c.bounds {
		if cost := upper.At(b.Price); ledger.Refutes(cost+pareto.Line(c.noise).At(b.Price), b.Cost) {
			return fmt.Errorf("%w: at a price of %v, a checked plan costs %v but the lower bound is %v", crash.ErrInternal, b.Price, cost, b.Cost)
		}
	}
	return nil
}
