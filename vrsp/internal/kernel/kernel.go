// Package kernel is a Jupyter kernel for Go whose cells are compiled and keep their values.
//
// A request passes through wire, dispatch and session. There, cell turns it into a
// package, toolchain builds that as a plugin, and supervisor has the worker load it.
package kernel

import "github.com/crossdock/crossdock/vrsp/internal/kernel/wire"

// Connection is the content of a Jupyter connection file.
type Connection = wire.Connection

// ReadConnection reads and checks a connection file.
func ReadConnection(path string) (Connection, error) { return wire.ReadConnection(path) }

// Finding is the state of one thing that the kernel needs.
type Finding struct {
	Name   string
	Detail string // what was found
	Err    error  // what is wrong, and what to do about it
}
