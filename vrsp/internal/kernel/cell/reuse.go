package cell

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// origin is all that made a type what it is. A cell that declares the type again with
// the same origin keeps the old type, so that its values and functions stay usable.
type origin struct {
	text    string            // the declaration and its methods
	meaning map[string]string // of each top-level name that they use
}

// typeUnit is one type declaration, which may be a group, with its methods.
type typeUnit struct {
	names []string
	decls []ast.Decl
	text  string
}

func typeUnits(src *Source) []typeUnit {
	var units []typeUnit
	for _, decl := range src.declarations {
		if group, ok := decl.(*ast.GenDecl); !ok || group.Tok != token.TYPE {
			continue
		}
		u := typeUnit{decls: []ast.Decl{decl}}
		u.names = declaredNames(u.decls)
		for _, method := range src.declarations {
			if receiver := receiverName(method); receiver != nil && slices.Contains(u.names, receiver.Name) {
				u.decls = append(u.decls, method)
			}
		}
		var texts []string
		for _, part := range u.decls {
			texts = append(texts, docOf(part), src.textOf(part))
		}
		u.text = strings.Join(texts, "\n")
		units = append(units, u)
	}
	return units
}

// check type-checks a cell, leaving out the types that it only repeats.
func (s *Scope) check(src *Source, library Library) *checked {
	repeated := slices.DeleteFunc(typeUnits(src), func(u typeUnit) bool { return s.originOf(u) == nil })
	for {
		decls := slices.DeleteFunc(slices.Clone(src.declarations), func(decl ast.Decl) bool {
			return slices.ContainsFunc(repeated, func(u typeUnit) bool { return slices.Contains(u.decls, decl) })
		})
		c := s.checkReadings(src, library, decls)
		before := len(repeated)
		repeated = slices.DeleteFunc(repeated, func(u typeUnit) bool { return !c.preserves(s.originOf(u)) })
		if len(repeated) == before {
			c.recordOrigins()
			return c
		}
	}
}

// checkReadings returns the first reading without errors, or else the one with the fewest.
func (s *Scope) checkReadings(src *Source, library Library, decls []ast.Decl) *checked {
	var best *checked
	for _, r := range readings {
		c := s.checkAs(src, library, decls, r)
		if best == nil || len(c.errors) < len(best.errors) {
			best = c
		}
		if len(best.errors) == 0 {
			break
		}
	}
	return best
}

// originOf returns the origin of the unit's names if they now mean types of the same text.
func (s *Scope) originOf(u typeUnit) *origin {
	var o *origin
	for _, name := range u.names {
		b := s.names[name]
		if b == nil || b.origin == nil || b.origin.text != u.text {
			return nil
		}
		o = b.origin
	}
	return o
}

// preserves tells whether, after the cell, the names in an origin mean what they did.
func (c *checked) preserves(o *origin) bool {
	for name, was := range o.meaning {
		if c.meaning(name) != was {
			return false
		}
	}
	return true
}

// meaning is equal for two bindings that compile to the same behaviour.
func (c *checked) meaning(name string) string {
	b := c.resolve(name)
	if b == nil {
		return ""
	}
	if constant, ok := b.object.(*types.Const); ok {
		return fmt.Sprintf("const %p %s", constant.Type(), constant.Val().ExactString())
	}
	if b.object == nil || b.slot != 0 {
		return fmt.Sprint(b.path, b.slot)
	}
	return fmt.Sprintf("%p", b.object)
}

func (c *checked) recordOrigins() {
	for _, u := range typeUnits(c.src) {
		o := &origin{text: u.text, meaning: map[string]string{}}
		for _, decl := range u.decls {
			for node := range ast.Preorder(decl) {
				if id, ok := node.(*ast.Ident); ok && c.isTopLevelUse(id) {
					o.meaning[id.Name] = c.meaning(id.Name)
				}
			}
		}
		for _, name := range u.names {
			if b := c.declared[name]; b != nil {
				b.origin = o
			}
		}
	}
}

func (c *checked) isTopLevelUse(id *ast.Ident) bool {
	obj := c.info.Uses[id]
	_, isPackage := obj.(*types.PkgName)
	return obj != nil && (isPackage || c.bindings[obj] != nil || obj.Parent() == types.Universe)
}
