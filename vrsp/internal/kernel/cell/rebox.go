package cell

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// canRebox tells whether a boxed value can take its type's successor, which must keep its methods.
func (c *checked) canRebox(r relic) bool {
	if r.kind != boxed || !r.follows || !c.successors.touch(r.value) {
		return false
	}
	methods := types.NewMethodSet(c.successors.in(r.value, nil))
	for old := range types.NewMethodSet(r.value).Methods() {
		if typeParams(old.Obj()).Len() > 0 { // no interface has a generic method
			continue
		}
		kept := methods.Lookup(old.Obj().Pkg(), old.Obj().Name())
		if kept == nil || !types.Identical(c.successors.in(old.Type(), nil), kept.Type()) {
			return false
		}
	}
	return true
}

// rebox returns the code that gives the successors to the values that variables hold in interfaces.
func (g *generator) rebox() string {
	if len(g.successors) == 0 {
		return ""
	}
	var variables []string
	pairs, conversions := map[string]bool{}, map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(g.scope.names)) {
		b := g.renew(g.scope.names[name])
		if !b.isVariable() {
			continue
		}
		space, isAffected := roomIn(b.object.Type()), g.renewed[g.scope.names[name]] != nil
		var held []types.Type
		for _, r := range g.scope.relics[name] {
			if r.kind != boxed || !isPortable(r.value) {
				continue
			}
			t := r.value
			if g.canRebox(r) {
				t, isAffected = g.successors.in(t, nil), true
				pairs[fmt.Sprintf("{(*%s)(nil), (*%s)(nil)},", g.mustSpell(r.value, g.statementFunc), g.mustSpell(t, g.statementFunc))] = true
			}
			held = append(held, t)
			space.add(t)
		}
		if isAffected && space.interfaces != nil {
			variables = append(variables, "&"+g.storage(b, g.statementFunc))
			g.addConversions(conversions, held, space.interfaces)
		}
	}
	if variables == nil {
		return ""
	}
	variables = append(variables, slices.Sorted(maps.Keys(conversions))...)
	return fmt.Sprintf("__hook.Worker.Rebox([]__hook.Succession{%s}, %s)\n",
		strings.Join(slices.Sorted(maps.Keys(pairs)), ""), strings.Join(variables, ", "))
}

// addConversions adds a function for each way to put one of the types in one of the
// interfaces. Nothing calls it, but it makes the linker write that method table. Go compares
// the tables by address, and one that reflect made would not be the one that later cells link.
func (g *generator) addConversions(code map[string]bool, concrete, interfaces []types.Type) {
	for _, to := range interfaces {
		methods := to.Underlying().(*types.Interface)
		for _, from := range concrete {
			if methods.Empty() || !types.Implements(from, methods) {
				continue
			}
			if name, hidden := g.spell(to, g.statementFunc); len(hidden) == 0 {
				code[fmt.Sprintf("&[]func(%[1]s) %[2]s{func(v %[1]s) %[2]s { return v }}", g.mustSpell(from, g.statementFunc), name)] = true
			}
		}
	}
}
