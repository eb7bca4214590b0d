package frame

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
)

// Save writes a file in the format of its extension: .csv, .json, .md or .tex.
// It makes the folder, and replaces a file whole or not at all.
func (f *Frame) Save(path string) error {
	write, known := map[string]func(io.Writer) error{
		".csv": f.WriteCSV, ".json": f.WriteJSON, ".md": f.WriteMarkdown, ".tex": f.WriteLaTeX,
	}[strings.ToLower(filepath.Ext(path))]
	if !known {
		return errorf("%s: a table is saved as .csv, .json, .md or .tex", path)
	}
	if f.err != nil {
		return f.err
	}
	return atomicfile.Write(path, write)
}
