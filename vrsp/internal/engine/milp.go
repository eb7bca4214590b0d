package engine

import (
	"context"
	"io"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/engine/milp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func (o Options) milpOptions() milp.Options {
	if o.Formulation == "published" {
		return milp.Options{Formulation: milp.Published}
	}
	return milp.Options{Formulation: milp.Tight}
}

// runMILP works through the ledger's goal with the MILP. The published model
// starts from nothing, as in the paper.
func (o Options) runMILP(ctx context.Context, l *ledger.Ledger) error {
	if err := o.prepareMILP(ctx, l); err != nil {
		return err
	}
	return milp.Run(ctx, l, o.milpOptions())
}

func (o Options) prepareMILP(ctx context.Context, l *ledger.Ledger) error {
	opts := o.milpOptions()
	if err := milp.Ready(l, opts); err != nil || opts.Formulation == milp.Published {
		return err
	}
	_, err := o.warmStart(ctx, l)
	return err
}

// Choice is what a weighted sum or an ε-constraint picks from all that a ledger
// knows so far.
type Choice struct {
	TradeOff milp.Objective // (26) or (29), with the η or the budget so far
	Room     int            // of the plan chosen, in pallets
	Final    bool           // it is proven, or there is no plan
}

// RunDirectly is Run with the MILP for one choice. It follows the paper: (25),
// then (26) or (29), then the least cost at the fleet size chosen. A panic becomes a *crash.Error.
func RunDirectly(ctx context.Context, l *ledger.Ledger, o Options, choose func() (Choice, error)) error {
	return crash.Catch(func() error { return o.runDirectly(ctx, l, choose) })
}

func (o Options) runDirectly(ctx context.Context, l *ledger.Ledger, choose func() (Choice, error)) error {
	if err := o.prepareMILP(ctx, l); err != nil {
		return err
	}
	opts := o.milpOptions()
	steps := []func(Choice) error{
		func(c Choice) error { return milp.Minimise(ctx, l, opts, c.TradeOff) },
		func(c Choice) error { return milp.Minimise(ctx, l, opts, milp.Cost(l.Problem.SizeOf(c.Room))) },
		// A choice on the very edge of a tie may still be open: the front settles it.
		func(Choice) error { return milp.Run(ctx, l, opts) },
	}
	if err := milp.LeastCost(ctx, l, opts, l.Problem.MaxSize()); err != nil {
		return err
	}
	for _, step := range steps {
		c, err := choose()
		if err != nil || c.Final {
			return err
		}
		if err := step(c); err != nil {
			return err
		}
	}
	return nil
}

// Exportable reports why the options' formulation cannot state a problem.
func Exportable(p *model.Problem, o Options) error {
	return milp.Fits(p, o.milpOptions().Formulation)
}

// Export writes the MILP of a problem under some lines of comment, in the format
// "lp" or "mps".
func Export(w io.Writer, format string, p *model.Problem, o Options, goal milp.Objective, comments []string) error {
	program, err := milp.Build(p, o.milpOptions().Formulation, goal)
	if err != nil {
		return err
	}
	program.Comments = comments
	if format == "mps" {
		return program.WriteMPS(w)
	}
	return program.WriteLP(w)
}
