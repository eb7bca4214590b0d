package session

import (
	"context"
	"errors"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/form"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/worker"
)

// Call runs a function that a cell has bound to controls, until ctx ends.
func (s *Session) Call(ctx context.Context, call form.Call, sink output.Sink) error {
	// A worker that has died unnoticed is left for the next cell, which says so.
	if s.worker == nil || s.worker.Death() != nil {
		return worker.ErrFormGone
	}
	e := &execution{Session: s, sink: sink, bar: newBar(sink)}
	defer e.bar.close()
	_, err := e.run(ctx, worker.Job{Call: &call})
	if errors.Is(err, context.Canceled) {
		return output.Interrupted()
	}
	return err
}
