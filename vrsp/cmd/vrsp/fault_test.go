package main

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// secondSolvePanics is a context. Each solve asks it once for its deadline.
type secondSolvePanics struct {
	context.Context
	solves atomic.Int32
}

func (c *secondSolvePanics) Deadline() (time.Time, bool) {
	if c.solves.Add(1) == 2 {
		panic("oops")
	}
	return time.Time{}, false
}

func TestAPanicFailsOneInstanceAlone(t *testing.T) {
	files, store := generatedFiles(t, 3, 4, 5), t.TempDir()
	for _, c := range []struct {
		args   []string
		failed int // lines that stand for a failure
	}{
		{[]string{"frontier", "--threads", "1"}, 1},
		{[]string{"frontier", "--threads", "3"}, 1}, // side by side
		{[]string{"sweep", "--alpha", "0.5"}, 0},
		{[]string{"study", "--store", store}, 1},
	} {
		var out, log strings.Builder
		code := run(&secondSolvePanics{Context: t.Context()}, append(append(c.args, "--json"), files...), &out, &log)
		lines := decodeLines(t, out.String())
		if code != 1 || strings.Count(log.String(), "Please report it") != 1 || len(lines) != 2+c.failed || strings.Count(out.String(), `"error":`) != c.failed {
			t.Errorf("%v: exit %d with %d lines: %s", c.args, code, len(lines), &log)
		}
	}
	_, log := expectExit(t, 0, append([]string{"study", "--store", store}, files...)...)
	if !strings.HasPrefix(log, "1 solved, 2 from the store") {
		t.Errorf("the panic was stored, or the others were not: %s", log)
	}
}
