package cell

import (
	"fmt"
	"go/ast"
	"go/types"
)

// isForeignField tells whether only an earlier cell's package may name the field.
func (g *generator) isForeignField(field *types.Var) bool {
	return !field.Exported() && g.isForeign(field)
}

// hasForeignFields tells whether t spells out a struct with a foreign field. Spelled in
// this cell, t is its twin: a different type of the same layout, whose fields are ours.
func (g *generator) hasForeignFields(t types.Type) bool {
	return mentions(t, func(t types.Type) bool {
		if s, ok := t.(*types.Struct); ok {
			for field := range s.Fields() {
				if g.isForeignField(field) {
					return true
				}
			}
		}
		return false
	})
}

// foreignField rewrites x.f to go through twins, if it has to, and tells whether it did.
func (r *rewriter) foreignField(expr *ast.SelectorExpr) bool {
	selection := r.info.Selections[expr]
	if selection == nil || selection.Kind() != types.FieldVal {
		return false
	}
	var before, after string
	holder, addressable := selection.Recv(), r.info.Types[expr.X].Addressable()
	for _, index := range selection.Index() { // through embedded fields to f
		pointer, isPointer := holder.Underlying().(*types.Pointer)
		if isPointer {
			holder, addressable = pointer.Elem(), true
		}
		layout, ok := holder.Underlying().(*types.Struct)
		if !ok {
			return false
		}
		field := layout.Field(index)
		if r.isForeignField(field) || r.hasForeignFields(field.Type()) {
			twin := r.mustSpell(layout, expr)
			switch {
			case isPointer:
				before, after = fmt.Sprintf("(*%s)(__hook.Pointer(", twin)+before, after+"))"
			case addressable:
				before, after = fmt.Sprintf("(*%s)(__hook.Pointer(&", twin)+before, after+"))"
			default:
				before, after = fmt.Sprintf("__hook.Cast[%s](", twin)+before, after+")"
			}
		}
		holder, after = field.Type(), after+"."+field.Name()
	}
	if before == "" {
		return false
	}
	r.insert(expr.Pos(), before)
	r.visit(expr.X, expr)
	r.edits = append(r.edits, edit{r.src.offset(expr.X.End()), r.src.offset(expr.End()), after})
	return true
}

// literalType returns the type that a composite literal builds, and whether it stands
// for a pointer to it, as {1, 2} does in []*T{{1, 2}}.
func (c *checked) literalType(literal *ast.CompositeLit) (t types.Type, isPointer bool) {
	t = c.info.TypeOf(literal)
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem(), true
	}
	return t, false
}

func (g *generator) needsTwin(literal *ast.CompositeLit) bool {
	t, _ := g.literalType(literal)
	return len(literal.Elts) > 0 && g.hasForeignFields(t.Underlying())
}

// foreignLiteral builds a literal as its twin, if it has to. It returns the code that
// goes after the literal.
func (r *rewriter) foreignLiteral(literal *ast.CompositeLit) string {
	if !r.needsTwin(literal) {
		return ""
	}
	t, isPointer := r.literalType(literal)
	cast := "Cast"
	if isPointer || r.addressed[literal] {
		cast = "Ref"
	}
	opening := fmt.Sprintf("__hook.%s[%s](%s", cast, r.mustSpell(t, literal), r.mustSpell(t.Underlying(), literal))
	if literal.Type != nil {
		r.replace(literal.Type, opening)
	} else {
		r.insert(literal.Pos(), opening)
	}
	return ")"
}

// foreignConversion rewrites a conversion between the struct types of different cells.
func (r *rewriter) foreignConversion(call *ast.CallExpr) {
	if !r.info.Types[call.Fun].IsType() || r.info.Types[call.Args[0]].IsNil() {
		return
	}
	to, from := r.info.TypeOf(call.Fun), r.info.TypeOf(call.Args[0])
	if types.IsInterface(to) || types.IsInterface(from) {
		return
	}
	toBase, fromBase := to.Underlying(), from.Underlying()
	if p, ok := toBase.(*types.Pointer); ok {
		if q, ok := fromBase.(*types.Pointer); ok {
			toBase, fromBase = p.Elem().Underlying(), q.Elem().Underlying()
		}
	}
	if types.IdenticalIgnoreTags(toBase, fromBase) && (r.hasForeignFields(toBase) || r.hasForeignFields(fromBase)) {
		r.replace(call.Fun, fmt.Sprintf("__hook.Cast[%s]", r.mustSpell(to, call)))
	}
}
