package format

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A report gathers the errors in one input, up to model.MaxFaults.
type report struct {
	lines     []string
	abandoned bool // after an error that makes reading on pointless
}

// add notes one error. The place starts with the file.
func (r *report) add(place, format string, args ...any) {
	if !r.stopped() {
		r.lines = append(r.lines, strings.Map(visible, place+": "+fmt.Sprintf(format, args...)))
	}
}

// visible keeps a name from breaking a message or steering a terminal.
func visible(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

func (r *report) failed() bool { return len(r.lines) > 0 }
func (r *report) full() bool   { return len(r.lines) >= model.MaxFaults }

// stopped reports whether further errors would be dropped.
func (r *report) stopped() bool { return r.abandoned || r.full() }

func (r *report) err() error {
	if !r.failed() {
		return nil
	}
	text := strings.Join(r.lines, "\n")
	if r.full() {
		text += fmt.Sprintf("\nstopped after %d errors", model.MaxFaults)
	}
	return model.Invalid("%s", text)
}

// finish validates an instance, adds each fault at the place that locate gives
// it, and returns the instance only if the report is still empty. A reader puts
// NaN for a number that it has already reported, so those faults are dropped,
// as are those that locate knows to follow from an error and gives no place.
func (r *report) finish(in *model.Instance, locate func(model.Fault) string) (*model.Instance, error) {
	reported := r.failed()
	faults, _ := errors.AsType[model.Faults](in.Validate())
	for _, fault := range faults {
		if reported && strings.Contains(fault.Cause, "NaN") {
			continue
		}
		if place := locate(fault); place != "" {
			r.add(place, "%s", fault.Cause)
		}
	}
	if r.failed() {
		return nil, r.err()
	}
	return in, nil
}

// atLine is the place of a line in a text file.
func atLine(path string, line int) string {
	return fmt.Sprintf("%s: line %d", path, line)
}

// quote shows a user's text in a message, cut to a readable length.
func quote(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}

// plural counts things in a message: "1 row", "2 rows".
func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
