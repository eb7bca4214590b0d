package cell

import (
	"go/types"
	"slices"
	"strconv"
)

// This file gives the names that a checked cell imports or declares their bindings.

func (c *checked) bindImports() {
	c.dotImports = slices.Clone(c.scope.dotImports)
	for _, spec := range c.src.imports {
		path := importPath(spec)
		pkg, err := c.library.Import(path)
		if err != nil {
			c.errors = append(c.errors, types.Error{Pos: spec.Path.Pos(), Msg: "cannot import: " + err.Error()})
			continue
		}
		name := pkg.Name()
		if spec.Name != nil {
			name = spec.Name.Name
		}
		switch other := c.imports[name]; {
		case name == "." && !slices.Contains(c.dotImports, path):
			c.dotImports = append(c.dotImports, path)
		case other != nil && other.path != path:
			c.errors = append(c.errors, types.Error{Pos: spec.Pos(), Msg: name + " is already the name of " + strconv.Quote(other.path)})
		case name != "." && name != "_":
			c.imports[name] = &binding{path: path}
		}
	}
}

// bindDeclarations binds what the package declares. The functions come after the types,
// since one whose signature has only gained successors keeps its slot.
func (c *checked) bindDeclarations() {
	for _, u := range c.plan.own {
		if !c.plan.included[u] && !u.isMethod() {
			c.declared[u.keys()[0]] = c.repeated(u.keys()[0])
		}
	}
	for _, u := range c.units {
		if u.function() == nil {
			c.bindUnit(u)
		}
	}
	c.retype()
	for _, u := range c.units {
		if u.function() != nil {
			c.bindUnit(u)
		}
	}
}

func (c *checked) bindUnit(u *unit) {
	for _, id := range declaredBy(u.decl) {
		obj := c.info.Defs[id]
		if obj == nil {
			continue
		}
		b := &binding{object: obj}
		if u.function() != nil && !u.isLinked() {
			b.slot = c.scope.slotFor(c.src.sharing.unlessShared(c.renew(c.scope.names[id.Name])), obj.Type())
		}
		c.bindings[obj] = b
		if c.plan.isOwn(u) {
			c.declared[id.Name] = b
		} else {
			c.renewed[c.repeated(id.Name)] = b
		}
	}
}

// bindVariables gives each variable its slot.
func (c *checked) bindVariables() {
	for _, stmt := range c.src.statements {
		for _, id := range definedBy(stmt) {
			local := c.info.ObjectOf(id)
			if local == nil {
				continue
			}
			previous := c.resolve(id.Name)
			if c.info.Defs[id] != nil { // else := assigns to it
				previous = c.src.sharing.unlessShared(previous)
			}
			b := &binding{
				object: types.NewVar(id.Pos(), c.pkg, id.Name, local.Type()),
				slot:   c.scope.slotFor(previous, local.Type()),
			}
			c.variableAt[id] = len(c.variables)
			c.variables = append(c.variables, b)
			c.bindings[local], c.bindings[b.object] = b, b
		}
	}
}
