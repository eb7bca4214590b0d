package toolchain

import (
	"context"
	"errors"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"golang.org/x/mod/modfile"

	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// scratchModule is the path of the module in which cells are compiled.
const scratchModule = "vrsp.invalid/cells"

// Workspace is a scratch module that requires Module, and what has been built in it.
// Preload may run beside the other methods, which take one call at a time.
type Workspace struct {
	files   *token.FileSet
	tools   Go
	source  string
	scratch *scratch
	turn    chan struct{}                   // held while the go command runs in the module
	waiter  atomic.Pointer[context.Context] // of the call that waits for its turn

	mu       sync.Mutex          // guards packages, and changes to loaded, against Preload
	packages map[string]*Package // what has been compiled, by import path

	loaded   map[string]string         // the archives of the packages that the worker holds
	inWorker map[string]bool           // those of them that the worker itself is made of
	cells    map[string]string         // the archives of earlier cells
	imported map[string]*types.Package // the export data read so far
	standard []string                  // the standard library's import paths, once asked for

	own      ownCode            // the user's modules, as last adopted
	adopted  map[string]string  // the text of every go.work and go.mod that has been adopted
	replaces []*modfile.Replace // from %replace, which overrule those files
}

// Open finds the source and the toolchain, and makes the scratch module. The
// positions of imported objects go in files.
func Open(ctx context.Context, files *token.FileSet) (*Workspace, error) {
	source, err := FindSource()
	if err != nil {
		return nil, err
	}
	tools, err := FindGo(ctx, source)
	if err != nil {
		return nil, err
	}
	if _, err := tools.FindCC(); err != nil {
		return nil, err
	}
	scratch, err := newScratch()
	if err != nil {
		return nil, err
	}
	w := &Workspace{
		files: files, tools: tools, source: source, scratch: scratch, turn: make(chan struct{}, 1),
		packages: map[string]*Package{}, loaded: map[string]string{}, cells: map[string]string{},
		imported: map[string]*types.Package{}, adopted: map[string]string{},
	}
	if err := w.writeModule(); err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

// Dir returns the scratch folder.
func (w *Workspace) Dir() string { return w.scratch.dir }

// Close removes the scratch folder.
func (w *Workspace) Close() error { return w.scratch.remove() }

// Unload records that the worker is gone, and with it the cells and their packages.
func (w *Workspace) Unload() {
	w.mu.Lock()
	defer w.mu.Unlock()
	clear(w.cells)
	clear(w.adopted)
	w.own.files = nil
	maps.DeleteFunc(w.loaded, func(path, _ string) bool { return !w.inWorker[path] })
}

// writeModule writes a go.mod with the project's own requirements, so that the go
// command needs no network, and builds the same packages in every scratch folder.
func (w *Workspace) writeModule() error {
	// The tools' temporary files go when the scratch folder goes.
	temp := w.path("tmp")
	w.tools.env = append(w.tools.env, "TMPDIR="+temp, "GOTMPDIR="+temp)
	name := filepath.Join(w.source, "go.mod")
	text, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	file, err := modfile.Parse(name, text, nil)
	if err != nil {
		return err
	}
	err = errors.Join(
		file.AddModuleStmt(scratchModule),
		file.AddRequire(Module, "v0.0.0"),
		file.AddReplace(Module, "", w.source, ""))
	if err != nil {
		return err
	}
	sums, err := os.ReadFile(filepath.Join(w.source, "go.sum"))
	if err != nil {
		return err
	}
	return errors.Join(os.Mkdir(temp, 0o700), w.restore(moduleFiles{string(modfile.Format(file.Syntax)), string(sums)}))
}

func (w *Workspace) path(name string) string { return filepath.Join(w.scratch.dir, name) }

// takeTurn waits until no go command runs in the module. Call the result to end the turn.
func (w *Workspace) takeTurn(ctx context.Context) (func(), error) {
	w.waiter.Store(&ctx)
	defer w.waiter.CompareAndSwap(&ctx, nil)
	select {
	case w.turn <- struct{}{}:
		return func() { <-w.turn }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// report sends progress to the caller, and to whoever is waiting for it to finish.
func (w *Workspace) report(ctx context.Context, update progress.Update) {
	progress.Report(ctx, update)
	if waiter := w.waiter.Load(); waiter != nil {
		progress.Report(*waiter, update)
	}
}

func (w *Workspace) goCommand(ctx context.Context, watch func(string), args ...string) ([]byte, error) {
	return w.tools.run(ctx, w.Dir(), watch, w.tools.Command, args...)
}
