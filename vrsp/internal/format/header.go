package format

import (
	"slices"
	"strings"
)

// headerSearch is how many rows, blank ones aside, may stand above a header.
const headerSearch = 50

// A header says where the columns of a table are.
type header struct {
	Row
	sheet   *Sheet
	columns map[term]int
	twice   []Cell // the second cells of columns that are named twice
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
func asHeader(sheet *Sheet, row Row, terms glossary) *header {
	row.Cells = slices.Clone(row.Cells)
	h := &header{Row: row, sheet: sheet, columns: map[term]int{}}
	ours := func(c Cell, t term) bool { return keyword(withoutRemark(c.Text)) == keyword(t.String()) }
	for _, first := range []bool{true, false} {
		for _, c := range row.Cells {
			switch t := terms.find(c.Text); {
			case t == "" || ours(c, t) != first:
			case !h.has(t):
				h.columns[t] = c.Column
			case ours(row.at(h.columns[t]), t) == first:
				h.twice = append(h.twice, c)
			}
		}
	}
	return h
}

// bestHeader returns the first row that has every needed column, or else the
// one that has the most columns. It is nil for a sheet with no row.
func (r *tablesReader) bestHeader(sheet *Sheet, needed, optional []term) *header {
	var best *header
	terms, rows := glossaryOf(slices.Concat(needed, optional)...), 0
	r.scan(sheet, func(row Row) bool {
		h := asHeader(sheet, row, terms)
		complete := len(h.missing(needed)) == 0
		if best == nil || complete || len(h.columns) > len(best.columns) {
			best = h
		}
		rows++
		return !complete && rows < headerSearch
	})
	return best
}

// header finds the header of a table, or reports why not and returns nil. It
// also returns nil for a table that is absent.
func (r *tablesReader) header(table term, needed, optional []term) *header {
	sheet := r.sheets[table]
	if sheet == nil {
		return nil
	}
	before := len(r.lines)
	h := r.bestHeader(sheet, needed, optional)
	if len(r.lines) > before {
		return nil
	}
	if h == nil || len(h.columns) == 0 {
		r.add(sheet.atRow(1), "there is no header with the columns %s", strings.Join(each(needed, func(t term) string { return quote(t.String()) }), ", "))
		return nil
	}
	for _, c := range h.twice {
		r.add(sheet.atCell(h.Number, c.Column), "%s names a column that the header already has", quote(c.Text))
	}
	for _, t := range h.missing(slices.Concat(needed, optional)) {
		others := h.others()
		if i := slices.IndexFunc(others, t.misspeltAs); i >= 0 {
			r.add(sheet.atRow(h.Number), "the column %s is unknown%s", quote(others[i]), suggest(others[i], t.spellings()))
		} else if slices.Contains(needed, t) {
			r.add(sheet.atRow(h.Number), "the header has no column %q", t)
		}
	}
	if len(r.lines) > before {
		return nil
	}
	for _, t := range []term{startColumn, endColumn, serviceColumn, unloadingColumn, timeColumn} {
		r.noteUnit(timeUnit(h.at(h.column(t)).Text), sheet.atCell(h.Number, h.column(t)))
	}
	return h
}

// A record is a row below a header.
type record struct {
	*header
	row Row
}

// field returns the cell in one of our columns.
func (rec record) field(t term) field {
	return field{rec.row.at(rec.column(t)), rec.sheet, rec.row.Number, t.String()}
}

// records visits the rows below a header that have a value in one of its columns.
func (r *tablesReader) records(h *header, visit func(record)) {
	r.below(h, func(row Row) {
		for _, j := range h.columns {
			if row.at(j).Kind != Blank {
				visit(record{h, row})
				return
			}
		}
	})
}

// below visits the rows below a header. In a file parted by commas, a row that
// is wider than the others has a comma in a number or a name, and its later
// values would land in the wrong columns.
func (r *tablesReader) below(h *header, visit func(Row)) {
	var first Row
	r.scan(h.sheet, func(row Row) bool {
		if row.Number <= h.Number {
			return true
		}
		if first.Number == 0 {
			first = row
		}
		const cure = "write decimals with a point, or put quotation marks around a value that holds a comma"
		switch commas := h.sheet.delimiter == ','; {
		case commas && (row.Cells[len(row.Cells)-1].Column >= h.width || row.width > max(h.width, first.width)):
			r.add(h.sheet.atRow(row.Number), "the row has %d cells, but the header has %d: %s", row.width, h.width, cure)
			first.width = h.width
		case commas && first.width > h.width && row.width < first.width:
			r.add(h.sheet.atRow(first.Number), "the row has %d cells, but the header has %d: %s", first.width, h.width, cure)
			first.width = h.width
		}
		visit(row)
		return true
	})
}

// scan visits the rows of a sheet until there is no point in going on.
func (r *tablesReader) scan(sheet *Sheet, visit func(Row) bool) {
	if r.stopped() {
		return
	}
	if err := sheet.Rows(func(row Row) bool { return visit(row) && !r.stopped() }); err != nil {
		r.add(sheet.Place, "%v", err)
		r.abandoned = true
	}
}
