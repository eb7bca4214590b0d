package cell

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// declareSlot declares name as a pointer to the storage of b.
//
// A variable can have a type that its package does not export, as binary.BigEndian
// has. The compiler is then made to infer that type from a witness: something
// exported whose own type mentions it.
func (g *generator) declareSlot(name string, b *binding, at ast.Node) string {
	s := speller{generator: g, at: at}
	t := s.spell(b.object.Type())
	slot := fmt.Sprintf("__hook.Slot[%s](%d)", t, b.slot)
	if len(s.hidden) == 0 {
		return fmt.Sprintf("var %s = %s", name, slot)
	}
	var params, args, typeParams []string
	for _, hidden := range slices.Clone(s.hidden) {
		w, ok := g.findWitness(hidden)
		if !ok {
			g.failf(at, "cannot keep %s for later cells, as its package does not export the type %s: "+
				"declare it with an interface type, or inside { }", b.object.Name(), types.TypeString(hidden, qualify))
			return ""
		}
		params, args = append(params, s.spell(w.typ)), append(args, w.code(g.packageName(w.pkg)))
	}
	for i, hidden := range s.hidden {
		constraint := "interface{}"
		if types.Comparable(hidden) {
			constraint = "comparable"
		}
		typeParams = append(typeParams, hiddenName(i)+" "+constraint)
	}
	return fmt.Sprintf("func %[1]s_infer%[2]s(%[3]s) *%[4]s { return %[5]s }\nvar %[1]s = %[1]s_infer(%[6]s)",
		name, bracket(typeParams, ", "), strings.Join(params, ", "), t, slot, strings.Join(args, ", "))
}

// witness is an expression that is harmless to evaluate.
type witness struct {
	pkg    *types.Package
	format string // the expression, with %s for the package's name
	typ    types.Type
}

func (w witness) code(packageName string) string { return fmt.Sprintf(w.format, packageName) }

func (g *generator) findWitness(hidden types.Type) (witness, bool) {
	var home *types.Package
	switch t := hidden.(type) {
	case *types.Named:
		home = t.Obj().Pkg()
	case *types.Struct:
		home = t.Field(0).Pkg()
	case *types.Interface:
		home = t.Method(0).Pkg()
	}
	// A package that was met only through another's types has no more than those.
	_, _ = g.library.Import(home.Path())
	for _, w := range witnesses(home) {
		if mentions(w.typ, func(t types.Type) bool { return types.Identical(t, hidden) }) {
			return w, true
		}
	}
	return witness{}, false
}

// witnesses returns a package's exported values, and the methods and fields of its exported types.
func witnesses(pkg *types.Package) []witness {
	var all []witness
	for _, name := range pkg.Scope().Names() {
		obj := pkg.Scope().Lookup(name)
		if !obj.Exported() || typeParams(obj).Len() > 0 {
			continue
		}
		if _, isType := obj.(*types.TypeName); !isType {
			all = append(all, witness{pkg, "%s." + name, obj.Type()})
			continue
		}
		receiver, format := obj.Type(), "%s."+name
		if !types.IsInterface(receiver) {
			receiver, format = types.NewPointer(receiver), "(*%s."+name+")"
		}
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				all = append(all, witness{pkg, format + "." + method.Obj().Name(), methodExpression(receiver, method)})
			}
		}
		if layout, ok := obj.Type().Underlying().(*types.Struct); ok {
			for field := range layout.Fields() {
				if field.Exported() {
					all = append(all, witness{pkg, "(%s." + name + "{})." + field.Name(), field.Type()})
				}
			}
		}
	}
	return all
}

// methodExpression returns the type of T.Method, whose first parameter is the receiver.
func methodExpression(receiver types.Type, method *types.Selection) types.Type {
	signature := method.Type().(*types.Signature)
	params := slices.AppendSeq([]*types.Var{types.NewParam(token.NoPos, nil, "", receiver)}, signature.Params().Variables())
	return types.NewSignatureType(nil, nil, nil, types.NewTuple(params...), signature.Results(), signature.Variadic())
}
