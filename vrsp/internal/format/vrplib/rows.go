package vrplib

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A numbering is the nodes or the vehicles, which a section's rows count from 1.
type numbering struct {
	noun   string
	size   int
	stated string // where the size comes from, in words that follow "but"
}

// anyWidth is the width of rows that are lists.
const anyWidth = -1

// rows reads a section whose rows are a number and width values. It gives set each
// row's index, from 0, and reports whether every row was there.
func (r *reader) rows(key string, list numbering, width int, set func(index, line int, values []float64)) bool {
	e, ok := r.need(key)
	if !ok {
		return false
	}
	if found := text.Count(e.Lines()); found != list.size {
		r.Fail(e.Line, "%s has %s, but %s", key, text.Plural(found, "row"), list.stated)
		return false
	}
	lines := make([]int, list.size)
	var values []float64
	for line, content := range e.Lines() {
		words := width + 1
		if width == anyWidth {
			_, words = text.FirstWords(content, 0)
		}
		row, found := text.FirstWords(content, words)
		if found != max(words, 1) {
			r.Fail(line, "found %s, but a row of %s has %d", text.Plural(found, "number"), key, max(words, 1))
			continue
		}
		number := r.Count(line, key, row[0], 1, list.size)
		if number == 0 {
			continue
		}
		if lines[number-1] > 0 {
			r.Fail(line, "%s %d is already on line %d", list.noun, number, lines[number-1])
			continue
		}
		values = values[:0]
		for _, word := range row[1:] {
			values = append(values, r.number(line, key, word))
		}
		lines[number-1] = line
		set(number-1, line, values)
	}
	r.lines[key] = lines
	return !slices.Contains(lines, 0)
}
