package cell

import (
	"cmp"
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
	// reveal lets "list := list.New()" mean the package, or the type, when it is run again.
	reveal bool
}

// readings are tried in order, until one has no errors.
var readings = []reading{{keepTypes: true}, {}, {reveal: true}}

// checked is a cell with its types.
type checked struct {
	scope   *Scope
	library Library
	src     *Source
	reading reading
	plan    *plan
	units   []*unit // what the package declares

	pkg           *types.Package
	info          *types.Info
	checker       *types.Checker
	statementFunc *ast.FuncDecl
	bindings      map[types.Object]*binding // of every object that stands for a top-level name
	imports       map[string]*binding       // the cell's own
	dotImports    []string                  // the cell's own and the earlier ones
	declared      map[string]*binding       // the cell's types, constants and functions
	renewed       map[*binding]*binding     // what the earlier names become that it carries or retypes
	successors    successors
	variables     []*binding         // the cell's variables, in the order in which it sets them
	variableAt    map[*ast.Ident]int // the index in variables of each name that is being set
	unused        map[token.Pos]bool // local variables that nothing reads
	errors        []types.Error      // in the cell itself
	failed        map[*unit]breakage // the first error of each carried unit
}

// asItIs returns a cell that changes nothing, to ask what names mean now.
func (s *Scope) asItIs() *checked { return &checked{scope: s} }

// checkReadings returns the first reading without errors, or else the one with the fewest.
func (s *Scope) checkReadings(p *plan, library Library) *checked {
	var best *checked
	for _, r := range readings {
		c := s.checkAs(p, library, r)
		if best == nil || len(c.errors) < len(best.errors) {
			best = c
		}
		if len(best.errors) == 0 {
			break
		}
	}
	return best
}

// checkAs type-checks a cell in three rounds. The declarations go first, without bodies,
// and may give earlier variables new types. The statements give the cell's variables
// theirs. The bodies of the functions, which may use all of them, go last.
func (s *Scope) checkAs(p *plan, library Library, r reading) *checked {
	c := &checked{
		scope: s, library: library, src: p.src, reading: r, plan: p, units: p.units(),
		pkg: types.NewPackage(notebook, "main"),
		info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{},
			Uses: map[*ast.Ident]types.Object{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
			Scopes: map[ast.Node]*types.Scope{}, Instances: map[*ast.Ident]types.Instance{},
		},
		bindings: map[types.Object]*binding{}, imports: map[string]*binding{}, declared: map[string]*binding{},
		renewed: map[*binding]*binding{}, variableAt: map[*ast.Ident]int{}, unused: map[token.Pos]bool{},
		failed: map[*unit]breakage{},
	}
	c.checker = types.NewChecker(&types.Config{Importer: library, Error: c.note}, s.files, c.pkg, c.info)
	c.bindImports()
	c.checkDeclarations()
	c.bindDeclarations()

	c.statementFunc = c.wrapStatements()
	c.checkParts(c.partOf(c.statementFunc, c.beforeStatements))
	c.bindVariables()

	for _, u := range c.units {
		if _, isBroken := p.broken[u]; !isBroken && u.function() != nil && u.function().Body != nil {
			body := *u.function()
			body.Name = &ast.Ident{NamePos: body.Name.Pos(), Name: "_"}
			c.checkParts(c.partOf(&body, func(name string) *binding { return c.inBody(u, name) }))
		}
	}
	c.refuseVariablesInDeclarations()
	return c
}

// part is a declaration, with the meaning of the top-level names that it may use.
type part struct {
	decl  ast.Decl
	names map[string]*binding
}

func (c *checked) partOf(decl ast.Decl, meaning func(name string) *binding) part {
	p := part{decl, map[string]*binding{}}
	for node := range ast.Preorder(decl) {
		if id, ok := node.(*ast.Ident); ok {
			if b := meaning(id.Name); b != nil {
				p.names[id.Name] = b
			}
		}
	}
	return p
}

// checkParts checks each part as a file with its own imports. The other names go in a
// scope between the package and the universe, so that what the parts declare hides them.
func (c *checked) checkParts(parts ...part) {
	outer := types.NewScope(types.Universe, token.NoPos, token.NoPos, "top level")
	var files []*ast.File
	for _, p := range parts {
		file := &ast.File{Name: ast.NewIdent("main")}
		for _, name := range slices.Sorted(maps.Keys(p.names)) {
			if b := p.names[name]; b.object == nil {
				file.Decls = append(file.Decls, importDecl(name, b.path))
			} else {
				outer.Insert(b.object)
				c.bindings[b.object] = b
			}
		}
		for _, path := range c.dotImports {
			file.Decls = append(file.Decls, importDecl(".", path))
		}
		file.Decls = append(file.Decls, p.decl)
		files = append(files, file)
	}
	*c.pkg.Scope() = *types.NewScope(outer, token.NoPos, token.NoPos, "cell")
	_ = c.checker.Files(files) // errors arrive through c.note
}

