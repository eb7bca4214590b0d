package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/module"
	"golang.org/x/tools/go/gcexportdata"

	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// Package is what go list says about a package.
type Package struct {
	ImportPath, Name                   string
	Dir                                string
	GoFiles, CgoFiles                  []string
	CFiles, HFiles, SFiles, EmbedFiles []string
	Module                             *struct{ Replace *struct{ Version string } }
	Export                             string   // the compiled archive, named for its content
	Deps                               []string // all that it imports, directly or not
	Error                              *struct{ Err string }
	DepsErrors                         []struct{ Err string }

	compiled fingerprint // of an editable package
}

func (p *Package) err() error {
	switch {
	case p.Error != nil:
		return errors.New(strings.TrimSpace(p.Error.Err))
	case len(p.DepsErrors) > 0:
		return errors.New(strings.TrimSpace(p.DepsErrors[0].Err))
	case p.Name == "main":
		return errors.New("it is a program, not a package")
	case p.Export == "" && p.ImportPath != "unsafe":
		return errors.New("it does not compile")
	}
	return nil
}

// ImportError is the reason why a package cannot be imported.
type ImportError struct {
	Path string
	Err  error
}

func (e *ImportError) Error() string { return fmt.Sprintf("cannot import %q: %v", e.Path, e.Err) }

// Resolve compiles the packages that a cell imports, and fetches the modules that are missing.
func (w *Workspace) Resolve(ctx context.Context, paths []string) error {
	for _, path := range paths {
		if err := w.checkPath(path); err != nil {
			return &ImportError{path, err}
		}
	}
	err := w.compile(ctx, paths)
	var failed *ImportError
	if !errors.As(err, &failed) || !isRemote(failed.Path) && len(w.own.modules)+len(w.replaces) == 0 {
		return err
	}
	return w.changeModules(ctx, func() error {
		return w.list(ctx, "-mod=mod", paths)
	})
}

// checkPath refuses what the go command would take for a flag or a pattern, and what
// is not worth asking the network for.
func (w *Workspace) checkPath(path string) error {
	if err := module.CheckImportPath(path); err != nil {
		return err
	}
	switch {
	case path == "notebook":
		return errors.New("the cells themselves have that path: give the module another name")
	case path == "C":
		return errors.New("cells cannot use cgo, but they can import a package that does")
	case strings.Contains(path, "...") || slices.Contains([]string{"all", "cmd", "std", "tool", "work"}, path):
		return errors.New("it is a pattern, not a package")
	case isInternal(path) && path != Module+"/vrsp/internal/kernel/display" && !w.isOwn(path):
		return errors.New("use of an internal package is not allowed")
	}
	if rest, ours := strings.CutPrefix(path+"/", Module+"/"); ours {
		if files, _ := filepath.Glob(filepath.Join(globEscaper.Replace(w.source), rest, "*.go")); len(files) == 0 {
			return errors.New("the project has no such package")
		}
	}
	return nil
}

