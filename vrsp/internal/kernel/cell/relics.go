package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// relic is compiled code that a variable may hold, and that cannot be compiled again
// because a statement made it. Each is about one name that the code depends on.
type relic struct {
	kind    relicKind
	name    string
	was     *binding   // what the name meant to the code
	code    *unit      // of a copied function
	value   types.Type // of a boxed value
	follows bool       // it still holds once its types have successors

	src       *Source // where the code was written
	statement string  // the text of the statement that stored it
}

type relicKind int

const (
	closure relicKind = iota // a function literal or a method value
	copied                   // a top-level function, as a value
	boxed                    // a value of a cell's type, in an interface
)

func (r relic) equal(other relic) bool {
	return r.kind == other.kind && r.name == other.name && same(r.was, other.was) && r.follows == other.follows &&
		r.statement == other.statement && r.code.compilesAs(other.code) && (r.kind != boxed || types.Identical(r.value, other.value))
}

func (u *unit) compilesAs(other *unit) bool {
	return u == other || u != nil && other != nil && u.text() == other.text() && maps.EqualFunc(u.uses.names, other.uses.names, same)
}

// room is where a value can keep code.
type room struct {
	functions  bool
	interfaces []types.Type
	sealed     bool // the worker cannot reach all of its interfaces

	seen map[types.Type]bool
}

func roomIn(t types.Type) *room {
	r := &room{seen: map[types.Type]bool{}}
	r.add(t)
	return r
}

func (r *room) add(t types.Type) {
	mentions(t, func(t types.Type) bool {
		if r.seen[t] {
			return false
		}
		r.seen[t] = true
		if methods, ok := t.Underlying().(*types.Interface); ok {
			r.interfaces, r.functions = append(r.interfaces, t), r.functions || methods.Empty()
			return false
		}
		switch t := t.(type) {
		case *types.Signature:
			r.functions = true
		case *types.Chan:
			r.sealed = true
		case *types.Named:
			r.addNamed(t)
		}
		return false
	})
}

// addNamed looks into a library's struct only as far as a cell can, unless it is a container.
func (r *room) addNamed(t *types.Named) {
	var path string
	if pkg := t.Obj().Pkg(); pkg != nil {
		path = pkg.Path()
	}
	layout, isStruct := t.Underlying().(*types.Struct)
	switch {
	case strings.HasPrefix(path, "sync") && slices.Contains([]string{"Map", "Pool", "Value"}, t.Obj().Name()):
		r.sealed = true
		r.add(types.NewInterfaceType(nil, nil))
	case !isStruct || path == notebook || strings.HasPrefix(path, "container/"):
		r.add(t.Underlying())
	default:
		for field := range layout.Fields() {
			if field.Exported() {
				r.add(field.Type())
			}
		}
	}
}

// admits returns those of the relics that fit.
func (r *room) admits(relics []relic) []relic {
	fits := func(candidate relic) bool {
		if candidate.kind != boxed {
			return r.functions
		}
		return slices.ContainsFunc(r.interfaces, func(i types.Type) bool {
			for method := range i.Underlying().(*types.Interface).Methods() { // by name, which also serves for a generic type
				if found, _, _ := types.LookupFieldOrMethod(candidate.value, false, method.Pkg(), method.Name()); found == nil {
					return false
				}
			}
			return true
		})
	}
	for before := -1; before != len(r.seen); { // a value in an interface brings room of its own
		before = len(r.seen)
		for _, candidate := range relics {
			if candidate.kind == boxed && fits(candidate) {
				r.add(candidate.value)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(relics), func(candidate relic) bool { return !fits(candidate) })
}

// trace records what a statement may have left in the variables. It errs on the side of
// too much. If the statement is known to have run, what it overwrote is forgotten.
func (s *Scope) trace(src *Source, stmt ast.Stmt, direct uses, hasRun bool) {
	all, text := s.reach(direct), src.textOf(stmt)
	made := all.relics
	for i := range made {
		if made[i].statement = text; made[i].kind == copied {
			made[i].code, made[i].was = s.units[made[i].name], s.names[made[i].name]
		}
	}
	moved := slices.Clone(made)
	for name := range all.read {
		moved = append(moved, s.relics[name]...)
	}
	for _, b := range direct.names {
		if b != nil && b.path == widgetPackage && hasRun {
			s.controls[src] = append(s.controls[src], slices.DeleteFunc(slices.Clone(moved), func(r relic) bool { return r.kind == boxed })...)
		}
	}
	for _, id := range definedBy(stmt) {
		all.assigned[id.Name] = true
	}
	for name, b := range s.names {
		switch {
		case !b.isVariable():
		case all.assigned[name]:
			if hasRun {
				s.relics[name] = slices.DeleteFunc(s.relics[name], func(r relic) bool {
					return r.statement == text || overwrites(stmt, name)
				})
			}
			s.leave(name, moved)
		case all.read[name] && !isFunction(b.object.Type()) && !types.IsInterface(b.object.Type()):
			s.leave(name, made) // as in jobs.Add(func() { … })
		}
	}
}

func (s *Scope) leave(name string, relics []relic) {
	if len(relics) == 0 {
		return
	}
	space := roomIn(s.names[name].object.Type())
	for _, r := range space.admits(relics) {
		if r.kind == boxed && space.sealed {
			r.follows = false
		}
		if !slices.ContainsFunc(s.relics[name], r.equal) {
			s.relics[name] = append(s.relics[name], r)
		}
	}
}

func isFunction(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}

// overwrites tells whether a statement gives a variable a whole new value.
func overwrites(stmt ast.Stmt, name string) bool {
	names := definedBy(stmt)
	if assignment, ok := stmt.(*ast.AssignStmt); ok && assignment.Tok == token.ASSIGN {
		names = identifiers(assignment.Lhs...)
	}
	return slices.ContainsFunc(names, func(id *ast.Ident) bool { return id.Name == name })
}

// followSuccessors updates the relics for which a type's successor is as good as the type.
func (c *checked) followSuccessors() {
	if len(c.successors) == 0 {
		return
	}
	for _, relics := range slices.AppendSeq(slices.Collect(maps.Values(c.scope.relics)), maps.Values(c.scope.controls)) {
		for i, r := range relics {
			if r.kind == boxed && c.canRebox(r) {
				relics[i].was, relics[i].value = c.retyped(r.was), c.successors.in(r.value, nil)
			} else if r.kind != boxed && r.follows {
				relics[i].was = c.retyped(r.was)
			}
		}
	}
}
