package tables

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var crossDockNames = glossaryOf(crossDock)

// stop returns the node of a name: 0 for the cross-dock, a customer's number, or -1.
func (r *reader) stop(name string) int {
	if i := r.customers.Find(name); i >= 0 {
		return i + 1
	}
	if crossDockNames.find(name) != "" {
		return 0
	}
	return -1
}

func (r *reader) stopName(node int) string {
	if node == 0 {
		return crossDock.String()
	}
	return r.customers.Names[node-1]
}

// A travelTable is a matrix being filled in.
type travelTable struct {
	values [][]float64
	rows   [][]int32 // where each value was found; 0 if it was not
	read   func(field) float64
	// gap returns the place for a value that is missing.
	gap func(from, to int) string
}

func (r *reader) set(t *travelTable, from, to int, f field) {
	switch earlier := t.rows[from][to]; {
	case f.blank(), from == to && f.Text == "-":
	case earlier > 0:
		r.Add(f.place(), "the way from %s to %s is already in row %d", text.Quote(r.stopName(from)), text.Quote(r.stopName(to)), earlier)
	default:
		t.values[from][to], t.rows[from][to] = t.read(f), int32(f.row)
	}
}

// readMatrix reads travel times or costs, as a square with names along two
// sides or as a list with the columns from, to and a value. It returns nil if
// the table is absent or has errors.
func (r *reader) readMatrix(table, value term, read func(field) float64) [][]float64 {
	sheet, size := r.sheets[table], len(r.in.Customers)+1
	if sheet == nil || size == 1 {
		return nil
	}
	before := r.Errors()
	t := &travelTable{values: parts.NewMatrix(size, size), rows: make([][]int32, size), read: read}
	for i := range t.rows {
		t.rows[i] = make([]int32, size)
	}
	if h := r.squareHeader(sheet); h != nil {
		r.readSquare(h, t)
	} else if r.Errors() == before {
		r.readList(table, value, t)
	}
	if r.Errors() == before {
		r.complete(t)
	}
	if r.Errors() > before || r.Stopped() {
		return nil
	}
	return t.values
}

func (r *reader) readList(table, value term, t *travelTable) {
	sheet, columns := r.sheets[table], []term{fromColumn, toColumn, value}
	if h := r.bestHeader(sheet, columns, nil); h == nil || len(h.columns) < 2 {
		r.Add(sheet.AtRow(1), "there is no header: it has %q and the customers' names, or else the columns %q, %q and %q", crossDock, fromColumn, toColumn, value)
		return
	}
	h := r.header(table, columns, nil)
	if h == nil {
		return
	}
	stop := func(f field) int {
		if node := r.stop(f.String()); node >= 0 && f.Kind != grid.Broken {
			return node
		}
		if name := r.name(f); name != "" {
			r.Add(f.place(), "there is no customer %s%s", text.Quote(name), text.Suggest(name, append(crossDock.spellings(), r.customers.Names...)))
		}
		return -1
	}
	t.gap = func(int, int) string { return sheet.Place }
	r.records(h, func(rec record) {
		if from, to := stop(rec.field(fromColumn)), stop(rec.field(toColumn)); from >= 0 && to >= 0 {
			r.set(t, from, to, rec.field(value))
		}
	})
}

// squareHeader returns the first row that names the cross-dock and a customer,
// or nil if there is none or the header of a list comes first.
func (r *reader) squareHeader(sheet *grid.Sheet) *header {
	var found *header
	list, rows := glossaryOf(fromColumn, toColumn), 0
	r.scan(sheet, func(row grid.Row) bool {
		h := asHeader(sheet, row, list)
		names := func(wanted func(node int) bool) bool {
			return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return wanted(r.stop(c.String())) })
		}
		if names(func(node int) bool { return node == 0 }) && names(func(node int) bool { return node > 0 }) {
			found = h
		}
		rows++
		return found == nil && len(h.columns) < 2 && rows < grid.HeaderSearch
	})
	return found
}

