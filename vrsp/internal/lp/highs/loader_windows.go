//go:build amd64 || arm64

package highs

import (
	"path/filepath"

	"golang.org/x/sys/windows"
)

// openLibrary also looks beside the DLL for those that it needs, and never in
// the working folder.
func openLibrary(path string) (windows.Handle, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return 0, err
	}
	return windows.LoadLibraryEx(path, 0, windows.LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR|windows.LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)
}

var findSymbol, closeLibrary = windows.GetProcAddress, windows.FreeLibrary
