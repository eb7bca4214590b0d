package search

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
)

// lookAhead is how many tasks a repeatable search plans before it knows their
// outcomes, and so how many threads it can use.
const lookAhead = 8

// dispatcher hands the planner's tasks to the workers, and their outcomes back.
// Its channels have room for all tasks under way, so no send blocks.
type dispatcher struct {
	*planner
	stop     atomic.Bool
	tasks    chan *task
	outcomes chan outcome

	sent, learnt int
	held         map[int]outcome // by task number: back, but not yet learnt from
}

// runTasks works through a planner's tasks, and returns when all its goroutines have.
func runTasks(ctx context.Context, p *planner) error {
	most := max(lookAhead, p.threads)
	d := &dispatcher{planner: p, tasks: make(chan *task, most), outcomes: make(chan outcome, most), held: map[int]outcome{}}
	defer context.AfterFunc(ctx, func() { d.stop.Store(true) })()
	var workers sync.WaitGroup
	for range p.threads {
		workers.Go(func() { d.work(ctx) })
	}
	err := crash.Catch(func() error { return d.dispatch(ctx) })
	d.stop.Store(true)
	close(d.tasks)
	workers.Wait()
	return err
}

// work answers every task, even after a panic, since dispatch waits for each.
func (d *dispatcher) work(ctx context.Context) {
	annealer := sync.OnceValue(func() *annealer { return newAnnealer(d.tables, &d.stop) })
	for t := range d.tasks {
		o := outcome{task: t}
		o.err = crash.Catch(func() error {
			if !d.stop.Load() {
				o = annealer().run(ctx, t)
			}
			return nil
		})
		if o.err != nil {
			d.stop.Store(true)
		}
		d.outcomes <- o
	}
}

// dispatch keeps the workers busy until the search ends.
func (d *dispatcher) dispatch(ctx context.Context) error {
	const watchEvery = 10 * time.Millisecond // for a proof in the ledger
	watch := time.NewTicker(watchEvery)
	defer watch.Stop()
	d.send()
	for d.learnt < d.sent {
		o := d.receive(watch.C)
		if o.err != nil {
			return o.err
		}
		d.learn(o)
		d.learnt++
		if err := d.offerSome(ctx, o.done); err != nil {
			return err
		}
		d.send()
	}
	return d.offerRest(ctx)
}

// send plans as many tasks as may be under way.
func (d *dispatcher) send() {
	// The first tasks are short, and the next ones gain much from their plans.
	most := min(lookAhead, 1+d.learnt/4)
	if d.decomposes() {
		most = min(most, lookAhead/2) // each of these tasks builds on the routes of the last
	}
	if !d.repeatable && d.learnt > 0 {
		most = d.threads
	}
	for ; d.sent-d.learnt < most && !d.stop.Load(); d.sent++ {
		t := d.next()
		if t == nil {
			return
		}
		d.tasks <- t
	}
}

// receive returns the next outcome: in a repeatable search that of the oldest
// task, so that what is planned next does not depend on the threads' timing.
func (d *dispatcher) receive(watch <-chan time.Time) outcome {
	for {
		if o, found := d.held[d.learnt]; found {
			delete(d.held, d.learnt)
			return o
		}
		select {
		case o := <-d.outcomes:
			if !d.repeatable {
				return o
			}
			d.held[o.number] = o
		case <-watch:
			if d.ledger.Proven() {
				d.stop.Store(true)
			}
		}
	}
}
