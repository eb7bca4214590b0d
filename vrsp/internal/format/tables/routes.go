package tables

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The table of given routes, and its columns.
const (
	routesTable   term = "route sheets|routes|rotas||route|route sheet|rota|roteiros"
	vehicleColumn term = "vehicle|veículo||vehicle name|vehicle id|truck|route|tour|caminhão|rota"
	typeColumn    term = "type|vehicle type|tipo|tipo de veículo||type name|truck type"
	stopColumn    term = "stop|parada||sequence|sequência|order|ordem"
)

// planColumns tell the plans in our own tables apart.
var planColumns = []term{"instance", "fleet", "room", "plan"}

var routeWords = glossaryOf(vehicleColumn, customerColumn, typeColumn, "instance", "fleet", "dock")

// IsRouteHeading is IsHeading for the tables of routes and of plans.
func IsRouteHeading(word string) bool { return routeWords.find(word) != "" }

// readerOf returns a reader of tables that speak of an instance, and leaves that as it is.
func readerOf(path string, in *model.Instance) *reader {
	r := newReader(path, in.Name, nil)
	r.in = new(*in)
	r.customers = rosterOf("customer", len(in.Customers), in.CustomerName)
	r.loads = rosterOf("load", len(in.Loads), in.LoadName)
	r.products = rosterOf("product", len(in.Products), in.ProductName)
	return r
}

// rosterOf finds things by name or else by number, from 1. A name wins over a number.
func rosterOf(kind string, count int, name func(number int) string) *roster {
	list := newRoster(kind)
	for i := range count {
		list.Add(name(i+1), 0)
		list.byNumber[float64(i+1)] = i
	}
	for i, name := range list.Names {
		if x, numeric := text.Plain(name); numeric { // a spreadsheet turns 007 into 7
			list.byNumber[x] = i
		}
	}
	return list
}

// ReadRoutes reads the routes of a valid instance from the one sheet that holds them.
func ReadRoutes(path string, sheets []grid.Sheet, in *model.Instance) (model.Routes, error) {
	r := readerOf(path, in)
	r.sheets[routesTable] = r.routesSheet(sheets)
	h := r.routesHeader()
	if h == nil {
		return model.Routes{}, r.Err()
	}
	list, plans := r.newRouteList(h), map[string]bool{}
	var rows []record
	r.records(h, func(rec record) {
		rec.row.Cells = slices.Clone(rec.row.Cells)
		rows = append(rows, rec)
		if !rec.field(planColumns[1]).blank() {
			plans[planOf(rec)] = true
		}
		if len(rows) > maxRouteRows {
			r.Add(h.sheet.AtRow(rec.row.Number), "there are more rows than the limit of %d", maxRouteRows)
			r.Abandon()
		}
	})
	if len(plans) > 1 && len(rows) >= 2*len(in.Customers) {
		r.Add(h.at(planColumns[1]), "the table holds the routes of %d plans (%s): keep the rows of one", len(plans), text.List(slices.Sorted(maps.Keys(plans))))
		return model.Routes{}, r.Err()
	}
	for _, rec := range rows {
		list.add(rec)
	}
	list.finish()
	if r.Failed() {
		return model.Routes{}, r.Err()
	}
	if h.has(planColumns[0]) && h.has(planColumns[1]) {
		r.unused = nil // the other columns of our own route sheets are results
	}
	if h.sheet.Hidden {
		r.warn(h.sheet.Place, "the sheet is hidden, but counts like any other: delete it if it is not meant")
	}
	return model.Routes{Vehicles: list.vehicles, Warnings: r.allWarnings()}, nil
}

// maxRouteRows is far more than the route sheets of any front have.
const maxRouteRows = 1_000_000

