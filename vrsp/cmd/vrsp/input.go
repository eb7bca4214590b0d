package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// readInstance reads an instance in any format.
func readInstance(path string, routingOnly bool) (*vrsp.Instance, error) {
	return format.ReadFile(path, format.Options{RoutingOnly: routingOnly, Workbook: xlsx.Unpack})
}

// readAnyProblem also takes a routing benchmark without being asked to.
func readAnyProblem(path string) (*vrsp.Instance, error) {
	return format.ReadFile(path, format.Options{AnyProblem: true, Workbook: xlsx.Unpack})
}

// spareInputs refuses an output, a file or a folder of CSV tables, that would
// replace an input or one of its tables, by whatever name or link.
func spareInputs(output string, inputs ...string) error {
	written := []string{output}
	entries, _ := os.ReadDir(output) // a file has none
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".csv") {
			written = append(written, filepath.Join(output, entry.Name()))
		}
	}
	for _, input := range inputs {
		for _, read := range append(tables.Paths(input), input) {
			for _, path := range written {
				if atomicfile.Same(path, read) {
					return model.Invalid("the output %s would go over the input %s: choose another name", output, input)
				}
			}
		}
	}
	return nil
}
