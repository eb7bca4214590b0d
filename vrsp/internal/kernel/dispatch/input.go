package dispatch

import (
	"context"
	"io"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/wire"
)

const (
	// endOfInput is what a console sends for Ctrl-D.
	endOfInput = "\x04"
	// connectWithin is how long a client that allows input may take to open its socket for it.
	connectWithin = 5 * time.Second
)

// keyboard asks the client that sent a request for lines of input.
func (s *Server) keyboard(request *wire.Message) output.Keyboard {
	replies := s.sockets.Stdin.Requests
	return func(ctx context.Context) (string, error) {
		for len(replies) > 0 {
			<-replies // to a question that was interrupted
		}
		deadline := time.Now().Add(connectWithin)
		for !s.sockets.Stdin.Reply(request, "input_request", content{"prompt": "", "password": false}) {
			if ctx.Err() != nil || time.Now().After(deadline) {
				return "", io.EOF
			}
			time.Sleep(20 * time.Millisecond)
		}
		select {
		case reply := <-replies:
			var fields struct{ Value string }
			if err := decode(reply, &fields); err != nil || fields.Value == endOfInput {
				return "", io.EOF
			}
			return fields.Value, nil
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
}
