package cell

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// reading is one way to take a cell that declares a name again.
type reading struct {
	// keepTypes makes a := that has a new name assign to the names that exist, as in Go.
	// Otherwise it declares them all anew, with any type.
	keepTypes bool
	// revealImports lets "list := list.New()" mean the package when it is run again.
	revealImports bool
}

// readings are tried in order, until one has no errors.
var readings = []reading{{keepTypes: true}, {}, {revealImports: true}}

// checked is a cell with its types.
type checked struct {
	scope   *Scope
	library Library
	src     *Source
	reading reading
	decls   []ast.Decl // the cell's declarations, less those that an earlier cell has made

	pkg        *types.Package
	info       *types.Info
	bindings   map[types.Object]*binding // of every object that stands for a top-level name
	imports    map[string]*binding       // the cell's own
	dotImports []string                  // the cell's own and the earlier ones
	declared   map[string]*binding       // the cell's types, constants and functions
	variables  []*binding                // the cell's variables, in the order in which it sets them
	variableAt map[*ast.Ident]int        // the index in variables of each name that is being set
	unused     map[token.Pos]bool        // local variables that nothing reads
	errors     []types.Error
}

// checkAs type-checks a cell in two rounds. The statements go first, because they give
// the variables their types; the bodies of the functions, which may use them, go second.
func (s *Scope) checkAs(src *Source, library Library, decls []ast.Decl, r reading) *checked {
	c := &checked{
		scope: s, library: library, src: src, reading: r, decls: decls,
		pkg: types.NewPackage(notebook, "main"),
		info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{},
			Uses: map[*ast.Ident]types.Object{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
			Scopes: map[ast.Node]*types.Scope{},
		},
		bindings: map[types.Object]*binding{}, imports: map[string]*binding{}, declared: map[string]*binding{},
		variableAt: map[*ast.Ident]int{}, unused: map[token.Pos]bool{},
	}
	checker := types.NewChecker(&types.Config{Importer: library, Error: c.note}, s.files, c.pkg, c.info)
	c.bindImports()
	c.encloseInEarlier()
	signatures, bodies := separateBodies(decls)

	// Errors arrive through c.note.
	_ = checker.Files(c.file(slices.Concat(c.importDecls(true), signatures, []ast.Decl{c.statementFunc()})))
	c.bindDeclarations()
	c.bindVariables()
	_ = checker.Files(c.file(append(c.importDecls(false), bodies...)))
	return c
}

func (c *checked) file(decls []ast.Decl) []*ast.File {
	return []*ast.File{{Name: ast.NewIdent("main"), Decls: decls}}
}

// note records an error, unless a notebook allows it.
func (c *checked) note(err error) {
	e, _ := errors.AsType[types.Error](err)
	result := c.src.result()
	switch {
	case e.Soft && strings.Contains(e.Msg, " imported ") && strings.HasSuffix(e.Msg, " and not used"):
	case e.Soft && strings.Contains(e.Msg, "declared and not used") && !strings.HasPrefix(e.Msg, "label "):
		c.unused[e.Pos] = true
	case result != nil && e.Pos == result.X.Pos() && strings.HasSuffix(e.Msg, " is not used"):
	case strings.HasPrefix(e.Msg, "implicit assignment to unexported field"): // the compiler judges the twin
	case strings.HasPrefix(e.Msg, "\t"): // points at the other half of a clash
	default:
		c.errors = append(c.errors, e)
	}
}

func (c *checked) problems() []problem {
	problems := make([]problem, len(c.errors))
	for i, e := range c.errors {
		problems[i] = problem{c.src.offset(e.Pos), c.explain(e.Msg)}
	}
	return problems
}

// resolve returns what a name means once the cell has run to its end.
func (c *checked) resolve(name string) *binding {
	for _, variable := range slices.Backward(c.variables) {
		if variable.object.Name() == name {
			return variable
		}
	}
	if b := c.declared[name]; b != nil {
		return b
	}
	return c.earlier(name)
}

// earlier returns what a name means before the cell's declarations and statements.
func (c *checked) earlier(name string) *binding {
	if b := c.imports[name]; b != nil {
		return b
	}
	if b := c.scope.imports[name]; b != nil && c.reading.revealImports && c.defines(name) {
		return b
	}
	return c.scope.lookup(name)
}

// defines tells whether one of the cell's statements declares the variable.
func (c *checked) defines(name string) bool {
	return slices.ContainsFunc(c.src.statements, func(stmt ast.Stmt) bool {
		return slices.ContainsFunc(definedBy(stmt), func(id *ast.Ident) bool { return id.Name == name })
	})
}

func (c *checked) usesBuiltin(name string) bool {
	for id, obj := range c.info.Uses {
		if id.Name == name && c.bindings[obj] == c.scope.predeclared[name] {
			return true
		}
	}
	return false
}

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

