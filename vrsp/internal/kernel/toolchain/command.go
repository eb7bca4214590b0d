package toolchain

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"strings"
	"syscall"
)

// run runs a tool in dir and returns its standard output. If it fails, the error is
// what it printed. Each line of its standard error goes to watch, unless that is nil.
func (g Go) run(ctx context.Context, dir string, watch func(line string), tool string, args ...string) ([]byte, error) {
	var stdout bytes.Buffer
	stderr := &lineWatcher{watch: watch}
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Dir, cmd.Env = dir, append(g.env[:len(g.env):len(g.env)], "PWD="+dir)
	cmd.Stdout, cmd.Stderr = &stdout, stderr
	// In a group of its own the tool is safe from an interrupt that is meant for a
	// cell, and can be killed together with the compilers that it has started.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	err := cmd.Run()
	if err == nil {
		return stdout.Bytes(), nil
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if printed := strings.TrimSpace(string(stderr.text) + stdout.String()); printed != "" {
		return nil, errors.New(printed)
	}
	return nil, err
}

// lineWatcher keeps what is written to it, and reports each whole line.
type lineWatcher struct {
	watch func(line string)
	text  []byte
	seen  int // how much of text has been reported
}

func (w *lineWatcher) Write(text []byte) (int, error) {
	w.text = append(w.text, text...)
	for w.watch != nil {
		line, _, complete := bytes.Cut(w.text[w.seen:], []byte("\n"))
		if !complete {
			break
		}
		w.seen += len(line) + 1
		w.watch(string(line))
	}
	return len(text), nil
}
