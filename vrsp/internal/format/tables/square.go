package tables

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// squareHeader returns the first row that names the cross-dock and a customer,
// or nil if there is none or the header of a list comes first.
func (r *reader) squareHeader(sheet *grid.Sheet) *header {
	var found *header
	list, rows := glossaryOf(fromColumn, toColumn), 0
	r.scan(sheet, func(row grid.Row) bool {
		h := asHeader(sheet, row, list)
		names := func(wanted func(node int) bool) bool {
			return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return wanted(r.stop(c)) })
		}
		if names(func(node int) bool { return node == 0 }) && names(func(node int) bool { return node > 0 }) {
			found = h
		}
		rows++
		return found == nil && len(h.columns) < 2 && rows < grid.HeaderSearch
	})
	return found
}

// readSquare passes over the rows and columns of other names, with a warning, so
// that a customer can be dropped from its table alone. None of ours may be missing.
func (r *reader) readSquare(h *header, t *travelTable, measure measurer) {
	size, sheet, before := len(t.values), h.sheet, r.Errors()
	columns, nodeIn := r.squareColumns(h)
	if r.Errors() > before {
		return
	}
	r.readTitles(h)
	labels := r.labelColumn(h, nodeIn)
	corner := r.cornerOf(h, labels)
	g := measure(h, corner.remark, sheet.AtCell(h.Number, labels))
	rows, others := make([]int, size), []string{}
	r.below(h, func(j int) bool { return j == labels || nodeIn[j] >= 0 }, func(row grid.Row) bool {
		name := row.At(labels)
		switch node := r.stop(name); {
		case !slices.ContainsFunc(row.Cells, grid.Cell.Own):
		case node < 0:
			others = append(others[:min(len(others), model.MaxCustomers)], name.String())
			r.noteRow(sheet, row.Number, otherPlaces)
		case rows[node] > 0:
			r.Add(sheet.AtCell(row.Number, labels), "%s is already in row %d", text.Quote(name.String()), rows[node])
		default:
			rows[node] = row.Number
			for _, c := range row.Cells {
				from, to := node, nodeIn[c.Column]
				if corner.turned {
					from, to = to, from
				}
				if nodeIn[c.Column] >= 0 && !r.Full() {
					r.set(t, from, to, field{c, sheet, row.Number, "", g})
				}
			}
			return true
		}
		return false
	})
	for node, row := range rows {
		if row == 0 && !r.Stopped() {
			r.Add(sheet.Place, "there is no row for %s%s", text.Quote(r.stopName(node)), misspelling(r.stopName(node), others))
		}
	}
	t.gap = func(from, to int) string {
		if corner.turned {
			from, to = to, from
		}
		return sheet.AtCell(rows[from], columns[to])
	}
	if corner.unsure && t.oneWay() {
		r.warn(sheet.AtCell(h.Number, labels), `each row is read as where a way starts: write "from \ to" here if so, or else "to \ from"`)
	}
}

// squareColumns returns the column of each node, and the node of each column or -1.
func (r *reader) squareColumns(h *header) (columns, nodeIn []int) {
	columns, nodeIn = slices.Repeat([]int{-1}, len(r.in.Customers)+1), slices.Repeat([]int{-1}, grid.MaxColumns)
	var others []string
	for _, c := range h.Cells {
		switch node := r.stop(c); {
		case node < 0:
			others = append(others, c.String())
		case columns[node] >= 0:
			r.Add(h.sheet.AtCell(h.Number, c.Column), "%s has a column already", text.Quote(c.String()))
		default:
			columns[node], nodeIn[c.Column] = c.Column, node
		}
	}
	for node, column := range columns {
		if column < 0 && !r.Full() {
			r.Add(h.sheet.AtRow(h.Number), "there is no column for %s%s", text.Quote(r.stopName(node)), misspelling(r.stopName(node), others))
		}
	}
	return columns, nodeIn
}

// misspelling points to the text that was perhaps meant to be a name.
func misspelling(name string, found []string) string {
	if best := text.Closest(name, found); best != "" {
		return "; is " + text.Quote(best) + " meant?"
	}
	return ""
}

// labelColumn returns the column that names the place of each row: the one,
// outside the square, in which the cross-dock is named.
func (r *reader) labelColumn(h *header, nodeIn []int) int {
	labels := -1
	r.scan(h.sheet, func(row grid.Row) bool {
		for _, c := range row.Cells {
			if inside := nodeIn[c.Column] >= 0; row.Number > h.Number && !inside && c.Own() && r.stop(c) == 0 {
				labels = c.Column
				return false
			}
		}
		return true
	})
	return max(labels, 0)
}
