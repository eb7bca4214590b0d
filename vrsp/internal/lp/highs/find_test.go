package highs

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// wheelFile returns where highsbox keeps HiGHS under a folder of packages.
func wheelFile(t *testing.T, packages ...string) string {
	t.Helper()
	folder := filepath.Join(append(packages, "highsbox", "highs_dist", "lib")...)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(folder, strings.ReplaceAll(filepath.Base(wheelPattern()), "*", ""))
}

func writeText(t *testing.T, path string) {
	t.Helper()
	if err := os.WriteFile(path, []byte("not a library"), 0o644); err != nil {
		t.Fatal(err)
	}
}

func wantAdvice(t *testing.T, err error, mentions string) {
	t.Helper()
	if !errors.Is(err, ErrMissing) || !strings.Contains(err.Error(), "pip install highsbox") || !strings.Contains(err.Error(), mentions) {
		t.Errorf("got %v; want advice that mentions %q", err, mentions)
	}
}

func TestWrongVariableIsAnErrorAndNothingElseIsTried(t *testing.T) {
	text := filepath.Join(t.TempDir(), "text.so")
	writeText(t, text)
	for _, path := range []string{text, text + ".absent", t.TempDir()} {
		t.Setenv("VRSP_HIGHS", path)
		_, err := Load()
		wantAdvice(t, err, "VRSP_HIGHS is")
	}
}

func TestMissingLibrarySaysHowToGetIt(t *testing.T) {
	broken := filepath.Join(t.TempDir(), "libhighs.so")
	_, err := first([]string{broken})
	wantAdvice(t, err, "not available: run")
	writeText(t, broken)
	_, err = first([]string{broken})
	wantAdvice(t, err, broken)
}

func TestUnsoundReleaseIsRefused(t *testing.T) {
	source := `const char *Highs_version(void) { return "1.14.0"; }`
	for _, s := range new(api).symbols()[1:] {
		source += "void " + s.name + "(void) {}"
	}
	path := filepath.Join(t.TempDir(), "libhighs.so")
	cc := exec.CommandContext(t.Context(), "cc", "-shared", "-fPIC", "-x", "c", "-o", path, "-")
	cc.Stdin = strings.NewReader(source)
	if out, err := cc.CombinedOutput(); err != nil {
		testkit.Missing(t, "no C compiler: %v %s", err, out)
	}
	_, err := first([]string{path})
	wantAdvice(t, err, "1.14.0, whose presolve is reported to give wrong optima")
}

func TestWheelIsFoundInEachLayout(t *testing.T) {
	for _, layout := range []string{"lib/python3.12/site-packages", "lib64/python3.9/site-packages", "lib/python3/dist-packages", "lib/python/site-packages"} {
		root := filepath.Join(t.TempDir(), "my [env]")
		path := wheelFile(t, root, layout)
		writeText(t, path)
		if got := wheelLibraries([]string{root}); !slices.Equal(got, []string{path}) {
			t.Errorf("%s: found %v", layout, got)
		}
	}
}

func TestLoadsFromThePrefix(t *testing.T) {
	installed := library(t)
	if !filepath.IsAbs(installed.Path) {
		t.Skip("the system's HiGHS has no path to link to")
	}
	root := t.TempDir()
	path := wheelFile(t, root, "lib/python3.12/site-packages")
	if err := os.Symlink(installed.Path, path); err != nil {
		t.Fatal(err)
	}
	t.Setenv("VRSP_HIGHS", "")
	t.Setenv("VRSP_PREFIX", root)
	if lib, err := Load(); err != nil || lib.Path != path || lib.Version != installed.Version || lib.Version == "" {
		t.Errorf("got %+v, %v; want version %s at %s", lib, err, installed.Version, path)
	}
}
