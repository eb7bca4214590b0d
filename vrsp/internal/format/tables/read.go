// Package tables reads and writes an instance as tables: the sheets of a
// workbook, or a folder of CSV files.
//
// What a person sees in a sheet is what is solved, or else a warning says what
// was not used.
package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A reader builds an instance from its tables.
type reader struct {
	text.Report
	warnings
	scales
	calendar
	path   string
	in     *model.Instance
	sheets map[term]*grid.Sheet

	version         int // that the tables state, or 1
	decimalMark     byte
	notations       map[byte]*text.Notation // by delimiter
	askedForOpening bool
	misspelt        bool // a setting is, so another may seem to be missing
	overLimit       bool

	settings                   map[term]field
	settingsHeader             *header
	servicePerPallet           float64
	customers, products, loads *roster // nil if the table could not be read
	customersHeader            *header
	goods
	fleetRead
}

// glance is enough bytes of a table to show that it has too many rows.
const glance = 4 << 20

// Read reads an instance from its tables. The path labels them as a whole, and
// the name serves if they give none. Unless it is nil, named hears of each unit
// that they name and that is not the usual one.
func Read(path, name string, source grid.Source, named func(string)) (*model.Instance, error) {
	sheets, cut, err := source(glance)
	if cut {
		if r := newReader(path, name, sheets); err == nil {
			delete(r.sheets, ordersTable)
			r.readLists()
			if r.overLimit {
				return nil, r.Last()
			}
		}
		sheets, _, err = source(text.MaxBytes)
	}
	if err != nil {
		return nil, err
	}
	r := newReader(path, name, sheets)
	in, err := r.read(sheets)
	if r.needsMinutes() {
		r = newReader(path, name, sheets)
		r.useMinutes()
		in, err = r.read(sheets)
	}
	for i := 0; named != nil && i < len(r.named); i++ {
		named(r.named[i])
	}
	return in, err
}

func newReader(path, name string, sheets []grid.Sheet) *reader {
	r := &reader{
		path: path, notations: map[byte]*text.Notation{}, version: 1,
		in: &model.Instance{Name: name, Settings: model.DefaultSettings()},
	}
	r.inCells = map[gauge]gauge{}
	r.sort(sheets)
	return r
}

func (r *reader) useMinutes() { r.minutes, r.inMinutes, r.timeName = 1, true, "minutes" }

// readLists reads the tables that are not about pairs.
func (r *reader) readLists() {
	r.readSettings()
	r.readFleet()
	r.readProducts()
	r.readCustomers()
	before := r.Errors()
	r.readOrders()
	r.readLoads()
	r.inDoubt = r.Errors() > before || r.sheets[ordersTable] == nil || r.sheets[loadsTable] == nil
}

func (r *reader) read(sheets []grid.Sheet) (*model.Instance, error) {
	r.need(sheets, settingsTable, customersTable)
	r.readLists()
	if !r.in.RoutingOnly {
		r.need(sheets, ordersTable, loadsTable, productsTable)
	}
	if r.Stopped() || r.customers == nil || r.settingsHeader == nil {
		return nil, r.Err()
	}
	r.readRoads()
	r.readTransfers()
	if r.Stopped() {
		return nil, r.Err()
	}
	in, err := r.Finish(r.in, r.locate)
	if err != nil {
		return nil, err
	}
	r.noteOthers(sheets)
	r.warnOfBareNumbers()
	r.warnOfGoods()
	r.warnOfRange()
	in.Warnings = r.allWarnings()
	return in, nil
}

var tableNames = glossaryOf(allTables...)

// sort finds out which sheet is which table. Others are left alone, unless
// their name is nearly that of a table that is absent.
func (r *reader) sort(sheets []grid.Sheet) {
	r.sheets = map[term]*grid.Sheet{}
	for _, loosely := range []bool{false, true} {
		for i, s := range sheets {
			switch m := tableNames.match(s.Name); {
			case m.term == "" || loosely != (m.rank == loose):
			case r.sheets[m.term] == nil:
				r.sheets[m.term] = &sheets[i]
			case !loosely:
				r.Add(s.Place, "this is a second table of %s, beside %s: remove or rename one", m.term, text.Quote(r.sheets[m.term].Name))
			}
		}
	}
	for _, s := range sheets {
		for _, table := range r.absent() {
			// A user's "rota" is no slip for "frota", and a missing capacity shows one that is.
			if table != fleetTable && tableNames.match(s.Name).term == "" && table.misspeltAs(s.Name) {
				r.Add(s.Place, "the table %s is unknown%s", text.Quote(s.Name), suggest(s.Name, table))
				break
			}
		}
	}
}

