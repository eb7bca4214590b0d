// Package dispatch answers Jupyter's requests, and leaves the language to an Engine.
package dispatch

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"strings"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/widgets"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/wire"
)

// Engine runs cells and knows about them. It gets one call at a time. Positions count bytes.
type Engine interface {
	// Execute runs a cell, whose name appears in errors, until ctx ends.
	Execute(ctx context.Context, name, code string, sink output.Sink) error
	// Call runs a function that a cell has bound to controls, until ctx ends.
	Call(ctx context.Context, call form.Call, sink output.Sink) error
	// Complete returns what could replace code[start:cursor].
	Complete(ctx context.Context, code string, cursor int) (matches []string, start int)
	// Inspect describes the name at the cursor, or returns "".
	Inspect(ctx context.Context, code string, cursor int) string
	// IsComplete returns "complete", "invalid", or "incomplete" and the next line's indent.
	IsComplete(code string) (status, indent string)
}

// content is the body of a message that we send.
type content map[string]any

// handler returns the content of the reply to a request.
type handler func(ctx context.Context, request *wire.Message) (content, error)

// Server serves one kernel.
type Server struct {
	sockets *wire.Sockets
	engine  Engine
	widgets *widgets.Manager
	version string
	logger  *log.Logger

	aborting   int // how many of the waiting shell requests were sent before a cell failed
	count      int // the execution count
	unnumbered int // how many cells have run outside the history
	history    []entry

	mu        sync.Mutex
	interrupt context.CancelFunc // ends the shell request in hand
}

// New returns a server that reports the given version of the kernel.
func New(sockets *wire.Sockets, engine Engine, version string, logger *log.Logger) *Server {
	s := &Server{
		sockets: sockets, engine: engine, version: version, logger: logger,
		interrupt: func() {},
	}
	s.widgets = widgets.New(s.call)
	return s
}

// Serve answers requests until ctx ends or a client asks for a shutdown.
func (s *Server) Serve(ctx context.Context) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	defer s.widgets.Wait()
	defer s.widgets.Interrupt()
	s.publishStatus(nil, "starting")
	go s.serveControl(ctx, stop)
	for ctx.Err() == nil {
		select {
		case request := <-s.sockets.Shell.Requests:
			s.serveShell(ctx, request)
			if request.Type == "shutdown_request" {
				return
			}
		case <-ctx.Done():
		}
	}
}

// Interrupt stops the cell that is running, if there is one, and the calls of widgets.
func (s *Server) Interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.interrupt()
	s.widgets.Interrupt()
}

func (s *Server) serveControl(ctx context.Context, stop func()) {
	handlers := map[string]handler{
		"kernel_info_request": s.kernelInfo,
		"interrupt_request":   s.interruptCell,
		"shutdown_request":    s.shutdown,
	}
	for request := range s.sockets.Control.Requests {
		s.answer(ctx, s.sockets.Control, request, handlers[request.Type])
		if request.Type == "shutdown_request" {
			stop()
			return
		}
	}
}

func (s *Server) serveShell(ctx context.Context, request *wire.Message) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.mu.Lock()
	s.interrupt = cancel
	s.mu.Unlock()

	handlers := map[string]handler{
		"kernel_info_request": s.kernelInfo,
		"execute_request":     s.afterCalls(s.execute),
		"complete_request":    s.afterCalls(s.complete),
		"inspect_request":     s.afterCalls(s.inspect),
		"is_complete_request": s.afterCalls(s.isComplete),
		"history_request":     s.recall,
		"comm_info_request":   s.commInfo,
		"comm_open":           s.commOpen,
		"comm_msg":            s.commMessage,
		"comm_close":          s.commClose,
		"shutdown_request":    s.shutdown,
	}
	if s.aborting > 0 {
		s.aborting--
		handlers["execute_request"] = s.abort
	}
	s.answer(ctx, s.sockets.Shell, request, handlers[request.Type])
}

// answer handles one request between a busy and an idle status.
func (s *Server) answer(ctx context.Context, channel *wire.Channel, request *wire.Message, handle handler) {
	s.publishStatus(request, "busy")
	defer s.publishStatus(request, "idle")
	if handle == nil {
		s.logger.Printf("ignored a message of type %q", request.Type)
		return
	}
	reply, err := s.guard(ctx, request, handle)
	if err != nil {
		reply = output.FailureContent(err)
		reply["status"] = "error"
		if request.Type == "execute_request" {
			reply["execution_count"] = s.count
		}
	}
	if kind, isRequest := strings.CutSuffix(request.Type, "_request"); isRequest {
		channel.Reply(request, kind+"_reply", reply)
	}
}

// guard keeps a fault in the kernel from costing the user their values.
func (s *Server) guard(ctx context.Context, request *wire.Message, handle handler) (reply content, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = s.fault(request.Type, cause)
			if request.Type == "execute_request" {
				s.sockets.Publish(request, "error", output.FailureContent(err))
			}
		}
	}()
	return handle(ctx, request)
}

func (s *Server) publishStatus(parent *wire.Message, state string) {
	s.sockets.Publish(parent, "status", content{"execution_state": state})
}

// decode reads a request's content over the defaults in fields.
func decode(request *wire.Message, fields any) error {
	if err := json.Unmarshal(request.Content, fields); err != nil {
		return fmt.Errorf("bad %s: %w", request.Type, err)
	}
	return nil
}
