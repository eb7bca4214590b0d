package frame

import (
	"slices"
	"strings"
)

// A note may also have a text for each row. Those texts follow the rows through
// the verbs, and "" stands for a row that is made of several that differ.

// overallSuffix ends the name of the column that holds such a note's text for the whole frame.
const overallSuffix = "_overall"

// variesWithin starts what a file says of a row that is made of several that differ.
const variesWithin = "varies within: "

// WithNoteByRow is WithNote for a fact that may differ between rows, such as their
// settings. A table shows the overall text, until only rows that agree are left.
// Where the rows differ, CSV and JSON give each its own text in the column NAME,
// and the overall text in NAME_overall.
func (f *Frame) WithNoteByRow(name, overall string, rows []string) *Frame {
	if f.err == nil && len(rows) != f.Nrow() {
		return Fail(errorf("the note %q has %d texts, but the frame has %d rows", name, len(rows), f.Nrow()))
	}
	out := f.WithNote(name, overall)
	if overall != "" {
		out.notes[len(out.notes)-1].rows = slices.Clone(rows)
	}
	return out
}

// withNoteRows returns a frame whose notes have other texts by row. Where those
// all agree, theirs is the note's text.
func (f *Frame) withNoteRows(rowsOf func(note) []string) *Frame {
	out := *f
	out.notes = slices.Clone(f.notes)
	for i, n := range f.notes {
		out.notes[i].rows = rowsOf(n)
		if text := common(out.notes[i].rows); text != "" {
			out.notes[i].texts = []string{text}
		}
	}
	return &out
}

// common returns the text that all have, or "".
func common(texts []string) string {
	if len(texts) == 0 || slices.ContainsFunc(texts, func(text string) bool { return text != texts[0] }) {
		return ""
	}
	return texts[0]
}

// take returns the texts of some rows, or nil if the note has none by row.
func (n note) take(rows []int) []string {
	if n.rows == nil {
		return nil
	}
	texts := make([]string, len(rows))
	for i, row := range rows {
		if row >= 0 && row < len(n.rows) {
			texts[i] = n.rows[row]
		}
	}
	return texts
}

// grouped returns a text for each group of rows.
func (n note) grouped(groups [][]int) (texts []string) {
	if n.rows == nil {
		return nil
	}
	for _, rows := range groups {
		texts = append(texts, common(n.take(rows)))
	}
	return texts
}

// beside returns a text for each row that joins a row of each note's frame.
func (n note) beside(other note) (texts []string) {
	if len(n.rows) != len(other.rows) {
		return nil
	}
	for i, text := range n.rows {
		texts = append(texts, common([]string{text, other.rows[i]}))
	}
	return texts
}

// stackedNoteRows returns a note's texts for the rows of some frames in turn, or
// nil unless all have them.
func stackedNoteRows(name string, frames ...*Frame) (texts []string) {
	for _, f := range frames {
		i := slices.IndexFunc(f.notes, func(n note) bool { return n.name == name && n.rows != nil })
		if i >= 0 {
			texts = append(texts, f.notes[i].take(firstRows(f.Nrow()))...)
		} else if f.Nrow() > 0 {
			return nil
		}
	}
	return texts
}

// rowColumn returns what a file says of each of so many rows, or nil if the
// note's own text says it all.
func (n note) rowColumn(rows int) []string {
	if len(n.rows) != rows || rows == 0 || common(n.rows) != "" {
		return nil
	}
	cells := slices.Clone(n.rows)
	for i, text := range cells {
		if text == "" {
			cells[i] = variesWithin + n.text()
		}
	}
	return cells
}

// rowsFrom undoes rowColumn.
func rowsFrom(column Series) []string {
	texts := make([]string, column.Len())
	for i, cell := range column.cells {
		if text := exact(cell, ""); !strings.HasPrefix(text, variesWithin) {
			texts[i] = text
		}
	}
	return texts
}
