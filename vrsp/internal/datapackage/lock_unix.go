//go:build unix

package datapackage

import (
	"os"
	"syscall"
)

// lockFolder waits until no other process is changing a folder's package. Where the file
// system has no such locks, it does not wait.
func lockFolder(dir string) (unlock func()) {
	folder, err := os.Open(dir)
	if err != nil {
		return func() {}
	}
	for again := true; again; {
		again = syscall.Flock(int(folder.Fd()), syscall.LOCK_EX) == syscall.EINTR
	}
	return func() { _ = folder.Close() }
}
