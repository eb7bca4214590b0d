package cell

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// mustSpell returns code for a type, and fails the cell if no code can name it.
func (g *generator) mustSpell(t types.Type, at ast.Node) string {
	code, hidden := g.spell(t, at)
	if len(hidden) > 0 {
		g.failf(at, "cannot use this across cells: its package does not export the type %s", types.TypeString(hidden[0], qualify))
	}
	return code
}

// spell returns code for a type. The types in it that their package does not
// export are returned too, and stand in the code as hiddenName(i).
func (g *generator) spell(t types.Type, at ast.Node) (code string, hidden []types.Type) {
	s := speller{generator: g, at: at}
	code = s.spell(t)
	return code, s.hidden
}

func hiddenName(i int) string { return fmt.Sprintf("__Hidden%d", i) }

type speller struct {
	*generator
	at     ast.Node
	hidden []types.Type
}

func (s *speller) spell(t types.Type) string {
	if isHidden(t) {
		i := slices.IndexFunc(s.hidden, func(h types.Type) bool { return types.Identical(h, t) })
		if i < 0 {
			i, s.hidden = len(s.hidden), append(s.hidden, t)
		}
		return hiddenName(i)
	}
	switch t := t.(type) {
	case *types.Alias:
		// A library's alias may be the only exported name of its type.
		if obj := t.Obj(); obj.Exported() && !inNotebook(obj) {
			return s.named(obj, t.TypeArgs())
		}
		return s.spell(t.Rhs())
	case *types.Named:
		return s.named(t.Obj(), t.TypeArgs())
	case *types.TypeParam:
		return typeParamName(t)
	case *types.Pointer:
		return "*" + s.spell(t.Elem())
	case *types.Slice:
		return "[]" + s.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), s.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", s.spell(t.Key()), s.spell(t.Elem()))
	case *types.Chan:
		keyword := map[types.ChanDir]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}
		return fmt.Sprintf("%s (%s)", keyword[t.Dir()], s.spell(t.Elem()))
	case *types.Signature:
		return "func" + s.signature(t)
	case *types.Struct:
		return s.structure(t)
	case *types.Interface:
		return s.methodSet(t)
	case *types.Union:
		return s.union(t)
	}
	if t == types.Typ[types.UnsafePointer] {
		return "__hook.Pointer"
	}
	return s.universal(t.String())
}

// universal returns the name of a predeclared type, which a cell's own type must not hide.
func (s *speller) universal(name string) string {
	if b := s.resolve(name); b != nil && b.isType() {
		s.failf(s.at, "this needs Go's own type %s, which a type of the same name hides: rename that type", name)
	}
	return name
}

func typeParamName(param *types.TypeParam) string {
	if name := param.Obj().Name(); name != "_" {
		return name
	}
	return fmt.Sprintf("__Param%d", param.Index())
}

func (s *speller) named(obj *types.TypeName, typeArgs *types.TypeList) string {
	var args []string
	for arg := range typeArgs.Types() {
		args = append(args, s.spell(arg))
	}
	name := obj.Name()
	if obj.Pkg() == nil {
		return s.universal(name)
	}
	if obj.Pkg() != s.pkg {
		name = s.packageName(obj.Pkg()) + "." + exported(name)
	}
	return name + bracket(args, ", ")
}

func (s *speller) signature(t *types.Signature) string {
	params, results := s.tuple(t.Params()), s.tuple(t.Results())
	if last := len(params) - 1; t.Variadic() {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	return fmt.Sprintf("(%s) (%s)", strings.Join(params, ", "), strings.Join(results, ", "))
}

func (s *speller) tuple(t *types.Tuple) []string {
	var items []string
	for v := range t.Variables() {
		items = append(items, s.spell(v.Type()))
	}
	return items
}

func (s *speller) structure(t *types.Struct) string {
	fields := make([]string, t.NumFields())
	for i := range fields {
		fields[i] = s.field(t.Field(i))
		if tag := t.Tag(i); tag != "" {
			fields[i] += " " + strconv.Quote(tag)
		}
	}
	return "struct{" + strings.Join(fields, "; ") + "}"
}

// field keeps a field embedded where the type's name still gives the field's. The
// layout is the same either way.
func (s *speller) field(field *types.Var) string {
	code := s.spell(field.Type())
	if !field.Embedded() {
		return field.Name() + " " + code
	}
	name, _, _ := strings.Cut(strings.TrimPrefix(code, "*"), "[")
	if name[strings.LastIndexByte(name, '.')+1:] == field.Name() {
		return code
	}
	if b := s.resolve(field.Name()); b != nil && b.isType() && s.isForeign(b.object) &&
		name == s.packages[s.scope.paths[b.object.Pkg()]]+"."+exported(field.Name()) {
		s.importName(b.object, s.at)
		return strings.Replace(code, name, field.Name(), 1)
	}
	return field.Name() + " " + code
}

func (s *speller) methodSet(t *types.Interface) string {
	var elements []string
	for method := range t.ExplicitMethods() {
		elements = append(elements, exported(method.Name())+s.signature(method.Signature()))
	}
	for embedded := range t.EmbeddedTypes() {
		elements = append(elements, s.spell(embedded))
	}
	return "interface{" + strings.Join(elements, "; ") + "}"
}

func (s *speller) union(t *types.Union) string {
	var terms []string
	for term := range t.Terms() {
		code := s.spell(term.Type())
		if term.Tilde() {
			code = "~" + code
		}
		terms = append(terms, code)
	}
	return strings.Join(terms, " | ")
}

// isHidden tells whether only a library's own package can spell t.
func isHidden(t types.Type) bool {
	isPrivate := func(obj types.Object) bool { return obj.Pkg() != nil && !obj.Exported() && !inNotebook(obj) }
	switch t := t.(type) {
	case *types.Named:
		return isPrivate(t.Obj())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(v *types.Var) bool { return isPrivate(v) })
	case *types.Interface:
		return slices.ContainsFunc(slices.Collect(t.ExplicitMethods()), func(f *types.Func) bool { return isPrivate(f) })
	}
	return false
}

// mentions tells whether found holds for t or for a type that spelling t would spell.
func mentions(t types.Type, found func(types.Type) bool) bool {
	t = types.Unalias(t)
	var parts []types.Type
	switch t := t.(type) {
	case *types.Named:
		parts = slices.Collect(t.TypeArgs().Types())
	case *types.Map:
		parts = []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		parts = []types.Type{t.Elem()}
	case *types.Signature:
		parts = []types.Type{t.Params(), t.Results()}
	case *types.Tuple:
		for v := range t.Variables() {
			parts = append(parts, v.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			parts = append(parts, field.Type())
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			parts = append(parts, method.Type())
		}
	}
	return found(t) || slices.ContainsFunc(parts, func(part types.Type) bool { return mentions(part, found) })
}
