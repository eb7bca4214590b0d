package main

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/crossdock/crossdock/vrsp/internal/plain"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

const (
	barSteps = 1000
	barWidth = 20
)

// bar draws progress on a terminal, and steps aside for other output.
type bar struct {
	mu       sync.Mutex
	terminal *os.File
	shown    *progressbar.ProgressBar // nil while there is none
}

// showProgress gives e a progress bar if its stderr is a terminal, and returns
// the function that removes it.
func showProgress(e *env) (remove func()) {
	terminal, ok := e.stderr.(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		return func() {}
	}
	b := &bar{terminal: terminal}
	e.ctx = progress.With(e.ctx, b.update)
	e.stdout, e.stderr = aside{b, e.stdout}, aside{b, e.stderr}
	return func() { b.update(progress.Update{Done: true}) }
}

func (b *bar) update(u progress.Update) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if u.Done {
		b.clear()
		return
	}
	if b.shown == nil {
		b.shown = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(b.terminal),
			progressbar.OptionSetWidth(barWidth), progressbar.OptionThrottle(50*time.Millisecond),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd())
	}
	// A line that wraps cannot be drawn over.
	label := []rune(plain.Line(u.Label))
	if columns, _, err := term.GetSize(int(b.terminal.Fd())); err == nil && columns > 0 {
		label = label[:max(0, min(len(label), columns-barWidth-12))]
	}
	b.shown.Describe(string(label))
	_ = b.shown.Set(min(barSteps-1, int(u.Fraction*barSteps)))
}

func (b *bar) clear() {
	if b.shown != nil {
		_ = b.shown.Clear()
		b.shown = nil
	}
}

// aside is a writer that removes the bar before it writes.
type aside struct {
	bar *bar
	w   io.Writer
}

func (a aside) Write(p []byte) (int, error) {
	a.bar.mu.Lock()
	defer a.bar.mu.Unlock()
	a.bar.clear()
	return a.w.Write(p)
}
