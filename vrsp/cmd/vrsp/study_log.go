package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// studyLog prints and counts the outcomes of a study.
type studyLog struct {
	*env
	cmd    *studyCmd
	axes   []axis
	unread []error // by file: why it could not be read

	solved, skipped, unproven int
	failed, badInput, noPlan  int
}

func (l *studyLog) record(o vrsp.Outcome) error {
	for _, warning := range o.Warnings {
		fmt.Fprintf(l.stderr, "vrsp: %v\n", warning)
	}
	if o.Err != nil {
		return l.recordFailure(o)
	}
	afterAnother := l.solved+l.skipped > 0
	if o.Skipped {
		l.skipped++
	} else {
		l.solved++
	}
	if o.Front.Status == vrsp.Feasible || o.Front.Status == vrsp.Unknown {
		l.unproven++
	}
	if len(o.Front.Points) == 0 {
		l.noPlan++
	}
	l.warnOfFront(o.Front)
	if l.cmd.JSON {
		return printJSON(l.stdout, o.Front)
	}
	return printFront(l.stdout, o.Front, afterAnother)
}

// failureJSON stands in for a front, so that the lines still match the files.
type failureJSON struct {
	Format   int               `json:"format"`
	Instance string            `json:"instance"`
	File     string            `json:"file"`
	Grid     map[string]string `json:"grid"` // the flags of this combination
	Status   vrsp.Status       `json:"status"`
	Error    string            `json:"error"`
	Points   []vrsp.Point      `json:"points"`
}

func printFailureJSON(w io.Writer, file string, grid map[string]string, cause error) error {
	name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	return json.NewEncoder(w).Encode(failureJSON{1, name, file, grid, vrsp.Unknown, cause.Error(), []vrsp.Point{}})
}

func (l *studyLog) recordFailure(o vrsp.Outcome) error {
	file := l.cmd.Files[o.Instance]
	where, grid := file, map[string]string{}
	for r, a := range l.axes {
		for i, flag := range a.flags {
			grid[flag] = a.value(o.Choice[r], i)
			where += fmt.Sprintf(" --%s %s", flag, grid[flag])
		}
	}
	err := l.unread[o.Instance]
	if err == nil {
		err = fmt.Errorf("%s: %w", where, o.Err)
	}
	l.failed++
	if errors.Is(err, vrsp.ErrInput) {
		l.badInput++
	}
	fmt.Fprintf(l.stderr, "vrsp: %v\n", err)
	if !l.cmd.JSON {
		return nil
	}
	return printFailureJSON(l.stdout, file, grid, err)
}

// conclude prints the counts, and fails if any job did.
func (l *studyLog) conclude() error {
	fmt.Fprintf(l.stderr, "%d solved, %d from the store, %d failed\n", l.solved, l.skipped, l.failed)
	if l.noPlan > 0 {
		fmt.Fprintf(l.stderr, "%d with no plan\n", l.noPlan)
	}
	if l.unproven > 0 {
		sameSample := ""
		if len(l.cmd.Sample.Range) > 0 && l.cmd.Sample.SampleSeed == nil {
			sameSample = fmt.Sprintf(" with --sample-seed %d", l.cmd.Engine.Seed)
		}
		fmt.Fprintf(l.stderr, "%d not proven: a longer --time-limit or another --seed%s adds to what is stored\n", l.unproven, sameSample)
	}
	const message = "%d of %d fronts are missing, for the reasons above"
	switch total := l.solved + l.skipped + l.failed; l.failed {
	case 0:
		return nil
	case l.badInput:
		return model.Invalid(message, l.failed, total)
	default:
		return fmt.Errorf(message, l.failed, total)
	}
}
