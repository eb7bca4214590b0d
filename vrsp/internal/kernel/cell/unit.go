package cell

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// unit is a declaration that can be compiled again by itself: a function, a method, a
// type or a group of constants. The units of a Scope never change; they are replaced.
type unit struct {
	src      *Source
	decl     ast.Decl
	withType bool // a method that stands in the cell of its type, and goes when that cell drops it

	uses    uses                // of its code in the worker
	problem string              // why it no longer compiles, if it does not
	tried   map[string]*binding // what its names meant when it failed to
}

func (src *Source) units() []*unit {
	declared := declaredNames(src.declarations)
	units := make([]*unit, len(src.declarations))
	for i, decl := range src.declarations {
		receiver := receiverName(decl)
		units[i] = &unit{src: src, decl: decl, withType: receiver != nil && slices.Contains(declared, receiver.Name)}
	}
	return units
}

// keys returns the names that the unit declares. That of a method is Type.Method.
func (u *unit) keys() []string {
	if u.isMethod() {
		return []string{u.family() + "." + u.function().Name.Name}
	}
	return declaredNames([]ast.Decl{u.decl})
}

// function returns the unit's function or method, or nil.
func (u *unit) function() *ast.FuncDecl {
	function, _ := u.decl.(*ast.FuncDecl)
	return function
}

func (u *unit) isMethod() bool { return receiverName(u.decl) != nil }

// isFunction tells whether the unit is the plain function of a name.
func (u *unit) isFunction(name string) bool {
	return u.function() != nil && !u.isMethod() && u.function().Name.Name == name
}

// family returns the name of the type that the unit declares or is a method of, or "".
// Go wants a type and its methods in one package, so they are compiled together.
func (u *unit) family() string {
	if receiver := receiverName(u.decl); receiver != nil {
		return receiver.Name
	}
	if spec := typeSpec(u.decl); spec != nil {
		return spec.Name.Name
	}
	return ""
}

// isLinked tells whether later cells link the unit's code, rather than call it through a slot.
func (u *unit) isLinked() bool {
	return u.family() != "" || u.function() != nil && u.function().Type.TypeParams != nil
}

func (u *unit) text() string { return docOf(u.decl) + u.src.textOf(u.decl) }

func (u *unit) contains(pos token.Pos) bool { return u.decl.Pos() <= pos && pos <= u.decl.End() }

// same tells whether code that is compiled against one binding holds for the other.
func same(a, b *binding) bool {
	switch {
	case a == nil || b == nil:
		return a == b
	case a.object == nil || b.object == nil:
		return a.path == b.path
	case a.slot != 0:
		return a.slot == b.slot && a.isVariable() == b.isVariable() && types.Identical(a.object.Type(), b.object.Type())
	}
	x, isConst := a.object.(*types.Const)
	if y, ok := b.object.(*types.Const); ok && isConst {
		return types.Identical(x.Type(), y.Type()) && x.Val().ExactString() == y.Val().ExactString()
	}
	return a.object == b.object
}

// sees returns what a name means after the cell to code for which it meant was. As in
// a Go program, a variable that takes the name of a type or of something predeclared
// only hides it, and so does anything that takes the name of a package.
func (c *checked) sees(name string, was *binding) *binding {
	if was != nil && was.object == nil {
		return cmp.Or(c.imports[name], c.scope.imports[name], was)
	}
	now := c.resolve(name)
	switch {
	case c.lastsOneCell(name):
		return c.earlier(name)
	case now == nil || !now.isVariable():
		return now
	case was == nil:
		return nil
	case was.isType():
		return c.typeNamed(name)
	}
	return now
}

// typeNamed returns the type that has a name, even if a variable hides it.
func (c *checked) typeNamed(name string) *binding {
	if b := c.declared[name]; b != nil {
		return b
	}
	return c.renew(c.scope.types[name])
}

// changed returns the names that no longer mean what they did when the unit was last
// compiled, or last failed to compile.
func (c *checked) changed(u *unit) []string {
	var names []string
	for name, was := range u.uses.names {
		now := c.sees(name, was)
		if u.problem != "" {
			was = u.tried[name]
		}
		// A variable has no type while its statement has an error.
		if !same(was, now) && (now == nil || !now.isVariable() || now.object.Type() != types.Typ[types.Invalid]) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}
