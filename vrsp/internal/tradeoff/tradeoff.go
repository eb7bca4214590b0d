// Package tradeoff finds every plan that is best for some price of one term of the cost,
// by the dichotomic method of Aneja and Nair (1979): solve at the prices 0 and infinity,
// and then at each price where two neighbouring plans tie, until no solve finds a cheaper one.
//
//   - term.go: an instance at another price, and a plan's other cost and amount.
//   - curve.go: the plans and bounds so far, and whether they make a proof.
//   - tradeoff.go: one solve after another.
//   - agenda.go: at which price to solve next, and for how long.
//
// The geometry is in package pareto. The engines see only ordinary problems.
package tradeoff

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/exact"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// tracer is one Trace under way.
type tracer struct {
	Curve
	own     *ledger.Ledger // at the instance's own price
	term    Term
	options engine.Options
	report  func(*Curve)
	solves  uint64
}

// Trace returns the curve of a term for the problem and the largest fleet size of a ledger,
// whose goal must be the least cost. The ledger gets what is found at the problem's own price.
// Trace ends with a proof, when the engines can do no more, or with ctx, which must have a
// deadline. It calls report after each solve.
func Trace(ctx context.Context, own *ledger.Ledger, term Term, options engine.Options, report func(*Curve)) (*Curve, error) {
	t := &tracer{own: own, term: term, options: options, report: report}
	deadline, _ := ctx.Deadline()
	a := &agenda{curve: &t.Curve, own: t.ownPrice(), slice: firstSlice(own.Problem, options, time.Until(deadline))}
	for next, ok := a.next(); ok; next, ok = a.next() {
		began := time.Now()
		if err := t.solve(ctx, next); err != nil {
			return nil, err
		}
		if ctx.Err() != nil || len(t.Corners) == 0 && own.Proven() {
			break
		}
		a.done(next, time.Since(began), len(t.Corners) > 0 && t.tight(next.price, t.Lower().At(next.price)))
	}
	return &t.Curve, t.err()
}

func (t *tracer) ownPrice() float64 { return *t.term(&t.own.Problem.Instance.Settings) }

// starts is the number of known plans that a solve begins from. It times them anew for its price.
const starts = 4

// solve carries out one request, and adds its plans and its bound to the curve.
func (t *tracer) solve(ctx context.Context, r request) error {
	ctx, cancel := context.WithTimeout(ctx, r.limit)
	defer cancel()
	in, scale := atPrice(t.own.Problem.Instance, t.term, r.price)
	p, err := model.Compile(in)
	if err != nil {
		return err
	}
	o := t.options
	o.Seed, o.NoBounds, o.Start = o.Seed+t.solves, r.plansOnly, slices.Clip(o.Start)
	for _, corner := range t.cheapest(starts, r.price) {
		o.Start = append(o.Start, dock.DraftOf(p, corner.Plan))
	}
	t.solves++
	l := ledger.New(p, t.own.Goal)
	if err := run(ctx, l, o); err != nil {
		return err
	}
	if r.price == t.ownPrice() {
		t.own.Merge(l)
	}
	if err := t.collect(l); err != nil {
		return err
	}
	lower, upper := l.Bounds()
	t.bounds = append(t.bounds, pareto.Bound{Price: r.price, Cost: min(lower[l.Goal.MaxSize], upper[l.Goal.MaxSize]) / scale})
	t.report(&t.Curve)
	return nil
}

// run is engine.Run, and closes the small gap within which the search's bounds count as a proof.
func run(ctx context.Context, l *ledger.Ledger, o engine.Options) error {
	if err := engine.Run(ctx, l, o); err != nil {
		return err
	}
	lower, upper := l.Bounds()
	if k := l.Goal.MaxSize; o.Engine == "auto" && l.Proven() && lower[k] < upper[k]*(1-ties*pareto.Tie) {
		o.Engine, o.Start = "exact", nil
		if err := engine.Run(ctx, l, o); err != nil && !errors.Is(err, exact.ErrUnsuited) {
			return err
		}
	}
	return l.Err()
}

// collect offers the curve the plan of each fleet size: one that is dearer at this price
// may be the best at another. Of a proof it takes only the chosen plan, since the others
// differ from run to run and the proofs at other prices will find what they need.
func (t *tracer) collect(l *ledger.Ledger) error {
	entries, proven := l.Points(), l.Proven()
	if proven {
		entries = entries[max(0, len(entries)-1):]
	} else {
		entries = nil
		for k := range l.Goal.MaxSize + 1 {
			if e := l.Best(k); e != nil {
				entries = append(entries, e)
			}
		}
	}
	in := t.own.Problem.Instance
	for _, e := range entries {
		line, err := Measure(in, t.term, e.Plan)
		if err != nil {
			return err
		}
		if len(t.Corners) == 0 {
			t.noise = noiseOf(in, t.term, e.Plan)
		}
		t.add(Corner{line, e.Plan, proven})
	}
	return nil
}
