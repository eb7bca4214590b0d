package cell

import (
	"go/ast"
	"go/token"
	"slices"
)

// declaredBy returns the names that a declaration puts in scope.
func declaredBy(decl ast.Decl) []*ast.Ident {
	var names []*ast.Ident
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil && decl.Name.Name != "init" {
			names = append(names, decl.Name)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name)
			case *ast.ValueSpec:
				names = append(names, spec.Names...)
			}
		}
	}
	return withoutBlanks(names)
}

func declaredNames(decls []ast.Decl) []string {
	var names []string
	for _, decl := range decls {
		for _, name := range declaredBy(decl) {
			names = append(names, name.Name)
		}
	}
	return names
}

// ungroupTypes gives each type a declaration of its own, whose text lacks the keyword.
func ungroupTypes(decls []ast.Decl) []ast.Decl {
	var single []ast.Decl
	for _, decl := range decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.TYPE {
			single = append(single, decl)
			continue
		}
		for _, spec := range group.Specs {
			single = append(single, &ast.GenDecl{Doc: group.Doc, TokPos: spec.Pos(), Tok: token.TYPE, Specs: []ast.Spec{spec}})
		}
	}
	return single
}

// typeSpec returns the type of a declaration that ungroupTypes has made, or nil.
func typeSpec(decl ast.Decl) *ast.TypeSpec {
	if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.TYPE {
		return group.Specs[0].(*ast.TypeSpec)
	}
	return nil
}

// definedBy returns the variables on the left of a := or in a var statement.
func definedBy(stmt ast.Stmt) []*ast.Ident {
	switch stmt := stmt.(type) {
	case *ast.LabeledStmt:
		return definedBy(stmt.Stmt)
	case *ast.DeclStmt:
		if decl, ok := stmt.Decl.(*ast.GenDecl); ok && decl.Tok == token.VAR {
			return declaredBy(decl)
		}
	case *ast.AssignStmt:
		if stmt.Tok == token.DEFINE {
			return identifiers(stmt.Lhs...)
		}
	}
	return nil
}

// overwrittenBy returns the names that an = or a := gives a whole new value.
func overwrittenBy(node ast.Node) []*ast.Ident {
	if stmt, ok := node.(*ast.AssignStmt); ok && (stmt.Tok == token.ASSIGN || stmt.Tok == token.DEFINE) {
		return identifiers(stmt.Lhs...)
	}
	return nil
}

// assignedBy returns the variables that a statement writes to or into, other than by declaring them.
func assignedBy(node ast.Node) []*ast.Ident {
	var targets []ast.Expr
	switch stmt := node.(type) {
	case *ast.AssignStmt:
		if stmt.Tok != token.DEFINE {
			targets = stmt.Lhs
		}
	case *ast.RangeStmt:
		if stmt.Tok == token.ASSIGN {
			targets = []ast.Expr{stmt.Key, stmt.Value}
		}
	case *ast.IncDecStmt:
		targets = []ast.Expr{stmt.X}
	}
	var roots []ast.Expr
	for _, target := range targets {
		roots = append(roots, rootOf(target))
	}
	return identifiers(roots...)
}

// rootOf returns the x of an expression such as x.y, x[i] or *x.
func rootOf(expr ast.Expr) ast.Expr {
	switch expr := expr.(type) {
	case *ast.SelectorExpr:
		return rootOf(expr.X)
	case *ast.IndexExpr:
		return rootOf(expr.X)
	case *ast.StarExpr:
		return rootOf(expr.X)
	case *ast.ParenExpr:
		return rootOf(expr.X)
	}
	return expr
}

// identifiers returns those of the expressions that are names, other than _.
func identifiers(exprs ...ast.Expr) []*ast.Ident {
	var names []*ast.Ident
	for _, expr := range exprs {
		if name, ok := expr.(*ast.Ident); ok {
			names = append(names, name)
		}
	}
	return withoutBlanks(names)
}

func withoutBlanks(names []*ast.Ident) []*ast.Ident {
	return slices.DeleteFunc(slices.Clone(names), func(name *ast.Ident) bool { return name.Name == "_" })
}

// receiverName returns the name of a method's type, or nil if decl is no method.
func receiverName(decl ast.Decl) *ast.Ident {
	function, ok := decl.(*ast.FuncDecl)
	if !ok || function.Recv.NumFields() == 0 {
		return nil
	}
	for node := range ast.Preorder(function.Recv.List[0].Type) {
		if name, ok := node.(*ast.Ident); ok {
			return name
		}
	}
	return nil
}

// lastName returns the name that an expression such as f, p.f or f[T] ends in, or nil.
func lastName(expr ast.Expr) *ast.Ident {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return expr
	case *ast.SelectorExpr:
		return expr.Sel
	case *ast.IndexExpr:
		return lastName(expr.X)
	case *ast.IndexListExpr:
		return lastName(expr.X)
	}
	return nil
}

// nodes returns the cell's declarations and statements.
func (src *Source) nodes() []ast.Node {
	var nodes []ast.Node
	for _, decl := range src.declarations {
		nodes = append(nodes, decl)
	}
	for _, stmt := range src.statements {
		nodes = append(nodes, stmt)
	}
	return nodes
}

// result returns the cell's last statement if that is an expression.
func (src *Source) result() *ast.ExprStmt {
	if len(src.statements) == 0 {
		return nil
	}
	last, _ := src.statements[len(src.statements)-1].(*ast.ExprStmt)
	return last
}