// routesSheet returns the sheet that is named as routes or, without one, the one that has
// their columns. If there is not exactly one, it reports that and returns nil.
func (r *reader) routesSheet(sheets []grid.Sheet) *grid.Sheet {
	if len(sheets) == 1 {
		return &sheets[0]
	}
	needed, names := []term{vehicleColumn, customerColumn}, glossaryOf(routesTable)
	found := slices.DeleteFunc(slices.Clone(sheets), func(s grid.Sheet) bool { return names.match(s.Name).term == "" })
	if len(found) == 0 {
		found = slices.DeleteFunc(slices.Clone(sheets), func(s grid.Sheet) bool {
			h := r.bestHeader(&s, needed, nil)
			return h == nil || len(h.missing(needed)) > 0
		})
	}
	switch len(found) {
	case 0:
		r.Add(r.path, "no table has the columns %q and %q", vehicleColumn, customerColumn)
	case 1:
		return &found[0]
	default:
		r.Add(r.path, `the tables %s may each hold the routes: call one "routes", and the others something else`,
			text.List(text.Each(found, func(s grid.Sheet) string { return text.Quote(s.Name) })))
	}
	return nil
}

// routesHeader finds the header of the routes, which must have some more columns.
func (r *reader) routesHeader(more ...term) *header {
	needed, optional := append([]term{vehicleColumn, customerColumn}, more...), append([]term{stopColumn}, planColumns...)
	if len(r.in.Fleet) > 1 {
		needed = append(needed, typeColumn)
	} else {
		optional = append(optional, typeColumn)
	}
	return r.header(routesTable, needed, optional)
}

// planOf names the plan that a row of our own tables belongs to.
func planOf(rec record) (name string) {
	for _, t := range planColumns {
		if f := rec.field(t); !f.blank() {
			name += " " + t.String() + " " + f.String()
		}
	}
	return text.Tidy(name)
}

// A routeList gathers the rows of one plan's routes.
type routeList struct {
	*reader
	header   *header
	names    *roster // of the vehicles
	types    *roster
	vehicles []model.Itinerary
	progress []routeProgress // by vehicle
	visited  []int           // by customer, from 0: its row, or 0
}

// routeProgress is what the rows of one vehicle have said so far.
type routeProgress struct {
	typeAt   field   // the cell that gave its type, or else its first in that column
	lastStop float64 // in the column of stops
	backIn   int     // the row in which it is back at the cross-dock, or 0
}

func (r *reader) newRouteList(h *header) *routeList {
	fleet := r.in.Fleet
	types := rosterOf("vehicle type", len(fleet), func(number int) string { return fleet[number-1].Name })
	return &routeList{reader: r, header: h, names: newRoster("vehicle"), types: types, visited: make([]int, len(r.in.Customers))}
}

// add takes one row. It returns its vehicle, from 0, or -1 if the row adds no stop.
func (l *routeList) add(rec record) int {
	vehicle, customer := rec.field(vehicleColumn), rec.field(customerColumn)
	known := l.customers.has(customer.Cell)
	isSums := func(f field) bool { return l.sums(f, true, func(grid.Cell) bool { return known }) }
	repeatsHeader := !known && vehicleColumn.is(vehicle.Text) && customerColumn.is(customer.Text)
	if vehicle.blank() && customer.blank() || repeatsHeader || isSums(vehicle) || isSums(customer) {
		return -1
	}
	v := l.vehicle(rec)
	if !known && (customer.String() == "0" || crossDock.is(customer.Text)) {
		if v >= 0 && l.vehicles[v].Customers != nil {
			l.progress[v].backIn = rec.row.Number
		}
		return -1
	}
	c := l.visit(customer)
	if v < 0 || c < 0 {
		return -1
	}
	if row := l.progress[v].backIn; row > 0 {
		l.Add(vehicle.place(), "vehicle %s is back at the cross-dock in row %d, and each makes one trip: give the second trip a vehicle of its own", text.Quote(vehicle.String()), row)
	}
	l.checkOrder(rec.field(stopColumn), v)
	l.vehicles[v].Customers = append(l.vehicles[v].Customers, c+1)
	return v
}

