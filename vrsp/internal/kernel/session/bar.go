package session

import (
	"crypto/rand"
	"fmt"
	"html"
	"sync"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

const (
	// barDelay keeps the bar away from work that is soon over.
	barDelay = 400 * time.Millisecond
	// barPeriod is the least time between two drawings.
	barPeriod = 200 * time.Millisecond
)

// bar is a cell's one progress bar. It is redrawn in place, and emptied at the end.
type bar struct {
	sink output.Sink

	mu      sync.Mutex
	latest  progress.Update
	redraw  *time.Timer // not nil while a drawing is due
	id      string      // of the display, once there is one
	visible bool
	closed  bool
}

func newBar(sink output.Sink) *bar { return &bar{sink: sink} }

func (b *bar) report(update progress.Update) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.latest = update
	if b.redraw != nil || b.closed || update.Done && !b.visible {
		return
	}
	wait := barDelay
	if b.visible {
		wait = barPeriod
	}
	b.redraw = time.AfterFunc(wait, func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.redraw = nil
		if !b.closed {
			b.draw()
		}
	})
}

func (b *bar) close() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.closed, b.latest = true, progress.Update{Done: true}
	b.draw()
}

func (b *bar) draw() {
	wasVisible := b.visible
	b.visible = !b.latest.Done
	switch {
	case b.visible && b.id == "":
		b.id = rand.Text()
		b.sink.Display(picture(b.latest), b.id)
	case b.visible:
		b.sink.Update(picture(b.latest), b.id)
	case wasVisible:
		b.sink.Update(output.Bundle{"text/plain": "", "text/html": ""}, b.id)
	}
}

func picture(update progress.Update) output.Bundle {
	percent := int(100 * update.Fraction)
	return output.Bundle{
		"text/plain": fmt.Sprintf("%3d%% %s", percent, update.Label),
		"text/html": fmt.Sprintf(`<progress max="100" value="%d" style="vertical-align:middle"></progress> %[1]d%% %s`,
			percent, html.EscapeString(update.Label)),
	}
}
