package tables

import (
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// readCustomers needs the columns of the window even if they are empty: with a
// header that we do not know, every window would be lost.
func (r *reader) readCustomers() {
	needed, optional := []term{customerName, startColumn, endColumn, palletsColumn}, slices.Concat([]term{xColumn, yColumn, typesColumn}, laterCustomerColumns)
	perPallet := r.given(serviceSetting) || r.settingsHeader == nil
	if perPallet {
		optional = append(optional, serviceColumn)
	} else {
		needed = append(needed, serviceColumn)
	}
	h := r.header(customersTable, needed, optional)
	if h == nil {
		return
	}
	latitudes := h.column(latColumn)
	if !r.choosePlaces(h) {
		return
	}
	if !r.hasFleet() && r.version < parts.FleetVersion {
		h.release(fmt.Sprintf("it limits nothing without the table %q", fleetTable), typesColumn)
	}
	if !r.limitsWeight() && r.version == 1 {
		h.release(fmt.Sprintf("it limits nothing without the setting %q", weightSetting), weightColumn)
	}
	r.customers, r.customersHeader, h.carries = newRoster("customer"), h, true
	r.records(h, func(rec record) {
		name, x := rec.field(customerName), rec.field(xColumn)
		partial := x.blank() && rec.field(latColumn).blank() && rec.field(startColumn).blank()
		real := func(c grid.Cell) bool { return r.in.RoutingOnly && !partial || r.inAnOrder(customerColumn, c) }
		if r.sums(name, partial, real) || !r.enrol(r.customers, name, model.MaxCustomers) {
			return
		}
		if x.blank() && !h.has(latColumn) && rec.row.At(latitudes).Kind != grid.Blank && r.timesTable() == nil {
			r.Add(h.sheet.AtCell(rec.row.Number, latitudes), "this place is in degrees, but others have x and y: give every place in the same way")
			r.Abandon()
		}
		r.in.Customers = append(r.in.Customers, r.customer(rec, perPallet))
	})
	if !r.limitsWeight() && slices.ContainsFunc(r.in.Customers, func(c model.Customer) bool { return c.Weight > 0 }) {
		r.warn(h.at(weightColumn), "the weights limit nothing without the setting %q", weightSetting)
	}
	for i := range r.in.Customers {
		if !r.Stopped() {
			r.in.Customers[i].Units = parts.NoUnits(r.in)
		}
	}
	if r.settingsHeader != nil {
		r.readCrossDock(h)
	}
}

// choosePlaces reports whether a header has the coordinates that it needs. Degrees
// beside another source of travel times are the user's own columns, unless a
// setting shows that they are meant.
func (r *reader) choosePlaces(h *header) bool {
	meant := r.version > 1 || r.given(latSetting) || r.given(lonSetting) || r.given(speedSetting) || r.given(detourSetting)
	if !meant && (h.has(xColumn) || r.timesTable() != nil) {
		h.release(fmt.Sprintf("degrees need the settings %q and %q, and no x and y", latSetting, lonSetting), latColumn, lonColumn)
	}
	pair := []term{xColumn, yColumn}
	if h.has(latColumn) || h.has(lonColumn) || !h.has(xColumn) && r.given(latSetting) {
		pair = []term{latColumn, lonColumn}
	}
	before := r.Errors()
	if missing := h.missing(pair); r.timesTable() == nil {
		for _, t := range missing {
			r.miss(h, t, true)
		}
	}
	return r.Errors() == before
}

func (r *reader) customer(rec record, perPallet bool) model.Customer {
	c := model.Customer{Name: r.customers.OwnName(len(r.in.Customers)), Extra: rec.extra(nil)}
	c.Place, c.LatLon = r.place(rec.field(xColumn), rec.field(yColumn)), r.degrees(rec.field(latColumn), rec.field(lonColumn))
	c.Latest = r.deadline(rec.field(endColumn))
	c.Earliest = r.start(rec.field(startColumn), c.Latest)
	if r.in.Clock && c.Latest < c.Earliest {
		r.Add(rec.field(endColumn).place(), "the window ends at %v, before it starts at %v: write %v for the next day",
			text.Clock(r.in.Opening+c.Latest), text.Clock(r.in.Opening+c.Earliest), text.Clock(r.in.Opening+c.Latest+text.MinutesPerDay))
		c.Latest = math.NaN()
	}
	c.Pallets = r.count(r.share(rec.field(palletsColumn)), 0, model.MaxCapacity, 0)
	if f := rec.field(serviceColumn); f.blank() && perPallet {
		c.Service = r.servicePerPallet * float64(c.Pallets)
	} else {
		c.Service = r.duration(f)
	}
	if f := rec.field(weightColumn); !f.blank() {
		c.Weight = r.amount(r.share(f))
		if f.gauge.factor <= 1 && text.ReadsEitherWay(f.Text) {
			r.noteFraction(f, c.Weight)
		}
	}
	if f := rec.field(hardColumn); !f.blank() {
		c.Hard = r.choice(f, hard, soft)
	}
	price := func(t term) *float64 {
		if f := rec.field(t); !f.blank() {
			return new(r.amount(f))
		}
		return nil
	}
	c.EarlinessCost, c.LatenessCost = price(earlinessSetting), price(latenessSetting)
	c.VehicleTypes = r.allowedTypes(rec.field(typesColumn))
	return c
}

// share passes on a quantity, and notes one that a merge repeats from above.
func (r *reader) share(f field) field {
	if f.Marks&grid.FromAbove != 0 {
		r.noteRow(f.sheet, f.row, mergedAmount)
	}
	return f
}

// place returns nil if both coordinates are blank.
func (r *reader) place(x, y field) *model.Place {
	if x.blank() && y.blank() {
		return nil
	}
	return &model.Place{X: r.number(x), Y: r.number(y)}
}

func (r *reader) degrees(lat, lon field) *model.LatLon {
	if p := r.place(lat, lon); p != nil {
		return &model.LatLon{Lat: p.X, Lon: p.Y}
	}
	return nil
}

// readCrossDock reads its place, which it needs in the customers' way unless a
// table gives the travel.
func (r *reader) readCrossDock(customers *header) {
	pair := func(a, b term, must bool) *model.Place {
		must = must || r.given(a) || r.given(b)
		if first, second := r.needed(a, must), r.needed(b, must); must && (!first || !second) {
			return &model.Place{X: math.NaN()}
		}
		return r.place(r.settings[a], r.settings[b])
	}
	unplaced := r.timesTable() == nil && !slices.ContainsFunc([]term{xSetting, ySetting, latSetting, lonSetting}, r.given)
	r.in.Place = pair(xSetting, ySetting, unplaced && !customers.has(latColumn))
	if p := pair(latSetting, lonSetting, unplaced && customers.has(latColumn)); p != nil {
		r.in.LatLon = &model.LatLon{Lat: p.X, Lon: p.Y}
	}
}
