package tables

import (
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A header says where the columns of a table are.
type header struct {
	grid.Row
	sheet   *grid.Sheet
	columns map[term]int
	twice   []grid.Cell // the second cells of columns that are named twice
}

func (h *header) has(t term) bool { _, ok := h.columns[t]; return ok }

// column returns -1 for one that is absent.
func (h *header) column(t term) int {
	if j, ok := h.columns[t]; ok {
		return j
	}
	return -1
}

func (h *header) missing(terms []term) []term {
	return slices.DeleteFunc(slices.Clone(terms), h.has)
}

// others lists the headers that name no column of ours.
func (h *header) others() []string {
	taken := map[int]bool{}
	for _, j := range h.columns {
		taken[j] = true
	}
	var texts []string
	for _, c := range h.Cells {
		if !taken[c.Column] {
			texts = append(texts, c.String())
		}
	}
	return texts
}

// asHeader reads a row as a header. Where two cells spell one term, our own
// spelling wins, so that "name" may stand beside an extra "customer" code.
func asHeader(sheet *grid.Sheet, row grid.Row, terms glossary) *header {
	row.Cells = slices.Clone(row.Cells)
	h := &header{Row: row, sheet: sheet, columns: map[term]int{}}
	ours := func(c grid.Cell, t term) bool { return text.Keyword(withoutRemark(c.Text)) == text.Keyword(t.String()) }
	for _, first := range []bool{true, false} {
		for _, c := range row.Cells {
			switch t := terms.find(c.Text); {
			case t == "" || ours(c, t) != first:
			case !h.has(t):
				h.columns[t] = c.Column
			case ours(row.At(h.columns[t]), t) == first:
				h.twice = append(h.twice, c)
			}
		}
	}
	return h
}

// bestHeader returns the first row that has every needed column, or else the
// one that has the most columns. It is nil for a sheet with no row.
func (r *reader) bestHeader(sheet *grid.Sheet, needed, optional []term) *header {
	var best *header
	terms, rows := glossaryOf(slices.Concat(needed, optional)...), 0
	r.scan(sheet, func(row grid.Row) bool {
		h := asHeader(sheet, row, terms)
		complete := len(h.missing(needed)) == 0
		if best == nil || complete || len(h.columns) > len(best.columns) {
			best = h
		}
		rows++
		return !complete && rows < grid.HeaderSearch
	})
	return best
}

// header finds the header of a table, or reports why not and returns nil. It
// also returns nil for a table that is absent.
func (r *reader) header(table term, needed, optional []term) *header {
	sheet := r.sheets[table]
	if sheet == nil {
		return nil
	}
	before := r.Errors()
	h := r.bestHeader(sheet, needed, optional)
	if r.Errors() > before {
		return nil
	}
	if h == nil || len(h.columns) == 0 {
		r.Add(sheet.AtRow(1), "there is no header with the columns %s", strings.Join(text.Each(needed, func(t term) string { return text.Quote(t.String()) }), ", "))
		return nil
	}
	for _, c := range h.twice {
		r.Add(sheet.AtCell(h.Number, c.Column), "%s names a column that the header already has", text.Quote(c.Text))
	}
	for _, t := range h.missing(slices.Concat(needed, optional)) {
		others := h.others()
		if i := slices.IndexFunc(others, t.misspeltAs); i >= 0 {
			r.Add(sheet.AtRow(h.Number), "the column %s is unknown%s", text.Quote(others[i]), text.Suggest(others[i], t.spellings()))
		} else if slices.Contains(needed, t) {
			r.Add(sheet.AtRow(h.Number), "the header has no column %q", t)
		}
	}
	if r.Errors() > before {
		return nil
	}
	for _, t := range []term{startColumn, endColumn, serviceColumn, unloadingColumn, timeColumn} {
		r.noteUnit(timeUnit(h.At(h.column(t)).Text), sheet.AtCell(h.Number, h.column(t)))
	}
	return h
}

// A record is a row below a header.
type record struct {
	*header
	row grid.Row
}

// field returns the cell in one of our columns.
func (rec record) field(t term) field {
	return field{rec.row.At(rec.column(t)), rec.sheet, rec.row.Number, t.String()}
}

// records visits the rows below a header that have a value in one of its columns.
func (r *reader) records(h *header, visit func(record)) {
	r.below(h, func(row grid.Row) {
		for _, j := range h.columns {
			if row.At(j).Kind != grid.Blank {
				visit(record{h, row})
				return
			}
		}
	})
}

// below visits the rows below a header. In a file parted by commas, a row that
// is wider than the others has a comma in a number or a name, and its later
// values would land in the wrong columns.
func (r *reader) below(h *header, visit func(grid.Row)) {
	var first grid.Row
	r.scan(h.sheet, func(row grid.Row) bool {
		if row.Number <= h.Number {
			return true
		}
		if first.Number == 0 {
			first = row
		}
		const cure = "write decimals with a point, or put quotation marks around a value that holds a comma"
		switch commas := h.sheet.Delimiter == ','; {
		case commas && (row.Cells[len(row.Cells)-1].Column >= h.Width || row.Width > max(h.Width, first.Width)):
			r.Add(h.sheet.AtRow(row.Number), "the row has %d cells, but the header has %d: %s", row.Width, h.Width, cure)
			first.Width = h.Width
		case commas && first.Width > h.Width && row.Width < first.Width:
			r.Add(h.sheet.AtRow(first.Number), "the row has %d cells, but the header has %d: %s", first.Width, h.Width, cure)
			first.Width = h.Width
		}
		visit(row)
		return true
	})
}

// scan visits the rows of a sheet until there is no point in going on.
func (r *reader) scan(sheet *grid.Sheet, visit func(grid.Row) bool) {
	if r.Stopped() {
		return
	}
	if err := sheet.Rows(func(row grid.Row) bool { return visit(row) && !r.Stopped() }); err != nil {
		r.Add(sheet.Place, "%v", err)
		r.Abandon()
	}
}
