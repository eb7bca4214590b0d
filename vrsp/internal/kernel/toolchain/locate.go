// Package toolchain builds the worker and the cells with the Go toolchain.
//
// The go command is asked only where compiled packages are. Cells go straight to the
// compiler and the linker, which saves loading and hashing every package each time.
package toolchain

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"go/version"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

// Module is the module that cells can import without a network.
const Module = "github.com/crossdock/crossdock"

// Go is an installed toolchain.
type Go struct {
	Version string // such as "go1.26.0"
	Command string // the path of the go command
	CC      string // the C compiler, which links plugins, and its arguments

	root, toolDir string
	env           []string
}

// Prefix returns the parent of the folder that holds the running binary.
func Prefix() (string, error) {
	binary, err := os.Executable()
	if err == nil {
		binary, err = filepath.EvalSymlinks(binary)
	}
	return filepath.Dir(filepath.Dir(binary)), err
}

// FindSource returns the folder with the source of Module.
func FindSource() (string, error) {
	if dir := os.Getenv("VRSP_SOURCE"); dir != "" {
		if !isSource(dir) {
			return "", fmt.Errorf("VRSP_SOURCE is %s, which has no go.mod of %s", dir, Module)
		}
		return filepath.Abs(dir)
	}
	places := sourcePlaces()
	if i := slices.IndexFunc(places, isSource); i >= 0 {
		return places[i], nil
	}
	return "", errors.New("cannot find the source that cells are compiled against: set VRSP_SOURCE to a clone of the project")
}

// sourcePlaces lists the installed source, the checkout that the binary was built
// from or lies in, and the module cache.
func sourcePlaces() []string {
	var places []string
	addWithParents := func(dir string) {
		for ; filepath.IsAbs(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			places = append(places, dir)
		}
	}
	prefix, err := Prefix()
	if err == nil {
		places = append(places, filepath.Join(prefix, "share", "crossdock", "src"))
	}
	if _, file, _, ok := runtime.Caller(0); ok {
		addWithParents(filepath.Dir(file))
	}
	if binary, err := os.Executable(); err == nil {
		addWithParents(filepath.Dir(binary))
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		if escaped, err := module.EscapeVersion(info.Main.Version); err == nil {
			places = append(places, filepath.Join(build.Default.GOPATH, "pkg", "mod", Module+"@"+escaped))
		}
	}
	return places
}

func isSource(dir string) bool {
	text, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	return err == nil && modfile.ModulePath(text) == Module
}

// FindGo returns the toolchain that the go command selects for the module in dir.
func FindGo(ctx context.Context, dir string) (Go, error) {
	needed := strings.TrimPrefix(version.Lang(runtime.Version()), "go")
	g := Go{Command: findCommand(), env: environment()}
	if g.Command == "" {
		return Go{}, fmt.Errorf("cannot find the go command: install Go %s or later from https://go.dev/dl", needed)
	}
	text, err := g.run(ctx, dir, nil, g.Command, "env", "-json")
	if err != nil {
		return Go{}, fmt.Errorf("%s does not work: %w", g.Command, err)
	}
	var settings map[string]string
	if err := json.Unmarshal(text, &settings); err != nil {
		return Go{}, fmt.Errorf("%s env: %w", g.Command, err)
	}
	g.Version, g.CC, g.toolDir = settings["GOVERSION"], settings["CC"], settings["GOTOOLDIR"]
	if version.IsValid(g.Version) && version.Compare(g.Version, "go"+needed) < 0 {
		return Go{}, fmt.Errorf("%s is %s: install Go %s or later from https://go.dev/dl", g.Command, g.Version, needed)
	}
	// From here on the toolchain is fixed, and its tools get what the go command would give them.
	g.root = settings["GOROOT"]
	g.Command = filepath.Join(g.root, "bin", "go")
	g.env = append(g.env, "GOTOOLCHAIN=local")
	for _, name := range []string{"GOROOT", "GOEXPERIMENT", "GOFIPS140", "GO" + strings.ToUpper(runtime.GOARCH)} {
		g.env = append(g.env, name+"="+settings[name])
	}
	return g, nil
}

// Mismatch says to reinstall if the toolchain's language is newer than the one that built
// this binary, whose parser and type checker read the cells.
func (g Go) Mismatch() error {
	ours, theirs := version.Lang(runtime.Version()), version.Lang(g.Version)
	if ours == "" || version.Compare(theirs, ours) <= 0 {
		return nil
	}
	return fmt.Errorf("vrsp was built by %s, and does not know what is new in %s: reinstall it with this Go "+
		"(`pip install --force-reinstall .` or `go build` in a clone of the project)", runtime.Version(), g.Version)
}

// FindCC returns the path of the C compiler.
func (g Go) FindCC() (string, error) {
	name, _, _ := strings.Cut(g.CC, " ")
	places := []string{name}
	if !filepath.IsAbs(name) {
		places = inFolders(name, searchPath())
	}
	if path := firstExecutable(places); path != "" {
		return path, nil
	}
	return "", fmt.Errorf("cannot find the C compiler %s, which links cells: install gcc or clang", name)
}

func findCommand() string {
	folders := filepath.SplitList(os.Getenv("PATH"))
	home := homeDir()
	for _, root := range []string{
		build.Default.GOROOT, "/usr/local/go", "/usr/lib/go", "/usr/lib/golang", "/opt/homebrew", "/snap",
		filepath.Join(home, "sdk", runtime.Version()), filepath.Join(home, ".local", "go"), filepath.Join(home, "go"),
	} {
		folders = append(folders, filepath.Join(root, "bin"))
	}
	return firstExecutable(inFolders("go", append(folders, searchPath()...)))
}

func inFolders(name string, folders []string) []string {
	var paths []string
	for _, folder := range folders {
		if filepath.IsAbs(folder) {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

func firstExecutable(paths []string) string {
	for _, path := range paths {
		if _, err := exec.LookPath(path); err == nil {
			return path
		}
	}
	return ""
}

// searchPath is $PATH, and then the usual folders.
func searchPath() []string {
	return append(filepath.SplitList(os.Getenv("PATH")), "/usr/local/bin", "/usr/bin", "/bin")
}

func homeDir() string {
	if home, err := os.UserHomeDir(); err == nil {
		return home
	}
	if account, err := user.Current(); err == nil {
		return account.HomeDir
	}
	return ""
}

// environment is the user's, less the settings under which plugins would not build.
func environment() []string {
	flags := "-buildvcs=false"
	if strings.Contains(os.Getenv("GOFLAGS"), "-modcacherw") {
		flags += " -modcacherw"
	}
	return append(os.Environ(),
		"HOME="+homeDir(), "PATH="+strings.Join(searchPath(), string(filepath.ListSeparator)),
		"GOFLAGS="+flags, "GOWORK=off", "GO111MODULE=on", "CGO_ENABLED=1",
		"GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
}
