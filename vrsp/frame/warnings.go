package frame

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// warningNote is the note in which results carry the warnings of their instances.
const warningNote = "warning"

// Warnings returns the text of the note "warning", if there is one, and then what
// a reader had to doubt: a row that may be sums, or a cell that made text of a
// column of numbers, for instance. Like notes, they last through all verbs and
// stand under a table that is displayed. A reader's warnings are about the file
// that it read, so CSV and JSON do not keep them.
func (f *Frame) Warnings() []string {
	if note := f.Note(warningNote); note != "" {
		return append([]string{note}, f.warnings...)
	}
	return slices.Clone(f.warnings)
}

func warningLines(warnings []string) []string {
	return text.Each(warnings, func(warning string) string { return plain.Line(warningNote + ": " + warning) })
}
