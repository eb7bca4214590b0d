package dispatch

import (
	"context"
	"encoding/json"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/wire"
)

// inFlight is how long a failed cell waits for the cells that were sent with it.
// A compile error is found sooner than a client can send a notebook.
const inFlight = 100 * time.Millisecond

func (s *Server) execute(ctx context.Context, request *wire.Message) (content, error) {
	fields := struct {
		Code         string
		Silent       bool
		StoreHistory bool              `json:"store_history"`
		StopOnError  bool              `json:"stop_on_error"`
		AllowStdin   bool              `json:"allow_stdin"`
		Expressions  map[string]string `json:"user_expressions"`
	}{StoreHistory: true, StopOnError: true}
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	stored := fields.StoreHistory && !fields.Silent
	name := s.nameCell(stored)
	sink := &broadcast{sockets: s.sockets, request: request, count: s.count, silent: fields.Silent}
	sink.publish("execute_input", content{"code": fields.Code, "execution_count": s.count})

	if fields.AllowStdin {
		sink.keyboard = s.keyboard(request)
	}
	var cell struct {
		ID string `json:"cellId"`
	}
	_ = json.Unmarshal(request.Metadata, &cell) // only some front ends send it
	forms := s.widgets.Cell(cell.ID, sink, s.publisher(request))
	err := s.engine.Execute(ctx, name, fields.Code, forms)
	forms.Flush()
	if stored {
		s.history = append(s.history, entry{s.count, fields.Code, sink.lastResult()["text/plain"]})
	}
	if err != nil {
		if ctx.Err() != nil || fields.StopOnError && !fields.Silent {
			s.abortQueue(ctx)
		}
		sink.publish("error", output.FailureContent(err))
		return nil, err
	}
	return content{
		"status": "ok", "execution_count": s.count, "payload": []content{},
		"user_expressions": s.evaluate(ctx, fields.Expressions),
	}, nil
}

// nameCell counts a cell and returns the name under which errors cite it.
func (s *Server) nameCell(stored bool) string {
	if stored {
		s.count++
		return fmt.Sprintf("In[%d]", s.count)
	}
	s.unnumbered++
	return fmt.Sprintf("Unnumbered[%d]", s.unnumbered)
}

func (s *Server) evaluate(ctx context.Context, expressions map[string]string) content {
	values := content{}
	for key, code := range expressions {
		sink := &broadcast{silent: true}
		if err := s.engine.Execute(ctx, s.nameCell(false), code, sink); err != nil {
			failure := output.FailureContent(err)
			failure["status"] = "error"
			values[key] = failure
			continue
		}
		value := sink.lastResult().Content()
		value["status"] = "ok"
		values[key] = value
	}
	return values
}

// abortQueue marks the cells that were sent before a failure was known.
func (s *Server) abortQueue(ctx context.Context) {
	select {
	case <-time.After(inFlight):
	case <-ctx.Done(): // an interrupt, which comes after the cells that it is to abort
	}
	s.aborting = len(s.sockets.Shell.Requests)
}

// abort answers for a cell that was queued behind one that failed.
func (s *Server) abort(context.Context, *wire.Message) (content, error) {
	return content{"status": "aborted", "execution_count": s.count}, nil
}

// broadcast is the output.Sink of one execute request.
type broadcast struct {
	output.Discard // of forms, which a widgets.CellSink around this one shows

	keyboard output.Keyboard
	sockets  *wire.Sockets
	request  *wire.Message
	count    int
	silent   bool
	result   atomic.Pointer[output.Bundle]
}

func (b *broadcast) publish(kind string, body content) {
	if !b.silent {
		b.sockets.Publish(b.request, kind, body)
	}
}

func (b *broadcast) Stream(name, text string) {
	b.publish("stream", content{"name": name, "text": text})
}

func (b *broadcast) Display(data output.Bundle, id string) {
	b.publish("display_data", displayContent(data, id))
}

func (b *broadcast) Update(data output.Bundle, id string) {
	b.publish("update_display_data", displayContent(data, id))
}

func (b *broadcast) Result(data output.Bundle) {
	b.result.Store(&data)
	result := data.Content()
	result["execution_count"] = b.count
	b.publish("execute_result", result)
}

func (b *broadcast) Keyboard() output.Keyboard { return b.keyboard }

func (b *broadcast) lastResult() output.Bundle {
	if data := b.result.Load(); data != nil {
		return *data
	}
	return output.Bundle{}
}

func displayContent(data output.Bundle, id string) content {
	transient := content{}
	if id != "" {
		transient["display_id"] = id
	}
	shown := data.Content()
	shown["transient"] = transient
	return shown
}
