package main

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// tests/install has doctor report on a complete installation.

func expectLines(t *testing.T, report string, patterns ...string) {
	t.Helper()
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?m)^" + pattern).MatchString(report) {
			t.Errorf("no line matches %q:\n%s", pattern, report)
		}
	}
}

func TestDoctorGivesAFixForEachMissingPart(t *testing.T) {
	empty := t.TempDir()
	t.Setenv("PATH", empty)
	t.Setenv("CC", "no-such-compiler")
	t.Setenv("VRSP_HIGHS", filepath.Join(empty, "libhighs.so"))
	t.Setenv("VRSP_DATA", empty)
	report, _ := expectExit(t, 1, "doctor")
	expectLines(t, report, "ok +Go +go1", "FIX +C compiler .*install gcc", "FIX +HiGHS .*pip install highsbox",
		"FIX +Jupyter .*pip install", "FIX +Data .*unset VRSP_DATA")
}

func TestDoctorSaysWhichInstancesAreInUse(t *testing.T) {
	withoutOriginals(t)
	t.Setenv("PATH", t.TempDir())
	report, _ := expectExit(t, 1, "doctor")
	expectLines(t, report, "ok +Data .*stand-ins.*vrsp fetch")

	t.Setenv("VRSP_DATA", testkit.Data(t, "bernardes", "paper"))
	report, _ = expectExit(t, 1, "doctor")
	expectLines(t, report, "ok +Data .*36 originals")
}
