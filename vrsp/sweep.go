package vrsp

import (
	"context"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Runs holds the solutions of a sweep: by instance, and within an instance in
// the order in which the objectives were given.
type Runs []*Solution

var errNoSweep = model.Invalid("a sweep needs objectives, such as Alphas(0, 0.5, 1) or Epsilons(0.05, 0.1)")

// Sweep finds each instance's front once and looks up on it every objective
// that Alphas, Epsilons and AtMost give.
func Sweep(ctx context.Context, set Set, options ...Option) (Runs, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	if len(c.objectives) == 0 {
		return nil, errNoSweep
	}
	fronts, err := collect(c.frontiers(ctx, set))
	if err != nil {
		return nil, err
	}
	return fronts.sweep(c)
}

// Sweep looks objectives up on fronts in hand, without solving anything.
func (fronts Fronts) Sweep(options ...Option) (Runs, error) {
	c, err := configureLookUp(options)
	if err != nil {
		return nil, err
	}
	if len(c.objectives) == 0 {
		return nil, errNoSweep
	}
	return fronts.sweep(c)
}

func (fronts Fronts) sweep(c *config) (Runs, error) {
	var runs Runs
	for _, front := range fronts {
		for _, o := range c.objectives {
			s, err := front.choose(o, c.eta)
			if err != nil {
				return nil, err
			}
			runs = append(runs, s)
		}
	}
	return runs, nil
}
