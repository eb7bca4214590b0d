package cell

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
)

// leftBehind says of each declaration that no longer compiles, and of each variable whose
// type has been replaced, why it has not followed.
func (s *Scope) leftBehind() map[string]string {
	now := s.asItIs()
	reasons := map[string]string{}
	for key, u := range s.units {
		switch {
		case u.problem == "" || len(now.changed(u)) > 0: // the next cell compiles it again
		case u.isMethod() && s.units[u.family()].problem == "":
			reasons[key] = fmt.Sprintf("%s no longer compiles, and cannot be called until it is declared again: %s", key, u.problem)
		default:
			reasons[key] = fmt.Sprintf("%s no longer compiles, and keeps its old code and what that used: %s", key, u.problem)
		}
	}
	for name, b := range s.names {
		if !b.isVariable() {
			continue
		}
		if old := s.replacedTypeIn(b.object.Type()); old != "" {
			reasons[name] = fmt.Sprintf("%s still has the old type %s, with its old fields and methods: run again the cell that sets %[1]s", name, old)
		}
	}
	return reasons
}

// replacedTypeIn returns the name of a cell's type that t spells and that the name no longer means, or "".
func (s *Scope) replacedTypeIn(t types.Type) (name string) {
	mentions(t, func(t types.Type) bool {
		named, ok := t.(*types.Named)
		if ok && isTopLevel(named.Obj()) && s.types[named.Obj().Name()].named() != named.Origin() {
			name = named.Obj().Name()
		}
		return name != ""
	})
	return name
}

// warnings returns the reasons that are new, and those of the names that a cell has used.
func (s *Scope) warnings(before map[string]string, used []uses) []string {
	reasons := s.leftBehind()
	if len(reasons) == 0 {
		return nil
	}
	all := s.reach(used...)
	var lines []string
	for _, key := range slices.Sorted(maps.Keys(reasons)) {
		if reasons[key] != before[key] || all.read[key] || s.units[key] != nil && all.includes(key, s.units[key]) {
			lines = append(lines, reasons[key])
		}
	}
	return lines
}
