package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// uses is what a declaration or a statement takes from the top level.
type uses struct {
	names      map[string]*binding // nil for a name of Go's own or of a dot import
	inLiterals map[string]*binding // those of the names that stand in a function literal
	read       map[string]bool     // the names that it does more with than give them a new value
	addressed  map[string]*binding // those of the names to which & is applied
	methods    map[string]bool     // the names of the cells' methods that it selects
	types      map[string]bool     // the cells' types that are in the types of its names
	handsOver  bool                // it may leave code with a goroutine or a library
}

func newUses() uses {
	return uses{
		names: map[string]*binding{}, inLiterals: map[string]*binding{}, addressed: map[string]*binding{},
		read: map[string]bool{}, methods: map[string]bool{}, types: map[string]bool{},
	}
}

// usesOf lists the uses of a node that has been checked.
func (c *checked) usesOf(root ast.Node) uses {
	u := newUses()
	ast.PreorderStack(root, nil, func(node ast.Node, stack []ast.Node) bool {
		u.handsOver = u.handsOver || c.handsOver(node)
		id, ok := node.(*ast.Ident)
		if !ok {
			return true
		}
		if method, ok := c.info.Uses[id].(*types.Func); ok && inNotebook(method) && method.Signature().Recv() != nil {
			u.methods[id.Name] = true
		}
		b, ok := c.topLevel(id, stack)
		if !ok || c.isRecursion(root, b) {
			return true
		}
		u.names[id.Name] = b
		mentions(c.info.TypeOf(id), func(t types.Type) bool {
			if named, ok := t.(*types.Named); ok && isTopLevel(named.Obj()) {
				u.types[named.Obj().Name()] = true
			}
			return false
		})
		if !slices.Contains(overwrittenBy(stack[len(stack)-1]), id) {
			u.read[id.Name] = true
		}
		if slices.ContainsFunc(stack, isFunctionLiteral) {
			u.inLiterals[id.Name] = b
		}
		if slices.ContainsFunc(stack, func(outer ast.Node) bool { return takesAddress(outer, id) }) {
			u.addressed[id.Name] = b
		}
		return true
	})
	return u
}

// handsOver tells whether a node is a go statement, an assignment to a library's variable,
// or the name of a library's function that can be given code.
func (c *checked) handsOver(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.GoStmt:
		return true
	case *ast.Ident:
		function, ok := c.info.Uses[node].(*types.Func)
		return ok && function.Pkg() != nil && mayKeepCode(function.Pkg().Path()) && canHoldCode(function.Signature().Params())
	}
	return slices.ContainsFunc(assignedBy(node), func(id *ast.Ident) bool {
		_, isPackage := c.info.Uses[id].(*types.PkgName)
		return isPackage
	})
}

// keepNoCode are standard packages that put code only in their caller's values.
var keepNoCode = []string{
	"cmp", "container/heap", "container/list", "encoding/json", "errors", "fmt", "maps", "reflect", "slices", "sort", "strings",
}

func mayKeepCode(path string) bool {
	if strings.HasPrefix(path, projectPackage) {
		return path == widgetPackage
	}
	return path != notebook && !slices.Contains(keepNoCode, path)
}

// takesAddress tells whether a node is &x, &x.y or the like, for a name x.
func takesAddress(node ast.Node, id *ast.Ident) bool {
	unary, ok := node.(*ast.UnaryExpr)
	return ok && unary.Op == token.AND && rootOf(unary.X) == id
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
			maps.Copy(all.addressed, u.addressed)
			maps.Copy(all.methods, u.methods)
			maps.Copy(all.types, u.types)
			all.handsOver = all.handsOver || u.handsOver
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

// includes tells whether the code uses the unit that has a key. A library may call any exported
// method of a value that it is given, as fmt calls String.
func (u uses) includes(key string, other *unit) bool {
	if !other.isMethod() {
		return u.read[key] || u.types[key]
	}
	name := other.function().Name
	return u.methods[name.Name] || name.IsExported() && u.types[other.family()]
}
