package format

import (
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// ReadFleet reads and validates the vehicle types in a JSON file, a CSV table or a
// workbook, or those of a whole instance in any format.
func ReadFleet(path string, opts Options) ([]model.VehicleType, error) {
	if isFolder(path) {
		return fleetOfInstance(path, opts)
	}
	data, err := text.ReadFile(path)
	switch {
	case err != nil:
		return nil, err
	case foreign(data) != "":
		return nil, model.Invalid("%s: this is %s", path, foreign(data))
	case strings.HasPrefix(data, zipSign):
		return fleetOfWorkbook(path, data, opts)
	}
	content, err := text.Decode(path, data)
	switch {
	case err != nil:
		return nil, err
	case json.IsFleet(content):
		return json.ReadFleet(path, content)
	case detect(content) != "":
		return fleetOfInstance(path, opts)
	}
	sheet, err := csv.Sheet("fleet", path, data, tables.IsHeading)
	if err != nil {
		return nil, err
	}
	return tables.ReadFleet(path, []grid.Sheet{sheet})
}

func fleetOfWorkbook(path, data string, opts Options) ([]model.VehicleType, error) {
	if opts.Workbook == nil {
		return nil, model.Invalid("%s: take the Fleet of the instance that workbook.Read returns, or save the sheet as CSV", path)
	}
	sheets, _, err := opts.Workbook(path, data)(text.MaxBytes)
	switch {
	case err != nil:
		return nil, err
	case tables.HasCustomers(sheets):
		return fleetOfInstance(path, opts)
	}
	return tables.ReadFleet(path, sheets)
}

// fleetOfInstance gives each type the instance's weight capacity and CO₂ factors, if it has none.
func fleetOfInstance(path string, opts Options) ([]model.VehicleType, error) {
	opts.AnyProblem = true
	in, err := ReadFile(path, opts)
	if err != nil {
		return nil, err
	}
	if len(in.Fleet) == 0 {
		return nil, model.Invalid("%s: this instance has one capacity, and no fleet: for that, use --capacity (in Go, vrsp.Capacity)", path)
	}
	return model.TypesOf(in), nil
}
