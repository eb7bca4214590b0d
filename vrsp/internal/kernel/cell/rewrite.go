package cell

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// edit replaces a stretch of the cell, which may be empty, with text.
type edit struct {
	start, end int
	text       string
}

// rewriter collects the edits to one declaration or statement. Edits at one offset
// apply in the order in which they were made, so a node wraps its children by
// inserting before it visits them and again after.
type rewriter struct {
	*generator
	src       *Source // of the node, which is an earlier cell if the node is carried
	edits     []edit
	recursive types.Object           // the plain function that is being rewritten, if any
	replaced  map[ast.Node]bool      // nodes whose text is gone
	addressed map[ast.Node]bool      // composite literals whose & is gone
	deferred  map[ast.Node]bool      // the functions of defer statements
	around    map[ast.Node][2]string // the code that goes before and after a node
}

// rewrite returns the code for a node of the cell.
func (g *generator) rewrite(node ast.Node) string { return g.rewriteIn(g.src, node) }

// rewriteIn returns the code for a node of src. Line directives keep it at its place there.
func (g *generator) rewriteIn(src *Source, node ast.Node) string {
	r := &rewriter{
		generator: g, src: src,
		replaced: map[ast.Node]bool{}, addressed: map[ast.Node]bool{}, deferred: map[ast.Node]bool{}, around: map[ast.Node][2]string{},
	}
	r.visit(node, nil)
	slices.SortStableFunc(r.edits, func(a, b edit) int { return cmp.Compare(a.start, b.start) })

	var code strings.Builder
	at, end := src.offset(node.Pos()), src.offset(node.End())
	for _, e := range append(r.edits, edit{start: end, end: end}) {
		code.WriteString(src.lineDirective(at) + src.text[at:e.start] + e.text)
		at = e.end
	}
	return code.String()
}

func (src *Source) lineDirective(offset int) string {
	line, column := src.place(offset)
	return fmt.Sprintf(" /*line %s:%d:%d*/", src.Name, line, column)
}

func (r *rewriter) insert(pos token.Pos, text string) {
	r.edits = append(r.edits, edit{r.src.offset(pos), r.src.offset(pos), text})
}

func (r *rewriter) replace(node ast.Node, text string) {
	r.replaced[node] = true
	r.edits = append(r.edits, edit{r.src.offset(node.Pos()), r.src.offset(node.End()), text})
}

func (r *rewriter) visit(node, parent ast.Node) {
	if r.replaced[node] {
		return
	}
	r.standInMethod(node)
	if around, ok := r.around[node]; ok {
		r.insert(node.Pos(), around[0])
		defer r.insert(node.End(), around[1])
	}
	var closing string // goes after the node
	switch node := node.(type) {
	case *ast.Ident:
		r.identifier(node)
	case *ast.FuncDecl:
		r.function(node)
	case *ast.SelectorExpr:
		if r.qualifiedName(node) || r.foreignField(node) {
			return
		}
	case *ast.UnaryExpr:
		if literal, ok := ast.Unparen(node.X).(*ast.CompositeLit); ok && node.Op == token.AND && r.needsTwin(literal) {
			r.edits = append(r.edits, edit{r.src.offset(node.OpPos), r.src.offset(node.OpPos) + 1, ""})
			r.addressed[literal] = true
		}
	case *ast.CompositeLit:
		closing = r.foreignLiteral(node)
	case *ast.CallExpr:
		r.foreignConversion(node)
		r.freeFlag(node)
	case *ast.ValueSpec:
		for _, id := range node.Names {
			if _, isChecked := r.info.Defs[id]; !isChecked { // a later cell has replaced this constant
				r.replace(id, "_")
			}
		}
	}
	r.addGuards(node)
	r.addChecks(node)
	closing += r.useUnused(node, parent)
	ast.Inspect(node, func(child ast.Node) bool {
		if child != nil && child != node {
			r.visit(child, node)
		}
		return child == node
	})
	if closing != "" {
		r.insert(node.End(), closing)
	}
}

func (r *rewriter) function(decl *ast.FuncDecl) {
	if decl.Recv == nil {
		r.replace(decl.Name, r.functionName(decl))
		r.recursive = r.info.Defs[decl.Name]
	}
}

// identifier rewrites a name that does not mean in the cell's package what it means in the cell.
func (r *rewriter) identifier(id *ast.Ident) {
	if _, isBeingSet := r.variableAt[id]; isBeingSet {
		return
	}
	obj := r.info.Uses[id] // an embedded field is both a use and a definition
	if obj == nil {
		obj = r.info.Defs[id]
	}
	b := r.bindings[obj]
	function, isFunction := obj.(*types.Func)
	switch {
	case obj == nil || id.Name == "_":
	case b == nil && isFunction && function.Signature().Recv() != nil:
		if inNotebook(obj) {
			r.replace(id, exported(id.Name))
		}
	case b == nil:
		if obj.Pkg() != nil && !inNotebook(obj) && obj.Parent() == obj.Pkg().Scope() { // from a dot import
			r.replace(id, r.libraryName(obj))
		}
	case b.builtin != "":
		r.replace(id, b.builtin)
	case b.slot != 0 && obj == r.recursive:
		r.replace(id, "__func_"+id.Name)
	case r.src != r.generator.src && r.isUnset(b):
		r.replace(id, r.storageOnceSet(b, id))
	case b.slot != 0:
		r.replace(id, r.storage(b, id))
	case isFunction && r.isForeign(obj):
		r.replace(id, r.packageName(obj.Pkg())+"."+exportMark+id.Name)
	case isFunction:
		r.replace(id, exportMark+id.Name)
	case r.isForeign(obj):
		r.importName(obj, id)
	}
}

// importName declares an earlier cell's type or constant under its own name, which
// an embedded field needs.
func (g *generator) importName(obj types.Object, at ast.Node) {
	if alias, ok := obj.Type().(*types.Alias); ok && alias.Obj() == obj && g.hasForeignFields(alias) {
		g.declareAlias(obj.Name(), obj, "", at)
		return
	}
	g.declareAlias(obj.Name(), obj, g.packageName(obj.Pkg())+"."+exported(obj.Name()), at)
}

// qualifiedName rewrites package.Name, and tells whether that is what expr is.
func (r *rewriter) qualifiedName(expr *ast.SelectorExpr) bool {
	id, _ := expr.X.(*ast.Ident)
	if _, isPackage := r.info.Uses[id].(*types.PkgName); !isPackage {
		return false
	}
	r.replace(expr, r.libraryName(r.info.Uses[expr.Sel]))
	return true
}
