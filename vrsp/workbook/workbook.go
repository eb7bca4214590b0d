// Package workbook reads instances from spreadsheets, and writes instances and
// plans to them. docs/formats.md describes the tables.
//
// It is apart from package vrsp so that only those who need xlsx link it.
package workbook

import (
	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
)

// Read is vrsp.Read for every format, xlsx included.
func Read(path string) (*vrsp.Instance, error) {
	return format.ReadFile(path, format.Options{Workbook: xlsx.Unpack})
}

// Write is vrsp.Write for every format, xlsx included.
func Write(path string, in *vrsp.Instance) error {
	if f, _ := format.ByName(path, false); f != format.XLSX {
		return vrsp.Write(path, in)
	}
	return xlsx.WriteInstance(path, in)
}
