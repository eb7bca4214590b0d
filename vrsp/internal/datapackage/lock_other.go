//go:build !unix

package datapackage

import "sync"

var changing sync.Mutex

// lockFolder waits until no other goroutine is changing a package. A folder cannot be locked here.
func lockFolder(string) (unlock func()) {
	changing.Lock()
	return changing.Unlock
}
