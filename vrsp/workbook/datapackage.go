package workbook

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/datapackage"
	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// addToPackage describes the plan tables that a folder has as CSV files.
func addToPackage(dir string, tables []grid.Table, results []result) error {
	return datapackage.Add(text.Each(tables, func(t grid.Table) datapackage.Table {
		return datapackage.Table{Path: csv.Path(dir, t.Name), Columns: columnsOf(t, ourColumns(t, results))}
	})...)
}

// ourColumns returns how many of a table's columns are ours. The user's come after them.
func ourColumns(t grid.Table, results []result) int {
	for _, p := range []planTable{inboundSchedule, routeSheets} {
		if p.name == t.Name {
			p.extras = nil
			return len(p.table(results).Header)
		}
	}
	return len(t.Header)
}

func columnsOf(t grid.Table, ours int) []columns.Column {
	fields := make([]columns.Column, len(t.Header))
	for j, name := range t.Header {
		c := columns.UsersOwn
		if j < ours {
			c, _ = columns.Sheets.Find(name)
		}
		fields[j] = columns.Column{Name: csv.Guard(name), Type: cmp.Or(c.Type, columns.Any), Unit: c.Unit, Meaning: c.Meaning}
	}
	// The instances decide whether a moment is a number or a time on the clock.
	clocks, numbers := make([]bool, len(fields)), make([]bool, len(fields))
	for row := range t.Rows {
		for j, value := range row {
			_, clock := value.(text.Clock)
			clocks[j], numbers[j] = clocks[j] || clock, numbers[j] || !clock && value != nil
		}
	}
	for j := range fields {
		switch {
		case clocks[j] && numbers[j]:
			fields[j].Type, fields[j].Unit = columns.Any, columns.ClockTime+", or "+fields[j].Unit
		case clocks[j]:
			fields[j].Type, fields[j].Unit = columns.String, columns.ClockTime
		}
	}
	return fields
}

// defined gives the columns of route sheets their units and meanings.
func defined(sheets *frame.Frame, withFleet bool) *frame.Frame {
	for _, name := range sheets.Names() {
		c := columns.UsersOwn
		if slices.Contains(routeSheets.columns, name) || withFleet && slices.Contains(routeSheets.fleetColumns, name) {
			c, _ = columns.Sheets.Find(name)
		}
		if c.Type == columns.Number && sheets.Col(name).Type() == frame.String {
			c.Unit = columns.ClockMinute
		}
		sheets = sheets.WithMeaning(name, c.Unit, c.Meaning)
	}
	return sheets
}
