package tables

import (
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// goods is what a reader keeps of the orders and the loads.
type goods struct {
	inDoubt  bool          // a quantity is lost, so the balance says nothing
	shortage map[int]field // by product: the quantity to look at if there is too little
	counted  [2]match      // the column of units in the orders and in the loads

	suspect       *field // the first fraction that may be thousands
	suspectValue  float64
	largestWhole  float64
	trueFractions bool // some quantity is a fraction beyond doubt
}

// inAnOrder reports whether a column of the orders holds a name.
func (r *reader) inAnOrder(t term, name grid.Cell) (found bool) {
	if sheet := r.sheets[ordersTable]; sheet != nil {
		h, list := r.bestHeader(sheet, []term{customerColumn, productColumn, unitsColumn}, nil), newRoster("")
		list.Add(name.Text, 0)
		r.scan(sheet, func(row grid.Row) bool {
			rec := record{h, row}
			found = list.has(rec.field(t).Cell) && !rec.field(customerColumn).blank() && !rec.field(productColumn).blank()
			return !found
		})
	}
	return found
}

func (r *reader) readProducts() {
	h := r.header(productsTable, []term{productName, volumeColumn}, nil)
	if h == nil {
		return
	}
	r.products = newRoster("product")
	r.records(h, func(rec record) {
		name := rec.field(productName)
		if r.sums(name, false, func(c grid.Cell) bool { return r.inAnOrder(productColumn, c) }) || !r.enrol(r.products, name, model.MaxProducts) {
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

// line reads the product of a row and its quantity. The product is -1 after an error.
func (r *reader) line(rec record) (p int, units float64) {
	f := r.share(rec.field(unitsColumn))
	p, units = r.lookUp(r.products, rec.field(productColumn)), r.amount(f)
	if r.shortage == nil {
		r.shortage = map[int]field{}
	}
	r.shortage[p] = f
	r.noteFraction(f, units)
	return p, units
}

// sumsOfGoods reports whether a row of the orders or the loads is one of sums.
func (r *reader) sumsOfGoods(rec record, owner term, real func(grid.Cell) bool) bool {
	product := rec.field(productColumn)
	return !r.products.has(product.Cell) && (r.sums(product, true, r.products.has) || product.blank() && r.sums(rec.field(owner), true, real))
}

func (r *reader) readOrders() {
	h := r.header(ordersTable, []term{customerColumn, productColumn, unitsColumn}, nil)
	if h == nil {
		return
	}
	r.counted[0] = h.columns[unitsColumn].match
	r.records(h, func(rec record) {
		name := rec.field(customerColumn)
		if r.sumsOfGoods(rec, customerColumn, func(grid.Cell) bool { return false }) || !r.customers.has(name.Cell) && r.sums(name, true, r.customers.has) {
			return
		}
		i := r.lookUp(r.customers, name)
		if p, units := r.line(rec); i >= 0 && p >= 0 {
			r.in.Customers[i].Units[p] += units
		}
	})
}

// readLoads reads a row for each product on a load. The unloading time and the
// arrival are the whole load's, and may stand on one of its rows or on all.
func (r *reader) readLoads() {
	h := r.header(loadsTable, []term{loadColumn, unloadingColumn, productColumn, unitsColumn}, laterLoadColumns)
	if h == nil {
		return
	}
	r.loads, r.counted[1], h.carries = newRoster("load"), h.columns[unitsColumn].match, true
	unloading, arrival := map[int]field{}, map[int]field{} // by load: where it is given
	r.records(h, func(rec record) {
		name := rec.field(loadColumn)
		l := r.loads.find(name.Cell)
		needed := func(grid.Cell) bool { return l >= 0 || r.wanting(r.products.find(rec.field(productColumn).Cell)) }
		if r.sumsOfGoods(rec, loadColumn, r.loads.has) || r.sums(name, false, needed) {
			return
		}
		if l < 0 {
			l = len(r.in.Loads)
			if !r.enrol(r.loads, name, model.MaxLoads) {
				return
			}
			r.in.Loads = append(r.in.Loads, model.Load{Name: r.loads.OwnName(l), Units: parts.NoUnits(r.in)})
		}
		load := &r.in.Loads[l]
		once := func(f field, verb string, seen map[int]field, value *float64, read func(field) float64) {
			if f.blank() {
				return
			}
			if t, first := read(f), seen[l]; first.blank() {
				*value, seen[l] = t, f
			} else if t < *value || t > *value {
				r.Add(f.place(), "the load %s %v here but %v in row %d: give the time for the whole load, once or on each of its rows", verb, f.Cell, first.Cell, first.row)
			}
		}
		once(rec.field(unloadingColumn), "takes", unloading, &load.Unloading, r.duration)
		once(rec.field(arrivalColumn), "arrives at", arrival, &load.Arrival, r.arrival)
		load.Extra = rec.extra(load.Extra)
		if !rec.field(productColumn).blank() || !rec.field(unitsColumn).blank() {
			if p, units := r.line(rec); p >= 0 {
				load.Units[p] += units
			}
		}
	})
	for l, name := range r.loads.Names {
		if unloading[l].blank() && !r.Stopped() {
			hint := text.Suggest(name, slices.Delete(slices.Clone(r.loads.Names), l, l+1))
			if total.is(name) {
				hint = ": if these are sums, remove them"
			}
			r.Add(record{h, grid.Row{Number: r.loads.Rows[l]}}.field(unloadingColumn).place(), "the load %s has no unloading time%s", text.Quote(name), hint)
		}
	}
	r.compareUnits(h)
	r.warnOfEmptyLoads(h)
}

// warnOfEmptyLoads doubts a load that carries nothing: it may be a row of sums,
// or of means, by another name.
func (r *reader) warnOfEmptyLoads(h *header) {
	for l, load := range r.in.Loads {
		if load.Unloading > 0 && !slices.ContainsFunc(load.Units, func(x float64) bool { return x > 0 }) {
			r.noteRow(h.sheet, r.loads.Rows[l], emptyLoad)
		}
	}
}

// wanting reports whether the loads so far carry less of a product than is ordered.
func (r *reader) wanting(p int) bool {
	balance := 0.0
	for _, c := range r.in.Customers {
		if p >= 0 && p < len(c.Units) {
			balance += c.Units[p]
		}
	}
	for _, l := range r.in.Loads {
		if p >= 0 {
			balance -= l.Units[p] * (1 + model.BalanceTolerance)
		}
	}
	return balance > 0
}

// compareUnits requires the orders and the loads to count in the same unit.
// Any unit serves, since a volume is that of one of it.
func (r *reader) compareUnits(loads *header) {
	var named [2]string
	physical := false
	for i, column := range r.counted {
		m, unknown := measureOf(column.remark)
		named[i] = m.of.name + strings.Join(unknown, " ")
		if len(unknown) > 1 {
			named[i] = "" // a comment
		}
		physical = physical || named[i] != "" && m.of.dimension != itemUnit
	}
	switch place := loads.at(unitsColumn); {
	case named[0] == named[1]:
	case named[0] != "" && named[1] != "":
		r.Add(place, "the loads are counted in %s, but the orders in %s: give both in one unit", named[1], named[0])
	case physical:
		r.warn(place, "only one of the orders and the loads is counted in %s: both are read in one unit, and a product's volume as that of one such unit", named[0]+named[1])
	}
}

// noteFraction keeps what shows whether a quantity such as 1.200 was meant as 1200.
func (r *reader) noteFraction(f field, x float64) {
	switch thousands := text.Significant(1000 * x); {
	case x == math.Trunc(x) && !(x < 1000 && text.ReadsEitherWay(f.Text)):
		r.largestWhole = max(r.largestWhole, x)
	case x < 1 || x >= 1000 || thousands != math.Trunc(thousands) || f.Kind == grid.Text && !text.ReadsEitherWay(f.Text):
		r.trueFractions = true
	case r.suspect == nil || math.Mod(thousands, 10) != 0 && math.Mod(r.suspectValue, 10) == 0:
		r.suspect, r.suspectValue = &f, thousands
	}
}

// warnOfGoods doubts a fraction with three decimals. A workbook's number has
// lost its last zeros, so there it also doubts a small one among large quantities.
func (r *reader) warnOfGoods() {
	f, meant := r.suspect, r.suspectValue
	if f == nil || r.trueFractions || r.decimalMark != 0 {
		return
	}
	if f.Kind == grid.Text || math.Mod(meant, 10) != 0 || meant < 10_000 && r.largestWhole >= 20 {
		r.warn(f.place(), "%v is read as %v, but looks like %v with a mark between thousands: if so, write all such quantities without it; if not, add the setting %q",
			f.Cell, meant/1000, meant, decimalSetting)
	}
}

// atShortage returns the place to mend a product of which the loads carry too little.
func (r *reader) atShortage(p int) string {
	if r.inDoubt && r.Failed() {
		return ""
	}
	return r.shortage[p].place()
}
