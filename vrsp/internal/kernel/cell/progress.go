package cell

import (
	"go/ast"
	"slices"
	"strings"
)

// Progress is how far a cell got. The zero value is that of a cell that never ran.
type Progress struct {
	Loaded   bool         // its declarations took effect
	Defined  map[int]bool // the names that a := or a var has set, by their offset in the cell
	Started  map[int]bool // the statements that began to run, by index
	Finished map[int]bool // and those that ran to their end
}

// Account says what became of the names that a stopped cell was to set.
type Account struct {
	Set    []string
	Unsure []string // set by some of its statements only, or inside one that had started
	Unset  []string
	Kept   []string // those of Unset that have an earlier value
}

// Account returns the account of a cell, which has been committed if it was loaded.
func (s *Scope) Account(src *Source, ran Progress) Account {
	var names []string
	touched, missed := map[string]bool{}, map[string]bool{}
	note := func(name string, isTouched, isSet bool) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		touched[name], missed[name] = touched[name] || isTouched, missed[name] || !isSet
	}
	for _, u := range src.units() {
		for _, key := range u.keys() {
			note(key, ran.Loaded, ran.Loaded)
		}
	}
	for i, stmt := range src.statements {
		defined := definedBy(stmt)
		for _, id := range defined {
			isSet := ran.Defined[src.offset(id.Pos())]
			note(id.Name, isSet, isSet)
		}
		for node := range ast.Preorder(stmt) {
			for _, id := range assignedBy(node) {
				if b := s.names[id.Name]; b != nil && b.isVariable() || slices.Contains(names, id.Name) {
					note(id.Name, ran.Started[i], node == stmt && ran.Finished[i])
				}
			}
		}
	}
	var a Account
	for _, name := range names {
		switch {
		case !missed[name]:
			a.Set = append(a.Set, name)
		case touched[name]:
			a.Unsure = append(a.Unsure, name)
		default:
			a.Unset = append(a.Unset, name)
			if b := s.names[name]; b != nil && b.object != nil || s.units[name] != nil {
				a.Kept = append(a.Kept, name)
			}
		}
	}
	return a
}

// String lists the names, as in "Set: a, b. Not set: c."
func (a Account) String() string {
	var sentences []string
	add := func(heading string, names []string) {
		if len(names) > 0 {
			sentences = append(sentences, heading+": "+strings.Join(names, ", ")+".")
		}
	}
	add("Set", a.Set)
	add("Perhaps changed", a.Unsure)
	add("Not set", a.Unset)
	return strings.Join(sentences, " ")
}
