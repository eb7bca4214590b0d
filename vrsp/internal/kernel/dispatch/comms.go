package dispatch

import (
	"context"
	"fmt"
	"runtime/debug"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/widgets"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/wire"
)

// comm names the comm that a message is about.
type comm struct {
	ID string `json:"comm_id"`
}

func (s *Server) commInfo(_ context.Context, request *wire.Message) (content, error) {
	var fields struct {
		Target string `json:"target_name"`
	}
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	comms := content{}
	if fields.Target == "" || fields.Target == widgets.Target {
		for _, id := range s.widgets.Comms() {
			comms[id] = content{"target_name": widgets.Target}
		}
	}
	return content{"status": "ok", "comms": comms}, nil
}

// commOpen closes the comm at once, as a kernel must that does not know its target.
// A front end that wanted the state of all widgets then asks each for its own.
func (s *Server) commOpen(_ context.Context, request *wire.Message) (content, error) {
	var fields comm
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	s.sockets.Publish(request, "comm_close", content{"comm_id": fields.ID, "data": content{}})
	return content{}, nil
}

func (s *Server) commMessage(_ context.Context, request *wire.Message) (content, error) {
	var fields struct {
		comm
		Data widgets.Message
	}
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	s.widgets.Receive(fields.ID, fields.Data, s.publisher(request))
	return content{}, nil
}

func (s *Server) commClose(_ context.Context, request *wire.Message) (content, error) {
	var fields comm
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	s.widgets.Close(fields.ID)
	return content{}, nil
}

func (s *Server) publisher(request *wire.Message) widgets.Publisher {
	return func(kind string, body, metadata map[string]any) { s.sockets.PublishWith(request, kind, body, metadata) }
}

// call is Engine.Call, guarded as a request is.
func (s *Server) call(ctx context.Context, call form.Call, sink output.Sink) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = s.fault("a widget's call", cause)
		}
	}()
	return s.engine.Call(ctx, call, sink)
}

// afterCalls makes a handler that uses the engine wait its turn.
func (s *Server) afterCalls(handle handler) handler {
	return func(ctx context.Context, request *wire.Message) (content, error) {
		defer context.AfterFunc(ctx, s.widgets.Interrupt)()
		s.widgets.Wait()
		return handle(ctx, request)
	}
}

func (s *Server) fault(in string, cause any) error {
	s.logger.Printf("panic in %s: %v\n%s", in, cause, debug.Stack())
	return fmt.Errorf("a fault in the kernel, with details in its log: %v", cause)
}
