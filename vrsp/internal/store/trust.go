package store

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A stored plan is checked on every read, but a stored bound cannot be. This file
// says which bounds are believed. An entry whose bounds are not keeps its plans.

// proofFaults lists, oldest first, the faults by which a release could prove
// something false. Whoever mends another adds it at the end. An entry records how
// many its build had mended, as Run.ProofRevision.
var proofFaults = []struct {
	where   string // in words that follow "a false proof"
	affects func(*model.Problem) bool
}{
	{"where a product comes on several loads or in surplus", func(p *model.Problem) bool { return p.Split || p.Surplus }},
}

// withdrawFaultyProof drops the bounds of an entry whose build had a fault that affects its problem.
func (e *entry) withdrawFaultyProof() {
	for i, fault := range proofFaults {
		if e.run.ProofRevision <= i && fault.affects(e.ledger.Problem) {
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
