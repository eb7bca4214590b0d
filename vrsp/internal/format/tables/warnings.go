package tables

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A rowRemark is one thing that is said about rows of a table.
type rowRemark struct {
	text   string
	unused bool
}

var (
	aboveHeader  = rowRemark{"above the header", true}
	aHeading     = rowRemark{"a heading", true}
	rowOfSums    = rowRemark{"sums", true}
	otherPlaces  = rowRemark{"no customer has that name", true}
	hiddenCells  = rowRemark{text: "cells are hidden, but count like any other: delete what is not meant"}
	struckCells  = rowRemark{text: "cells are struck through, but count like any other: delete what is not meant"}
	mergedAcross = rowRemark{text: "a merged cell spans several columns, and counts in each: unmerge it if that is not meant"}
	emptyLoad    = rowRemark{text: "a load carries nothing, but holds a dock all the same: add its products or, if it is a row of sums, remove it"}
	unsureZero   = rowRemark{text: "a formula gives 0, but may never have been calculated: " + grid.Recalculate}
	mergedAmount = rowRemark{text: "a merged quantity counts in full in each of its rows: unmerge it if it is their sum"}
)

type notedRows struct {
	sheet *grid.Sheet
	rowRemark
	rows []int // rising
}

// warnings gathers what a reader has to say about tables that it accepts.
type warnings struct {
	unused []string // sheets, files and columns
	rows   []*notedRows
	doubts []string
}

// warn notes a doubt. Its place, if any, loses the path of the input, so that a
// result does not depend on where that lies.
func (r *reader) warn(place, format string, args ...any) {
	if place != "" {
		place = r.within(place) + ": "
	}
	if line := place + fmt.Sprintf(format, args...); len(r.doubts) < model.MaxFaults && !slices.Contains(r.doubts, line) {
		r.doubts = append(r.doubts, line)
	}
}

func (r *reader) within(place string) string {
	if inner, ok := strings.CutPrefix(place, r.path+": "); ok {
		return inner
	}
	return strings.TrimPrefix(place, strings.TrimSuffix(filepath.Join(r.path, "x"), "x"))
}

func (r *reader) noteRow(sheet *grid.Sheet, row int, remark rowRemark) {
	i := slices.IndexFunc(r.rows, func(n *notedRows) bool { return n.sheet == sheet && n.rowRemark == remark })
	if i < 0 {
		i, r.rows = len(r.rows), append(r.rows, &notedRows{sheet: sheet, rowRemark: remark})
	}
	if n := r.rows[i]; len(n.rows) == 0 || n.rows[len(n.rows)-1] < row {
		n.rows = append(n.rows, row)
	}
}

// noteColumns names the columns of a table that hold data and are not used.
func (r *reader) noteColumns(h *header, columns []int) {
	var carried, dropped []string
	for _, j := range columns {
		label := h.At(j)
		if label.Kind == grid.Blank {
			dropped = append(dropped, grid.ColumnName(j)+" (no header)")
			continue
		}
		name := text.Quote(label.String()) + bracketed(cmp.Or(h.hints[j], suggest(label.Text, h.missing(h.wanted)...)))
		if h.carries {
			carried = append(carried, name)
		} else {
			dropped = append(dropped, name)
		}
	}
	of := " of " + r.within(h.sheet.Place)
	if carried != nil {
		r.unused = append(r.unused, text.Some("column", carried)+of+" (only carried to the plans, as text)")
	}
	if dropped != nil {
		r.unused = append(r.unused, text.Some("column", dropped)+of)
	}
}

// bracketed turns the end of a message, such as a suggestion, into an aside.
func bracketed(end string) string {
	if end == "" {
		return ""
	}
	return " (" + strings.TrimPrefix(end, "; ") + ")"
}

// noteSheet names a sheet or a file that is not used, unless it is empty.
func (r *reader) noteSheet(s *grid.Sheet, hint string) {
	filled := false
	err := s.Rows(func(grid.Row) bool {
		filled = true
		return false
	})
	if filled || err != nil {
		r.unused = append(r.unused, r.within(s.Place)+bracketed(hint))
	}
}

// allWarnings puts all that was not used in one, before the others.
func (r *reader) allWarnings() []string {
	for _, n := range r.rows {
		if rows := text.Rows(n.rows); n.unused {
			r.unused = append(r.unused, fmt.Sprintf("%s of %s (%s)", rows, r.within(n.sheet.Place), n.text))
		} else {
			r.warn(n.sheet.Place, "in %s, %s", rows, n.text)
		}
	}
	if r.unused == nil {
		return r.doubts
	}
	return append([]string{"not used in solving: " + strings.Join(r.unused, "; ")}, r.doubts...)
}