var (
	// noName is what people and spreadsheets write for a missing value. It would become a vehicle of its own.
	noName      = regexp.MustCompile(`(?i)^(?:[-–—?]+|#?n/[ad]|nan|null|none|tbd|#[\pL/0]+[!?]|err:\d+)$`)
	wholeNumber = regexp.MustCompile(`^0*(\d+)(?:[.,]0)?$`)
)

// vehicleKey is the same for all ways to write one name, such as 1, 01, 1.0 and a full-width 1.
func vehicleKey(name string) string {
	return wholeNumber.ReplaceAllString(norm.NFKC.String(name), "$1")
}

// vehicle returns the vehicle of a row, from 0, and notes its type. It is -1 after an error.
func (l *routeList) vehicle(rec record) int {
	f, kind := rec.field(vehicleColumn), rec.field(typeColumn)
	name := l.name(f)
	if name == "" {
		return -1
	}
	if noName.MatchString(name) {
		l.Add(f.place(), "%s is no name of a vehicle: fill one in", text.Quote(name))
		return -1
	}
	v := l.names.Find(vehicleKey(name))
	if v < 0 {
		v = len(l.vehicles)
		l.names.Add(vehicleKey(name), f.row)
		l.vehicles, l.progress = append(l.vehicles, model.Itinerary{Name: name}), append(l.progress, routeProgress{typeAt: kind, lastStop: math.Inf(-1)})
	}
	if kind.blank() || len(l.in.Fleet) == 0 {
		return v
	}
	switch t, earlier := l.lookUp(l.types, kind)+1, l.progress[v].typeAt; {
	case l.vehicles[v].Type == 0:
		l.vehicles[v].Type, l.progress[v].typeAt = t, kind
	case t > 0 && t != l.vehicles[v].Type:
		l.Add(kind.place(), "vehicle %s is of type %s here, but of type %s in row %d: give all its rows one type, or leave the cell empty",
			text.Quote(name), text.Quote(kind.String()), text.Quote(earlier.String()), earlier.row)
	}
	return v
}

// visit returns the customer in a cell, from 0, or -1 after an error.
func (l *routeList) visit(f field) int {
	c := l.lookUp(l.customers, f)
	switch {
	case c < 0:
		// The customer that was probably meant is not missing as well.
		if meant := l.customers.Find(text.Closest(f.String(), l.customers.Names)); meant >= 0 && l.visited[meant] == 0 {
			l.visited[meant] = misspelt
		}
	case l.visited[c] > 0:
		l.Add(f.place(), "customer %s is already in row %d: each is visited once", text.Quote(l.customers.Names[c]), l.visited[c])
		return -1
	default:
		l.visited[c] = f.row
	}
	return c
}

// misspelt stands for the row of a customer whose name has been reported.
const misspelt = -1

var outOfOrder = rowRemark{text: "the number of the stop is not above the one before it, but the order of the rows counts: move the rows if the numbers are meant"}

func (l *routeList) checkOrder(stop field, v int) {
	number, err := strconv.ParseFloat(stop.String(), 64)
	if err != nil {
		return
	}
	if number <= l.progress[v].lastStop {
		l.noteRow(stop.sheet, stop.row, outOfOrder)
	}
	l.progress[v].lastStop = number
}

// finish reports what no row has said, and drops the vehicles that have no stop.
func (l *routeList) finish() {
	for v, vehicle := range l.vehicles {
		if f := l.progress[v].typeAt; len(l.in.Fleet) > 1 && f.blank() && vehicle.Customers != nil {
			l.Add(f.place(), "vehicle %s has no type: write one of %s", text.Quote(vehicle.Name), text.List(text.Each(l.types.Names, text.Quote)))
		}
	}
	var missing []string
	for c, row := range l.visited {
		if row == 0 {
			missing = append(missing, text.Quote(l.customers.Names[c]))
		}
	}
	if missing != nil {
		l.Add(l.header.at(customerColumn), "no row below this cell has the %s: each must be on a route", text.Some("customer", missing))
	}
	l.vehicles = slices.DeleteFunc(l.vehicles, func(v model.Itinerary) bool { return v.Customers == nil })
}
