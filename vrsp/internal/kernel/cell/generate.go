package cell

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

const hookPath = "github.com/crossdock/crossdock/vrsp/internal/kernel/hook"

// exportMark is put before a name to export it. It is a capital that nobody types.
const exportMark = "Ẋ"

// Program is a cell as a Go package. Loading it hands its statements to the worker.
type Program struct {
	Path    string   // its import path, which is new
	Source  string   // one file of package main
	Imports []string // what must be loaded with it, other than cells: more than Source imports

	checked *checked
}

// Compile checks a cell and generates its package. The scope is unchanged until Commit.
func (s *Scope) Compile(src *Source, library Library) (*Program, error) {
	if err := src.failure(slices.Concat(src.problems, s.lateMethods(src))); err != nil {
		return nil, err
	}
	if err := s.predeclare(library); err != nil {
		return nil, err
	}
	c := s.check(src, library)
	if err := src.failure(c.problems()); err != nil {
		return nil, err
	}
	g := &generator{checked: c, packages: map[string]string{}, support: map[string]string{}}
	source := g.file()
	if err := src.failure(g.failures); err != nil {
		return nil, err
	}
	s.cells++
	imports := slices.DeleteFunc(slices.Sorted(maps.Keys(g.packages)), func(path string) bool {
		return strings.HasPrefix(path, notebook+"/")
	})
	return &Program{
		Path: fmt.Sprintf("%s/cell%d", notebook, s.cells), Source: source,
		Imports: slices.Concat(imports, src.Imports(), []string{hookPath}), checked: c,
	}, nil
}

// generator writes the package of a checked cell. Generated names start with two underscores.
type generator struct {
	*checked
	packages map[string]string // the name of each import, by its path
	support  map[string]string // generated declarations, by name
	failures []problem
}

func (g *generator) file() string {
	var body, prologue, starters strings.Builder
	for _, decl := range g.decls {
		body.WriteString(g.rewrite(decl) + "\n")
		g.exportNames(decl)
		function, ok := decl.(*ast.FuncDecl)
		if !ok || function.Recv != nil {
			continue
		}
		if b := g.declared[function.Name.Name]; b != nil && b.slot != 0 {
			fmt.Fprintf(&prologue, "%s = %s\n", g.storage(b, function.Name), g.functionName(function))
		} else if function.Name.Name == "init" {
			starters.WriteString(g.functionName(function) + "()\n")
		}
	}
	statements := g.statements() + g.callMain()

	var file strings.Builder
	fmt.Fprintf(&file, "package main\n\nimport __hook %q\n", hookPath)
	for _, path := range slices.Sorted(maps.Keys(g.packages)) {
		fmt.Fprintf(&file, "import %s %q\n", g.packages[path], path)
	}
	for _, name := range slices.Sorted(maps.Keys(g.support)) {
		file.WriteString(g.support[name] + "\n")
	}
	fmt.Fprintf(&file, "func init() { __hook.Worker.Loaded(__start) }\nfunc __start() {\n%s%s__statements()\n}\n", &prologue, &starters)
	fmt.Fprintf(&file, "%sfunc __statements() {\n%s}\n", &body, statements)
	return file.String()
}

// callMain runs a func main that the cell declares and does not call, so that a whole program runs.
func (g *generator) callMain() string {
	main := g.declared["main"]
	if main == nil || main.slot == 0 || slices.Contains(slices.Collect(maps.Values(g.info.Uses)), main.object) {
		return ""
	}
	return "\n//line generated:1\n__func_main()\n"
}

// functionName is the name under which a function is declared. A plain function must
// not be exported, or the linker would list it twice in the table of a plugin that imports it.
func (g *generator) functionName(function *ast.FuncDecl) string {
	switch name := function.Name.Name; {
	case name == "_":
		return name
	case name == "init":
		return fmt.Sprintf("__func_init%d", slices.Index(g.decls, ast.Decl(function)))
	case function.Type.TypeParams != nil:
		return exportMark + name
	default:
		return "__func_" + name
	}
}

func exported(name string) string {
	if token.IsExported(name) {
		return name
	}
	return exportMark + name
}

// exportNames gives later cells a way to the lower-case types and constants of a declaration.
func (g *generator) exportNames(decl ast.Decl) {
	for _, id := range declaredBy(decl) {
		switch obj := g.info.Defs[id].(type) {
		case *types.TypeName, *types.Const:
			if !obj.Exported() {
				g.declareAlias(exported(id.Name), obj, id.Name, id)
			}
		}
	}
}

// declareAlias declares name as another name for the type or constant obj, whose code is target.
func (g *generator) declareAlias(name string, obj types.Object, target string, at ast.Node) {
	if _, done := g.support[name]; done {
		return
	}
	if _, isConst := obj.(*types.Const); isConst {
		g.support[name] = fmt.Sprintf("const %s = %s", name, target)
		return
	}
	g.support[name] = "" // a constraint may mention the type itself
	var params, args []string
	for param := range typeParams(obj).TypeParams() {
		arg := typeParamName(param)
		params, args = append(params, arg+" "+g.mustSpell(param.Constraint(), at)+","), append(args, arg)
	}
	if alias, ok := obj.Type().(*types.Alias); ok && g.isForeign(obj) && g.hasForeignFields(alias) {
		target, args = g.mustSpell(alias.Rhs(), at), nil
	}
	g.support[name] = fmt.Sprintf("type %s%s = %s%s", name, bracket(params, " "), target, bracket(args, ", "))
}

func typeParams(obj types.Object) *types.TypeParamList {
	if generic, ok := obj.Type().(interface{ TypeParams() *types.TypeParamList }); ok {
		return generic.TypeParams()
	}
	return nil
}

func bracket(items []string, separator string) string {
	if len(items) == 0 {
		return ""
	}
	return "[" + strings.Join(items, separator) + "]"
}

// packageName imports a package, or an earlier cell, and returns its name.
func (g *generator) packageName(pkg *types.Package) string {
	path := pkg.Path()
	if path == notebook {
		path = g.scope.paths[pkg]
	}
	if g.packages[path] == "" {
		g.packages[path] = fmt.Sprintf("__p%d", len(g.packages))
	}
	return g.packages[path]
}

// isForeign tells whether an earlier cell declared obj.
func (g *generator) isForeign(obj types.Object) bool { return inNotebook(obj) && obj.Pkg() != g.pkg }

// storage returns the variable in a slot.
func (g *generator) storage(b *binding, at ast.Node) string {
	name := fmt.Sprintf("__slot%d", b.slot)
	if _, done := g.support[name]; !done {
		g.support[name] = g.declareSlot(name, b, at)
	}
	return "(*" + name + ")"
}

func (g *generator) fail(at ast.Node, format string, args ...any) {
	g.failures = append(g.failures, problem{g.src.offset(at.Pos()), fmt.Sprintf(format, args...)})
}
