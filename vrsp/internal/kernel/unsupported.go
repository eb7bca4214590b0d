//go:build !unix

package kernel

import (
	"context"
	"errors"
)

// errUnsupported is the answer to all that is asked of the kernel here.
var errUnsupported = errors.New("the kernel needs Go's plugins, which this system lacks: on Windows, run it in WSL")

// Run says to use WSL.
func Run(context.Context, Connection, string) error { return errUnsupported }

// Warm says to use WSL.
func Warm(context.Context) error { return errUnsupported }

// Install says to use WSL.
func Install(string) (string, error) { return "", errUnsupported }

// Check says to use WSL.
func Check(context.Context) []Finding { return []Finding{{Name: "Kernel", Err: errUnsupported}} }
