package toolchain

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
)

// sweep removes the folder $1 once its input ends. A compiler that is still writing
// there can defeat the first attempt.
const sweep = `read -r _; rm -rf -- "$1" || { sleep 2; rm -rf -- "$1"; }`

// scratch is a private folder that does not outlive this process, even if that is killed.
type scratch struct {
	dir      string
	janitor  *exec.Cmd
	lifeline io.Closer // the janitor's input, which the system closes when we die
}

func newScratch() (*scratch, error) {
	dir, err := os.MkdirTemp("", "vrsp-kernel-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a scratch folder: %w", err)
	}
	s := &scratch{dir: dir, janitor: exec.Command("/bin/sh", "-c", sweep, "vrsp-janitor", dir)}
	s.janitor.Env = []string{"PATH=/usr/bin:/bin:" + os.Getenv("PATH")}
	// Jupyter kills a kernel's whole process group.
	s.janitor.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	s.lifeline, err = s.janitor.StdinPipe()
	if err == nil {
		err = s.janitor.Start()
	}
	if err != nil {
		_ = os.Remove(dir) // it is empty
		return nil, fmt.Errorf("cannot guard the scratch folder: %w", err)
	}
	return s, nil
}

func (s *scratch) remove() error {
	if err := s.lifeline.Close(); err != nil {
		return err
	}
	if err := s.janitor.Wait(); err != nil {
		return os.RemoveAll(s.dir)
	}
	return nil
}
