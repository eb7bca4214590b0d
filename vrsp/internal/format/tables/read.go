// Package tables reads and writes an instance as tables: the sheets of a
// workbook, or a folder of CSV files.
package tables

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A reader builds an instance from the sheets of a workbook or the CSV
// files of a folder.
type reader struct {
	text.Report
	path   string
	in     *model.Instance
	sheets map[term]*grid.Sheet

	decimalMark     byte
	notations       map[byte]*text.Notation // by delimiter
	unit, unitPlace string                  // the first unit of time named, and where
	askedForOpening bool

	settings                   map[term]field
	settingsHeader             *header
	servicePerPallet           float64
	customers, products, loads *text.Roster // nil if the table could not be read
	customersHeader            *header
	goodsInDoubt               bool // a quantity is lost, so the balance says nothing
}

// Read reads an instance from its tables. The path labels them as a
// whole, and the name serves if they give none.
func Read(path, name string, sheets []grid.Sheet) (*model.Instance, error) {
	r := &reader{
		path: path, notations: map[byte]*text.Notation{},
		in: &model.Instance{Name: name, Settings: model.DefaultSettings()},
	}
	r.sort(sheets)
	r.need(sheets, settingsTable, customersTable)
	r.readSettings()
	if !r.in.RoutingOnly {
		r.need(sheets, ordersTable, loadsTable, productsTable)
	}
	r.readProducts()
	r.readCustomers()
	before := r.Errors()
	r.readOrders()
	r.readLoads()
	r.goodsInDoubt = r.Errors() > before || r.sheets[ordersTable] == nil || r.sheets[loadsTable] == nil
	if r.Stopped() || r.customers == nil || r.settingsHeader == nil {
		return nil, r.Err()
	}
	r.refuseTotals()
	r.in.TravelTimes = r.readMatrix(timesTable, timeColumn, r.duration)
	r.in.TravelCosts = r.readMatrix(costsTable, costColumn, r.amount)
	r.readTransfers()
	if r.Stopped() {
		return nil, r.Err()
	}
	return r.Finish(r.in, r.locate)
}

// sort finds out which sheet is which table. Others are left alone, unless
// their name is nearly that of a table that is absent.
func (r *reader) sort(sheets []grid.Sheet) {
	r.sheets = map[term]*grid.Sheet{}
	known := glossaryOf(allTables...)
	for i, s := range sheets {
		table := known.find(s.Name)
		if first := r.sheets[table]; first != nil {
			r.Add(s.Place, "this is a second table of %s, beside %s", table, text.Quote(first.Name))
		} else if table != "" {
			r.sheets[table] = &sheets[i]
		}
	}
	for _, s := range sheets {
		for _, table := range allTables {
			if r.sheets[table] == nil && known.find(s.Name) == "" && table.misspeltAs(s.Name) {
				r.Add(s.Place, "the table %s is unknown%s", text.Quote(s.Name), text.Suggest(s.Name, table.spellings()))
				break
			}
		}
	}
}

func (r *reader) need(sheets []grid.Sheet, tables ...term) {
	for _, table := range tables {
		reported := slices.ContainsFunc(sheets, func(s grid.Sheet) bool { return table.misspeltAs(s.Name) })
		if r.sheets[table] == nil && (!reported || !r.Failed()) {
			r.Add(r.path, "there is no table %q: it is a sheet of that name, or a file %s", table, csv.Path("", table.String()))
		}
	}
}

// enrol adds the name in a field to a roster, and reports whether it is new.
func (r *reader) enrol(list *text.Roster, f field, most int) bool {
	name := r.name(f)
	switch {
	case name == "":
		return false
	case len(list.Names) == most:
		r.Add(f.place(), "there are more %ss than the limit of %d", list.Kind, most)
		r.Abandon()
		return false
	}
	if i, taken := list.Exact[text.Tidy(name)]; taken {
		r.Add(f.place(), "the %s %s is already in row %d", list.Kind, text.Quote(name), list.Rows[i])
		return false
	}
	list.Add(name, f.row)
	return true
}

