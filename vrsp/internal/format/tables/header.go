package tables

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A header says where the columns of a table are, and in which units.
type header struct {
	grid.Row
	sheet   *grid.Sheet
	columns map[term]column
	twice   []grid.Cell // the second cells of columns that are named twice
	wanted  []term      // all that the table may have
	// remarks may name a unit for the whole table. They are those of its name and
	// its titles.
	remarks  []string
	unitsRow int            // the number of a row below it that holds only units, or 0
	carries  bool           // other columns are kept on the instance, as text
	hints    map[int]string // why a column that has a name of ours is not used
}

type column struct {
	index int
	match
	gauge gauge
}

func (h *header) has(t term) bool { _, ok := h.columns[t]; return ok }

// column returns -1 for one that is absent.
func (h *header) column(t term) int {
	if c, ok := h.columns[t]; ok {
		return c.index
	}
	return -1
}

func (h *header) at(t term) string { return h.sheet.AtCell(h.Number, h.column(t)) }

func (h *header) missing(terms []term) []term {
	return slices.DeleteFunc(slices.Clone(terms), h.has)
}

// uses reports whether the column at an index is one of ours.
func (h *header) uses(index int) bool {
	for _, c := range h.columns {
		if c.index == index {
			return true
		}
	}
	return false
}

// others lists the cells that name no column of ours.
func (h *header) others() []grid.Cell {
	return slices.DeleteFunc(slices.Clone(h.Cells), func(c grid.Cell) bool { return h.uses(c.Column) })
}

// release makes columns of ours the user's own.
func (h *header) release(hint string, terms ...term) {
	for _, t := range terms {
		h.hints[h.column(t)] = "; " + hint
		delete(h.columns, t)
	}
}

// asHeader reads a row as a header. Where two cells spell one term, the better
// spelling wins, so that "name" may stand beside an extra "customer" code.
func asHeader(sheet *grid.Sheet, row grid.Row, terms glossary) *header {
	row.Cells = slices.DeleteFunc(slices.Clone(row.Cells), func(c grid.Cell) bool { return c.Marks&grid.FromLeft != 0 })
	h := &header{Row: row, sheet: sheet, columns: map[term]column{}, hints: map[int]string{}}
	matches := text.Each(row.Cells, func(c grid.Cell) match { return terms.match(c.Text) })
	for rank := range loose + 1 {
		for i, m := range matches {
			switch earlier, taken := h.columns[m.term]; {
			case m.term == "" || m.rank != rank:
			case !taken:
				h.columns[m.term] = column{index: row.Cells[i].Column, match: m}
			case earlier.rank == rank && rank != loose:
				h.twice = append(h.twice, row.Cells[i])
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
// also returns nil for a table that is absent. Its units are yet to be read.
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
		r.Add(sheet.AtCell(h.Number, c.Column), "%s names a column that the header already has: remove or rename one", text.Quote(c.Text))
	}
	h.wanted = slices.Concat(needed, optional)
	for _, t := range h.missing(h.wanted) {
		r.miss(h, t, slices.Contains(needed, t))
	}
	if r.Errors() > before {
		return nil
	}
	r.readTitles(h)
	if table != settingsTable {
		r.readUnitsRow(h)
	}
	return h
}

// miss reports an absent column if it is needed, or if it seems to be misspelt.
func (r *reader) miss(h *header, t term, needed bool) {
	lenient := slices.Contains(laterCustomerColumns, t) || slices.Contains(laterLoadColumns, t) || t == unitColumn || t == noteColumn ||
		t == typesColumn && !r.hasFleet()
	for _, c := range h.others() {
		if needed && suggest(c.Text, t) != "" || !lenient && t.misspeltAs(c.Text) {
			r.Add(h.sheet.AtCell(h.Number, c.Column), "the column %s is unknown%s", text.Quote(c.Text), suggest(c.Text, t))
			return
		}
	}
	if needed {
		r.Add(h.sheet.AtRow(h.Number), "the header has no column %q: add it, or give that name to the column that holds it", t)
	}
}

var unitInTitle = regexp.MustCompile(`(?i)\b(?:in|em) +([^\s,;.]+)`)

// readTitles looks above a header: for units, and for rows of data.
func (r *reader) readTitles(h *header) {
	h.remarks = []string{tableNames.match(h.sheet.Name).remark}
	r.scan(h.sheet, func(row grid.Row) bool {
		if row.Number >= h.Number {
			return false
		}
		for i, c := range row.Cells {
			_, number := text.Plain(c.Text)
			if _, clock := (field{Cell: c}).clock(); i > 0 && c.Own() && (number || clock || c.Kind == grid.Number) {
				r.noteRow(h.sheet, row.Number, aboveHeader)
			}
			_, remark := cutRemark(c.Text)
			named := []string{remark}
			for _, m := range unitInTitle.FindAllStringSubmatch(c.Text, 3) {
				named = append(named, m[1])
			}
			if c.Own() && len(h.remarks) < grid.HeaderSearch {
				h.remarks = append(h.remarks, slices.DeleteFunc(named, func(s string) bool { return !IsUnit(s) })...)
			}
		}
		return true
	})
}

// readUnitsRow takes the first row below a header for part of it, if it has no
// name, and only units and dashes in our other columns.
func (r *reader) readUnitsRow(h *header) {
	r.scan(h.sheet, func(row grid.Row) bool {
		if row.Number <= h.Number {
			return true
		}
		named := map[term]string{}
		for t, column := range h.columns {
			c := row.At(column.index)
			if !c.Own() || c.Kind == grid.Text && strings.Trim(c.Text, dashes) == "" {
				continue
			}
			if _, unknown := measureOf(c.Text); c.Kind != grid.Text || unknown != nil || unicode.IsDigit(rune(c.Text[0])) || t == h.wanted[0] {
				return false
			}
			named[t] = c.Text
		}
		for t, unit := range named {
			c := h.columns[t]
			h.unitsRow = row.Number
			if text.Keyword(c.remark) != text.Keyword(unit) {
				c.remark = strings.TrimSpace(c.remark + " " + unit)
			}
			h.columns[t] = c
		}
		return false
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
