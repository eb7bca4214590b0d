package tables

import (
	"maps"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A record is a row below a header.
type record struct {
	*header
	row grid.Row
}

// field returns the cell in one of our columns.
func (rec record) field(t term) field {
	c, ok := rec.columns[t]
	if !ok {
		c.index = -1
	}
	return field{rec.row.At(c.index), rec.sheet, rec.row.Number, t.String(), c.gauge}
}

// extra adds the cells in the user's own columns to a list. A column that is
// there already, from another row of a load, gets the new text too.
func (rec record) extra(list []model.Field) []model.Field {
	for _, c := range rec.row.Cells {
		name := rec.At(c.Column)
		if name.Kind == grid.Blank || c.Kind == grid.Broken || rec.uses(c.Column) {
			continue
		}
		f := model.Field{Name: strings.Clone(name.String()), Text: strings.Clone(c.String())}
		const gap = "; "
		if i := slices.IndexFunc(list, func(other model.Field) bool { return other.Name == f.Name }); i < 0 {
			list = append(list, f)
		} else if !strings.Contains(gap+list[i].Text+gap, gap+f.Text+gap) {
			list[i].Text += gap + f.Text
		}
	}
	return list
}

// records reads the units of a header, and visits the rows below it that have a
// value in one of its columns.
func (r *reader) records(h *header, visit func(record)) {
	used := make([]bool, grid.MaxColumns)
	for _, t := range h.wanted {
		if c, ok := h.columns[t]; ok {
			if c.gauge.quantity == nil {
				c.gauge = r.inherit(r.gauge(quantities[t], c.remark, h.at(t)), h)
			}
			h.columns[t], used[c.index] = c, true
		}
	}
	r.below(h, func(j int) bool { return used[j] }, func(row grid.Row) bool {
		own, spread := 0, 0
		for _, c := range row.Cells {
			if used[c.Column] && c.Own() {
				own++
			} else if used[c.Column] && c.Marks&grid.Merged == grid.FromLeft {
				spread++
			}
		}
		switch {
		case own == 0:
			return false
		case own == 1 && spread > 0 && h == r.settingsHeader: // a heading
			return false
		case own == 1 && spread > 0:
			r.noteRow(h.sheet, row.Number, aHeading)
			return false
		case spread > 0 && h != r.settingsHeader:
			r.noteRow(h.sheet, row.Number, mergedAcross)
		}
		visit(record{h, row})
		return true
	})
}

// below visits the rows below a header. It notes the other columns that hold
// data, and what the cells in use look like in the rows that visit takes.
func (r *reader) below(h *header, used func(column int) bool, visit func(grid.Row) (taken bool)) {
	var first grid.Row
	others, zeros, results := map[int]bool{}, 0, 0 // the last two count formulas
	r.scan(h.sheet, func(row grid.Row) bool {
		if row.Number <= max(h.Number, h.unitsRow) {
			return true
		}
		if first.Number == 0 {
			first = row
		}
		r.checkWidth(h, &first, row)
		var marks grid.Marks
		for _, c := range row.Cells {
			switch {
			case !c.Own():
			case !used(c.Column):
				others[c.Column] = true
			default:
				marks |= c.Marks
				if c.Marks&grid.Formula != 0 && c.Kind != grid.Broken {
					results++
					if c.Kind != grid.Text && c.Value == 0 {
						zeros++
					}
				}
			}
		}
		if visit(row) && marks != 0 {
			for _, sign := range []struct {
				grid.Marks
				rowRemark
			}{{grid.Hidden, hiddenCells}, {grid.Struck, struckCells}, {grid.Unsure, unsureZero}} {
				if marks&sign.Marks != 0 {
					r.noteRow(h.sheet, row.Number, sign.rowRemark)
				}
			}
		}
		return true
	})
	if zeros > 1 && zeros == results {
		r.warn(h.sheet.Place, "all %d formulas give 0, so they may never have been calculated: %s", zeros, grid.Recalculate)
	}
	r.noteColumns(h, slices.Sorted(maps.Keys(others)))
}

// checkWidth is for a file parted by commas. A row that is wider than the others
// has a comma in a number or a name, and its later values would land in the
// wrong columns.
func (r *reader) checkWidth(h *header, first *grid.Row, row grid.Row) {
	const message = "the row has %d cells, but the header has %d: write decimals with a point, or put quotation marks around a value that holds a comma"
	switch {
	case h.sheet.Delimiter != ',':
	case row.Cells[len(row.Cells)-1].Column >= h.Width || row.Width > max(h.Width, first.Width):
		r.Add(h.sheet.AtRow(row.Number), message, row.Width, h.Width)
		first.Width = h.Width
	case first.Width > h.Width && row.Width < first.Width:
		r.Add(h.sheet.AtRow(first.Number), message, first.Width, h.Width)
		first.Width = h.Width
	}
}

// NamesSums reports whether a name marks a row of sums. "Total Alder" does only
// in a row that is partial.
func NamesSums(name string, partial bool) bool {
	return total.is(name) || partial && slices.ContainsFunc(wordsOf(name), total.is)
}

// sums reports whether a row is one of sums, and notes it if so. "Total" may be
// the name of something real.
func (r *reader) sums(name field, partial bool, real func(grid.Cell) bool) bool {
	if name.Kind != grid.Text || !NamesSums(name.Text, partial) || real(name.Cell) {
		return false
	}
	r.noteRow(name.sheet, name.row, rowOfSums)
	return true
}
