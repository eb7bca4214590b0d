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

// generator writes the package of a checked cell. Generated names start with two underscores.
type generator struct {
	*checked
	packages map[string]string // the name of each import, by its path
	support  map[string]string // generated declarations, by name
	waiting  map[string]string // the code that installs carried functions, by the variable that they wait for
}

func newGenerator(c *checked) *generator {
	return &generator{checked: c, packages: map[string]string{}, support: map[string]string{}, waiting: map[string]string{}}
}

func (g *generator) file() string {
	var body, once, prologue, starters strings.Builder
	for _, u := range g.units {
		body.WriteString(g.declaration(u) + "\n")
		g.exportNames(u.decl)
		function := u.function()
		if function == nil || function.Recv != nil {
			continue
		}
		b := g.bindings[g.info.Defs[function.Name]]
		if b == nil || b.slot == 0 {
			if function.Name.Name == "init" {
				starters.WriteString(g.functionName(function) + "()\n")
			}
			continue
		}
		install := fmt.Sprintf("%s = %s;", g.storage(b, function.Name), g.functionName(function))
		switch awaited := g.awaited(u, b); {
		case g.plan.isOwn(u):
			prologue.WriteString(install)
		case awaited != "":
			g.waiting[awaited] += install
		default:
			once.WriteString(install)
		}
	}
	statements := g.statements() + g.callMain()

	var file strings.Builder
	fmt.Fprintf(&file, "package main\n\nimport __hook %q\n", hookPath)
	for _, path := range slices.Sorted(maps.Keys(g.packages)) {
		fmt.Fprintf(&file, "import %s %q\n", g.packages[path], path)
	}
	for _, name := range slices.Sorted(maps.Keys(g.support)) {
		file.WriteString("//line generated:1\n" + g.support[name] + "\n")
	}
	fmt.Fprintf(&file, "//line generated:1\nvar __runs int\nfunc init() { __hook.Worker.Loaded(__start) }\n")
	fmt.Fprintf(&file, "func __start() {\n__runs++\n%s\n%s\n%s__statements()\n}\n", firstRun(once.String()), &prologue, &starters)
	fmt.Fprintf(&file, "%sfunc __statements() {\n%s}\n", &body, statements)
	return file.String()
}

// firstRun keeps code from running again with the cell, by when others may have replaced what it installs.
func firstRun(code string) string { return "if __runs == 1 {" + code + "};" }

func (g *generator) declaration(u *unit) string {
	if why, isBroken := g.plan.broken[u]; isBroken {
		signature := *u.function()
		signature.Body = nil
		return fmt.Sprintf("%s { panic(%q) }", g.rewriteIn(u.src, &signature), u.keys()[0]+" no longer compiles: "+why.message)
	}
	if typeSpec(u.decl) != nil {
		return "type " + g.rewriteIn(u.src, u.decl)
	}
	return g.rewriteIn(u.src, u.decl)
}

// awaited returns the first of the cell's variables that a carried function is compiled
// again for, if it is for those alone. Until that is set, the old function is the right one.
func (g *generator) awaited(u *unit, b *binding) string {
	changed := g.changed(u)
	if g.plan.isOwn(u) || !same(b, g.scope.names[b.object.Name()]) ||
		slices.ContainsFunc(changed, func(name string) bool { return !g.isUnset(g.resolve(name)) }) {
		return ""
	}
	for _, variable := range g.variables {
		if slices.Contains(changed, variable.object.Name()) {
			return variable.object.Name()
		}
	}
	return ""
}

// isUnset tells whether b is a variable whose slot is empty until a statement of the cell sets it.
func (g *generator) isUnset(b *binding) bool {
	return slices.Contains(g.variables, b) && !same(b, g.earlier(b.object.Name()))
}

// storageOnceSet is storage for carried code, which must not take an empty slot for the variable's value.
func (g *generator) storageOnceSet(b *binding, at ast.Node) string {
	g.support[setFlag(b)] = fmt.Sprintf("var %s bool", setFlag(b))
	return fmt.Sprintf("(*__hook.Ready(&%s, %s, %q))", g.storage(b, at), setFlag(b),
		b.object.Name()+" is used before the statement that gives it its new type: put that first, or in a cell of its own")
}

func setFlag(b *binding) string { return fmt.Sprintf("__set%d", b.slot) }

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
		return fmt.Sprintf("__func_init%d", function.Pos())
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
	if pkg.Path() == notebook {
		return g.importAs(g.scope.paths[pkg])
	}
	return g.importAs(pkg.Path())
}

func (g *generator) importAs(path string) string {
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

func (g *generator) failf(at ast.Node, format string, args ...any) {
	g.fail(at.Pos(), fmt.Sprintf(format, args...))
}
