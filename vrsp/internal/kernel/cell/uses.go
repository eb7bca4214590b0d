package cell

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
)

// uses is what a declaration or a statement takes from the top level.
type uses struct {
	names      map[string]*binding // nil for a name of Go's own or of a dot import
	inLiterals map[string]*binding // those of the names that stand in a function literal
	read       map[string]bool     // the names that it does more with than give them a new value
	methods    map[string]bool     // the names of the cells' methods that it selects
}

func newUses() uses {
	return uses{names: map[string]*binding{}, inLiterals: map[string]*binding{}, read: map[string]bool{}, methods: map[string]bool{}}
}

// usesOf lists the uses of a node that has been checked.
func (c *checked) usesOf(root ast.Node) uses {
	u := newUses()
	ast.PreorderStack(root, nil, func(node ast.Node, stack []ast.Node) bool {
		id, ok := node.(*ast.Ident)
		if !ok {
			return true
		}
		if method, ok := c.info.Uses[id].(*types.Func); ok && inNotebook(method) && method.Signature().Recv() != nil {
			u.methods[id.Name] = true
		}
		b, isTopLevel := c.topLevel(id, stack)
		if !isTopLevel || c.isRecursion(root, b) {
			return true
		}
		u.names[id.Name] = b
		if !slices.Contains(overwrittenBy(stack[len(stack)-1]), id) {
			u.read[id.Name] = true
		}
		if slices.ContainsFunc(stack, isFunctionLiteral) {
			u.inLiterals[id.Name] = b
		}
		return true
	})
	return u
}

func isFunctionLiteral(node ast.Node) bool {
	_, ok := node.(*ast.FuncLit)
	return ok
}

// topLevel returns the binding of a name, and whether it is one of the top level at all.
func (c *checked) topLevel(id *ast.Ident, stack []ast.Node) (*binding, bool) {
	obj := c.info.Uses[id]
	if obj == nil {
		return nil, false
	}
	if pkg, ok := obj.(*types.PkgName); ok {
		return &binding{path: pkg.Imported().Path()}, true
	}
	if b := c.bindings[obj]; b != nil {
		return b, !c.lastsOneCell(id.Name) || !slices.Contains(c.variables, b)
	}
	if selector, ok := stack[len(stack)-1].(*ast.SelectorExpr); ok && selector.Sel == id {
		return nil, false
	}
	return nil, obj.Parent() == types.Universe || obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
}

func (c *checked) isRecursion(root ast.Node, b *binding) bool {
	function, ok := root.(*ast.FuncDecl)
	return ok && b != nil && b.object != nil && b.object == c.info.Defs[function.Name]
}

// reach returns the uses of some code and of all the units that it may run.
func (s *Scope) reach(start ...uses) uses {
	all := newUses()
	seen := map[*unit]bool{}
	for queue := start; len(queue) > 0; {
		for _, u := range queue {
			maps.Copy(all.read, u.read)
			maps.Copy(all.names, u.names)
			maps.Copy(all.methods, u.methods)
		}
		queue = nil
		for key, u := range s.units {
			if !seen[u] && all.includes(key, u) {
				seen[u], queue = true, append(queue, u.uses)
			}
		}
	}
	return all
}

func (u uses) usesPackage(path string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(u.names)), func(b *binding) bool { return b != nil && b.path == path })
}

// includes tells whether the code uses the unit that has a key.
func (u uses) includes(key string, other *unit) bool {
	return u.read[key] || other.isMethod() && u.methods[other.function().Name.Name]
}
