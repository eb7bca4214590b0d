package cell

import (
	"go/ast"
	"go/token"
	"go/types"
)

// check is the code that ends a goroutine whose cell was interrupted.
const check = "__hook.Check();"

// addChecks puts an interrupt check wherever the cell's code can go round.
func (r *rewriter) addChecks(node ast.Node) {
	switch node := node.(type) {
	case *ast.ForStmt:
		r.insert(node.Body.Lbrace+1, check)
	case *ast.RangeStmt:
		r.insert(node.Body.Lbrace+1, check)
	case *ast.BranchStmt:
		if node.Tok == token.GOTO {
			r.insert(node.Pos(), check)
		}
	case *ast.DeferStmt:
		r.deferred[ast.Unparen(node.Call.Fun)] = true
	case *ast.FuncLit:
		// A library may call it without end; but a deferred one must get to clean up.
		if !r.deferred[node] {
			r.insert(node.Body.Lbrace+1, check)
		}
	case *ast.FuncDecl:
		if node.Body != nil && r.mayRecurse(node.Body) {
			r.insert(node.Body.Lbrace+1, check)
		}
	}
}

// mayRecurse tells whether a body calls something that the cells may have declared.
func (r *rewriter) mayRecurse(body *ast.BlockStmt) bool {
	for node := range ast.Preorder(body) {
		if call, ok := node.(*ast.CallExpr); ok && r.info.Types[call.Fun].IsValue() {
			if callee, ok := r.info.Uses[lastName(call.Fun)].(*types.Func); !ok || inNotebook(callee) {
				return true
			}
		}
	}
	return false
}
