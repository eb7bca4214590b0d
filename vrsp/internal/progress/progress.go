// Package progress carries a progress sink in a context, so that long work can
// report to a terminal or a notebook without knowing which.
package progress

import "context"

// Update is the state of one piece of long work.
type Update struct {
	Label    string  // what is being done, as plain text
	Fraction float64 // the share that is done, from 0 to 1
	Done     bool    // the work has ended: remove the bar
}

// Sink receives updates. Calls may come from any goroutine and must not block.
type Sink func(Update)

type key struct{}

// With returns a context whose work reports to sink. A nil sink silences it.
func With(ctx context.Context, sink Sink) context.Context {
	return context.WithValue(ctx, key{}, sink)
}

// Report sends u to the context's sink, if it has one.
func Report(ctx context.Context, u Update) {
	if sink, _ := ctx.Value(key{}).(Sink); sink != nil {
		sink(u)
	}
}

// From returns ctx with the sink of another context.
func From(ctx, other context.Context) context.Context {
	sink, _ := other.Value(key{}).(Sink)
	return With(ctx, sink)
}
