//go:build (linux || darwin) && (amd64 || arm64)

package highs

import (
	"fmt"

	"github.com/ebitengine/purego"
)

func bind(path string) (*Library, error) {
	handle, err := purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_LOCAL)
	if err != nil {
		return nil, fmt.Errorf("it cannot be loaded: %w", err)
	}
	lib := &Library{Path: path}
	for _, s := range lib.symbols() {
		address, err := purego.Dlsym(handle, s.name)
		if err != nil {
			_ = purego.Dlclose(handle)
			return nil, fmt.Errorf("it is not HiGHS, or too old a version: it lacks %s", s.name)
		}
		purego.RegisterFunc(s.function, address)
	}
	lib.Version = lib.version()
	lib.callback = purego.NewCallback(onEvent)
	return lib, nil
}
