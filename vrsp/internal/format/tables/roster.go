package tables

import (
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A roster finds a name by its cell. A number is the same name in any format,
// such as 007 in one sheet and 7 in another.
type roster struct {
	*text.Roster
	byNumber map[float64]int
}

func newRoster(kind string) *roster { return &roster{text.NewRoster(kind), map[float64]int{}} }

// find returns the index of a name, or -1.
func (list *roster) find(c grid.Cell) int {
	if list == nil || c.Kind == grid.Broken {
		return -1
	}
	i := list.Find(c.String())
	if i >= 0 || c.Kind != grid.Number && c.Kind != grid.Text {
		return i
	}
	x, numeric := c.Value, true
	if c.Kind == grid.Text {
		x, numeric = text.Plain(c.Text)
	}
	if i, ok := list.byNumber[x]; ok && numeric {
		return i
	}
	c.Look = nil
	if c.Kind == grid.Number {
		return list.Find(c.String())
	}
	return -1
}

func (list *roster) has(c grid.Cell) bool { return list.find(c) >= 0 }

// enrol adds the name in a field to a roster, and reports whether it is new.
func (r *reader) enrol(list *roster, f field, most int) bool {
	name := r.name(f)
	switch {
	case name == "":
		return false
	case len(list.Names) == most:
		r.overLimit = !r.Stopped()
		r.Add(f.place(), "there are more %ss than the limit of %d", list.Kind, most)
		r.Abandon()
		return false
	}
	if i, taken := list.Exact[text.Tidy(name)]; taken {
		r.Add(f.place(), "the %s %s is already in row %d: give each a name of its own", list.Kind, text.Quote(name), list.Rows[i])
		return false
	}
	if f.Look != nil {
		list.byNumber[f.Value] = len(list.Names)
	}
	list.Add(name, f.row)
	return true
}

// lookUp returns the index of the name in a field, or -1.
func (r *reader) lookUp(list *roster, f field) int {
	name := r.name(f)
	if name == "" || list == nil {
		return -1
	}
	i := list.find(f.Cell)
	if i < 0 {
		r.Add(f.place(), "%s", list.Unknown(name))
	}
	return i
}
