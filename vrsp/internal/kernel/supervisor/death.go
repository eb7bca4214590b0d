package supervisor

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/worker"
)

// Death is the end of a worker that was not asked to end.
type Death struct {
	Cause string         // the panic, the fatal error or the exit status
	Stack []worker.Frame // of the goroutine that crashed, innermost first
}

func (d *Death) Error() string { return d.Cause }

var (
	crashCause = regexp.MustCompile(`(?m)^(panic: |fatal error: |SIG[A-Z]+: ).*$`)
	// crashGoroutine matches a stack, other than that of the scheduler's goroutine 0.
	crashGoroutine = regexp.MustCompile(`(?m)^goroutine [1-9].*\n((?:.+\n)+)`)
	crashFrame     = regexp.MustCompile(`(?m)^(\S+)\(.*\)\n\t(.+):(\d+)`)
)

// autopsy explains a worker's end from its exit status, its crash report and the
// end of its stderr, which has the report too. It returns that text without the report.
func autopsy(status, report, stderr string) (death *Death, printed string) {
	death = &Death{Cause: status}
	printed = strings.TrimSuffix(stderr, report)
	if report == "" {
		return death, printed
	}
	// The runtime names a fatal error before it starts the report.
	if cause := crashCause.FindString(report); cause != "" {
		death.Cause = cause
	} else if causes := crashCause.FindAllString(printed, -1); causes != nil {
		death.Cause = causes[len(causes)-1]
		printed = strings.TrimSuffix(printed, death.Cause+"\n")
	}
	if goroutine := crashGoroutine.FindStringSubmatch(report); goroutine != nil {
		for _, frame := range crashFrame.FindAllStringSubmatch(goroutine[1], -1) {
			line, _ := strconv.Atoi(frame[3]) // the pattern admits digits only
			death.Stack = append(death.Stack, worker.Frame{Function: frame[1], File: frame[2], Line: line})
		}
	}
	return death, printed
}
