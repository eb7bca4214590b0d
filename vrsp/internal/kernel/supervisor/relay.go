package supervisor

import (
	"bytes"
	"encoding/json"
	"os"
	"time"
	"unicode/utf8"

	"golang.org/x/sys/unix"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/worker"
)

const (
	// batchPeriod is how long text is gathered into one message. Jupyter drops the
	// output of a kernel that sends a message for each line.
	batchPeriod = 30 * time.Millisecond
	// batchSize, in bytes, is where the worker has to wait for the next batch. It keeps
	// an endless print loop from burying the client, and the reply to an interrupt.
	batchSize = 128 << 10
	// pipeSize, in bytes, is at least what a pipe holds, so that one read empties it.
	pipeSize = 1 << 20
)

// pipe is the reading end of one of the worker's pipes.
type pipe struct {
	fd      int32 // -1, which poll skips, after the end of the file
	pending []byte
}

// relay reads all of a worker's pipes on one goroutine, which fixes their order:
// before it passes an event on, it passes on all the text written before it.
type relay struct {
	worker                 *Worker
	stdout, stderr, events *pipe
	crash                  *os.File // the runtime's copy of a crash report
	buffer                 []byte
	due                    time.Time // when to send pending text; zero if there is none
}

func newRelay(w *Worker, stdout, stderr, events, crash *os.File) *relay {
	open := func(file *os.File) *pipe { return &pipe{fd: int32(file.Fd())} }
	return &relay{
		worker: w, stdout: open(stdout), stderr: open(stderr), events: open(events),
		crash: crash, buffer: make([]byte, pipeSize),
	}
}

// run relays until the worker ends.
func (r *relay) run() *Death {
	for r.events.fd >= 0 {
		timeout := time.Duration(-1)
		if !r.due.IsZero() {
			timeout = max(time.Until(r.due), 0)
		}
		if len(r.stdout.pending)+len(r.stderr.pending) < batchSize || r.crashing() {
			r.read(timeout, r.stdout, r.stderr, r.events)
		} else {
			r.read(timeout, r.events)
		}
		r.passEvents()
		if !r.due.IsZero() && !time.Now().Before(r.due) {
			r.flush(false)
		}
	}
	return r.finish()
}

// read waits until one of the pipes has data, and empties those that have. A
// negative timeout waits without end.
func (r *relay) read(timeout time.Duration, pipes ...*pipe) {
	fds := make([]unix.PollFd, len(pipes))
	for i, p := range pipes {
		fds[i] = unix.PollFd{Fd: p.fd, Events: unix.POLLIN}
	}
	milliseconds := -1
	if timeout >= 0 {
		milliseconds = int((timeout + time.Millisecond - 1) / time.Millisecond)
	}
	for {
		if _, err := unix.Poll(fds, milliseconds); err != unix.EINTR {
			break
		}
	}
	for i, p := range pipes {
		if fds[i].Revents == 0 {
			continue
		}
		n, _ := unix.Read(int(p.fd), r.buffer) // a pipe that is ready has data or has ended
		if n <= 0 {
			p.fd = -1
			continue
		}
		p.pending = append(p.pending, r.buffer[:n]...)
		if p != r.events && r.due.IsZero() {
			r.due = time.Now().Add(batchPeriod)
		}
	}
}

func (r *relay) passEvents() {
	for {
		line, rest, complete := bytes.Cut(r.events.pending, []byte("\n"))
		if !complete {
			return
		}
		r.events.pending = rest
		var event worker.Event
		if json.Unmarshal(line, &event) == nil {
			r.pass(event)
		}
	}
}

func (r *relay) pass(event worker.Event) {
	sink, bar := r.worker.sinks()
	if event.Progress != nil {
		bar(*event.Progress)
		return
	}
	r.read(0, r.stdout, r.stderr)
	r.flush(true)
	switch {
	case event.Outcome != nil:
		r.worker.outcomes <- *event.Outcome
		return
	case event.Reading != 0:
		r.worker.stdin.noteReading(event.Reading)
		return
	case event.BeginForm != nil:
		sink.BeginForm(*event.BeginForm)
	case event.EndForm != "":
		sink.EndForm(event.EndForm)
	case event.Result != nil:
		sink.Result(event.Result)
	default:
		sink.Display(event.Display, "")
	}
	r.worker.send(worker.Request{Shown: true})
}

// flush sends the pending text; unless all is set, up to the last whole character.
// It holds back a crash report, for finish to tidy.
func (r *relay) flush(all bool) {
	r.due = time.Time{}
	r.flushPipe(output.Stdout, r.stdout, all)
	if !r.crashing() {
		r.flushPipe(output.Stderr, r.stderr, all)
	}
}

func (r *relay) flushPipe(name string, p *pipe, all bool) {
	n := len(p.pending)
	if !all {
		n = wholeCharacters(p.pending)
	}
	if n > 0 {
		sink, _ := r.worker.sinks()
		sink.Stream(name, string(p.pending[:n]))
		p.pending = p.pending[n:]
	}
}

func (r *relay) crashing() bool {
	info, err := r.crash.Stat()
	return err == nil && info.Size() > 0
}

// finish sends the worker's last words, and works out why it ended.
func (r *relay) finish() *Death {
	status := r.worker.wait()
	r.read(0, r.stdout, r.stderr)
	report, _ := os.ReadFile(r.crash.Name()) // without it, the exit status is the cause
	death, printed := autopsy(status, string(report), string(r.stderr.pending))
	r.stderr.pending = []byte(printed)
	r.flushPipe(output.Stdout, r.stdout, true)
	r.flushPipe(output.Stderr, r.stderr, true)
	return death
}

// wholeCharacters returns the length of text without a UTF-8 sequence cut off at its end.
func wholeCharacters(text []byte) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRune(text[i:]) {
				return i
			}
			break
		}
	}
	return len(text)
}