func (r *reader) absent() []term {
	return slices.DeleteFunc(slices.Clone(allTables), func(t term) bool { return r.sheets[t] != nil })
}

func (r *reader) need(sheets []grid.Sheet, tables ...term) {
	for _, table := range tables {
		reported := slices.ContainsFunc(sheets, func(s grid.Sheet) bool { return table.misspeltAs(s.Name) })
		if r.sheets[table] != nil || reported && r.Failed() {
			continue
		}
		hint := ""
		if i := slices.IndexFunc(sheets, func(s grid.Sheet) bool { return !r.reads(s) && suggest(s.Name, table) != "" }); i >= 0 {
			hint = "; is " + r.within(sheets[i].Place) + " meant?"
		}
		r.Add(r.path, "there is no table %q: it is a sheet of that name, or a file %s%s", table, csv.Path("", table.String()), hint)
	}
}

func (r *reader) reads(s grid.Sheet) bool {
	taken := r.sheets[tableNames.match(s.Name).term]
	return taken != nil && taken.Place == s.Place
}

// noteOthers names the sheets that are not used, and those that are but are hidden.
func (r *reader) noteOthers(sheets []grid.Sheet) {
	for _, s := range sheets {
		switch {
		case r.reads(s) && s.Hidden:
			r.warn(s.Place, "the sheet is hidden, but counts like any other: delete it if it is not meant")
		case r.reads(s):
		case tableNames.match(s.Name).term == distancesTable && r.sheets[distancesTable] == nil:
			r.noteSheet(&s, fmt.Sprintf("distances need the setting %q; travel times need the name %q", speedSetting, timesTable))
		case tableNames.match(s.Name).term == fleetTable && !r.hasFleet():
			r.noteSheet(&s, fmt.Sprintf("a fleet needs the columns %q and %q, a row for each type, and no setting %q", typeName, capacityColumn, capacitySetting))
		default:
			r.noteSheet(&s, suggest(s.Name, r.absent()...))
		}
	}
}

// The columns and settings that hold the fields of the model.
var (
	columnOf = map[string]term{
		"Pallets": palletsColumn, "Earliest": startColumn, "Latest": endColumn, "Service": serviceColumn, "Weight": weightColumn,
		"Place": xColumn, "LatLon": latColumn, "LatLon.Lat": latColumn, "LatLon.Lon": lonColumn, "VehicleTypes": typesColumn,
	}
	settingOf = map[string]term{
		"Place": xSetting, "LatLon": latSetting, "LatLon.Lat": latSetting, "LatLon.Lon": lonSetting,
		"Speed": speedSetting, "Detour": detourSetting, "Emissions.Full": fullSetting,
		"Settings.DockDistance": distanceSetting, "RoutingOnly": routingOnlySetting, "Settings.CO2Cost": co2CostSetting,
	}
)

// locate places the faults that no single cell shows.
func (r *reader) locate(f model.Fault) string {
	h := r.customersHeader
	name, ofCustomer := strings.CutPrefix(f.Field, "Customers.")
	switch lostRoads := r.timesTable() != nil && r.in.TravelTimes == nil && r.in.Distances == nil || r.given(speedSetting) && r.in.Speed == 0; {
	case lostRoads && (name == "Place" || name == "LatLon" || name == "Speed"):
		return "" // their errors are reported
	case f.Field == "Settings.CO2Cost" && r.hasFleet() && r.types == nil:
		return "" // the factors may be in the table that could not be read
	case strings.HasPrefix(f.Field, "Fleet."):
		return r.atType(strings.TrimPrefix(f.Field, "Fleet."), f.Index[0])
	case f.Field == "Customers":
		return h.sheet.AtRow(h.Number + 1)
	case f.Field == "Products":
		return r.atShortage(f.Index[0])
	case ofCustomer:
		return record{h, grid.Row{Number: r.customers.Rows[f.Index[0]]}}.field(columnOf[name]).place()
	case settingOf[name] != "":
		return r.atSetting(settingOf[name])
	}
	return r.path
}
