package vrplib

import (
	"maps"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A triangle says which entries of a symmetric matrix a file lists, by rows.
type triangle struct{ lower, diagonal, upper bool }

// Listing one triangle by columns is listing the other by rows.
var weightFormats = map[string]triangle{
	"FULL_MATRIX": {true, true, true},
	"LOWER_ROW":   {lower: true}, "UPPER_COL": {lower: true},
	"UPPER_ROW": {upper: true}, "LOWER_COL": {upper: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true}, "UPPER_DIAG_COL": {lower: true, diagonal: true},
	"UPPER_DIAG_ROW": {upper: true, diagonal: true}, "LOWER_DIAG_COL": {upper: true, diagonal: true},
}

// span returns the columns that the file lists in row i.
func (t triangle) span(i, size int) (from, to int) {
	from, to = i+1, i
	if t.diagonal {
		from, to = i, i+1
	}
	if t.lower {
		from = 0
	}
	if t.upper {
		to = size
	}
	return from, to
}

// weights reads an explicit matrix, or returns nil. No route uses its diagonal,
// where files put anything, so that is 0.
func (r *reader) weights(size int) [][]float64 {
	const key = "EDGE_WEIGHT_SECTION"
	_, stated := r.need("EDGE_WEIGHT_FORMAT")
	e, present := r.need(key)
	name := r.oneOf("EDGE_WEIGHT_FORMAT", slices.Sorted(maps.Keys(weightFormats))...)
	if !stated || !present || name == "" {
		return nil
	}
	shape, want := weightFormats[name], 0
	for i := range size {
		from, to := shape.span(i, size)
		want += to - from
	}
	if found := text.Count(e.Words()); found != want {
		r.Fail(e.Line, "%s has %s, but a %s of DIMENSION %d has %d", key, text.Plural(found, "number"), name, size, want)
		return nil
	}
	m, i := parts.NewMatrix(size, size), 0
	j, to := shape.span(0, size)
	for line, word := range e.Words() {
		for j >= to {
			i++
			j, to = shape.span(i, size)
		}
		if i != j && !r.Full() {
			m[i][j] = r.number(line, key, word)
			if shape.lower != shape.upper {
				m[j][i] = m[i][j]
			}
		}
		j++
	}
	return m
}
