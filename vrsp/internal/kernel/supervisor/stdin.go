package supervisor

import (
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sys/unix"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/worker"
)

// stdin is a worker's standard input. It is a named pipe, which reads as empty
// while nothing has it open for writing and, unlike a plain one, can go on after that.
type stdin struct {
	path    string
	ours    *os.File   // a reading end that never blocks
	watches int64      // how often the worker has been told to watch for a read
	reading chan int64 // the number of the watch that saw one
}

// newStdin also returns the worker's end.
func newStdin(scratch string) (_ *stdin, theirs *os.File, err error) {
	in := &stdin{path: filepath.Join(scratch, "stdin"+rand.Text()), reading: make(chan int64, 1)}
	if err := unix.Mkfifo(in.path, 0o600); err != nil {
		return nil, nil, err
	}
	// Without O_NONBLOCK, opening would wait for a writer.
	fd, err := unix.Open(in.path, unix.O_RDONLY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, nil, err
	}
	_ = unix.SetNonblock(fd, false) // cannot fail on an open file
	theirs = os.NewFile(uintptr(fd), in.path)
	in.ours, err = os.OpenFile(in.path, os.O_RDONLY|unix.O_NONBLOCK, 0)
	if err != nil {
		_ = theirs.Close()
		return nil, nil, err
	}
	return in, theirs, nil
}

// noteReading keeps the latest report, and never blocks its one caller, the relay.
func (in *stdin) noteReading(watch int64) {
	select {
	case <-in.reading:
	default:
	}
	in.reading <- watch
}

// attachKeyboard answers the worker's reads from a keyboard, which may be nil,
// until ctx ends or detach is called. What a job leaves unread is dropped.
func (w *Worker) attachKeyboard(ctx context.Context, keyboard output.Keyboard) (detach func()) {
	if keyboard == nil {
		return func() {}
	}
	pipe, err := os.OpenFile(w.stdin.path, os.O_WRONLY|unix.O_NONBLOCK, 0)
	if err != nil { // the worker has ended
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for w.awaitRead(ctx) {
			line, err := keyboard(ctx)
			if ctx.Err() != nil {
				return
			}
			if err != nil {
				_ = pipe.Close() // the end of the input, for the rest of the job
				return
			}
			_, _ = pipe.WriteString(line + "\n") // fails only once the job is over
		}
	}()
	return func() {
		cancel()
		_ = pipe.Close()
		<-done
		w.stdin.control(func(fd int) {
			for buffer := make([]byte, 4096); ; {
				if n, _ := unix.Read(fd, buffer); n <= 0 {
					return
				}
			}
		})
	}
}

// awaitRead reports whether the worker has read all there is and wants more before ctx ends.
func (w *Worker) awaitRead(ctx context.Context) bool {
	for w.stdin.unread() {
		select {
		case <-time.After(10 * time.Millisecond):
		case <-ctx.Done():
			return false
		}
	}
	w.stdin.watches++
	w.send(worker.Request{Watch: w.stdin.watches})
	for {
		select {
		case watch := <-w.stdin.reading:
			if watch == w.stdin.watches {
				return true
			}
		case <-ctx.Done():
			return false
		}
	}
}

func (in *stdin) unread() (some bool) {
	in.control(func(fd int) {
		fds := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}
		_, err := unix.Poll(fds, 0)
		some = err == unix.EINTR || fds[0].Revents&unix.POLLIN != 0
	})
	return some
}

// control uses our end, unless that has been closed with the worker.
func (in *stdin) control(use func(fd int)) {
	if conn, err := in.ours.SyscallConn(); err == nil {
		_ = conn.Control(func(fd uintptr) { use(int(fd)) })
	}
}
