package vrsp

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
	"github.com/crossdock/crossdock/vrsp/internal/warm"
)

// runner is how to solve: it turns a ledger into a front, by way of the engines.
type runner struct {
	Solver
	threads int
	starts  []start
}

func (r runner) options() engine.Options {
	return engine.Options{Engine: r.Engine, Formulation: r.Formulation, Threads: r.threads, Seed: r.Seed, Iterations: r.Iterations}
}

func (r runner) limit() time.Duration {
	return time.Duration(min(r.TimeLimit, 9e9) * float64(time.Second))
}

// engineRun fills a ledger, as engine.Run does.
type engineRun func(context.Context, *ledger.Ledger, engine.Options) error

// front gives run the time limit to fill a ledger, and reads the front off it.
func (r runner) front(ctx context.Context, l *ledger.Ledger, run engineRun) (*Front, error) {
	var front *Front
	err := guarded(l.Problem.Instance, func() error {
		start := time.Now()
		ctx, cancel := context.WithTimeout(ctx, r.limit())
		defer cancel()
		options := r.options()
		drafts, warnings := draftsOf(l.Problem, r.starts)
		options.Start = drafts
		if err := r.fill(ctx, l, r.remembering(run), options); err != nil {
			return err
		}
		var err error
		front, err = newFront(l, r.Solver)
		if err != nil {
			return err
		}
		if front.Status == Infeasible {
			front.Reason = engine.Explain(ctx, l.Problem, r.threads)
		}
		front.Elapsed, front.Warnings = time.Since(start), append(front.Warnings, warnings...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return front, nil
}

// remembering starts a run from the plans in the memory of its context, if there is one,
// and adds the new ones. A search that must repeat exactly starts from none. Nor does the
// MILP, whose choice among plans that tie depends on its start.
func (r runner) remembering(run engineRun) engineRun {
	if r.Iterations > 0 || r.Engine == "milp" {
		return run
	}
	return func(ctx context.Context, l *ledger.Ledger, o engine.Options) error {
		memory := warm.From(ctx)
		o.Start = append(memory.Near(l.Problem), o.Start...)
		err := run(ctx, l, o)
		memory.Add(l)
		return err
	}
}

// fill calls run, and reports the ledger's progress meanwhile.
func (r runner) fill(ctx context.Context, l *ledger.Ledger, run engineRun, options engine.Options) error {
	var watchErr error // of the goroutine that reads the ledger for the bar
	err := func() error {
		stop := progress.Watch(ctx, func() (label string) {
			watchErr = cmp.Or(watchErr, crash.Catch(func() error {
				label = strings.TrimPrefix(l.Problem.Instance.Name+": "+summary(l), ": ")
				return nil
			}))
			return label
		})
		defer stop()
		return run(progress.With(ctx, nil), l, options)
	}()
	return cmp.Or(err, watchErr)
}

// quick reports whether a problem is solved so soon that others may run beside it.
func (r runner) quick(p *model.Problem) (quick bool) {
	// A problem on which this panics gets its own turn, and fails there if it must.
	_ = crash.Catch(func() error {
		quick = engine.Quick(p, r.options(), r.limit())
		return nil
	})
	return quick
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
		gap = max(0, 1-lower[l.Goal.MaxSize]/cost)
	}
	span := fmt.Sprintf("%d-%d vehicles", len(points[0].Plan.Routes), len(last.Plan.Routes))
	if p := l.Problem; mixed(p.Instance) {
		span = fmt.Sprintf("room for %d-%d pallets", p.Rooms[points[0].Size], p.Rooms[last.Size])
	}
	return fmt.Sprintf("%s, least cost %.6g, gap %.1f%%", span, cost, 100*gap)
}
