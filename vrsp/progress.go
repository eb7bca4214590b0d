package vrsp

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

const progressInterval = 250 * time.Millisecond

// watch reports on a solve, as the share of its time that is used, until stop
// is called.
func watch(ctx context.Context, l *ledger.Ledger) (stop func()) {
	start := time.Now()
	deadline, _ := ctx.Deadline()
	done := make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() {
		ticker := time.NewTicker(progressInterval)
		defer ticker.Stop()
		for {
			select {
			case <-done:
				progress.Report(ctx, progress.Update{Fraction: 1, Done: true})
				return
			case now := <-ticker.C:
				progress.Report(ctx, progress.Update{
					Label:    strings.TrimPrefix(l.Problem.Instance.Name+": "+summary(l), ": "),
					Fraction: min(1, float64(now.Sub(start))/float64(max(deadline.Sub(start), 1))),
				})
			}
		}
	})
	return func() {
		close(done)
		watching.Wait()
	}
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

// setProgress turns the progress of several solves into one bar.
type setProgress struct {
	ctx      context.Context // carries the sink
	mu       sync.Mutex
	shares   []float64 // by instance
	finished int
}

func newSetProgress(ctx context.Context, size int) *setProgress {
	return &setProgress{ctx: ctx, shares: make([]float64, size)}
}

// context returns the context in which to solve instance i.
func (s *setProgress) context(ctx context.Context, i int) context.Context {
	return progress.With(ctx, func(u progress.Update) {
		if !u.Done {
			s.report(i, u.Fraction, 0, u.Label)
		}
	})
}

func (s *setProgress) finish(i int) {
	if len(s.shares) > 1 {
		s.report(i, 1, 1, "")
	}
}

func (s *setProgress) report(i int, share float64, finished int, label string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.shares[i] = share
	s.finished += finished
	total := 0.0
	for _, share := range s.shares {
		total += share
	}
	if len(s.shares) > 1 {
		label = strings.TrimSuffix(fmt.Sprintf("%d of %d solved; %s", s.finished, len(s.shares), label), "; ")
	}
	progress.Report(s.ctx, progress.Update{Label: label, Fraction: total / float64(len(s.shares))})
}
