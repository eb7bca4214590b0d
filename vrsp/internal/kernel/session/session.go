// Package session runs the cells of one notebook: it joins the cell compiler, the
// toolchain and the worker.
package session

import (
	"context"
	"go/token"
	"log"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/cell"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/supervisor"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/toolchain"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// Session implements dispatch.Engine.
type Session struct {
	logger     *log.Logger
	ctx        context.Context // of the work in the background, until Close
	cancel     context.CancelFunc
	background sync.WaitGroup
	waiting    atomic.Pointer[bar] // of a cell that waits for the set-up

	// Set-up runs in the background and owns the next three fields until it closes prepared.
	prepared  chan struct{}
	setUpErr  error
	workspace *toolchain.Workspace
	binary    string // the worker's

	files   *token.FileSet // of the cells and of what they import
	scope   *cell.Scope
	sources map[string]*cell.Source // the cells that the worker has loaded, by name
	worker  *supervisor.Worker      // nil until a cell needs it
	dir     string                  // the working folder; empty for the kernel's own
}

// New returns a session, which sets itself up in the background.
func New(logger *log.Logger) *Session {
	s := &Session{logger: logger, sources: map[string]*cell.Source{}, files: token.NewFileSet()}
	s.scope = cell.NewScope(s.files)
	var announce sync.Once
	s.ctx, s.cancel = context.WithCancel(progress.With(context.Background(), func(update progress.Update) {
		if update.Label != "" {
			announce.Do(func() { logger.Print("warming the build cache; cells that need those packages will wait") })
		}
		if b := s.waiting.Load(); b != nil {
			b.report(update)
		}
	}))
	s.setUp()
	return s
}

// setUp links the worker, and then compiles the packages that cells are likely to import.
func (s *Session) setUp() {
	prepared := make(chan struct{})
	s.prepared = prepared
	s.background.Go(func() {
		err := s.prepare()
		s.setUpErr = err
		workspace := s.workspace
		close(prepared)
		if err == nil {
			err = workspace.Preload(s.ctx)
		}
		if err != nil && s.ctx.Err() == nil {
			s.logger.Print(err)
		}
	})
}

func (s *Session) prepare() (err error) {
	if s.workspace == nil {
		s.workspace, err = toolchain.Open(s.ctx, s.files)
		if err != nil {
			return err
		}
	}
	s.binary, err = s.workspace.BuildWorker(s.ctx)
	return err
}

// await waits for the set-up. One that had failed is tried again, since the user
// may have installed what was missing.
func (s *Session) await(ctx context.Context) error {
	select {
	case <-s.prepared:
		if s.setUpErr != nil {
			s.setUp()
		}
	default:
	}
	select {
	case <-s.prepared:
		return s.setUpErr
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (s *Session) startWorker() error {
	if s.worker != nil {
		return nil
	}
	env := os.Environ()
	// Libraries look for their files under the binary's prefix, and the worker is elsewhere.
	if prefix, err := toolchain.Prefix(); err == nil && os.Getenv("VRSP_PREFIX") == "" {
		env = append(env, "VRSP_PREFIX="+prefix)
	}
	if _, err := os.Stat(s.dir); err != nil {
		s.dir = ""
	}
	var err error
	s.worker, err = supervisor.Start(supervisor.Config{Binary: s.binary, Dir: s.dir, Env: env, Scratch: s.workspace.Dir()})
	return err
}

// folder returns the cells' working folder.
func (s *Session) folder() string {
	dir, _ := filepath.Abs(s.dir) // empty if the kernel's own has been removed
	return dir
}

// reset ends the worker and forgets the cells.
func (s *Session) reset() {
	if s.worker != nil {
		s.worker.Stop()
		s.worker = nil
	}
	s.scope.Reset()
	s.workspace.Unload()
	clear(s.sources)
}

// Close ends the worker and removes the scratch folder.
func (s *Session) Close() error {
	s.cancel()
	s.background.Wait()
	if s.workspace == nil {
		return nil
	}
	s.reset()
	return s.workspace.Close()
}
