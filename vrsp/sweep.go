package vrsp

import (
	"context"
	"errors"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Runs holds the solutions of a sweep: by instance, and within an instance in
// the order in which the objectives were given.
type Runs []*Solution

var errNoSweep = model.Invalid("a sweep needs objectives, such as Alphas(0, 0.5, 1) or Epsilons(0.05, 0.1)")

// Sweep finds each instance's front once and looks up on it every objective
// that Alphas, Epsilons, AtMost and AtMostRoom give. An instance that fails with
// ErrInternal is left out: the error names it, and comes with the runs of the others.
func Sweep(ctx context.Context, set Set, options ...Option) (Runs, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	if len(c.question.objectives) == 0 {
		return nil, errNoSweep
	}
	for _, in := range set {
		for _, o := range c.question.objectives {
			if _, err := o.limit(in); err != nil {
				return nil, err
			}
		}
	}
	fronts, err := collect(frontiers(ctx, set, c.edits, c.runner))
	if err != nil && !errors.Is(err, ErrInternal) {
		return nil, err
	}
	runs, sweepErr := Fronts(fronts).sweep(c.question)
	return runs, errors.Join(err, sweepErr)
}

// Sweep looks objectives up on fronts in hand, without solving anything.
func (fronts Fronts) Sweep(options ...Option) (Runs, error) {
	q, err := questionOf(options)
	if err != nil {
		return nil, err
	}
	if len(q.objectives) == 0 {
		return nil, errNoSweep
	}
	return fronts.sweep(q)
}

func (fronts Fronts) sweep(q question) (Runs, error) {
	var runs Runs
	for _, front := range fronts {
		for _, o := range q.objectives {
			s, err := front.choose(o, q.eta)
			if err != nil {
				return nil, err
			}
			runs = append(runs, s)
		}
	}
	return runs, nil
}
