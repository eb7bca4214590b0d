package vrsp

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/internal/tradeoff"
)

// Term is a term of the cost that has a price among the settings. Its amount is what
// that price multiplies.
type Term string

// The terms. A customer with a price of its own, or a hard window, adds nothing to
// the amount of lateness or earliness.
const (
	OfLateness  Term = "lateness"  // the time by which arrivals are late
	OfEarliness Term = "earliness" // the time by which arrivals are early
	OfOperating Term = "operating" // the time until the last vehicle is loaded
	OfTravel    Term = "travel"    // the travel time, or the instance's TravelCosts, times each type's TravelFactor
	OfCO2       Term = "co2"       // the kg of CO₂
)

// price points to the term's setting.
func (t Term) price(s *Settings) *float64 {
	return numbers(s)[slices.Index(numberNames, string(t)+"-cost")]
}

func (t Term) validate() error {
	return oneOf("term of a trade-off", string(t), string(OfLateness), string(OfEarliness), string(OfOperating), string(OfTravel), string(OfCO2))
}

// Tradeoff returns every plan that is the cheapest for some price of one term, from 0 to
// infinity, each with the prices that choose it. AtMost or AtMostRoom limits the fleet.
//
// The time limit is for the whole curve. When it or ctx ends first, Tradeoff returns the
// curve so far, with true bounds and status, and no error. docs/tradeoffs.md has more.
func Tradeoff(ctx context.Context, in *Instance, of Term, options ...Option) (*Curve, error) {
	curves, err := Tradeoffs(ctx, Set{in}, of, options...)
	if err != nil {
		return nil, err
	}
	return curves[0], nil
}

// Tradeoffs is Tradeoff for each instance of a set. Its errors are as those of Frontiers.
func Tradeoffs(ctx context.Context, set Set, of Term, options ...Option) (Curves, error) {
	return collect(TradeoffSeq(ctx, set, of, options...))
}

// TradeoffSeq yields the curves of Tradeoffs as FrontierSeq yields fronts.
func TradeoffSeq(ctx context.Context, set Set, of Term, options ...Option) iter.Seq2[*Curve, error] {
	c, o, err := poseTradeoff(of, options)
	if err != nil {
		return func(yield func(*Curve, error) bool) { yield(nil, err) }
	}
	return eachOf(ctx, set, c.edits, c.runner, func(ctx context.Context, p *model.Problem) (*Curve, error) {
		return c.runner.curve(ctx, p, of, o)
	})
}

// poseTradeoff reads the options of a trade-off, and adds an edit that refuses an instance which cannot have it.
func poseTradeoff(of Term, options []Option) (*config, objective, error) {
	c, err := configure(options)
	if err != nil {
		return nil, objective{}, err
	}
	o, err := c.question.one()
	if err != nil || o.method != ByCost && !o.limited() {
		return nil, o, model.Invalid("a trade-off takes one limit on the fleet, AtMost or AtMostRoom, and no other objective: to favour fuller vehicles, give a VehicleCost")
	}
	c.edits = append(c.edits, func(in *Instance) error {
		if of == OfCO2 && !model.HasEmissions(in) {
			return model.Invalid("a trade-off of CO₂ needs CO₂ factors for every vehicle type: give the kg that a vehicle emits in a km " +
				"with --co2-empty and --co2-full (in Go, vrsp.CO2Factors)")
		}
		return nil
	})
	return c, o, of.validate()
}

// curve gives the dichotomic method the time limit, and reads the curve off its result.
func (r runner) curve(ctx context.Context, p *model.Problem, of Term, o objective) (*Curve, error) {
	room, err := o.limit(p.Instance)
	if err != nil {
		return nil, err
	}
	size, traced := sizeWithin(p, room), &tradeoff.Curve{}
	trace := func(timed context.Context, own *ledger.Ledger, options engine.Options) (err error) {
		if size == 0 {
			return nil // not one vehicle fits, as the ledger knows
		}
		report, stop := watchCurve(progress.From(timed, ctx), p.Instance.Name)
		defer stop()
		traced, err = tradeoff.Trace(timed, own, of.price, options, report)
		return err
	}
	// The front at the instance's own price says why there is no plan, if there is none.
	front, err := r.front(progress.With(ctx, nil), ledger.New(p, ledger.Goal{Cheapest: true, MaxSize: max(1, size)}), trace)
	if err != nil {
		return nil, err
	}
	own, err := front.choose(o, etaRule{})
	if err != nil {
		return nil, err
	}
	c := &Curve{
		Instance: p.Instance, Of: of, Status: own.Status, MaxVehicles: o.vehicles, MaxRoom: o.room,
		Reason: own.Reason, Solver: r.Solver, Elapsed: front.Elapsed, Warnings: without(front.Warnings, front.fleetWarnings()),
		origin: front.origin,
	}
	return c, c.fill(traced)
}

// watchCurve shows the progress of a curve, as last reported, until stop is called.
func watchCurve(ctx context.Context, name string) (report func(*tradeoff.Curve), stop func()) {
	var state atomic.Pointer[string]
	state.Store(new("the first plan"))
	report = func(c *tradeoff.Curve) {
		if len(c.Corners) > 0 {
			state.Store(new(fmt.Sprintf("%d on the curve, largest gap %.1f%%", len(c.Corners), 100*c.Upper().Gap(c.Lower()))))
		}
	}
	return report, progress.Watch(ctx, func() string { return strings.TrimPrefix(name+": "+*state.Load(), ": ") })
}

// fill gives the curve its points, its bounds and its status.
func (c *Curve) fill(traced *tradeoff.Curve) error {
	c.lower = traced.Lower()
	if len(traced.Corners) == 0 {
		return nil
	}
	c.Status = Feasible
	if traced.Proven() {
		c.Status = Optimal
	}
	in, prices, most := c.Instance, traced.Upper().Breakpoints(), 0
	for i, corner := range traced.Corners {
		costs, err := model.CheckValid(in, corner.Plan)
		if err != nil {
			return named(in, fmt.Errorf("%w: the checker rejected a plan of the curve: %w", ErrInternal, err))
		}
		p := newPoint(in, c.origin, corner.Plan, costs)
		p.Bound, most = min(p.Cost, c.Bound(c.OwnPrice())), max(most, p.Vehicles)
		if ledger.Closed(p.Bound, p.Cost) {
			p.Status = Optimal
		}
		chosen := Interval{Low: prices[i], High: prices[i+1], Estimate: c.Status != Optimal}
		c.Points = append(c.Points, Corner{Point: p, Amount: corner.Amount, OtherCost: corner.Other, Prices: chosen})
	}
	c.Warnings = append(c.Warnings, model.FleetWarnings(in, most)...)
	return nil
}
