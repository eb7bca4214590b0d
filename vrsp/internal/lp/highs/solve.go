package highs

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
)

// Options steer one solve. The time limit is the context's deadline.
type Options struct {
	// Start is a feasible value for every column, or nil.
	Start []float64
	// Settings are HiGHS options by name. One that HiGHS refuses is an error.
	Settings map[string]string
	// Hints are options that only affect speed, so a version may lack them.
	Hints map[string]string
	// OnSolution receives each improving solution of an integer program, in order.
	OnSolution func(values []float64)
	// OnProgress receives, a few times a second, the bound and the objective
	// of the best solution. They may be −Inf and +Inf.
	OnProgress func(bound, best float64)
}

// Status says how a solve ended.
type Status int

// The ways in which a solve ends.
const (
	Stopped    Status = iota // by the context
	Optimal                  // to the gap in the options
	Infeasible               // to the tolerances in the options
	Failed                   // unbounded, or numerical trouble
)

// Result is what a solve found.
type Result struct {
	Status    Status
	Values    []float64 // the best solution, or nil
	Objective float64   // of Values, or +Inf
	Bound     float64   // no solution is less; −Inf if nothing is known
}

const (
	// grace is how long a cancelled solve is waited for. HiGHS does not ask
	// whether to stop during presolve or inside its heuristics.
	grace = 200 * time.Millisecond
	// timeLimitMargin is how long after the context's deadline HiGHS's own time limit falls.
	timeLimitMargin = grace / 4
	// progressInterval is the time between two reports of progress.
	progressInterval = 200 * time.Millisecond
)

// Solve minimises a program on one thread. It reads no names, and Integer may
// be nil. Once ctx ends, it returns what is known, with no error and without
// waiting long: HiGHS may then still be reading the program, which must
// therefore never change. The functions in opts are called on the caller's
// goroutine, and never after Solve has returned.
func (lib *Library) Solve(ctx context.Context, m *lp.Program, opts Options) (Result, error) {
	if err := check(m, opts.Start); err != nil {
		return Result{}, err
	}
	// If a function in opts panics, HiGHS must not go on alone.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	j := newJob(ctx, lib, m, opts)
	if ctx.Err() != nil {
		return j.soFar(), nil
	}
	go j.work()
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	cancelled := ctx.Done()
	var graceOver <-chan time.Time
	for {
		select {
		case <-j.found:
			j.deliver()
		case <-ticker.C:
			if now := j.soFar(); opts.OnProgress != nil {
				opts.OnProgress(now.Bound, now.Objective)
			}
		case <-cancelled:
			cancelled, graceOver = nil, time.After(grace)
		case <-graceOver:
			result := j.soFar()
			j.deliver()
			return result, nil
		case end := <-j.ended:
			j.deliver()
			return end.result, end.err
		}
	}
}

// check keeps C from reading outside the slices.
func check(m *lp.Program, start []float64) error {
	columns, rows := len(m.Cost), len(m.RowLower)
	switch {
	case columns == 0:
		return errors.New("highs: the model has no columns")
	case len(m.Lower) != columns || len(m.Upper) != columns || (m.Integer != nil && len(m.Integer) != columns):
		return errors.New("highs: the model's columns differ in length")
	case len(m.RowUpper) != rows || len(m.Start) != rows+1:
		return errors.New("highs: the model's rows differ in length")
	case len(m.Index) != len(m.Value) || m.Start[0] != 0 || int(m.Start[rows]) != len(m.Value) || !slices.IsSorted(m.Start):
		return errors.New("highs: the row starts do not match the entries")
	case slices.ContainsFunc(m.Index, func(c int32) bool { return c < 0 || int(c) >= columns }):
		return errors.New("highs: an entry lies outside the columns")
	case slices.ContainsFunc(m.Value, math.IsNaN) || slices.ContainsFunc(m.Cost, math.IsNaN):
		return errors.New("highs: a coefficient is not a number")
	case start != nil && len(start) != columns:
		return errors.New("highs: the start does not have one value for each column")
	}
	return nil
}
