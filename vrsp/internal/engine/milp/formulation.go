// Package milp is the mixed-integer program of Bissoli, Toledo and Bernardes,
// "Avaliação da ocupação dos veículos de entrega em um sistema cross-docking", as
// printed and tightened. HiGHS solves it by branch and cut, and a front comes from
// the ε-constraint method on the fleet size. Variables have the paper's symbols,
// and each family of constraints is one function that names its equation.
//
//   - run.go: the sequence of objectives for a front or a least cost.
//   - minimise.go, attempt.go: one objective, its runs of HiGHS, and what they prove.
//   - data.go, presolve.go: the data, scaled; what they rule out; the ranges behind each big M.
//   - build.go: the variables, and the list of all constraints. A new rule goes there.
//   - docks.go, connection.go, routes.go, objective.go: (1)-(8), (9)-(15), (16)-(24), (25)-(29).
//   - fleet.go, usage.go, emissions.go: vehicle types, their limits on work and range, and the price on CO₂.
//   - tight_*.go: the tight model's rows, and its valid inequalities.
//   - decisions.go, allocate.go: from a solution to a plan, and back.
package milp

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Formulation is a set of changes to the model as printed. None changes an optimum.
type Formulation uint

const (
	fewerArcs     Formulation = 1 << iota // no arcs or routes that cannot occur; stronger (18)-(21)
	fewerFlows                            // flows only for split products, and not by dock
	smallMs                               // each time has a range, and each M follows from those
	fleetBound                            // a least number of vehicles, and a least room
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
const maxEntries = 12e6

// Fits returns nil if the model of a problem is small enough to build. It builds nothing.
func Fits(p *model.Problem, f Formulation) error {
	if entries := mostEntries(p, f); entries > maxEntries {
		types := ""
		if len(p.Types) > 1 {
			types = fmt.Sprintf("%d vehicle types, ", len(p.Types))
		}
		return model.Invalid("the MILP for %d customers, %s%d loads, %d products and %d × %d docks would have up to %.0f million coefficients, "+
			"and the limit is %.0f million: use the search engine", p.N, types, p.Loads, p.Products, p.InDocks, p.OutDocks, math.Ceil(entries/1e6), maxEntries/1e6)
	}
	return nil
}

// mostEntries is an upper bound on a model's coefficients, close for a large model.
func mostEntries(p *model.Problem, f Formulation) float64 {
	return paperEntries(p, f) + fleetEntries(p)
}

// fleetEntries bounds what vehicle types and a price on CO₂ add.
func fleetEntries(p *model.Problem) float64 {
	// The coefficients for each arc of a type: of xk, of the pallets on board, and of one limit.
	const typed, loaded, limited = 5, 8, 5
	const perVehicle = 5 // in (21), and in the rows for weight, count and room
	n, entries := float64(p.N), 0.0
	for _, t := range p.Types {
		perArc := 0.0
		if len(p.Types) > 1 {
			perArc += typed
		}
		if t.PalletCost > 0 {
			perArc += loaded
		}
		for _, most := range []float64{t.MaxWork, t.MaxDistance} {
			if !math.IsInf(most, 1) {
				perArc += limited
			}
		}
		entries += perArc*n*(n+1) + perVehicle*n
	}
	return entries
}

// paperEntries bounds the coefficients for vehicles that are alike, and have the largest capacity.
func paperEntries(p *model.Problem, f Formulation) float64 {
	n, loads, in, out := float64(p.N), float64(p.Loads), float64(p.InDocks), float64(p.OutDocks)
	docks := loads*loads*(2*in+8) + n*n*(2*out+25)
	if f != Tight {
		return docks + 4*n*n*n + float64(p.Products)*n*(5*loads*in*out+n)
	}
	slower := in // the most docks in a row of transferTimes, on average
	if p.Instance.TransferTimes == nil {
		slower = (in + 1) / 2
	}
	entries, pallets := docks+n*loads*(in*out+5)*(slower+3), slices.Sorted(slices.Values(p.Pallets[1:]))
	for i := 1; i <= p.N; i++ {
		// So many customers fit in with i, and with i and a third. Each gives it a v, and rows with three indices.
		pairs := float64(1 + sort.SearchInts(pallets, p.Capacity-p.Pallets[i]+1))
		triples := float64(sort.SearchInts(pallets, p.Capacity-p.Pallets[i]-pallets[0]+1))
		entries += 7*triples*triples + pairs*(n+6*loads)
		needed := make([]float64, p.Loads) // 1 if i orders a product that comes on no other load
		for product, sources := range p.Sources {
			if len(sources) > 1 {
				entries += float64(len(sources))*(in*out+pairs+5) + 2*pairs
			} else if len(sources) == 1 && p.Demand[i][product] > 0 {
				needed[sources[0]] = 1
			}
		}
		entries += total(needed) * pairs * (in*out + 1)
	}
	return entries
}
