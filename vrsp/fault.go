package vrsp

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

// ErrInternal is matched, with errors.Is, by every error that is a fault of this
// program: a panic in an engine, or a plan or a bound that the checker contradicts.
// It fails one instance alone, and the others of a set or a study are still solved.
var ErrInternal = crash.ErrInternal

// guarded runs the engines' work on one instance. Its error names the instance,
// and asks for a report if the fault is ours, as a panic is.
func guarded(in *Instance, work func() error) error {
	err := crash.Catch(work)
	if !errors.Is(err, ErrInternal) {
		return named(in, err)
	}
	return named(in, fmt.Errorf("%w%s\nThis is a fault of vrsp %s, not of your data. Please report it, with this message, the instance and the settings, at https://%s/issues",
		err, placeOfPanic(err), version.String(), version.Module))
}

// callsShown is the number of calls that a report of a panic names.
const callsShown = 6

// placeOfPanic returns a line with the innermost calls before a panic, or "" for another error.
func placeOfPanic(err error) string {
	panicked, ok := errors.AsType[*crash.Error](err)
	if !ok {
		return ""
	}
	_, stack, _ := strings.Cut(panicked.Stack, "\npanic(")
	var calls []string
	for line := range strings.Lines(stack) {
		// A call's place is indented, as in "\t/src/exact/node.go:12 +0x1f".
		place, _, _ := strings.Cut(strings.TrimSpace(line), " +0x")
		folder := path.Base(path.Dir(place))
		if strings.HasPrefix(line, "\t") && folder != "runtime" && len(calls) < callsShown {
			calls = append(calls, folder+"/"+path.Base(place))
		}
	}
	return "\n  at " + strings.Join(calls, ", from ")
}
