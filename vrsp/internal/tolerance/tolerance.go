// Package tolerance is the engines' one policy on floating-point error.
//
// Every tolerance has a name and a reason, and errs towards keeping a plan: a
// lower bound errs low, a deadline errs late, and a supply errs large. An engine
// may so spend a little work on a plan that is no better, but never loses one.
//
// The tolerances are relative, so that the units of time and cost do not matter.
// They form a ladder. Each rung is at least ten times the one below, and so
// absorbs its errors:
//
//	1e-13  Rounding     the error of arithmetic
//	1e-11  model.Allow  how late a vehicle may be for a hard window or the horizon
//	1e-10  Improvement  how much cheaper a plan must be to be looked for
//	1e-9   pareto.Tie   costs that count as equal; also what the checker forgives in a time
//	1e-6   ledger.Gap   the gap within which a plan is optimal
//
// A difference of two large numbers has the error of those numbers, not of the
// result. So loosen before subtracting: Up(deadline) - duration, and never
// Up(deadline - duration).
//
// A method that needs a tolerance of its own, such as a simplex method's least
// pivot, names it beside its code, and lets no proof depend on it.
package tolerance

import "math"

const (
	// Rounding covers the error of adding up some hundred times or costs in
	// another order. One operation errs by about 1e-16.
	Rounding = 1e-13
	// Improvement is the share by which a plan must be cheaper than the incumbent
	// for a proof to look for it. Without it, every tie would be searched.
	Improvement = 1e-10
)

// Up returns a number that is above x by Rounding, for an upper limit.
func Up(x float64) float64 { return x * (1 + math.Copysign(Rounding, x)) }

// Down returns a number that is below x by Rounding, for a lower bound.
func Down(x float64) float64 { return x * (1 - math.Copysign(Rounding, x)) }
