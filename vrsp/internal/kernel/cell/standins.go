package cell

import (
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strings"
)

// Some of the standard library is written for a program that runs once and then ends. In
// a cell, it gives way to code that ends only the cell, or that can run again.

// standIns has the code for each such name.
var standIns = map[string]string{
	"time.Sleep":       "__hook.Worker.Sleep",
	"os.Exit":          "__hook.Worker.Exit",
	"syscall.Exit":     "__hook.Worker.Exit",
	"flag.ExitOnError": "%s.PanicOnError",
	"log.Fatal":        "__hook.Worker.Fatal(%s.Print)",
	"log.Fatalln":      "__hook.Worker.Fatalln(%s.Println)",
	"log.Fatalf":       "__hook.Worker.Fatalf(%s.Printf)",
}

// registrars refuse to be called twice with one name. Each has a twin in a package below
// hook, so that only a cell that uses it links what it needs.
var registrars = []string{
	"net/http.Handle", "net/http.HandleFunc",
	"expvar.NewInt", "expvar.NewFloat", "expvar.NewString", "expvar.NewMap", "expvar.Publish",
}

// libraryName returns the code for a package's exported name.
func (g *generator) libraryName(obj types.Object) string {
	name := obj.Pkg().Path() + "." + obj.Name()
	if slices.Contains(registrars, name) {
		return g.importAs(hookPath+"/re"+path.Base(obj.Pkg().Path())) + "." + obj.Name()
	}
	code, ok := standIns[name]
	if !ok {
		code = "%s." + obj.Name()
	}
	if before, after, needsPackage := strings.Cut(code, "%s"); needsPackage {
		return before + g.packageName(obj.Pkg()) + after
	}
	return code
}

// standInMethod does for the Fatal methods of a log.Logger what standIns does for the functions.
func (r *rewriter) standInMethod(node ast.Node) {
	selector, _ := node.(*ast.SelectorExpr)
	if selection := r.info.Selections[selector]; selection != nil && selection.Kind() == types.MethodVal {
		if suffix, ok := strings.CutPrefix(selection.Obj().(*types.Func).FullName(), "(*log.Logger).Fatal"); ok {
			r.wrap(selector, "__hook.Worker.Fatal"+suffix+"(", ")")
			r.replace(selector.Sel, "Print"+suffix)
		}
	}
}

// freeFlag lets a call define a flag that exists already.
func (r *rewriter) freeFlag(call *ast.CallExpr) {
	function, ok := r.info.Uses[lastName(call.Fun)].(*types.Func)
	if !ok || function.Pkg() == nil || function.Pkg().Path() != "flag" {
		return
	}
	var params []string
	for param := range function.Signature().Params().Variables() {
		params = append(params, param.Name())
	}
	name := slices.Index(params, "name")
	if name < 0 || !slices.Contains(params, "usage") || len(call.Args) != len(params) {
		return
	}
	var set string
	if function.Signature().Recv() == nil {
		set = r.packageName(function.Pkg()) + ".CommandLine"
	} else if method, ok := call.Fun.(*ast.SelectorExpr); ok && r.isFlagSetVariable(method.X) {
		set = r.rewriteIn(r.src, method.X)
	} else {
		return
	}
	r.wrap(call.Args[name], "__hook.Worker.FreeFlag("+set+", ", ")")
}

// isFlagSetVariable tells whether expr is a *flag.FlagSet that is harmless to evaluate twice.
func (r *rewriter) isFlagSetVariable(expr ast.Expr) bool {
	return r.info.TypeOf(expr).String() == "*flag.FlagSet" && !strings.ContainsAny(r.src.textOf(expr), "(<")
}
