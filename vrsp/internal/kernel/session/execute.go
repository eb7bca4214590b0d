package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/cell"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/supervisor"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/toolchain"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/worker"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// maxFrames is how many calls a traceback shows.
const maxFrames = 20

// execution is one cell on its way through the session.
type execution struct {
	*Session
	src     *cell.Source
	sink    output.Sink
	bar     *bar
	running time.Duration // spent in the worker
	ran     cell.Progress // of its Go code
}

// Execute runs a cell until ctx ends.
func (s *Session) Execute(ctx context.Context, name, code string, sink output.Sink) error {
	e := &execution{Session: s, src: s.scope.Parse(name, code), sink: sink, bar: newBar(sink)}
	defer e.bar.close()

	started := time.Now()
	err := e.execute(progress.With(ctx, e.bar.report))
	if e.running > 0 && slices.ContainsFunc(e.src.Directives, func(d cell.Directive) bool { return d.Name == cell.Time }) {
		sink.Stream(output.Stdout, fmt.Sprintf("Wall time: %v (and %v to compile)\n",
			e.running.Round(10*time.Microsecond), (time.Since(started)-e.running).Round(time.Millisecond)))
	}
	failure, isFailure := errors.AsType[*output.Failure](err)
	if errors.Is(err, context.Canceled) || isFailure && failure.Name == output.Interrupt {
		return e.interrupted()
	}
	if isFailure && failure.Name == cell.CompileError && s.await(ctx) == nil {
		if mismatch := s.workspace.Mismatch(); mismatch != nil {
			failure.Details = append(failure.Details, mismatch.Error())
		}
	}
	return err
}

// interrupted returns the failure of a cell that the user stopped, which says what it has set.
func (e *execution) interrupted() *output.Failure {
	failure, account := output.Interrupted(), e.scope.Account(e.src, e.ran)
	if e.src.HasGo() && !e.ran.Loaded {
		failure.Message += " before it ran"
	}
	if names := account.String(); names != "" {
		failure.Message += ". " + names
	}
	if len(account.Kept) > 0 {
		e.warn("the interrupt came before these were set, so they keep their earlier values: " + strings.Join(account.Kept, ", "))
	}
	return failure
}

func (e *execution) execute(ctx context.Context) error {
	if err := cmp.Or(checkDirectives(e.src.Directives), e.src.Err()); err != nil {
		return err
	}
	if !e.src.HasGo() && len(e.src.Directives) == 0 {
		return nil
	}
	e.waiting.Store(e.bar)
	err := e.await(ctx)
	e.waiting.Store(nil)
	e.bar.report(progress.Update{Done: true})
	if err != nil {
		return err
	}
	e.noticeDeath()
	if !e.src.HasGo() {
		return e.runDirectives(ctx, beforeGo, withGo, afterGo)
	}
	if err := e.runDirectives(ctx, beforeGo); err != nil {
		return err
	}
	if err := e.runGo(ctx); err != nil {
		return err
	}
	return e.runDirectives(ctx, afterGo)
}

// noticeDeath tells the user, and the caller, if a goroutine has ended the worker since the last cell.
func (e *execution) noticeDeath() bool {
	if e.worker == nil || e.worker.Death() == nil {
		return false
	}
	failure := e.mourn(e.worker.Death())
	e.sink.Stream(output.Stderr, fmt.Sprintf("Before this cell, the %v\n%s\n", failure, strings.Join(failure.Details, "\n")))
	return true
}

func (e *execution) runGo(ctx context.Context) error {
	if err := e.resolveImports(ctx); err != nil {
		return err
	}
	err := e.scope.SpareGoroutines(e.src, func() ([]string, error) {
		outcome, err := e.run(ctx, worker.Job{ListRunning: true})
		return outcome.Running, err
	})
	if err != nil {
		return err
	}
	program, err := e.scope.Compile(e.src, library{ctx, e.workspace}, func(p *cell.Program) (string, error) {
		return e.workspace.BuildCell(ctx, p.Path, p.Source, p.Imports)
	})
	if err != nil {
		return errors.Join(ctx.Err(), err)
	}
	defer func() { _ = os.Remove(program.Plugin) }() // the scratch folder goes in the end anyway
	if e.noticeDeath() {                             // the cell was built on what is now gone
		return e.runGo(ctx)
	}
	e.sources[e.src.Name] = program.Cell()
	outcome, err := e.run(ctx, worker.Job{Plugin: program.Plugin})
	if !outcome.Loaded {
		return err
	}
	e.ran = cell.Progress{Loaded: true, Defined: outcome.Defined, Started: outcome.Started, Finished: outcome.Finished}
	for _, warning := range e.scope.Commit(program, e.ran) {
		e.warn(warning)
	}
	return err
}

// resolveImports compiles what the cell imports, from the user's own code as it is now.
func (e *execution) resolveImports(ctx context.Context) error {
	adoptErr := e.workspace.Adopt(ctx, e.folder(), e.src.Imports())
	if adoptErr != nil && ctx.Err() == nil {
		e.warn(adoptErr.Error())
	}
	if edited := e.workspace.Edited(); len(edited) > 0 {
		e.warn(fmt.Sprintf("cells still run the code from before the edit to %s: restart the kernel", strings.Join(edited, ", ")))
	}
	err := e.workspace.Resolve(ctx, e.src.Imports())
	if failed, ok := errors.AsType[*toolchain.ImportError](err); ok {
		return e.src.ImportFailure(failed.Path, errors.Join(failed, adoptErr))
	}
	return err
}

func (e *execution) warn(text string) { e.sink.Stream(output.Stderr, "warning: "+text+"\n") }

// run gives the worker a job. The error is the job's failure, or the worker's.
func (e *execution) run(ctx context.Context, job worker.Job) (worker.Outcome, error) {
	if err := errors.Join(ctx.Err(), e.startWorker()); err != nil {
		return worker.Outcome{}, err
	}
	started := time.Now()
	outcome, err := e.worker.Run(ctx, job, e.sink, e.bar.report)
	e.running += time.Since(started)
	if death, ok := errors.AsType[*supervisor.Death](err); ok {
		return outcome, e.mourn(death)
	}
	e.dir = outcome.Dir
	failure := outcome.Failure
	if failure == nil {
		return outcome, nil
	}
	failure.Message, failure.Details = cell.Demangle(failure.Message), e.traceback(outcome.Stack)
	return outcome, failure
}

// mourn forgets what a dead worker held, and says so.
func (e *execution) mourn(death *supervisor.Death) *output.Failure {
	details := append(e.traceback(death.Stack), "All values, imports and declarations are gone. Run the earlier cells again.")
	e.reset()
	return &output.Failure{Name: "worker died", Message: cell.Demangle(death.Cause), Details: details}
}

// framePrefix matches the package in a function's name, and the function that holds the statements.
var framePrefix = regexp.MustCompile(`^notebook/cell\d+\.(__statements\.?)?`)

// traceback shows the frames that are in cells, innermost first, each with its line.
func (s *Session) traceback(stack []worker.Frame) []string {
	var lines []string
	shown := 0
	for _, frame := range slices.Compact(stack) {
		src := s.sources[path.Base(frame.File)]
		if src == nil {
			continue
		}
		shown++
		if shown > maxFrames {
			return append(lines, "...")
		}
		place := fmt.Sprintf("%s:%d", src.Name, frame.Line)
		if function := cell.Demangle(framePrefix.ReplaceAllString(frame.Function, "")); function != "" {
			place += " in " + function
		}
		lines = append(lines, place, "    "+strings.TrimSpace(src.Line(frame.Line)))
	}
	return lines
}
