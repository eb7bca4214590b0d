package vrsp

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// runner is how to solve: it turns a ledger into a front, by way of the engines.
type runner struct {
	Solver
	threads int
}

func (r runner) options() engine.Options {
	return engine.Options{Engine: r.Engine, Formulation: r.Formulation, Threads: r.threads, Seed: r.Seed, Iterations: r.Iterations}
}

func (r runner) limit() time.Duration {
	return time.Duration(min(r.TimeLimit, 9e9) * float64(time.Second))
}

// front gives run, such as engine.Run, the time limit to fill a ledger, and reads
// the front off it.
func (r runner) front(ctx context.Context, l *ledger.Ledger, run func(context.Context, *ledger.Ledger, engine.Options) error) (*Front, error) {
	start, in := time.Now(), l.Problem.Instance
	ctx, cancel := context.WithTimeout(ctx, r.limit())
	defer cancel()
	stop := progress.Watch(ctx, func() string { return strings.TrimPrefix(in.Name+": "+summary(l), ": ") })
	err := run(progress.With(ctx, nil), l, r.options())
	stop()
	if err != nil {
		return nil, named(in, err)
	}
	front, err := newFront(l, r.Solver)
	if err != nil {
		return nil, err
	}
	if front.Status == Infeasible {
		front.Reason = engine.Explain(ctx, l.Problem, r.threads)
	}
	front.Elapsed = time.Since(start)
	return front, nil
}

// summary describes the state of a solve in a few words.
func summary(l *ledger.Ledger) string {
	points := l.Points()
	if len(points) == 0 {
		return "no plan yet"
	}
	lower, _ := l.Bounds()
	last := points[len(points)-1]
	cost, gap := last.Costs.Total(), 0.0
	if cost > 0 {
		gap = max(0, 1-lower[l.Goal.MaxVehicles]/cost)
	}
	return fmt.Sprintf("%d-%d vehicles, least cost %.6g, gap %.1f%%", len(points[0].Plan.Routes), len(last.Plan.Routes), cost, 100*gap)
}
