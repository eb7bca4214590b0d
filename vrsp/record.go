package vrsp

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

// InstanceHash returns the instance_hash of results: 32 hexadecimal digits that stand for
// an instance's numbers and settings, whatever its names and its file's format.
// docs/record.md says what it covers.
func InstanceHash(in *Instance) string {
	if in == nil {
		return ""
	}
	return model.Hash(in)
}

// origin is the instance that a front or a curve was found for, and the build that found it.
// It is zero in one that was written by hand.
type origin struct{ hash, version string }

// require refuses an instance that is no longer the one that was solved.
func (o origin) require(in *Instance) error {
	if in == nil || o.hash == "" || o.hash == model.Hash(in) {
		return nil
	}
	return named(in, model.Invalid("the result's instance was edited after it was solved, so its numbers no longer hold: edit a Clone, and solve that"))
}

// withRecord notes the hashes of a table's instances and this build, and says what its
// columns mean. The arguments are those of withNotes.
func withRecord(f *frame.Frame, rows, set Set) *frame.Frame {
	hashes := map[*Instance]string{}
	for _, in := range slices.Concat(set, rows) {
		if hashes[in] == "" {
			hashes[in] = model.Hash(in)
		}
	}
	overall := describeHashes(slices.Compact(slices.Sorted(maps.Values(hashes))))
	if rows == nil {
		f = f.WithNote(columns.InstanceHash, overall)
	} else {
		f = f.WithNoteByRow(columns.InstanceHash, overall, text.Each(rows, func(in *Instance) string { return hashes[in] }))
	}
	return defined(f.WithNote(columns.Version, version.String()), columns.Fronts)
}

// describeHashes gives one hash as it is, and of several sorted ones their number and their hash.
func describeHashes(hashes []string) string {
	if len(hashes) < 2 {
		return strings.Join(hashes, "")
	}
	sum := sha256.Sum256([]byte(strings.Join(hashes, "\n") + "\n"))
	return fmt.Sprintf("%d instances: %.16x", len(hashes), sum)
}

// defined gives each column the unit and the meaning that it has in a kind of table.
func defined(f *frame.Frame, table *columns.Table) *frame.Frame {
	for _, name := range f.Names() {
		if c, ok := table.Find(name); ok {
			f = f.WithMeaning(name, c.Unit, c.Meaning)
		}
	}
	return f
}

// withSolvers notes the builds that found a table's results, which for stored ones need
// not be this one, and how to get a run that repeats if one is not proven.
func withSolvers(f *frame.Frame, solvers []Solver, statuses []Status) *frame.Frame {
	versions, advice := make([]string, len(solvers)), ""
	for i, s := range solvers {
		versions[i], advice = cmp.Or(s.Version, version.String()), cmp.Or(advice, s.RepeatAdvice(statuses[i]))
	}
	return f.WithNote(columns.Version, anyOf(versions)).WithNote("repeat", advice)
}

// repeatIterations is the length of search that is advised where none was given.
const repeatIterations = 1_000_000

// RepeatAdvice says how to get a run that repeats exactly, for a result of this solver
// that is not proven. It is "" for a proven one, and for one that no solver found.
func (s Solver) RepeatAdvice(status Status) string {
	if s.Engine == "" || status != Feasible && status != Unknown {
		return ""
	}
	return fmt.Sprintf("for a run that repeats exactly, let a search end on its iterations and not on the clock: "+
		"--engine search --seed %d --iterations %d --time-limit 24h (in Go, vrsp.Engine, Seed, Iterations and TimeLimit)",
		s.Seed, cmp.Or(s.Iterations, repeatIterations))
}

// logVariable names a file that gets a line for each front, from which `make figures` makes its manifest.
const logVariable = "VRSP_LOG"

// log appends the front's record to that file, if one is named.
func (f *Front) log() error {
	path := os.Getenv(logVariable)
	if path == "" || f.Solver.Engine == "" {
		return nil
	}
	line, err := json.Marshal(newResultJSON(f.Instance, f.Status, "", f.Solver, nil))
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return model.Invalid("%s: %w", logVariable, err)
	}
	_, err = file.Write(append(line, '\n'))
	return errors.Join(err, file.Close())
}
