package frame

import (
	"cmp"
	"slices"
)

// Pivot makes a wide table: a row for each value of the column index, a column
// for each value of the column columns, and the column values in the cells.
// A pair that no row has is missing. One that several have is an error.
func (f *Frame) Pivot(index, columns, values string) *Frame {
	g, heads, cells := f.GroupBy(index), f.GroupBy(columns), f.Col(values)
	if err := cmp.Or(g.keys.err, heads.keys.err, cells.err); err != nil {
		return Fail(err)
	}
	groupOf := make([]int, f.Nrow())
	for group, rows := range g.rows {
		for _, row := range rows {
			groupOf[row] = group
		}
	}
	out := g.keys
	for h, head := range heads.keys.columns[0].cells {
		name := exact(head, "NaN")
		picks := slices.Repeat([]int{-1}, len(g.rows))
		for _, row := range heads.rows[h] {
			if earlier := picks[groupOf[row]]; earlier >= 0 {
				return Fail(errorf("rows %d and %d both give the cell for %s = %s; aggregate before you pivot", earlier, row, columns, name))
			}
			picks[groupOf[row]] = row
		}
		spread := cells.take(picks)
		spread.name = name
		out = out.add(spread)
	}
	return out
}
