package vrsp

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/batch"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/store"
)

// Study finds the front of each instance under each combination of settings,
// and stores each front as soon as it is finished. Run again, it skips a front
// that is proven, and one for which the same engine, seed and version have had
// as much time. Any other is solved again, and keeps the best plans and bounds
// of all its runs. docs/studies.md describes the store.
type Study struct {
	// Store is the folder of the results. It is made if there is none.
	Store     string
	Instances Set
	// Grid varies the settings. Left out, each instance is solved once.
	Grid Grid
	// Shard, from 1 to Shards, is this process's part where several share the
	// work. All must have the same instances and grid, in the same order. Left
	// out, this process does everything.
	Shard, Shards int
}

// Grid holds the alternatives for each setting that varies. Its combinations
// come with the last setting changing fastest. A nil alternative leaves the
// instance's own setting. Sample.Options gives a row that varies several at once.
type Grid [][]Option

// Vary returns a row of a Grid, as in Vary(OperatingCost, 0.5, 1, 2).
func Vary[T any](setting func(T) Option, values ...T) []Option {
	row := make([]Option, len(values))
	for i, value := range values {
		row[i] = setting(value)
	}
	return row
}

// Outcome is what became of one instance under one combination of settings.
type Outcome struct {
	Instance int   // index in the study's Instances
	Choice   []int // index in each row of its Grid

	Front    *Front  // nil if Err is not
	Skipped  bool    // Front comes from the store alone
	Warnings []error // about stored entries that could not be used
	Err      error   // why there is no front; the study goes on
}

// Run carries the study out and returns its fronts, by instance and then by
// combination. An instance that fails does not stop the others: the error then
// names each failure, and comes with the fronts of the rest. So it does when
// ctx ends or the store cannot be written to. Warnings go to standard error.
func (s Study) Run(ctx context.Context, options ...Option) (Fronts, error) {
	var fronts Fronts
	var errs []error
	for outcome, err := range s.Outcomes(ctx, options...) {
		for _, warning := range outcome.Warnings {
			fmt.Fprintln(os.Stderr, "vrsp:", warning)
		}
		if outcome.Front != nil {
			fronts = append(fronts, outcome.Front)
		}
		errs = append(errs, outcome.Err, err)
	}
	return fronts, errors.Join(errs...)
}

// Outcomes is Run, one outcome at a time and in order. An error ends the study, and
// comes with an empty outcome. Small instances are solved side by side, so the store
// may be some fronts ahead of the outcomes.
func (s Study) Outcomes(ctx context.Context, options ...Option) iter.Seq2[Outcome, error] {
	return func(yield func(Outcome, error) bool) {
		kept, threads, err := s.begin(options)
		if err != nil {
			yield(Outcome{}, err)
			return
		}
		jobs := s.jobs()
		k := &keeper{store: kept, shareCores: len(jobs) >= jobsToShareCores*threads, keys: map[string]bool{}}
		job := func(i int) batch.Job[*Outcome] {
			return k.job(jobs[i], s.Instances[jobs[i].Instance], s.Grid.apply(options, jobs[i].Choice))
		}
		done := 0
		for outcome, err := range batch.InOrder(ctx, len(jobs), threads, job) {
			if outcome != nil && !yield(*outcome, nil) {
				return
			}
			done++
			if err == nil && done < len(jobs) {
				err = interruption(ctx)
			}
			if err != nil {
				yield(Outcome{}, err)
				return
			}
		}
	}
}

// jobsToShareCores is the number of jobs for each thread from which a quick job gets one thread.
const jobsToShareCores = 4

// interruption returns an error if ctx has ended.
func interruption(ctx context.Context) error {
	if ctx.Err() == nil {
		return nil
	}
	return fmt.Errorf("interrupted: what was found is in the store, and a rerun goes on from there (%w)", ctx.Err())
}

// begin checks all that does not depend on an instance, and opens the store.
func (s Study) begin(options []Option) (kept *store.Store, threads int, err error) {
	c, err := configure(options)
	switch {
	case err != nil:
		return nil, 0, err
	case len(c.question.objectives) > 0:
		return nil, 0, model.Invalid("a study stores whole fronts: give the objectives to Sweep on its fronts")
	case (s.Shard != 0 || s.Shards != 0) && (s.Shard < 1 || s.Shard > s.Shards):
		return nil, 0, model.Invalid("there is no shard %d of %d: shards count from 1 to their number", s.Shard, s.Shards)
	}
	if err := s.Grid.validate(); err != nil {
		return nil, 0, err
	}
	kept, err = store.Create(s.Store, nil) // each job hears its own warnings
	return kept, c.runner.threads, err
}

// jobs lists this shard's work. Shards take turns, so their numbers of jobs
// differ by one at most.
func (s Study) jobs() []Outcome {
	var jobs []Outcome
	choices := s.Grid.choices()
	for n := range len(s.Instances) * len(choices) {
		if s.Shards == 0 || n%s.Shards == s.Shard-1 {
			jobs = append(jobs, Outcome{Instance: n / len(choices), Choice: slices.Clone(choices[n%len(choices)])})
		}
	}
	return jobs
}

func (g Grid) validate() error {
	for r, row := range g {
		if len(row) == 0 {
			return model.Invalid("row %d of the grid has no value", r+1)
		}
		for _, option := range row {
			if c, err := configure([]Option{option}); err != nil {
				return err
			} else if option != nil && len(c.edits) == 0 {
				return model.Invalid("row %d of the grid is not a setting: the runs of all engines, seeds and limits add up to one front", r+1)
			}
		}
	}
	return nil
}

// choices lists the combinations, each as an index in each row.
func (g Grid) choices() [][]int {
	choices := [][]int{nil}
	for _, row := range g {
		var longer [][]int
		for _, choice := range choices {
			for i := range row {
				longer = append(longer, slices.Concat(choice, []int{i}))
			}
		}
		choices = longer
	}
	return choices
}

// apply returns the options followed by those of one combination.
func (g Grid) apply(options []Option, choice []int) []Option {
	all := slices.Clone(options)
	for r, i := range choice {
		all = append(all, g[r][i])
	}
	return all
}
