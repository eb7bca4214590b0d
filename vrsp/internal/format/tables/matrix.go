package tables

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

var crossDockNames = glossaryOf(crossDock)

// stop returns the node of a name: 0 for the cross-dock, a customer's number, or -1.
func (r *reader) stop(name grid.Cell) int {
	if i := r.customers.find(name); i >= 0 {
		return i + 1
	}
	if name.Kind == grid.Text && crossDockNames.find(name.Text) != "" {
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
	// gap returns the place for a value that is missing.
	gap func(from, to int) string
}

func (r *reader) set(t *travelTable, from, to int, f field) {
	switch earlier := t.rows[from][to]; {
	case f.blank(), from == to && f.Text == "-":
	case earlier > 0:
		r.Add(f.place(), "the way from %s to %s is already in row %d", text.Quote(r.stopName(from)), text.Quote(r.stopName(to)), earlier)
	case f.gauge.quantity != nil && f.gauge.of == timeUnit:
		t.values[from][to], t.rows[from][to] = r.duration(f), int32(f.row)
	default:
		t.values[from][to], t.rows[from][to] = r.amount(f), int32(f.row)
	}
}

// timesTable returns the table that gives the travel between places, or nil.
func (r *reader) timesTable() *grid.Sheet {
	return cmp.Or(r.sheets[timesTable], r.sheets[distancesTable])
}

// readRoads reads the tables that have a value for each two places.
func (r *reader) readRoads() {
	in := r.in
	in.TravelTimes = r.readMatrix(timesTable, timeColumn, func(string) *quantity { return aTime })
	// In format 1 the table of distances held travel times. With no speed it still
	// does, and so it does where it says that they are times.
	holds, value := aDistance, distanceColumn
	if sheet := r.sheets[distancesTable]; sheet != nil && r.sheets[timesTable] == nil {
		h := r.bestHeader(sheet, []term{fromColumn, toColumn, timeColumn}, nil)
		timed := h != nil && len(h.columns) == 3 && !valueColumn.is(h.At(h.column(timeColumn)).Text)
		if timed && (!r.given(speedSetting) || !asHeader(sheet, h.Row, glossaryOf(distanceColumn)).has(distanceColumn)) {
			holds, value = distancesAsTimes, timeColumn
		}
	}
	in.Distances = r.readMatrix(distancesTable, value, func(named string) *quantity {
		m, _ := measureOf(named)
		inKm := m.of.dimension == lengthUnit && r.version > 1
		if r.sheets[timesTable] == nil && (m.of.dimension == timeUnit || !r.given(speedSetting) && !inKm) {
			holds = distancesAsTimes
		}
		return holds
	})
	if holds == distancesAsTimes {
		in.TravelTimes, in.Distances = in.Distances, nil
	}
	if r.km != 0 && r.timesTable() == nil {
		in.Distances = parts.Distances(in, parts.Unrounded)
	}
	in.TravelCosts = r.readMatrix(costsTable, costColumn, func(string) *quantity { return aCost })
}

// readMatrix reads a square with names along two sides, or a list with the columns
// from, to and a value. What the values are may depend on the unit that is named
// for them. It returns nil if the table is absent or has errors.
func (r *reader) readMatrix(table, value term, holds func(unit string) *quantity) [][]float64 {
	sheet, size := r.sheets[table], len(r.in.Customers)+1
	if sheet == nil || size == 1 {
		return nil
	}
	before := r.Errors()
	t := &travelTable{values: parts.NewMatrix(size, size), rows: make([][]int32, size)}
	for i := range t.rows {
		t.rows[i] = make([]int32, size)
	}
	measure := func(h *header, remark, place string) gauge {
		remarks := append([]string{remark}, h.remarks...)
		i := slices.IndexFunc(remarks, IsUnit)
		return r.oneGauge(holds(remarks[max(i, 0)]), place, remarks...)
	}
	if h := r.squareHeader(sheet); h != nil {
		r.readSquare(h, t, measure)
	} else if r.Errors() == before {
		r.readList(table, value, t, measure)
	}
	if r.Errors() == before {
		r.complete(t)
	}
	if r.Errors() > before || r.Stopped() {
		return nil
	}
	return t.values
}

// A measurer returns the gauge of a matrix, given one more remark and its place.
type measurer func(h *header, remark, place string) gauge

func (r *reader) readList(table, value term, t *travelTable, measure measurer) {
	sheet, columns := r.sheets[table], []term{fromColumn, toColumn, value}
	if h := r.bestHeader(sheet, columns, nil); h == nil || len(h.columns) < 2 {
		r.Add(sheet.AtRow(1), "there is no header: it has %q and the customers' names, or else the columns %q, %q and %q", crossDock, fromColumn, toColumn, value)
		return
	}
	h := r.header(table, columns, nil)
	if h == nil {
		return
	}
	c := h.columns[value]
	c.gauge = measure(h, c.remark, h.at(value))
	h.columns[value] = c
	t.gap = func(int, int) string { return sheet.Place }
	r.records(h, func(rec record) {
		ends := []field{rec.field(fromColumn), rec.field(toColumn)}
		nodes := []int{r.stop(ends[0].Cell), r.stop(ends[1].Cell)}
		if min(nodes[0], nodes[1]) >= 0 {
			r.set(t, nodes[0], nodes[1], rec.field(value))
			return
		}
		if slices.ContainsFunc(ends, func(f field) bool { return r.sums(f, true, r.customers.has) }) {
			return
		}
		for i, f := range ends {
			if nodes[i] < 0 && r.name(f) != "" {
				r.Add(f.place(), "there is no customer %s%s", text.Quote(f.String()), text.Suggest(f.String(), append(crossDock.spellings(), r.customers.Names...)))
			}
		}
	})
}

// oneWay reports whether some way is given in both directions, and differs.
func (t *travelTable) oneWay() bool {
	for from, row := range t.values {
		for to := range from {
			if t.rows[from][to] > 0 && t.rows[to][from] > 0 && row[to] != t.values[to][from] {
				return true
			}
		}
	}
	return false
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
