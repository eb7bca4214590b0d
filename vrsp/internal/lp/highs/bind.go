//go:build (linux || darwin || windows) && (amd64 || arm64)

package highs

import (
	"fmt"

	"github.com/ebitengine/purego"
)

func bind(path string) (*Library, error) {
	handle, err := openLibrary(path)
	if err != nil {
		return nil, fmt.Errorf("it cannot be loaded: %w", err)
	}
	lib := &Library{Path: path}
	for _, s := range lib.symbols() {
		address, err := findSymbol(handle, s.name)
		if err != nil {
			_ = closeLibrary(handle)
			return nil, fmt.Errorf("it is not HiGHS, or too old a version: it lacks %s", s.name)
		}
		purego.RegisterFunc(s.function, address)
	}
	lib.Version = lib.version()
	if lib.Version == unsound {
		return nil, errUnsound
	}
	lib.callback = purego.NewCallback(onEvent)
	return lib, nil
}