var globEscaper = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`)

func isInternal(path string) bool { return strings.Contains("/"+path+"/", "/internal/") }

// IsStandard tells whether a package is in the standard library.
func (w *Workspace) IsStandard(path string) bool {
	info, err := os.Stat(filepath.Join(w.tools.root, "src", path))
	return err == nil && info.IsDir()
}

func isRemote(path string) bool {
	host, _, _ := strings.Cut(path, "/")
	return strings.Contains(host, ".") && !strings.HasPrefix(path, Module+"/")
}

// compile makes sure that the packages are compiled, with the modules as they are.
func (w *Workspace) compile(ctx context.Context, paths []string) error {
	if len(w.missing(paths)) == 0 {
		return nil
	}
	done, err := w.takeTurn(ctx)
	if err != nil {
		return err
	}
	defer done()
	paths = w.missing(paths)
	if len(paths) > 0 {
		err = w.list(ctx, "-mod=readonly", paths)
	}
	return err
}

// missing returns the packages that were never compiled, or that the build cache has since lost.
func (w *Workspace) missing(paths []string) []string {
	intact := map[string]bool{"unsafe": true}
	isLost := func(path string) bool {
		if p := w.lookup(path); !intact[path] && p != nil {
			_, err := os.Stat(p.Export)
			intact[path] = err == nil
		}
		return !intact[path]
	}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		return !slices.ContainsFunc(w.closure(path), isLost)
	})
}

// closure returns the packages and all that they import.
func (w *Workspace) closure(paths ...string) []string {
	all := slices.Clone(paths)
	for _, path := range paths {
		if p := w.lookup(path); p != nil {
			all = append(all, p.Deps...)
		}
	}
	return all
}

func (w *Workspace) lookup(path string) *Package {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.packages[path]
}

// list compiles packages as a plugin needs them, and records where they are. With
// -trimpath the build cache serves every scratch folder and every place of the source.
func (w *Workspace) list(ctx context.Context, mode string, paths []string) error {
	defer w.report(ctx, progress.Update{Done: true})
	text, err := w.goCommand(ctx, w.watchBuild(ctx, paths), slices.Concat([]string{
		"list", mode, "-e", "-v", "-deps", "-export", "-trimpath", "-buildmode=plugin",
		"-gcflags=all=-dwarf=false", // the linker would only load it and drop it
		"-json=ImportPath,Name,Dir,GoFiles,CgoFiles,CFiles,HFiles,SFiles,EmbedFiles,Module,Export,Deps,Error,DepsErrors",
	}, paths)...)
	if err != nil {
		return err
	}
	var sound []*Package
	var failure error
	for decoder := json.NewDecoder(bytes.NewReader(text)); decoder.More(); {
		p := new(Package)
		if err := decoder.Decode(p); err != nil {
			return fmt.Errorf("go list: %w", err)
		}
		if err := p.err(); err == nil {
			sound = append(sound, p)
			if p.isEditable() {
				p.compiled = p.fingerprint(fingerprint{})
			}
		} else if failure == nil && slices.Contains(paths, p.ImportPath) {
			failure = &ImportError{p.ImportPath, err}
		}
	}
	return cmp.Or(w.record(sound), failure)
}

// record notes where packages are, unless one differs from what the worker holds:
// a process can load only one version of a package.
func (w *Workspace) record(packages []*Package) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, p := range packages {
		if held := w.loaded[p.ImportPath]; held != "" && held != p.Export {
			return clash(p.ImportPath)
		}
	}
	for _, p := range packages {
		w.packages[p.ImportPath] = p
	}
	return nil
}

// watchBuild turns what go list -v prints, a line for each download and for each
// package that is not in the build cache, into progress.
func (w *Workspace) watchBuild(ctx context.Context, paths []string) func(string) {
	var pending []string
	var reached float64
	return func(line string) {
		if fetched, ok := strings.CutPrefix(line, "go: downloading "); ok {
			w.report(ctx, progress.Update{Label: "Fetching " + fetched})
			return
		}
		if strings.Contains(line, " ") {
			return
		}
		if pending == nil {
			// Without the list there is still a label, if no fraction.
			text, _ := w.goCommand(ctx, nil, slices.Concat([]string{"list", "-e", "-deps"}, paths)...)
			pending = append(w.missing(strings.Fields(string(text))), "")
		}
		// The go command compiles in about the order in which it lists.
		done := slices.Index(pending, line) + 1
		reached = max(reached, float64(done)/float64(len(pending)))
		w.report(ctx, progress.Update{Label: "Warming the build cache (once only)", Fraction: reached})
	}
}

// Import returns the types of a package. It fetches nothing.
func (w *Workspace) Import(ctx context.Context, path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if pkg := w.imported[path]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	if err := w.checkPath(path); err != nil {
		return nil, err
	}
	if err := w.compile(ctx, []string{path}); err != nil {
		return nil, err
	}
	archive, err := os.ReadFile(w.lookup(path).Export)
	if err != nil {
		return nil, err
	}
	//nolint:staticcheck // go/importer cannot forget a package whose version has changed.
	data, err := gcexportdata.NewReader(bytes.NewReader(archive))
	if err != nil {
		return nil, err
	}
	return gcexportdata.Read(data, w.files, w.imported, path)
}

// Sources returns the source files of a package that has been compiled.
func (w *Workspace) Sources(path string) []string {
	p := w.lookup(path)
	if p == nil {
		return nil
	}
	files := slices.Concat(p.GoFiles, p.CgoFiles)
	for i, name := range files {
		files[i] = filepath.Join(p.Dir, name)
	}
	return files
}
