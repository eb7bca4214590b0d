package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
)

// uses is what a declaration or a statement takes from the top level.
type uses struct {
	names    map[string]*binding // nil for a name of Go's own or of a dot import
	read     map[string]bool     // the names that it does more with than assign to them
	assigned map[string]bool     // the variables that it assigns to, in whole or in part
	methods  map[string]bool     // the names of the cells' methods that it selects
	relics   []relic             // what it makes that a variable could keep
}

// usesOf lists the uses of a node of src that has been checked.
func (c *checked) usesOf(src *Source, root ast.Node) uses {
	u := uses{names: map[string]*binding{}, read: map[string]bool{}, assigned: map[string]bool{}, methods: map[string]bool{}}
	note := func(r relic) {
		if r.src = src; !slices.ContainsFunc(u.relics, r.equal) {
			u.relics = append(u.relics, r)
		}
	}
	ast.PreorderStack(root, nil, func(node ast.Node, stack []ast.Node) bool {
		if expr, ok := node.(ast.Expr); ok && c.info.Types[expr].IsValue() {
			value := c.info.TypeOf(expr)
			results, isTuple := value.(*types.Tuple)
			if !isTuple {
				results = types.NewTuple(types.NewParam(token.NoPos, nil, "", value))
			}
			for result := range results.Variables() {
				for _, r := range boxings(result.Type()) {
					note(r)
				}
			}
		}
		id, ok := node.(*ast.Ident)
		if !ok {
			return true
		}
		if method, ok := c.info.Uses[id].(*types.Func); ok && inNotebook(method) && method.Signature().Recv() != nil {
			u.methods[id.Name] = true
			if !isCalled(id, stack) {
				for _, t := range cellTypesIn(method.Signature().Recv().Type()) {
					note(relic{kind: closure, name: t.Obj().Name(), was: &binding{object: t.Obj()}})
				}
			}
		}
		b, isTopLevel := c.topLevel(id, stack)
		if !isTopLevel || c.isRecursion(root, b) {
			return true
		}
		u.names[id.Name] = b
		if isTarget(id, stack) {
			u.assigned[id.Name] = true
		} else {
			u.read[id.Name] = true
		}
		if b == nil || b.object == nil || b.builtin != "" {
			return true
		}
		if literal := outermostLiteral(stack); literal != nil {
			note(relic{kind: closure, name: id.Name, was: b, follows: c.callsNoMethod(literal)})
		}
		if _, isFunction := b.object.(*types.Func); isFunction && !isCalled(id, stack) {
			note(relic{kind: copied, name: id.Name, was: b})
		}
		return true
	})
	return u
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

// boxings returns the relics that a value leaves if it is put in an interface.
func boxings(value types.Type) []relic {
	if types.IsInterface(value) || isFunction(value) && types.Unalias(value) == value.Underlying() {
		return nil // a plain function is a closure or a copy
	}
	var relics []relic
	for _, t := range cellTypesIn(value) {
		relics = append(relics, relic{kind: boxed, name: t.Obj().Name(), was: &binding{object: t.Obj()}, value: value, follows: isPortable(value)})
	}
	return relics
}

// isPortable tells whether any later cell can spell t, and gets the same type.
func isPortable(t types.Type) bool {
	return !mentions(t, func(t types.Type) bool {
		switch t := t.(type) {
		case *types.TypeParam, *types.Struct:
			return true
		case *types.Named:
			return isHidden(t) || inNotebook(t.Obj()) && !isTopLevel(t.Obj())
		}
		return isHidden(t)
	})
}

// cellTypesIn returns the cells' types that t spells.
func cellTypesIn(t types.Type) []*types.Named {
	var found []*types.Named
	mentions(t, func(t types.Type) bool {
		if named, ok := t.(*types.Named); ok && isTopLevel(named.Obj()) {
			found = append(found, named.Origin())
		}
		return false
	})
	return found
}

// isCalled tells whether a name is that of the function of a call, and so not a value.
func isCalled(id *ast.Ident, stack []ast.Node) bool {
	return slices.ContainsFunc(stack, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		return ok && lastName(call.Fun) == id
	})
}

// isTarget tells whether a name is the variable that an assignment or a send writes to or into.
func isTarget(id *ast.Ident, stack []ast.Node) bool {
	var child ast.Expr = id
	for _, node := range slices.Backward(stack) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			return (node.Tok == token.ASSIGN || node.Tok == token.DEFINE) && slices.Contains(node.Lhs, child)
		case *ast.SendStmt:
			return node.Chan == child
		case *ast.IndexExpr:
			if node.X != child {
				return false
			}
		case *ast.SelectorExpr, *ast.StarExpr, *ast.ParenExpr:
		default:
			return false
		}
		child = node.(ast.Expr)
	}
	return false
}

func outermostLiteral(stack []ast.Node) *ast.FuncLit {
	for i, node := range stack {
		if literal, ok := node.(*ast.FuncLit); ok {
			if call, ok := stack[max(i-1, 0)].(*ast.CallExpr); !ok || call.Fun != literal { // else it is over at once
				return literal
			}
		}
	}
	return nil
}

// callsNoMethod tells whether a literal is sure to reach no method of the cells' types:
// it selects none, and has no interface and no generic function to do it through.
func (c *checked) callsNoMethod(literal *ast.FuncLit) bool {
	for node := range ast.Preorder(literal) {
		expr, ok := node.(ast.Expr)
		if !ok {
			continue
		}
		id, _ := expr.(*ast.Ident)
		function, _ := c.info.Uses[id].(*types.Func)
		if mentions(c.info.TypeOf(expr), func(t types.Type) bool { return t != nil && types.IsInterface(t) }) ||
			function != nil && inNotebook(function) && (function.Signature().Recv() != nil || typeParams(function) != nil) {
			return false
		}
	}
	return true
}

// reach returns the uses of some code and of all the units that it may run.
func (s *Scope) reach(start ...uses) uses {
	all := uses{read: map[string]bool{}, assigned: map[string]bool{}, methods: map[string]bool{}}
	seen := map[*unit]bool{}
	for queue := start; len(queue) > 0; {
		for _, u := range queue {
			maps.Copy(all.read, u.read)
			maps.Copy(all.assigned, u.assigned)
			maps.Copy(all.methods, u.methods)
			all.relics = append(all.relics, u.relics...)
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

// includes tells whether the code uses the unit that has a key.
func (u uses) includes(key string, other *unit) bool {
	return u.read[key] || other.isMethod() && u.methods[other.function().Name.Name]
}
