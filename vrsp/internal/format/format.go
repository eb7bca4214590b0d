// Package format reads and writes instance files. It recognises a format by
// content, takes text as people really save it, and reports every error that
// it can at once, each with its place.
package format

import (
	"path/filepath"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Options say how to read a file.
type Options struct {
	// RoutingOnly reads a Solomon or VRPLIB file as a plain routing problem.
	RoutingOnly bool
}

// ReadFile reads and validates the instance in a file.
func ReadFile(path string, opts Options) (*model.Instance, error) {
	data, err := slurp(path, MaxBytes)
	if err != nil {
		return nil, err
	}
	return Read(path, data, opts)
}

// Read is ReadFile for content in hand. The path only labels it.
func Read(path string, data []byte, opts Options) (*model.Instance, error) {
	text, err := decode(path, data)
	if err != nil {
		return nil, err
	}
	return readBernardes(path, text)
}

// stem returns the name of a file without its folder and extension.
func stem(path string) string {
	base := filepath.Base(path)
	return strings.TrimSuffix(base, filepath.Ext(base))
}
