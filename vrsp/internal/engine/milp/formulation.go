// Package milp is the paper's mixed-integer program, as printed and tightened,
// and the engine that solves it with HiGHS. Variables have the paper's symbols,
// and each family of constraints is one function that names its equation.
package milp

import (
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Formulation is a set of changes to the model as printed. None changes an optimum.
type Formulation uint

const (
	fewerArcs     Formulation = 1 << iota // no arcs or routes that cannot occur; stronger (18)-(21)
	fewerFlows                            // flows only for split products, and not by dock
	smallMs                               // each time has a range, and each M follows from those
	fleetBound                            // a least number of vehicles
	departureCuts                         // (12), (13), (15) and (24) for every customer, mostly without M
	queueCuts                             // work at a dock delays what comes after it
	windowCuts                            // an arc between windows that do not meet has a penalty
	knownPlan                             // a known plan caps the cost
	solverHints                           // HiGHS spends less on heuristics and on cuts of its own
	allParts

	// Published is (1)-(29) as printed.
	Published Formulation = 0
	// Tight has the same optima, and proves them sooner.
	Tight = allParts - 1
)

func (f Formulation) has(part Formulation) bool { return f&part != 0 }

// maxEntries caps a model's coefficients. HiGHS needs a few hundred bytes for each.
const maxEntries = 8e6

// Fits returns nil if the model of a problem is small enough to build. It takes
// no time to speak of.
func Fits(p *model.Problem, f Formulation) error {
	if entries := estimateEntries(p, f); entries > maxEntries {
		return model.Invalid("the MILP for %d customers, %d loads, %d products and %d × %d docks would have about %.3g million coefficients, "+
			"and the limit is %g million: use the search engine", p.N, p.Loads, p.Products, p.InDocks, p.OutDocks, entries/1e6, maxEntries/1e6)
	}
	return nil
}

// estimateEntries counts the largest families of coefficients, none left out.
func estimateEntries(p *model.Problem, f Formulation) float64 {
	n, loads, products := float64(p.N), float64(p.Loads), float64(p.Products)
	in, out := float64(p.InDocks), float64(p.OutDocks)
	routes := 5*n*n*n + n*n*(3*out+products+31)
	inbound := loads * loads * (5*in + 10)
	if !f.has(fewerFlows) {
		return routes + inbound + 5*products*loads*in*n*out
	}
	carried := 0.0
	for _, sources := range p.Sources {
		carried += float64(len(sources))
	}
	return routes + inbound + n*(in*out+5)*(loads*n+carried) + n*n*carried
}
