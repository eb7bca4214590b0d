package store

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Result is all that a store knows of one instance under one set of settings.
type Result struct {
	// Ledger has the best plan and the best bound of any run, for each fleet size.
	Ledger *ledger.Ledger
	// Run is the first run that proved the front, or else the latest.
	Run Run
	// Doubts say why the bounds of some runs are not used.
	Doubts []string

	runs []Run // those whose bounds are used
}

// Settles reports whether a run has nothing to add: the front is proven, or
// the same run has been made before.
func (r *Result) Settles(run Run) bool {
	return r.Ledger.Proven() || slices.ContainsFunc(r.runs, func(old Run) bool { return old.covers(run) })
}

// merge combines one or more entries of one problem. Where plans tie, it keeps
// that of a run that proved the front, which is then the same whatever came before.
func merge(p *model.Problem, entries []entry) (*Result, error) {
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.rank(), b.rank()), a.run.Finished.Compare(b.run.Finished), cmp.Compare(a.path, b.path))
	})
	r := &Result{Ledger: ledger.New(p, ledger.Goal{})}
	r.Run = entries[len(entries)-1].run
	if entries[0].ledger.Proven() {
		r.Run = entries[0].run
	}
	for _, e := range entries {
		if e.doubt == "" {
			r.runs = append(r.runs, e.run)
		} else if !slices.Contains(r.Doubts, e.doubt) {
			r.Doubts = append(r.Doubts, e.doubt)
		}
		_, best := r.Ledger.Bounds()
		for _, pt := range e.ledger.Points() {
			if !ledger.Below(pt.Costs.Total(), best[pt.Size]) {
				continue
			}
			if err := r.Ledger.Offer(pt.Plan); err != nil {
				return nil, err
			}
		}
		lower, _ := e.ledger.Bounds()
		for k, bound := range lower {
			r.Ledger.RaiseExactly(k, bound) // the smaller sizes have had theirs, which are no lower
		}
	}
	return r, r.Ledger.Err()
}

func (e entry) rank() int {
	if e.ledger.Proven() {
		return 0
	}
	return 1
}
