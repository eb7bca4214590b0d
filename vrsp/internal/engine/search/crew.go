package search

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// lookAhead is how many tasks a repeatable search plans before it knows their
// outcomes, and so how many threads it can use.
const lookAhead = 8

// crew hands the planner's tasks to the workers, and their outcomes back.
type crew struct {
	*planner
	stop     atomic.Bool
	tasks    chan *task
	outcomes chan outcome

	sent, learnt int
	held         map[int]outcome // by task number: back, but not yet learnt from
}

// runCrew works through a planner's tasks, and returns when all its goroutines have.
func runCrew(ctx context.Context, p *planner) error {
	most := max(lookAhead, p.threads) // tasks under way
	c := &crew{planner: p, tasks: make(chan *task, most), outcomes: make(chan outcome, most), held: map[int]outcome{}}
	defer context.AfterFunc(ctx, func() { c.stop.Store(true) })()
	var workers sync.WaitGroup
	for range p.threads {
		workers.Go(func() { c.work(ctx) })
	}
	err := c.direct(ctx)
	c.stop.Store(true)
	close(c.tasks)
	workers.Wait()
	return err
}

func (c *crew) work(ctx context.Context) {
	var a *annealer
	for t := range c.tasks {
		if c.stop.Load() {
			c.outcomes <- outcome{task: t}
			continue
		}
		if a == nil {
			a = newAnnealer(c.tables, &c.stop)
		}
		c.outcomes <- a.run(ctx, t)
	}
}

// direct keeps the workers busy until the search ends.
func (c *crew) direct(ctx context.Context) error {
	watch := time.NewTicker(10 * time.Millisecond)
	defer watch.Stop()
	for c.send(); c.learnt < c.sent; c.send() {
		o := c.receive(watch.C)
		c.learn(o)
		c.learnt++
		if err := c.offerSome(ctx, o.done); err != nil {
			return err
		}
	}
	return c.offerRest(ctx)
}

// send plans as many tasks as may be under way.
func (c *crew) send() {
	// The first tasks are short, and the next ones gain much from their plans.
	room := min(lookAhead, 1+c.learnt/4)
	if c.roadsMatter() {
		room = min(room, lookAhead/2) // each of these tasks builds on the routes of the last
	}
	if !c.repeatable && c.learnt > 0 {
		room = c.threads
	}
	for c.sent-c.learnt < room && !c.stop.Load() {
		t := c.next()
		if t == nil {
			return
		}
		c.tasks <- t
		c.sent++
	}
}

// receive returns the next outcome: in a repeatable search that of the oldest
// task, so that what is planned next does not depend on the threads' timing.
func (c *crew) receive(watch <-chan time.Time) outcome {
	for {
		if o, found := c.held[c.learnt]; found {
			delete(c.held, c.learnt)
			return o
		}
		select {
		case o := <-c.outcomes:
			if !c.repeatable {
				return o
			}
			c.held[o.number] = o
		case <-watch:
			if c.ledger.Proven() {
				c.stop.Store(true)
			}
		}
	}
}