func importDecl(name, path string) ast.Decl {
	return &ast.GenDecl{Tok: token.IMPORT, Specs: []ast.Spec{&ast.ImportSpec{
		Name: ast.NewIdent(name), Path: &ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(path)},
	}}}
}

func (c *checked) checkDeclarations() {
	own := declaredNames(c.src.declarations)
	var parts []part
	for _, u := range c.units {
		decl := c.plan.asChecked(u)
		if u.function() != nil && u.function().Body != nil {
			signature := *u.function()
			signature.Body = &ast.BlockStmt{List: []ast.Stmt{&ast.ForStmt{Body: &ast.BlockStmt{}}}}
			decl = &signature
		}
		parts = append(parts, c.partOf(decl, func(name string) *binding {
			was, isUsed := u.uses.names[name]
			switch {
			case !c.plan.isOwn(u) && isUsed:
				return c.sees(name, was)
			case slices.Contains(own, name) && !c.plan.included[c.plan.live[name]]:
				return c.repeated(name)
			case !c.plan.isOwn(u) || slices.Contains(own, name):
				return nil
			}
			return c.earlier(name)
		}))
	}
	c.checkParts(parts...)
}

// repeated returns the type or the generic function whose declaration the cell only repeats.
func (c *checked) repeated(name string) *binding {
	return cmp.Or(c.scope.types[name], c.scope.names[name])
}

// beforeStatements returns what a name means to the first statement.
func (c *checked) beforeStatements(name string) *binding {
	return cmp.Or(c.declared[name], c.earlier(name))
}

// inBody returns what a name means inside a function.
func (c *checked) inBody(u *unit, name string) *binding {
	was, isUsed := u.uses.names[name]
	switch {
	case name == u.family():
		return c.typeNamed(name)
	case c.plan.isOwn(u):
		return cmp.Or(c.declared[name], c.resolve(name))
	case isUsed:
		return c.sees(name, was)
	case c.plan.live[name] == u:
		return c.renew(c.scope.names[name])
	}
	return nil
}

// refuseVariablesInDeclarations fails the carried types and constants that use a name
// which the statements, checked after them, have made a variable.
func (c *checked) refuseVariablesInDeclarations() {
	for _, u := range c.units {
		if c.plan.isOwn(u) || u.function() != nil {
			continue
		}
		for _, name := range c.changed(&unit{uses: c.usesOf(u.decl)}) {
			if c.defines(name) {
				c.fail(u.decl.Pos(), name+" is now a variable")
			}
		}
	}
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
	case strings.Contains(e.Msg, " already declared through import of "): // by another unit's file
	default:
		c.fail(e.Pos, e.Msg)
	}
}

// fail records an error of the cell, or of a unit that it carries.
func (c *checked) fail(pos token.Pos, message string) {
	u := c.plan.carrierOf(pos)
	if u == nil {
		c.errors = append(c.errors, types.Error{Pos: pos, Msg: message})
	} else if _, known := c.failed[u]; !known {
		message, _, _ = strings.Cut(ownPackage.ReplaceAllString(message, ""), "\n")
		c.failed[u] = breakage{u.src.cite(u.src.offset(pos)) + ": " + message, u.function() != nil && pos >= u.function().Type.End()}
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
	if b := cmp.Or(c.scope.types[name], c.scope.imports[name]); b != nil && c.reading.reveal && c.defines(name) {
		return c.renew(b)
	}
	return c.renew(c.scope.lookup(name))
}

// renew returns what the cell makes of an earlier binding.
func (c *checked) renew(b *binding) *binding { return cmp.Or(c.renewed[b], b) }

// defines tells whether one of the cell's statements declares the variable.
func (c *checked) defines(name string) bool {
	return slices.ContainsFunc(c.src.statements, func(stmt ast.Stmt) bool {
		return slices.ContainsFunc(definedBy(stmt), func(id *ast.Ident) bool { return id.Name == name })
	})
}

// lastsOneCell tells whether name is a ctx that the cell derives from its own. The next
// cell needs its own again, or an interrupt could not cancel it.
func (c *checked) lastsOneCell(name string) bool {
	if name != "ctx" || c.statementFunc == nil || !c.defines(name) {
		return false
	}
	for node := range ast.Preorder(c.statementFunc) {
		if id, ok := node.(*ast.Ident); ok && c.bindings[c.info.Uses[id]] == c.scope.predeclared[name] {
			return true
		}
	}
	return false
}

// wrapStatements makes a function of the statements. Each that declares variables opens
// a new block, so that any name can be declared again.
func (c *checked) wrapStatements() *ast.FuncDecl {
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