// importDecls imports the packages that the cell names, before or after its variables hide them.
func (c *checked) importDecls(beforeVariables bool) []ast.Decl {
	var decls []ast.Decl
	add := func(name, path string) {
		decls = append(decls, &ast.GenDecl{Tok: token.IMPORT, Specs: []ast.Spec{&ast.ImportSpec{
			Name: ast.NewIdent(name), Path: &ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(path)},
		}}})
	}
	declared := declaredNames(c.decls)
	for _, name := range slices.Sorted(maps.Keys(c.src.words())) {
		b := c.earlier(name)
		if b != nil && b.object == nil && !slices.Contains(declared, name) && (beforeVariables || !c.defines(name)) {
			add(name, b.path)
		}
	}
	for _, path := range c.dotImports {
		add(".", path)
	}
	return decls
}

// encloseInEarlier puts a scope with the earlier names that the cell uses between its
// package and the universe, so that the cell's own names hide them.
func (c *checked) encloseInEarlier() {
	earlier := types.NewScope(types.Universe, token.NoPos, token.NoPos, "earlier cells")
	for name := range c.src.words() {
		if b := c.earlier(name); b != nil && b.object != nil {
			earlier.Insert(b.object)
			c.bindings[b.object] = b
		}
	}
	*c.pkg.Scope() = *types.NewScope(earlier, token.NoPos, token.NoPos, "cell")
}

// separateBodies returns the declarations with empty functions, and the functions without names.
func separateBodies(decls []ast.Decl) (signatures, bodies []ast.Decl) {
	for _, decl := range decls {
		function, ok := decl.(*ast.FuncDecl)
		if !ok || function.Body == nil {
			signatures = append(signatures, decl)
			continue
		}
		signature, body := *function, *function
		signature.Body = &ast.BlockStmt{List: []ast.Stmt{&ast.ForStmt{Body: &ast.BlockStmt{}}}}
		body.Name = &ast.Ident{NamePos: function.Name.Pos(), Name: "_"}
		signatures, bodies = append(signatures, &signature), append(bodies, &body)
	}
	return signatures, bodies
}

// statementFunc makes a function of the statements. Each that declares variables opens
// a new block, so that any name can be declared again.
func (c *checked) statementFunc() ast.Decl {
	defined := map[string]bool{}
	isNew := func(id *ast.Ident) bool {
		b := c.earlier(id.Name)
		return !defined[id.Name] && (b == nil || !b.isVariable())
	}
	body := &ast.BlockStmt{}
	block := body
	for _, stmt := range c.src.statements {
		names := definedBy(stmt)
		if len(names) > 0 {
			inner := &ast.BlockStmt{}
			block.List = append(block.List, inner)
			block = inner
		}
		_, isShort := stmt.(*ast.AssignStmt)
		keep := c.reading.keepTypes && isShort && slices.ContainsFunc(names, isNew)
		for _, id := range names {
			if keep && !isNew(id) { // after "x := x", the statement finds x in its own block
				lhs, rhs := []ast.Expr{ast.NewIdent(id.Name)}, []ast.Expr{ast.NewIdent(id.Name)}
				block.List = append(block.List, &ast.AssignStmt{Lhs: lhs, Tok: token.DEFINE, Rhs: rhs})
			}
			defined[id.Name] = true
		}
		block.List = append(block.List, stmt)
	}
	return &ast.FuncDecl{Name: ast.NewIdent("_"), Type: &ast.FuncType{Params: &ast.FieldList{}}, Body: body}
}

func (c *checked) bindDeclarations() {
	for _, decl := range c.decls {
		for _, id := range declaredBy(decl) {
			obj := c.info.Defs[id]
			if obj == nil {
				continue
			}
			b := &binding{object: obj}
			if function, ok := obj.(*types.Func); ok && function.Signature().TypeParams() == nil {
				b.slot = c.scope.slotFor(c.scope.names[id.Name], obj.Type())
			}
			c.declared[id.Name], c.bindings[obj] = b, b
		}
	}
}

// bindVariables gives each variable its slot, and shows it to the cell's functions.
func (c *checked) bindVariables() {
	for _, stmt := range c.src.statements {
		for _, id := range definedBy(stmt) {
			local := c.info.ObjectOf(id)
			if local == nil {
				continue
			}
			b := &binding{
				object: types.NewVar(id.Pos(), c.pkg, id.Name, local.Type()),
				slot:   c.scope.slotFor(c.resolve(id.Name), local.Type()),
			}
			c.variableAt[id] = len(c.variables)
			c.variables = append(c.variables, b)
			c.bindings[local], c.bindings[b.object] = b, b
		}
	}
	for _, variable := range slices.Backward(c.variables) {
		c.pkg.Scope().Insert(variable.object)
	}
}
