// Package highs calls the HiGHS solver through its C API. It loads the library
// on first use, so a program builds without cgo and runs without HiGHS.
package highs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
)

// ErrMissing is matched by every error of Load.
var ErrMissing = errors.New("the HiGHS solver library is not available")

const advice = "run `pip install highsbox` in the Python environment that holds vrsp, or set VRSP_HIGHS to the path of libhighs"

// unsound is a release that is never used: our models are of the kind that it
// gets wrong, and a wrong optimum would be reported as proven.
const unsound = "1.14.0"

var errUnsound = errors.New("it is HiGHS " + unsound + ", whose presolve is reported to give wrong optima on big-M models " +
	"(github.com/ERGO-Code/HiGHS, issues 2975 and 3094): use 1.15 or later")

// loaded holds each library that has been opened, by path. None is closed.
var loaded struct {
	sync.Mutex
	byPath map[string]*Library
}

// Load finds HiGHS: at $VRSP_HIGHS if that is set; else in the highsbox package
// of the Python environment at $VRSP_PREFIX or around the running executable;
// else on the system. The error says how to get it.
func Load() (*Library, error) {
	if path := os.Getenv("VRSP_HIGHS"); path != "" {
		lib, err := open(path)
		if err != nil {
			return nil, fmt.Errorf("%w: VRSP_HIGHS is %q, but %w; %s", ErrMissing, path, err, advice)
		}
		return lib, nil
	}
	return first(append(wheelLibraries(prefixes()), systemLibraries()...))
}

// first opens the first candidate that works. If none does, it reports why the
// first that exists did not.
func first(candidates []string) (*Library, error) {
	cause := ""
	for _, path := range candidates {
		lib, err := open(path)
		if err == nil {
			return lib, nil
		}
		if _, absent := os.Stat(path); cause == "" && (absent == nil || errors.Is(err, errUnsound)) {
			cause = fmt.Sprintf(" (%s: %v)", path, err)
		}
	}
	return nil, fmt.Errorf("%w%s: %s", ErrMissing, cause, advice)
}

func open(path string) (*Library, error) {
	loaded.Lock()
	defer loaded.Unlock()
	if lib := loaded.byPath[path]; lib != nil {
		return lib, nil
	}
	lib, err := bind(path)
	if err != nil {
		return nil, err
	}
	if loaded.byPath == nil {
		loaded.byPath = map[string]*Library{}
	}
	loaded.byPath[path] = lib
	return lib, nil
}

// prefixes returns the roots of the Python environments to look in.
func prefixes() []string {
	var roots []string
	if root := os.Getenv("VRSP_PREFIX"); root != "" {
		roots = append(roots, root)
	}
	if self, err := os.Executable(); err == nil {
		roots = append(roots, filepath.Dir(filepath.Dir(self)))
		if target, err := filepath.EvalSymlinks(self); err == nil && target != self {
			roots = append(roots, filepath.Dir(filepath.Dir(target)))
		}
	}
	return roots
}

// wheelLibraries returns the copies of HiGHS that highsbox has put under roots.
func wheelLibraries(roots []string) []string {
	var paths []string
	for _, root := range roots {
		// Globbing inside the root keeps brackets in its own name literal.
		matches, _ := fs.Glob(os.DirFS(root), wheelPattern())
		for _, match := range matches {
			paths = append(paths, filepath.Join(root, match))
		}
	}
	return paths
}

func wheelPattern() string {
	const folder = "lib*/python*/*-packages/highsbox/highs_dist/lib*/"
	switch runtime.GOOS {
	case "windows":
		return "Lib/site-packages/highsbox/highs_dist/bin/highs.dll"
	case "darwin":
		return folder + "libhighs.*dylib"
	}
	return folder + "libhighs.so*"
}

// systemLibraries returns names for the dynamic loader to look up.
func systemLibraries() []string {
	switch runtime.GOOS {
	case "windows":
		return nil // it has no usual place for one
	case "darwin":
		return []string{"/opt/homebrew/lib/libhighs.dylib", "/usr/local/lib/libhighs.dylib", "/opt/local/lib/libhighs.dylib"}
	}
	return []string{"libhighs.so.1", "libhighs.so", "/usr/local/lib/libhighs.so"}
}
