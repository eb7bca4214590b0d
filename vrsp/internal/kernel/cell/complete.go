package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// placeholder stands for the name that is being typed.
const placeholder = "__cursor"

// openImport matches a cell that ends inside an import path.
var openImport = regexp.MustCompile(`(?:^|[\n;])\s*import\s*(?:\([^()]*?)?(?:[\w.]+\s*)?"([\w./~-]*)$`)

// Complete returns what could replace text[start:cursor].
func (s *Scope) Complete(library Library, text string, cursor int) (matches []string, start int) {
	start, end := wordAround(text, cursor)
	var candidates []string
	if match := openImport.FindStringSubmatchIndex(text[:cursor]); match != nil && strings.Count(text[match[0]:cursor], `"`)%2 == 1 {
		candidates, start = library.Paths(), match[2]
	} else if p := s.probeAt(library, text[:start], placeholder, text[end:]); p != nil {
		candidates = p.candidates(start < cursor)
	}
	slices.Sort(candidates)
	return slices.DeleteFunc(slices.Compact(candidates), func(name string) bool {
		return !strings.HasPrefix(name, text[start:cursor]) || name == "_" || strings.HasPrefix(name, "__")
	}), start
}

func (p *probe) candidates(hasPrefix bool) []string {
	if x := p.selected(); x != nil {
		if pkg := p.packageOf(x); pkg != nil {
			return exportedNames(pkg)
		}
		return p.members(p.info.TypeOf(x))
	}
	names := slices.Concat(p.namesInScope(), p.literalKeys())
	if hasPrefix {
		for tok := token.BREAK; tok <= token.VAR; tok++ {
			names = append(names, tok.String())
		}
		for _, importPath := range p.library.Paths() {
			names = append(names, path.Base(importPath))
		}
	}
	return names
}

func exportedNames(pkg *types.Package) []string {
	return slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) })
}

func (p *probe) namesInScope() []string {
	names := types.Universe.Names()
	for _, bindings := range []map[string]*binding{p.scope.predeclared, p.scope.names, p.imports, p.declared} {
		names = slices.AppendSeq(names, maps.Keys(bindings))
	}
	for _, variable := range p.variables {
		names = append(names, variable.object.Name())
	}
	for _, importPath := range p.dotImports {
		if pkg, err := p.library.Import(importPath); err == nil {
			names = append(names, exportedNames(pkg)...)
		}
	}
	for _, node := range p.path {
		switch function := node.(type) {
		case *ast.FuncDecl:
			node = function.Type
		case *ast.FuncLit:
			node = function.Type
		}
		if scope := p.info.Scopes[node]; scope != nil {
			names = append(names, slices.DeleteFunc(scope.Names(), func(name string) bool {
				return scope.Lookup(name).Pos() > p.name.Pos()
			})...)
		}
	}
	return names
}

// literalKeys returns the fields that the name could be the key of, in a struct literal.
func (p *probe) literalKeys() []string {
	parent := p.parent(1)
	if pair, ok := parent.(*ast.KeyValueExpr); ok && pair.Key == p.name {
		parent = p.parent(2)
	}
	literal, ok := parent.(*ast.CompositeLit)
	if !ok || p.info.TypeOf(literal) == nil {
		return nil
	}
	var names []string
	t, _ := p.literalType(literal)
	if layout, ok := t.Underlying().(*types.Struct); ok {
		for field := range layout.Fields() {
			if field.Exported() || inNotebook(field) {
				names = append(names, field.Name())
			}
		}
	}
	return names
}

// members returns the fields and methods that a cell can select from a variable of type t.
func (p *probe) members(t types.Type) []string {
	var names []string
	seen := map[types.Type]bool{}
	var collect func(types.Type)
	collect = func(t types.Type) {
		if pointer, ok := t.Underlying().(*types.Pointer); ok {
			t = pointer.Elem()
		}
		if seen[t] {
			return
		}
		seen[t] = true
		for _, receiver := range []types.Type{t, types.NewPointer(t)} {
			for method := range types.NewMethodSet(receiver).Methods() {
				names = append(names, method.Obj().Name())
			}
		}
		if layout, ok := t.Underlying().(*types.Struct); ok {
			for field := range layout.Fields() {
				names = append(names, field.Name())
				if field.Embedded() {
					collect(field.Type())
				}
			}
		}
	}
	if t != nil {
		collect(t)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		obj, _, _ := types.LookupFieldOrMethod(t, true, p.pkg, name)
		return obj == nil
	})
}
