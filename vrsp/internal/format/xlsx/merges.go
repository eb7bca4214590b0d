package xlsx

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
)

// A merge is a block of cells that shows the value of its first.
type merge struct {
	top, bottom, left, right int
	value                    grid.Cell
}

// merges are those of one sheet, while its rows are visited.
type merges struct {
	waiting, open []merge
	width         int // of the widest row so far, past which nothing is filled in
}

// mergesOf finds the merges, which a sheet lists after its cells.
func mergesOf(part string) *merges {
	var all []merge
	if at := strings.LastIndex(part, "sheetData>"); at >= 0 {
		part = part[at:]
	}
	if !strings.Contains(part, "mergeCell") {
		return &merges{}
	}
	for m := (markup{part}); ; {
		_, t, err := m.next()
		if err != nil {
			break
		}
		if first, last, ok := strings.Cut(t.attribute("ref"), ":"); ok && t.name == "mergeCell" {
			left, top := splitName(first)
			right, bottom := splitName(last)
			block := merge{left: max(left, 0), right: right}
			block.top, _ = strconv.Atoi(top)
			block.bottom, _ = strconv.Atoi(bottom)
			all = append(all, block)
		}
	}
	slices.SortFunc(all, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	return &merges{waiting: all}
}

// fill returns the cells of the next row as they are shown. A value that lies
// under a merge is not.
func (m *merges) fill(row grid.Row) []grid.Cell {
	for ; len(m.waiting) > 0 && m.waiting[0].top <= row.Number; m.waiting = m.waiting[1:] {
		block := m.waiting[0]
		if block.top == row.Number {
			block.value = row.At(block.left)
		}
		m.open = append(m.open, block)
	}
	m.open = slices.DeleteFunc(m.open, func(block merge) bool { return block.bottom < row.Number })
	if len(row.Cells) == 0 {
		return row.Cells
	}
	m.width = max(m.width, row.Cells[len(row.Cells)-1].Column+1)
	if len(m.open) == 0 {
		return row.Cells
	}
	var cells []grid.Cell
	for _, block := range m.open {
		cell := block.value
		if block.top < row.Number {
			cell.Marks |= grid.FromAbove
		}
		for j := block.left; j <= block.right && j < m.width && len(cells) < grid.MaxColumns; j++ {
			cell.Column = j
			cells = append(cells, cell)
			cell.Marks |= grid.FromLeft
		}
	}
	cells = append(cells, row.Cells...)
	slices.SortStableFunc(cells, func(a, b grid.Cell) int { return cmp.Compare(a.Column, b.Column) })
	cells = slices.CompactFunc(cells, func(a, b grid.Cell) bool { return a.Column == b.Column })
	return slices.DeleteFunc(cells, func(c grid.Cell) bool { return c.Kind == grid.Blank })
}
