package progress

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"
)

const interval = 250 * time.Millisecond

// Watch reports the share of its time that ctx has used, under a label that may
// change, until stop is called.
func Watch(ctx context.Context, label func() string) (stop func()) {
	start := time.Now()
	deadline, _ := ctx.Deadline()
	done := make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for {
			select {
			case <-done:
				Report(ctx, Update{Fraction: 1, Done: true})
				return
			case now := <-ticker.C:
				Report(ctx, Update{Label: label(), Fraction: min(1, float64(now.Sub(start))/float64(max(deadline.Sub(start), 1)))})
			}
		}
	})
	return func() {
		close(done)
		watching.Wait()
	}
}

// Parts turns the progress of several solves into one bar.
type Parts struct {
	ctx      context.Context // carries the sink
	mu       sync.Mutex
	shares   []float64 // by part
	total    float64   // of the shares
	finished int
}

// Split returns a bar of n parts that reports to the sink of ctx.
func Split(ctx context.Context, n int) *Parts {
	return &Parts{ctx: ctx, shares: make([]float64, n)}
}

// Context returns the context in which to do part i.
func (p *Parts) Context(i int) context.Context {
	return With(p.ctx, func(u Update) {
		if !u.Done {
			p.report(i, u.Fraction, 0, u.Label)
		}
	})
}

// Finish counts part i as done.
func (p *Parts) Finish(i int) {
	if len(p.shares) > 1 {
		p.report(i, 1, 1, "")
	}
}

// Close removes the bar.
func (p *Parts) Close() { Report(p.ctx, Update{Fraction: 1, Done: true}) }

func (p *Parts) report(i int, share float64, finished int, label string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.total, p.shares[i] = p.total+share-p.shares[i], share
	p.finished += finished
	if len(p.shares) > 1 {
		label = strings.TrimSuffix(fmt.Sprintf("%d of %d solved; %s", p.finished, len(p.shares), label), "; ")
	}
	Report(p.ctx, Update{Label: label, Fraction: min(1, p.total/float64(len(p.shares)))})
}
