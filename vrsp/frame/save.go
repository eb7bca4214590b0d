package frame

import (
	"io"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/datapackage"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// Save writes a file in the format of its extension: .csv, .json, .md or .tex.
// A name with no extension, such as alpha-0.5, gets .csv.
// It makes the folder, and replaces a file whole or not at all. A CSV or JSON
// file also gets an entry in the folder's datapackage.json, with each column's type,
// unit and meaning.
func (f *Frame) Save(path string) error {
	path = text.WithExtension(path, ".csv")
	write, known := map[string]func(io.Writer) error{
		".csv": f.WriteCSV, ".json": f.WriteJSON, ".md": f.WriteMarkdown, ".tex": f.WriteLaTeX,
	}[text.Extension(path)]
	if !known {
		return errorf("%s: a table is saved as .csv, .json, .md or .tex", path)
	}
	if f.err != nil {
		return f.err
	}
	if datapackage.IsDescriptor(path) {
		return errorf("%s: that name is for the description of a folder's tables: choose another", path)
	}
	if err := atomicfile.Write(path, write); err != nil {
		return err
	}
	return f.addToPackage(path)
}