// readSquare leaves alone the rows and columns of other names, so that a
// customer can be dropped from its table alone. None of ours may be missing.
func (r *reader) readSquare(h *header, t *travelTable) {
	size, sheet := len(t.values), h.sheet
	columns, rows := slices.Repeat([]int{-1}, size), make([]int, size)
	nodeIn, others := map[int]int{}, []string{}
	before := r.Errors()
	for _, c := range h.Cells {
		switch node := r.stop(c.String()); {
		case node < 0:
			others = append(others, c.String())
		case columns[node] >= 0:
			r.Add(sheet.AtCell(h.Number, c.Column), "%s has a column already", text.Quote(c.String()))
		default:
			columns[node], nodeIn[c.Column] = c.Column, node
		}
	}
	for node, column := range columns {
		if column < 0 && !r.Full() {
			r.Add(sheet.AtRow(h.Number), "there is no column for %s%s", text.Quote(r.stopName(node)), misspelling(r.stopName(node), others))
		}
	}
	if r.Errors() > before {
		return
	}
	labels := r.labelColumn(h, nodeIn)
	others = nil
	r.below(h, func(row grid.Row) {
		name := row.At(labels).String()
		from := r.stop(name)
		switch {
		case from < 0:
			others = append(others[:min(len(others), model.MaxCustomers)], name)
		case rows[from] > 0:
			r.Add(sheet.AtCell(row.Number, labels), "%s is already in row %d", text.Quote(name), rows[from])
		default:
			rows[from] = row.Number
			for _, c := range row.Cells {
				if to, ok := nodeIn[c.Column]; ok && !r.Full() {
					r.set(t, from, to, field{c, sheet, row.Number, ""})
				}
			}
		}
	})
	for node, row := range rows {
		if row == 0 && !r.Stopped() {
			r.Add(sheet.Place, "there is no row for %s%s", text.Quote(r.stopName(node)), misspelling(r.stopName(node), others))
		}
	}
	t.gap = func(from, to int) string { return sheet.AtCell(rows[from], columns[to]) }
}

// misspelling points to the text that was perhaps meant to be a name.
func misspelling(name string, found []string) string {
	if best, edits := text.Nearest(name, found); best != "" && edits <= max(1, len(name)/3) {
		return "; is " + text.Quote(best) + " meant?"
	}
	return ""
}

// labelColumn returns the column that says where each row starts from: the one,
// outside the square, in which the cross-dock is named.
func (r *reader) labelColumn(h *header, nodeIn map[int]int) int {
	labels := -1
	r.scan(h.sheet, func(row grid.Row) bool {
		for _, c := range row.Cells {
			if _, inside := nodeIn[c.Column]; row.Number > h.Number && !inside && r.stop(c.String()) == 0 {
				labels = c.Column
				return false
			}
		}
		return true
	})
	return max(labels, 0)
}

// complete requires every way between two places. If no way is given in both
// directions, the table is one half of a symmetric one.
func (r *reader) complete(t *travelTable) {
	half := true
	for from, row := range t.rows {
		for to := range from {
			half = half && (row[to] == 0 || t.rows[to][from] == 0)
		}
	}
	for from, row := range t.rows {
		for to, found := range row {
			switch {
			case r.Stopped():
				return
			case found > 0 || from == to:
			case half && t.rows[to][from] > 0:
				t.values[from][to] = t.values[to][from]
			case !half || from < to:
				r.Add(t.gap(from, to), "the way from %s to %s is missing", text.Quote(r.stopName(from)), text.Quote(r.stopName(to)))
			}
		}
	}
}

// readTransfers reads a time for each product and pair of docks. It holds only
// what the table has until it knows that to be all.
func (r *reader) readTransfers() {
	h := r.header(transfersTable, []term{productColumn, inDockColumn, outDockColumn, timeColumn}, nil)
	_, hasIn := r.settings[inDocksSetting]
	_, hasOut := r.settings[outDocksSetting]
	if h == nil || r.products == nil || !hasIn || !hasOut {
		return
	}
	type way struct{ product, from, to int }
	type entry struct {
		time float64
		row  int
	}
	in, before, found := r.in, r.Errors(), map[way]entry{}
	r.records(h, func(rec record) {
		w := way{
			r.lookUp(r.products, rec.field(productColumn)),
			r.count(rec.field(inDockColumn), 1, in.InboundDocks, 0),
			r.count(rec.field(outDockColumn), 1, in.OutboundDocks, 0),
		}
		time := r.duration(rec.field(timeColumn))
		if earlier, repeated := found[w]; repeated {
			r.Add(h.sheet.AtRow(rec.row.Number), "this product and pair of docks are already in row %d", earlier.row)
		} else if w.product >= 0 && w.from > 0 && w.to > 0 {
			found[w] = entry{time, rec.row.Number}
		}
	})
	if r.Errors() > before {
		return
	}
	var times [][][]float64
	for p := 0; p < len(in.Products) && !r.Stopped(); p++ {
		times = append(times, parts.NewMatrix(in.InboundDocks, in.OutboundDocks))
		for from, row := range times[p] {
			for to := range row {
				e, ok := found[way{p, from + 1, to + 1}]
				if row[to] = e.time; !ok {
					r.Add(h.sheet.Place, "there is no time for product %s from inbound dock %d to outbound dock %d", text.Quote(r.products.Names[p]), from+1, to+1)
				}
			}
		}
	}
	if len(times) == len(in.Products) {
		in.TransferTimes = times
	}
}
