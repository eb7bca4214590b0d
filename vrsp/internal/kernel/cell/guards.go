package cell

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// addGuards wraps the functions that may be the first of the cells' code in a goroutine,
// so that a panic there fails the cell and spares the worker.
func (r *rewriter) addGuards(node ast.Node) {
	switch node := node.(type) {
	case *ast.GoStmt:
		r.guardGo(node.Call)
	case *ast.CallExpr:
		if callee, ok := r.info.Uses[lastName(node.Fun)].(*types.Func); ok && r.mayStartGoroutines(callee) && callee.Signature().Params().Len() > 0 {
			params := callee.Signature().Params()
			for i, arg := range node.Args {
				r.guardCallback(arg, params.At(min(i, params.Len()-1)))
			}
		}
	case *ast.KeyValueExpr:
		r.guardField(node.Key, node.Value)
	case *ast.AssignStmt:
		if len(node.Lhs) == len(node.Rhs) {
			for i, target := range node.Lhs {
				r.guardField(target, node.Rhs[i])
			}
		}
	}
}

// mayStartGoroutines tells whether a library may call, in a goroutine of its own, a function
// that obj is given. Most of the standard library does not, and a guard would slow its loops.
func (c *checked) mayStartGoroutines(obj types.Object) bool {
	if obj.Pkg() == nil || inNotebook(obj) {
		return false
	}
	starters := []string{"sync.Go", "time.AfterFunc", "context.AfterFunc", "runtime.SetFinalizer", "runtime.AddCleanup"}
	return !c.library.IsStandard(obj.Pkg().Path()) || slices.Contains(starters, obj.Pkg().Path()+"."+obj.Name())
}

func (r *rewriter) guardField(field, value ast.Expr) {
	if v, ok := r.info.Uses[lastName(field)].(*types.Var); ok && v.IsField() && r.mayStartGoroutines(v) {
		r.guardCallback(value, v)
	}
}

func isFunction(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}

// guardCallback guards a function that goes into a library's parameter or field. The
// wrapper would lose a type's name, so a named one must be the cells' and go into a function.
func (r *rewriter) guardCallback(value ast.Expr, into *types.Var) {
	t := types.Unalias(r.info.TypeOf(value))
	if named, ok := t.(*types.Named); ok && inNotebook(named.Obj()) && isFunction(into.Type()) {
		t = named.Underlying()
	}
	if signature, ok := t.(*types.Signature); ok && r.info.Types[value].IsValue() {
		r.guard(value, signature, "if f == nil { return nil };")
	}
}

func (r *rewriter) guardGo(call *ast.CallExpr) {
	if builtin, ok := r.info.Uses[lastName(call.Fun)].(*types.Builtin); ok {
		if builtin.Name() == "panic" {
			r.replace(call.Fun, r.guardName(1, 0, false, "")+"(func(v interface{}) { panic(v) })")
		}
	} else if signature, ok := r.info.TypeOf(call.Fun).Underlying().(*types.Signature); ok {
		r.guard(call.Fun, signature, "")
	}
}

func (r *rewriter) guard(value ast.Expr, signature *types.Signature, preamble string) {
	var args []string
	instance, isGeneric := r.info.Instances[lastName(value)]
	switch value.(type) {
	case *ast.Ident, *ast.SelectorExpr: // the wrapper would keep the compiler from inferring the type arguments
		for arg := range instance.TypeArgs.Types() {
			code, hidden := r.spell(arg, value)
			if len(hidden) > 0 || r.hasForeignFields(arg) {
				return
			}
			args = append(args, code)
		}
	case *ast.IndexExpr:
		if instance.TypeArgs.Len() > 1 {
			return
		}
	default:
		if list, ok := value.(*ast.IndexListExpr); isGeneric && (!ok || len(list.Indices) < instance.TypeArgs.Len()) {
			return
		}
	}
	name := r.guardName(signature.Params().Len(), signature.Results().Len(), signature.Variadic(), preamble)
	r.wrap(value, name+"(", bracket(args, ", ")+")")
}

// wrap puts code around a node that is yet to be visited, inside what is there.
func (r *rewriter) wrap(node ast.Node, before, after string) {
	outer := r.around[node]
	r.around[node] = [2]string{outer[0] + before, after + outer[1]}
}

// guardName declares the generic function that wraps any function of one shape. The
// worker knows the wrappers on a stack by their file name, guard.
func (g *generator) guardName(params, results int, variadic bool, preamble string) string {
	name := fmt.Sprintf("__guard%d_%d_%t_%d", params, results, variadic, len(preamble))
	var typeParams, in, args, out []string
	for i := range params {
		var dots string
		if variadic && i == params-1 {
			dots = "..."
		}
		typeParams = append(typeParams, fmt.Sprintf("P%d interface{}", i))
		in, args = append(in, fmt.Sprintf("p%d %sP%[1]d", i, dots)), append(args, fmt.Sprintf("p%d%s", i, dots))
	}
	call := "f(" + strings.Join(args, ", ") + ")"
	for i := range results {
		typeParams, out = append(typeParams, fmt.Sprintf("R%d interface{}", i)), append(out, fmt.Sprintf("R%d", i))
	}
	if results > 0 {
		call = "return " + call
	}
	t := fmt.Sprintf("func(%s) (%s)", strings.Join(in, ", "), strings.Join(out, ", "))
	g.support[name] = fmt.Sprintf("//line guard:1\nfunc %s%s(f %s) %[3]s { %s return %[3]s { defer __hook.Rescue(); %[5]s } }",
		name, bracket(typeParams, ", "), t, preamble, call)
	return name
}