// lookUp returns the index of the name in a field, or -1.
func (r *reader) lookUp(list *text.Roster, f field) int {
	name := r.name(f)
	if name == "" || list == nil {
		return -1
	}
	i := list.Find(name)
	if i < 0 {
		r.Add(f.place(), "%s", list.Unknown(name))
	}
	return i
}

func (r *reader) readProducts() {
	h := r.header(productsTable, []term{productName, volumeColumn}, nil)
	if h == nil {
		return
	}
	r.products = text.NewRoster("product")
	r.records(h, func(rec record) {
		if !r.enrol(r.products, rec.field(productName), model.MaxProducts) {
			return
		}
		p := model.Product{Name: r.products.OwnName(len(r.in.Products))}
		// Only the transfer rule uses a volume.
		if f := rec.field(volumeColumn); !f.blank() || r.sheets[transfersTable] == nil {
			p.Volume = r.amount(f)
		}
		r.in.Products = append(r.in.Products, p)
	})
}

// readCustomers needs the columns of the window even if they are empty: with a
// header that we do not know, every window would be lost without a word.
func (r *reader) readCustomers() {
	needed, optional := []term{customerName, startColumn, endColumn, palletsColumn}, []term{}
	include := func(must bool, terms ...term) {
		if must {
			needed = append(needed, terms...)
		} else {
			optional = append(optional, terms...)
		}
	}
	_, perPallet := r.settings[serviceSetting]
	perPallet = perPallet || r.settingsHeader == nil
	include(r.sheets[timesTable] == nil, xColumn, yColumn)
	include(!perPallet, serviceColumn)
	h := r.header(customersTable, needed, optional)
	if h == nil {
		return
	}
	r.customers, r.customersHeader = text.NewRoster("customer"), h
	r.records(h, func(rec record) {
		if !r.enrol(r.customers, rec.field(customerName), model.MaxCustomers) {
			return
		}
		c := model.Customer{Name: r.customers.OwnName(len(r.in.Customers)), Place: r.place(rec.field(xColumn), rec.field(yColumn))}
		c.Latest = r.deadline(rec.field(endColumn))
		c.Earliest = r.start(rec.field(startColumn), c.Latest)
		if r.in.Clock && c.Latest < c.Earliest {
			r.Add(rec.field(endColumn).place(), "the window ends at %v, before it starts at %v", text.Clock(r.in.Opening+c.Latest), text.Clock(r.in.Opening+c.Earliest))
			c.Latest = math.NaN()
		}
		c.Pallets = r.count(rec.field(palletsColumn), 0, model.MaxCapacity, 0)
		if f := rec.field(serviceColumn); f.blank() && perPallet {
			c.Service = r.servicePerPallet * float64(c.Pallets)
		} else {
			c.Service = r.duration(f)
		}
		r.in.Customers = append(r.in.Customers, c)
	})
	for i := range r.in.Customers {
		if !r.Stopped() {
			r.in.Customers[i].Units = parts.NoUnits(r.in)
		}
	}
}

func (r *reader) readOrders() {
	h := r.header(ordersTable, []term{customerColumn, productColumn, unitsColumn}, nil)
	if h == nil {
		return
	}
	r.records(h, func(rec record) {
		i, p := r.lookUp(r.customers, rec.field(customerColumn)), r.lookUp(r.products, rec.field(productColumn))
		if units := r.amount(rec.field(unitsColumn)); i >= 0 && p >= 0 {
			r.in.Customers[i].Units[p] += units
		}
	})
}

