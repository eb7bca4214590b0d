package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"time"
	"unsafe"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/lp"
)

// job is one solve. It runs on a goroutine of its own, so that the caller can
// leave without it.
type job struct {
	ctx   context.Context
	lib   *Library
	model *lp.Program
	opts  Options

	found chan struct{} // there are solutions to deliver
	ended chan outcome

	mu      sync.Mutex
	known   Result
	waiting [][]float64 // solutions not yet delivered
}

type outcome struct {
	result Result
	err    error
}

// running maps a solver to its job, since C may not hold a Go pointer.
var running sync.Map

func newJob(ctx context.Context, lib *Library, m *lp.Program, opts Options) *job {
	return &job{
		ctx: ctx, lib: lib, model: m, opts: opts,
		found: make(chan struct{}, 1), ended: make(chan outcome, 1),
		known: Result{Status: Stopped, Objective: math.Inf(1), Bound: math.Inf(-1)},
	}
}

// work always sends an outcome, so that Solve cannot wait for ever.
func (j *job) work() {
	var end outcome
	end.err = crash.Catch(func() (err error) {
		end.result, err = j.solve()
		return err
	})
	j.ended <- end
}

// solve runs HiGHS. After a panic its solver is in no known state, and is not used again.
func (j *job) solve() (result Result, err error) {
	// HiGHS keeps its task scheduler in thread-local storage.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	h := j.lib.borrow()
	running.Store(h, j)
	defer running.CompareAndDelete(h, j) // by then, another job may have borrowed h
	err = errors.Join(j.configure(h), j.pass(h))
	if err == nil {
		j.lib.run(h)
		result = j.result(h)
	}
	j.lib.giveBack(h)
	return result, err
}

func (j *job) configure(h solver) error {
	lib := j.lib
	lib.setOption(h, "output_flag", "false")
	// The thread count of an OS thread's scheduler is fixed by its first solve.
	lib.setOption(h, "threads", "1")
	if deadline, ok := j.ctx.Deadline(); ok {
		// This stops the phases in which HiGHS does not call back. It is a
		// little late, so that the context has always ended first.
		limit := max(0, time.Until(deadline)) + timeLimitMargin
		lib.setOption(h, "time_limit", strconv.FormatFloat(limit.Seconds(), 'f', 3, 64))
	}
	for name, value := range j.opts.Hints {
		lib.setOption(h, name, value)
	}
	for name, value := range j.opts.Settings {
		if lib.setOption(h, name, value) == callFailed {
			return fmt.Errorf("HiGHS %s refuses the option %s = %s", lib.Version, name, value)
		}
	}
	lib.setCallback(h, lib.callback, uintptr(h))
	for _, event := range []int64{eventSimplexInterrupt, eventIPMInterrupt, eventImproving, eventMIPInterrupt} {
		lib.startCallback(h, event)
	}
	return nil
}

// pass copies the model and the start into the solver.
func (j *job) pass(h solver) error {
	lib, m := j.lib, j.model
	integrality := make([]int32, len(m.Cost))
	for c, integer := range m.Integer {
		if integer {
			integrality[c] = 1
		}
	}
	size := lib.sizeofInt(h)
	status := lib.passMip(h, int64(len(m.Cost)), int64(len(m.RowLower)), int64(len(m.Value)), rowWise, minimise, 0,
		data(m.Cost), data(m.Lower), data(m.Upper), data(m.RowLower), data(m.RowUpper),
		integers(m.Start, size), integers(m.Index, size), data(m.Value), integers(integrality, size))
	if status == callFailed {
		return ErrModel
	}
	if j.opts.Start != nil && lib.setSolution(h, data(j.opts.Start), nil, nil, nil) == callFailed {
		return errors.New("HiGHS refuses the start")
	}
	return nil
}

func data(values []float64) *float64 { return unsafe.SliceData(values) }

// ErrModel says that HiGHS would not take a model.
var ErrModel = errors.New("HiGHS refuses the model: a number is too large, or a row repeats a column")

func (j *job) result(h solver) Result {
	lib, r := j.lib, j.soFar()
	var solution int64 // wide enough for either HighsInt
	lib.intInfo(h, "primal_solution_status", unsafe.Pointer(&solution))
	if solution == solutionFeasible {
		r.Values = make([]float64, len(j.model.Cost))
		lib.getSolution(h, &r.Values[0], nil, nil, nil)
		lib.doubleInfo(h, "objective_function_value", &r.Objective)
	}
	switch lib.modelStatus(h) {
	case modelOptimal:
		r.Status, r.Bound = Optimal, r.Objective
		if slices.Contains(j.model.Integer, true) {
			lib.doubleInfo(h, "mip_dual_bound", &r.Bound)
		}
	case modelInfeasible:
		r.Status, r.Bound = Infeasible, math.Inf(1)
	case modelTimeLimit, modelInterrupted:
		// The bound is the last that was reported while the search was whole.
	default:
		r.Status, r.Bound = Failed, math.Inf(-1)
	}
	return r
}

// onEvent is the HighsCCallbackType. The first field of reply is the C int that
// asks HiGHS to stop. HiGHS reads no result, but Windows requires one of a callback.
func onEvent(kind int32, _, event unsafe.Pointer, reply *int32, h uintptr) uintptr {
	entry, ok := running.Load(solver(h))
	if !ok || reply == nil {
		return 0
	}
	j := entry.(*job)
	*reply = 0
	switch {
	case kind == eventImproving:
		j.noteSolution(event)
	case j.ctx.Err() != nil:
		*reply = 1
	case kind == eventMIPInterrupt:
		j.noteBound(event)
	}
	return 0
}

func (j *job) noteSolution(event unsafe.Pointer) {
	first, objective := j.lib.eventItem(event, "mip_solution"), j.lib.eventItem(event, "objective_function_value")
	if first == nil || objective == nil {
		return
	}
	values := slices.Clone(unsafe.Slice(first, len(j.model.Cost)))
	j.mu.Lock()
	defer j.mu.Unlock()
	j.known.Values, j.known.Objective = values, *objective
	j.waiting = append(j.waiting, values)
	select {
	case j.found <- struct{}{}:
	default:
	}
}

func (j *job) noteBound(event unsafe.Pointer) {
	if bound := j.lib.eventItem(event, "mip_dual_bound"); bound != nil && !math.IsInf(*bound, 0) {
		j.mu.Lock()
		defer j.mu.Unlock()
		j.known.Bound = *bound
	}
}

// soFar returns the result of a solve that stops now.
func (j *job) soFar() Result {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.known
}

// deliver hands the waiting solutions to the caller.
func (j *job) deliver() {
	j.mu.Lock()
	waiting := j.waiting
	j.waiting = nil
	j.mu.Unlock()
	for _, values := range waiting {
		if j.opts.OnSolution != nil {
			j.opts.OnSolution(values)
		}
	}
}
