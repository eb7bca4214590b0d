//go:build !((linux || darwin || windows) && (amd64 || arm64))

package highs

import (
	"fmt"
	"runtime"
)

func bind(string) (*Library, error) {
	return nil, fmt.Errorf("it cannot be loaded on %s/%s, only on 64-bit Linux, macOS and Windows", runtime.GOOS, runtime.GOARCH)
}
