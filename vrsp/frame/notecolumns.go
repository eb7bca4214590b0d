package frame

import (
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/columns"
)

// noteSuffix ends the name of a note's column if the frame has one of that name.
const noteSuffix = "_note"

// withNoteColumns turns the notes into last columns, for formats with no footer.
func (f *Frame) withNoteColumns() *Frame {
	out := f
	for _, n := range f.notes {
		name := n.name
		if name == columns.InstanceHash && f.index(name) >= 0 {
			continue // the column says it of each row
		}
		for out.index(name) >= 0 || n.rows != nil && out.index(name+overallSuffix) >= 0 {
			name += noteSuffix
		}
		if cells := n.rowColumn(f.Nrow()); cells != nil {
			out = out.add(Strings(name, cells...))
			name += overallSuffix
		}
		out = out.add(Strings(name, slices.Repeat([]string{n.text()}, f.Nrow())...))
	}
	return out
}

// notesFrom undoes withNoteColumns for the columns from an index on, as far as
// each still has one text in every row.
func (f *Frame) notesFrom(first int) *Frame {
	out := f
	for j := min(first, f.Ncol()); j < f.Ncol(); j++ {
		s, stem := f.columns[j], f.columns[j].name
		var rows []string
		drop := []string{stem}
		if j+1 < f.Ncol() && f.columns[j+1].name == stem+overallSuffix {
			j++
			rows, s = rowsFrom(s), f.columns[j]
			drop = append(drop, s.name)
		}
		text, _ := s.Val(0).(string)
		if s.Len() > 0 && (text == "" || slices.ContainsFunc(s.cells, func(cell any) bool { return cell != text })) {
			continue
		}
		name := stem
		for strings.HasSuffix(name, noteSuffix) && f.index(strings.TrimSuffix(name, noteSuffix)) >= 0 {
			name = strings.TrimSuffix(name, noteSuffix)
		}
		out = out.Drop(drop...)
		if text != "" {
			out.notes = mergeNotes(out.notes, []note{{name, strings.Split(text, noteSeparator), rows}})
		}
	}
	return out
}
