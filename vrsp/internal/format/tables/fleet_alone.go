package tables

import (
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// HasCustomers reports whether some sheets may be a whole instance.
func HasCustomers(sheets []grid.Sheet) bool {
	return slices.ContainsFunc(sheets, func(s grid.Sheet) bool { return tableNames.match(s.Name).term == customersTable })
}

// ReadFleet reads and validates vehicle types from the only sheet, or else from the one called
// fleet. Times that name a unit become minutes. Nothing carries its warnings to a result, so
// they are errors.
func ReadFleet(path string, sheets []grid.Sheet) ([]model.VehicleType, error) {
	r := newReader(path, "", sheets)
	if len(sheets) == 1 {
		r.sheets = map[term]*grid.Sheet{fleetTable: &sheets[0]}
	}
	r.useMinutes()
	r.need(sheets, fleetTable)
	r.readFleet()
	if r.Failed() {
		return nil, r.Err()
	}
	in, err := r.Conclude(r.in, model.ValidateFleet(r.in.Fleet), r.locate)
	if err != nil {
		return nil, err
	}
	if warnings := r.allWarnings(); warnings != nil {
		return nil, model.Invalid("%s: a fleet's own table must leave no doubt:\n  %s", path, strings.Join(warnings, "\n  "))
	}
	return in.Fleet, nil
}
