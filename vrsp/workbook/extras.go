package workbook

import (
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
)

// extraColumns returns the user's own fields in one of an instance's tables.
type extraColumns func(*vrsp.Instance) []vrsp.Field

func customerExtras(in *vrsp.Instance) (fields []vrsp.Field) {
	for _, c := range in.Customers {
		fields = append(fields, c.Extra...)
	}
	return fields
}

func loadExtras(in *vrsp.Instance) (fields []vrsp.Field) {
	for _, l := range in.Loads {
		fields = append(fields, l.Extra...)
	}
	return fields
}

// add appends the names that a list lacks.
func (fields extraColumns) add(names []string, in *vrsp.Instance) []string {
	if fields == nil {
		return names
	}
	for _, f := range fields(in) {
		if !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}

// headings puts "your" before a name that one of our columns has.
func headings(names, ours []string) []string {
	all := slices.Clone(ours)
	for _, name := range names {
		for slices.ContainsFunc(all, func(taken string) bool { return strings.EqualFold(taken, name) }) {
			name = "your " + name
		}
		all = append(all, name)
	}
	return all[len(ours):]
}

// texts returns a cell for each name. Fields of one name share it.
func texts(names []string, fields []vrsp.Field) []any {
	cells := make([]any, len(names))
	for _, f := range fields {
		j := slices.Index(names, f.Name)
		if earlier, ok := cells[j].(string); ok {
			f.Text = earlier + "; " + f.Text
		}
		cells[j] = f.Text
	}
	return cells
}
