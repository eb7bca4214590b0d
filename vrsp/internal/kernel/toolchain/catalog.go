package toolchain

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// common are the packages, beside the project's, that are compiled before a cell asks.
var common = []string{
	"bufio", "cmp", "container/heap", "container/list", "encoding/csv", "errors", "image/color", "image/draw",
	"iter", "log", "maps", "math", "math/big", "math/rand", "math/rand/v2", "regexp", "slices", "sort",
	"text/tabwriter", "gonum.org/v1/gonum/floats", "gonum.org/v1/gonum/mat", "gonum.org/v1/gonum/stat",
	"gonum.org/v1/plot/plotter", "gonum.org/v1/plot/plotutil",
}

// Download fetches the modules that the project requires.
func (w *Workspace) Download(ctx context.Context) error {
	progress.Report(ctx, progress.Update{Label: "Fetching modules"})
	defer progress.Report(ctx, progress.Update{Done: true})
	if _, err := w.goCommand(ctx, nil, "mod", "download"); err != nil {
		return fmt.Errorf("cannot fetch the project's modules: %w", err)
	}
	return nil
}

// Preload compiles the project's packages and other common ones. With a warm build
// cache it only learns where they are.
func (w *Workspace) Preload(ctx context.Context) error {
	done, err := w.takeTurn(ctx)
	if err != nil {
		return err
	}
	defer done()
	project, err := w.importable(ctx, Module+"/...")
	if err != nil {
		return err
	}
	return w.list(ctx, "-mod=readonly", append(project, common...))
}

// Paths returns the import paths of the standard library and of what has been compiled.
func (w *Workspace) Paths(ctx context.Context) []string {
	if w.standard == nil {
		w.standard, _ = w.importable(ctx, "std") // on failure, the next call asks again
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	paths := slices.AppendSeq(slices.Clone(w.standard), maps.Keys(w.packages))
	slices.Sort(paths)
	return slices.DeleteFunc(slices.Compact(paths), isHidden)
}

// importable returns the packages that match a pattern and that a cell may import.
func (w *Workspace) importable(ctx context.Context, pattern string) ([]string, error) {
	const format = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`
	text, err := w.goCommand(ctx, nil, "list", "-e", "-find", "-f", format, pattern)
	return slices.DeleteFunc(strings.Fields(string(text)), isHidden), err
}

func isHidden(path string) bool { return isInternal(path) || strings.HasPrefix(path, "vendor/") }
