package cell

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// statements returns the cell's statements and its shell lines, in order.
func (g *generator) statements() string {
	var code strings.Builder
	directives := g.src.Directives
	directivesBefore := func(offset int) {
		for ; len(directives) > 0 && directives[0].offset < offset; directives = directives[1:] {
			d := directives[0]
			if method := map[string]string{Shell: "Shell", Chdir: "Chdir"}[d.Name]; method != "" {
				fmt.Fprintf(&code, "%s%s__hook.Worker.%s(%q)\n", check, g.src.lineDirective(d.offset), method, d.Argument)
			}
		}
	}
	for i, stmt := range g.src.statements {
		directivesBefore(g.src.offset(stmt.Pos()))
		// Stopping between a Lock and its deferred Unlock would leave it locked.
		if _, isDefer := stmt.(*ast.DeferStmt); !isDefer {
			code.WriteString(check)
		}
		fmt.Fprintf(&code, "__hook.Worker.Started(%d);%s\n__hook.Worker.Finished(%[1]d)\n", i, g.statement(stmt))
	}
	directivesBefore(len(g.src.text))
	return code.String()
}

func (g *generator) statement(stmt ast.Stmt) string {
	if result := g.src.result(); result != nil && stmt == result {
		return g.showResult(result)
	}
	names := definedBy(stmt)
	if len(names) == 0 {
		return g.rewrite(stmt)
	}
	switch stmt := stmt.(type) {
	case *ast.LabeledStmt:
		return stmt.Label.Name + ":" + g.statement(stmt.Stmt)
	case *ast.DeclStmt:
		var code string
		for _, spec := range stmt.Decl.(*ast.GenDecl).Specs {
			code += g.define("var "+g.rewrite(spec), withoutBlanks(spec.(*ast.ValueSpec).Names)) + ";"
		}
		return code
	default:
		return g.define(g.rewrite(stmt), names)
	}
}

// define runs a declaration of variables in a block, and then moves their values to
// their slots, unless the worker says that they are not to be trusted.
func (g *generator) define(declaration string, names []*ast.Ident) string {
	var before, after, offsets []string
	for _, id := range names {
		variable := g.variables[g.variableAt[id]]
		storage, value := g.storage(variable, id), id.Name
		if g.info.Defs[id] == nil { // := assigns to it
			before = append(before, fmt.Sprintf("%s := %s;", value, storage))
		}
		if t := variable.object.Type(); g.hasForeignFields(t) {
			value = fmt.Sprintf("__hook.Cast[%s](%s)", g.mustSpell(t, id), value)
		}
		after = append(after, fmt.Sprintf("%s = %s;", storage, value))
		if g.support[setFlag(variable)] != "" {
			after = append(after, setFlag(variable)+" = true;")
		}
		if install := g.waiting[id.Name]; install != "" {
			after = append(after, firstRun(install))
			delete(g.waiting, id.Name)
		}
		offsets = append(offsets, fmt.Sprint(g.src.offset(id.Pos())))
	}
	return fmt.Sprintf("{%s%s; __hook.Worker.Define(%s); %s}",
		strings.Join(before, ""), declaration, strings.Join(offsets, ","), strings.Join(after, ""))
}

// showResult displays the cell's last expression.
func (g *generator) showResult(stmt *ast.ExprStmt) string {
	result := g.info.Types[stmt.X]
	if result.IsVoid() || g.isPrint(stmt.X) {
		return g.rewrite(stmt)
	}
	last := result.Type
	if tuple, ok := last.(*types.Tuple); ok {
		last = tuple.At(tuple.Len() - 1).Type()
	}
	method := "Result"
	if errorType := types.Universe.Lookup("error").Type(); !result.IsNil() && types.AssignableTo(last, errorType) {
		method = "ResultOrError"
	}
	return fmt.Sprintf("%s__hook.Worker.%s(%s)", g.src.lineDirective(g.src.offset(stmt.Pos())), method, g.rewrite(stmt))
}

// isPrint tells whether expr calls one of fmt.Print* and fmt.Fprint*.
func (g *generator) isPrint(expr ast.Expr) bool {
	call, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok {
		return false
	}
	function, ok := g.info.Uses[lastName(call.Fun)].(*types.Func)
	return ok && slices.ContainsFunc([]string{"fmt.Print", "fmt.Fprint"}, func(prefix string) bool {
		return strings.HasPrefix(function.FullName(), prefix)
	})
}
