package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"maps"
	"os"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

var errFixed = errors.New("the project's own version is fixed by the installation")

// moduleFiles is the text of the scratch module's go.mod and go.sum.
type moduleFiles struct{ mod, sum string }

func (w *Workspace) snapshot() (moduleFiles, error) {
	mod, modErr := os.ReadFile(w.path("go.mod"))
	sum, sumErr := os.ReadFile(w.path("go.sum"))
	return moduleFiles{string(mod), string(sum)}, errors.Join(modErr, sumErr)
}

func (w *Workspace) restore(files moduleFiles) error {
	return errors.Join(
		os.WriteFile(w.path("go.mod"), []byte(files.mod), 0o600),
		os.WriteFile(w.path("go.sum"), []byte(files.sum), 0o600))
}

// Require pins a module, given as path@version.
func (w *Workspace) Require(ctx context.Context, requirement string) error {
	path, version, _ := strings.Cut(requirement, "@")
	if module.CheckPath(path) != nil || version == "" || strings.ContainsAny(version, " \t") {
		return fmt.Errorf("%q is not of the form module@version", requirement)
	}
	if path == Module {
		return errFixed
	}
	progress.Report(ctx, progress.Update{Label: "Fetching " + requirement})
	defer progress.Report(ctx, progress.Update{Done: true})
	return w.changeModules(ctx, func() error {
		_, err := w.goCommand(ctx, nil, "get", requirement)
		return err
	})
}

// changeModules runs a change to go.mod. It undoes the change if that fails, or if it
// alters a package that the worker holds.
func (w *Workspace) changeModules(ctx context.Context, change func() error) error {
	done, err := w.takeTurn(ctx)
	if err != nil {
		return err
	}
	defer done()
	before, err := w.snapshot()
	if err != nil {
		return err
	}
	known := w.swapPackages(map[string]*Package{})
	err = change()
	if err == nil {
		err = w.checkLoaded(ctx)
	}
	if err != nil {
		w.swapPackages(known)
		return errors.Join(err, w.restore(before))
	}
	w.forgetTypes()
	return nil
}

// forgetTypes forgets the export data of the packages that may yet change.
func (w *Workspace) forgetTypes() {
	maps.DeleteFunc(w.imported, func(path string, _ *types.Package) bool { return w.loaded[path] == "" })
}

func (w *Workspace) swapPackages(packages map[string]*Package) map[string]*Package {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.packages, packages = packages, w.packages
	return packages
}

func (w *Workspace) checkLoaded(ctx context.Context) error {
	err := w.list(ctx, "-mod=mod", slices.Sorted(maps.Keys(w.loaded)))
	if lost, ok := errors.AsType[*ImportError](err); ok {
		return clash(lost.Path)
	}
	return err
}

func clash(path string) error {
	return fmt.Errorf("version clash: another version of %s is already loaded; "+
		"restart the kernel, and put any %%require or %%replace before the first import", path)
}
