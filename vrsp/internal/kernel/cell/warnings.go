package cell

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// leftBehind says of each name that has not followed a later declaration why not.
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
		if reason := now.whyOutdated(name, b); reason != "" {
			reasons[name] = reason
		}
	}
	return reasons
}

func (c *checked) whyOutdated(name string, variable *binding) string {
	for _, t := range cellTypesIn(variable.object.Type()) {
		if typeName := t.Obj().Name(); c.typeNamed(typeName).named() != t {
			return fmt.Sprintf("%s still has the old type %s, with its old fields and methods: run again the cell that sets %[1]s", name, typeName)
		}
	}
	if held := c.outdatedAmong(c.scope.relics[name]); held != "" {
		return fmt.Sprintf("%s may hold %s: run again the cell that sets %[1]s", name, held)
	}
	return ""
}

// outdatedAmong describes the relics that use what has been declared again, if any do.
func (c *checked) outdatedAmong(relics []relic) string {
	old := slices.DeleteFunc(slices.Clone(relics), func(r relic) bool {
		return same(r.was, c.sees(r.name, r.was)) && (r.kind != copied || r.code.compilesAs(c.scope.units[r.name]))
	})
	if len(old) == 0 {
		return ""
	}
	names := make([]string, len(old))
	for i, r := range old {
		names[i] = r.name
	}
	slices.Sort(names)
	what := map[relicKind]string{closure: "a closure of " + old[0].src.Name + " that still uses", copied: "a copy of", boxed: "a value of"}
	return what[old[0].kind] + " the old " + strings.Join(slices.Compact(names), ", ")
}

// outdatedControls warns once of each cell whose widgets run old code. No later cell can be seen to use them.
func (s *Scope) outdatedControls() []string {
	var lines []string
	for src, relics := range s.controls {
		if held := s.asItIs().outdatedAmong(relics); held != "" {
			lines = append(lines, fmt.Sprintf("the widgets of %s may run %s: run that cell again", src.Name, held))
			delete(s.controls, src)
		}
	}
	slices.Sort(lines)
	return lines
}

// warnings returns the reasons that are new, and those of the names that a cell has used.
func (s *Scope) warnings(before map[string]string, used []uses) []string {
	reasons := s.leftBehind()
	if len(reasons) == 0 {
		return nil
	}
	all := s.reach(used...)
	for count := -1; count != len(all.read); { // a closure in a variable runs code too
		count = len(all.read)
		held := uses{read: map[string]bool{}}
		for name := range all.read {
			for _, r := range s.relics[name] {
				held.read[r.name] = true
			}
		}
		all = s.reach(all, held)
	}
	var lines []string
	for _, key := range slices.Sorted(maps.Keys(reasons)) {
		if reasons[key] != before[key] || all.read[key] || s.units[key] != nil && all.includes(key, s.units[key]) {
			lines = append(lines, reasons[key])
		}
	}
	return lines
}

// Unset returns the variables that a cell did not get to set, and that have an earlier value.
func (s *Scope) Unset(p *Program, defined []int) []string {
	var names []string
	for i, variable := range p.checked.variables {
		name := variable.object.Name()
		if b := s.names[name]; b != nil && b.isVariable() && !slices.Contains(defined, i) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
