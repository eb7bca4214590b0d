package cell

import (
	"go/ast"
	"go/token"
	"slices"
)

// useUnused reads the unused local variables that a node declares, which the
// compiler would reject. It returns the code for that if it goes after the node.
func (r *rewriter) useUnused(node, parent ast.Node) string {
	switch node := node.(type) {
	case *ast.IfStmt:
		r.insertReads(node.Body.Lbrace+1, definedBy(node.Init))
	case *ast.ForStmt:
		r.insertReads(node.Body.Lbrace+1, definedBy(node.Init))
	case *ast.RangeStmt:
		r.insertReads(node.Body.Lbrace+1, identifiers(node.Key, node.Value))
	case *ast.CommClause:
		r.insertReads(node.Colon+1, definedBy(node.Comm))
	case *ast.SwitchStmt:
		r.insertReadsInSwitch(node.Body, definedBy(node.Init))
	case *ast.TypeSwitchStmt:
		r.insertReadsInSwitch(node.Body, slices.Concat(definedBy(node.Init), definedBy(node.Assign)))
	case *ast.AssignStmt, *ast.DeclStmt:
		if standsAlone(node, parent) {
			if reads := r.reads(definedBy(node.(ast.Stmt))); reads != "" {
				return ";" + reads
			}
		}
	}
	return ""
}

// standsAlone tells whether a statement is in a list, and not in the head of another.
func standsAlone(stmt, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause, *ast.LabeledStmt:
		return true
	case *ast.CommClause:
		return parent.Comm != stmt
	}
	return false
}

func (r *rewriter) insertReadsInSwitch(body *ast.BlockStmt, names []*ast.Ident) {
	if len(body.List) > 0 {
		r.insertReads(body.List[0].(*ast.CaseClause).Colon+1, names)
	} else {
		r.insert(body.Lbrace+1, "default:"+r.reads(names))
	}
}

func (r *rewriter) insertReads(pos token.Pos, names []*ast.Ident) {
	if reads := r.reads(names); reads != "" {
		r.insert(pos, reads)
	}
}

func (r *rewriter) reads(names []*ast.Ident) string {
	var code string
	for _, id := range names {
		if r.unused[id.Pos()] {
			code += "_ = " + id.Name + ";"
		}
	}
	return code
}
