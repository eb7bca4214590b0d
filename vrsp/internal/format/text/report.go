package text

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// A Report gathers the errors in one input, up to model.MaxFaults.
type Report struct {
	lines     []string
	abandoned bool
}

// Add notes one error. The place starts with the file.
func (r *Report) Add(place, format string, args ...any) {
	if !r.Stopped() {
		r.lines = append(r.lines, plain.Line(place+": "+fmt.Sprintf(format, args...)))
	}
}

// Errors returns how many errors there are so far.
func (r *Report) Errors() int { return len(r.lines) }

// Abandon drops all further errors, after one that makes reading on pointless.
func (r *Report) Abandon() { r.abandoned = true }

// Failed reports whether there is an error.
func (r *Report) Failed() bool { return len(r.lines) > 0 }

// Full reports whether there are as many as are kept.
func (r *Report) Full() bool { return len(r.lines) >= model.MaxFaults }

// Stopped reports whether further errors would be dropped.
func (r *Report) Stopped() bool { return r.abandoned || r.Full() }

// Err returns the errors as one, or nil.
func (r *Report) Err() error {
	if !r.Failed() {
		return nil
	}
	text := strings.Join(r.lines, "\n")
	if r.Full() {
		text += fmt.Sprintf("\nstopped after %d errors", model.MaxFaults)
	}
	return model.Invalid("%s", text)
}

// Finish validates an instance, adds each fault at the place that locate gives
// it, and returns the instance only if the report is still empty. A reader puts
// NaN for a number that it has already reported, so those faults are dropped,
// as are those that locate knows to follow from an error and gives no place.
func (r *Report) Finish(in *model.Instance, locate func(model.Fault) string) (*model.Instance, error) {
	return r.Conclude(in, in.Validate(), locate)
}

// Conclude is Finish for an instance that has been validated, with that verdict.
func (r *Report) Conclude(in *model.Instance, verdict error, locate func(model.Fault) string) (*model.Instance, error) {
	reported := r.Failed()
	faults, _ := errors.AsType[model.Faults](verdict)
	for _, fault := range faults {
		if reported && strings.Contains(fault.Cause, "NaN") {
			continue
		}
		if place := locate(fault); place != "" {
			r.Add(place, "%s", fault.Cause)
		}
	}
	if r.Failed() {
		return nil, r.Err()
	}
	return in, nil
}

// AtLine is the place of a line in a text file.
func AtLine(path string, line int) string {
	return fmt.Sprintf("%s: line %d", path, line)
}

// Quote shows a user's text in a message, cut to a readable length.
func Quote(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}

// Plural counts things in a message: "1 row", "2 rows".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// TooNew is the message about a version of a format that we do not know.
func TooNew(version, known int) string {
	return fmt.Sprintf("this is format %d, and this release reads up to format %d: use a newer one", version, known)
}

// Last returns the latest error alone.
func (r *Report) Last() error { return model.Invalid("%s", r.lines[len(r.lines)-1]) }

// List joins the items of a message, and cuts a long list short.
func List(items []string) string {
	const most = 12
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// Some is List after a noun: "column A", "columns A, B".
func Some(noun string, items []string) string {
	if len(items) > 1 {
		noun += "s"
	}
	return noun + " " + List(items)
}

// Rows writes rising row numbers as "rows 3-5, 9".
func Rows(rows []int) string {
	if len(rows) == 1 {
		return fmt.Sprint("row ", rows[0])
	}
	var list []string
	for i, first := 0, 0; i < len(rows); i++ {
		if i+1 == len(rows) || rows[i+1] > rows[i]+1 {
			span := strconv.Itoa(rows[first])
			if i > first {
				span += "-" + strconv.Itoa(rows[i])
			}
			list, first = append(list, span), i+1
		}
	}
	return "rows " + List(list)
}