// readLoads reads a row for each product on a load. The unloading time is the
// whole load's, and may stand on one of its rows or on all.
func (r *reader) readLoads() {
	h := r.header(loadsTable, []term{loadColumn, unloadingColumn, productColumn, unitsColumn}, nil)
	if h == nil {
		return
	}
	r.loads = text.NewRoster("load")
	var unloading []field // by load
	r.records(h, func(rec record) {
		name, time := rec.field(loadColumn), rec.field(unloadingColumn)
		l := r.loads.Find(name.String())
		if l < 0 {
			if l = len(r.in.Loads); !r.enrol(r.loads, name, model.MaxLoads) {
				return
			}
			r.in.Loads = append(r.in.Loads, model.Load{Name: r.loads.OwnName(l), Units: parts.NoUnits(r.in)})
			unloading = append(unloading, field{grid.Cell{Column: time.Column}, time.sheet, time.row, time.what})
		}
		load := &r.in.Loads[l]
		if !time.blank() {
			if t := r.duration(time); unloading[l].blank() {
				load.Unloading, unloading[l] = t, time
			} else if t < load.Unloading || t > load.Unloading {
				r.Add(time.place(), "the load takes %v here but %v in row %d: give the time for the whole load, once or on each of its rows", t, load.Unloading, unloading[l].row)
			}
		}
		if product, units := rec.field(productColumn), rec.field(unitsColumn); !product.blank() || !units.blank() {
			if p, x := r.lookUp(r.products, product), r.amount(units); p >= 0 {
				load.Units[p] += x
			}
		}
	})
	for l, f := range unloading {
		if f.blank() && !r.Stopped() {
			others := slices.Delete(slices.Clone(r.loads.Names), l, l+1)
			r.Add(f.place(), "the load %s has no unloading time%s", text.Quote(r.loads.Names[l]), text.SuggestIfClose(r.loads.Names[l], others))
		}
	}
}

// refuseTotals keeps a last row of sums from passing for a customer or a product.
func (r *reader) refuseTotals() {
	refuse := func(list *text.Roster, table term, inAnOrder func(last int) bool) {
		if list == nil || len(list.Names) == 0 {
			return
		}
		if last := len(list.Names) - 1; total.is(list.Names[last]) && !inAnOrder(last) {
			r.Add(r.sheets[table].AtRow(list.Rows[last]), "%s is in no order, so this looks like a row of sums: remove it", text.Quote(list.Names[last]))
		}
	}
	customers := r.in.Customers
	refuse(r.products, productsTable, func(p int) bool {
		return slices.ContainsFunc(customers, func(c model.Customer) bool { return c.Units[p] != 0 })
	})
	refuse(r.customers, customersTable, func(i int) bool {
		return slices.ContainsFunc(customers[i].Units, func(units float64) bool { return units != 0 })
	})
}

// locate places the faults that no single cell shows.
func (r *reader) locate(f model.Fault) string {
	customer := func(column term) string {
		h := r.customersHeader
		return field{grid.Cell{Column: h.column(column)}, h.sheet, r.customers.Rows[f.Index[0]], column.String()}.place()
	}
	switch f.Field {
	case "Customers":
		return r.customersHeader.sheet.AtRow(r.customersHeader.Number + 1)
	case "Customers.Pallets":
		return customer(palletsColumn)
	case "Customers.Latest":
		return customer(endColumn)
	case "Customers.Service":
		return customer(serviceColumn)
	case "Customers.Place", "Place":
		if r.sheets[timesTable] != nil && r.in.TravelTimes == nil {
			return "" // the travel times are there, and their errors reported
		}
		if f.Field == "Place" {
			return r.atSetting(xSetting)
		}
		return customer(xColumn)
	case "Products":
		if r.goodsInDoubt && r.Failed() {
			return ""
		}
		return r.sheets[productsTable].AtRow(r.products.Rows[f.Index[0]])
	case "Settings.DockDistance":
		return r.atSetting(distanceSetting)
	case "RoutingOnly":
		return r.atSetting(routingOnlySetting)
	}
	return r.path
}
