//go:build !((linux || darwin) && (amd64 || arm64))

package highs

import (
	"fmt"
	"runtime"
)

func bind(string) (*Library, error) {
	return nil, fmt.Errorf("it cannot be loaded on %s/%s, only on 64-bit Linux, WSL and macOS", runtime.GOOS, runtime.GOARCH)
}
