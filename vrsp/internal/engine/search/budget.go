package search

import (
	"context"
	"math"
	"time"
)

// budget is the steps or the time that a search has left.
type budget struct {
	// A repeatable search plans by its steps alone: it heeds neither the clock
	// nor what other engines write in the ledger meanwhile.
	repeatable bool
	steps      int64     // not yet given to a task
	deadline   time.Time // zero for none
	began      time.Time
	reserve    time.Duration // before the deadline, for offering the last plans
	threads    int

	// The steps of recent tasks and the seconds that they took, both fading.
	recentSteps, recentSeconds float64
}

func newBudget(ctx context.Context, opts Options) budget {
	if opts.Iterations > 0 {
		return budget{repeatable: true, steps: opts.Iterations, threads: opts.Threads}
	}
	deadline, _ := ctx.Deadline()
	return budget{steps: math.MaxInt64, deadline: deadline, began: time.Now(), threads: opts.Threads}
}

// spend takes steps for a task: at least one, and no more than are left.
func (b *budget) spend(steps int64) int64 {
	steps = min(max(1, steps), b.steps)
	b.steps -= steps
	return steps
}

// observe notes the pace of a task.
func (b *budget) observe(steps int64, took time.Duration) {
	const fading = 0.9
	b.recentSteps, b.recentSeconds = fading*b.recentSteps+float64(steps), fading*b.recentSeconds+took.Seconds()
}

// due returns when the last task must end, or zero if there is no deadline.
func (b *budget) due() time.Time {
	if b.deadline.IsZero() {
		return time.Time{}
	}
	return b.deadline.Add(-min(b.reserve, b.deadline.Sub(b.began)/4))
}

func (b *budget) used() bool {
	return b.steps == 0 || !b.deadline.IsZero() && time.Now().After(b.due())
}

// affordable estimates how many steps each of so many tasks could still take.
func (b *budget) affordable(tasks float64) float64 {
	if b.deadline.IsZero() || b.recentSeconds == 0 {
		return float64(b.steps) / tasks
	}
	inOneThread := time.Until(b.due()).Seconds() * b.recentSteps / b.recentSeconds
	return inOneThread * min(1, float64(b.threads)/tasks)
}
