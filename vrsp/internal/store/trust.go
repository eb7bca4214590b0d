package store

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// A stored plan is checked on every read, but a stored bound cannot be. This file
// says which bounds are believed. An entry whose bounds are not keeps its plans.

// proofFaults lists, oldest first, the faults by which a release could prove
// something false. Whoever mends another adds it at the end. An entry records how
// many its build had mended, as Run.ProofRevision.
var proofFaults = []struct {
	where   string // in words that follow "a false proof"
	affects func(Run, *model.Problem) bool
}{
	{"where a product comes on several loads or in surplus", func(_ Run, p *model.Problem) bool { return p.Split || p.Surplus }},
	{"by the MILP, through the presolve of HiGHS", func(r Run, p *model.Problem) bool {
		return r.Engine == "milp" || r.Engine == "auto" && autoRanMILP(p)
	}},
}

// autoRanMILP reports whether auto could give a problem to the MILP in the builds that
// used HiGHS's presolve. The limits are those builds', and must not follow today's.
func autoRanMILP(p *model.Problem) bool {
	const (
		milpCustomers, tinyCustomers = 15, 6
		// Beyond these the exact engine declined.
		maxLoads, maxAssignments, maxColumns, maxTransfers = 20, 600_000, 40_000, 4_000_000
		// Beyond this, as with split supply, it ran against the MILP on a tiny problem.
		fewAssignments = 5000
	)
	if p.N > milpCustomers {
		return false
	}
	loads := len(dock.Carrying(p))
	assignments := math.Pow(float64(p.InDocks), float64(loads))
	transfers := route.Count(route.VehicleOf(p), maxColumns) * loads * p.InDocks * p.OutDocks
	return p.N <= tinyCustomers && (p.Split || assignments > fewAssignments) ||
		loads > maxLoads || assignments > maxAssignments || assignments*float64(p.InDocks) > 5*maxAssignments ||
		transfers*max(1, p.InDocks/8) > maxTransfers
}

// withdrawFaultyProof drops the bounds of an entry whose build had a fault that affects its problem.
func (e *entry) withdrawFaultyProof() {
	for i, fault := range proofFaults {
		if e.run.ProofRevision <= i && fault.affects(e.run, e.ledger.Problem) {
			e.dropBounds(fmt.Sprintf("the bounds that vrsp %s stored are not used, as that build could give a false proof %s; its plans are kept", e.run.Version, fault.where))
			return
		}
	}
}

// withdrawRefutedProofs drops the bounds of each entry that a checked plan shows
// to be false, whether that is its own or another's. It returns those entries.
func withdrawRefutedProofs(entries []entry) (refuted []entry) {
	for i := range entries {
		e := &entries[i]
		if j := slices.IndexFunc(entries, e.refutedBy); j >= 0 {
			e.dropBounds(fmt.Sprintf("the bounds that vrsp %s stored in %s are not used, as a plan in %s is cheaper than its bound; its plans are kept",
				e.run.Version, filepath.Base(e.path), filepath.Base(entries[j].path)))
			refuted = append(refuted, *e)
		}
	}
	return refuted
}

// refutedBy reports whether an entry has a plan that is cheaper than one of this entry's bounds.
func (e *entry) refutedBy(other entry) bool {
	lower, _ := e.ledger.Bounds()
	_, upper := other.ledger.Bounds()
	for k := range lower {
		if ledger.Refutes(upper[k], lower[k]) {
			return true
		}
	}
	return false
}

func (e *entry) dropBounds(why string) {
	e.ledger, e.doubt = plansOf(e.ledger), why
	e.run.Reason = "" // it explains a proof that no plan exists
}

// plansOf returns a ledger with the plans of another, and without its bounds.
func plansOf(l *ledger.Ledger) *ledger.Ledger {
	plans := ledger.New(l.Problem, ledger.Goal{})
	for _, e := range l.Points() {
		_ = plans.Offer(e.Plan) // the checker has passed it, on the same problem
	}
	return plans
}
