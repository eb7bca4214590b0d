package vrsp

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/store"
)

// OpenStore returns the fronts in a study's store, by name, scenario and
// settings. It needs no instance file, passes every plan through the checker,
// and changes nothing, so a study may be running. If some entries cannot be
// used, it returns the other fronts with an error that names those.
//
// A front whose stored proof is not trusted has its plans and a warning, and is
// not proven until a study has solved it again.
func OpenStore(dir string) (Fronts, error) {
	var errs []error
	results, err := store.ReadAll(dir, func(err error) { errs = append(errs, err) })
	if err != nil {
		return nil, err
	}
	var fronts Fronts
	for _, result := range results {
		if front, err := storedFront(result); err != nil {
			errs = append(errs, err)
		} else {
			fronts = append(fronts, front)
		}
	}
	slices.SortStableFunc(fronts, func(a, b *Front) int {
		return cmp.Or(cmp.Compare(a.Instance.Name, b.Instance.Name), compareScenarios(a.Instance, b.Instance), compareSettings(a.Instance.Settings, b.Instance.Settings))
	})
	return fronts, errors.Join(errs...)
}

func compareSettings(a, b Settings) int {
	order := slices.CompareFunc(numbers(&a), numbers(&b), func(x, y *float64) int { return cmp.Compare(*x, *y) })
	return cmp.Or(order, cmp.Compare(a.DockDistance, b.DockDistance))
}

func storedFront(r *store.Result) (*Front, error) {
	front, err := newFront(r.Ledger, Solver{
		Engine: r.Run.Engine, Formulation: r.Run.Formulation, TimeLimit: r.Run.TimeLimit,
		Seed: r.Run.Seed, Iterations: r.Run.Iterations, Version: r.Run.Version,
	})
	if err != nil {
		return nil, named(r.Ledger.Problem.Instance, err)
	}
	if front.Status == Infeasible {
		front.Reason = r.Run.Reason
	}
	if !r.Ledger.Proven() {
		front.Warnings = slices.Concat(front.Warnings, r.Doubts)
	}
	front.Elapsed = time.Duration(r.Run.Seconds * float64(time.Second))
	return front, nil
}
