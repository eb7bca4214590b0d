package cell

import (
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strings"
	"unicode"
)

// probe is a cell that is still being typed, checked as well as may be.
type probe struct {
	*checked
	name *ast.Ident // the name at the cursor
	path []ast.Node // the nodes around it, outermost first
}

// probeAt checks the text before+word+after, mending it where it is unfinished.
// It returns nil if the word is no name there, as in a comment or a string.
func (s *Scope) probeAt(library Library, before, word, after string) *probe {
	if s.predeclare(library) != nil {
		return nil
	}
	before = strings.ReplaceAll(before, "\r\n", "\n")
	text := before + word
	closers := split(text, func(name string) bool { return s.lookup(name) != nil }).closers()
	inner, outer := closers, ""
	if i := strings.IndexByte(closers, '}'); i >= 0 {
		inner, outer = closers[:i], closers[i:]
	}
	var src *Source
	// The endings finish an expression, a call after go or defer, the head of an if, and a case.
	for _, ending := range []string{after, closers, inner + "()" + outer, inner + " {}" + outer, inner + ":" + outer, closers} {
		src = s.Parse("", text+ending)
		if src.Err() == nil {
			break
		}
	}
	p := &probe{}
	for _, root := range src.nodes() {
		ast.PreorderStack(root, nil, func(node ast.Node, stack []ast.Node) bool {
			if id, ok := node.(*ast.Ident); ok && id.Name == word && src.offset(id.Pos()) == len(before) {
				p.name, p.path = id, slices.Clone(stack)
			}
			return true
		})
	}
	if p.name == nil {
		return nil
	}
	p.checked = s.check(s.newPlan(src), library)
	return p
}

// parent returns the node that is the given number of levels above the name, or nil.
func (p *probe) parent(levels int) ast.Node {
	if levels > len(p.path) {
		return nil
	}
	return p.path[len(p.path)-levels]
}

// selected returns x if the name is the y of x.y, and else nil.
func (p *probe) selected() ast.Expr {
	if selector, ok := p.parent(1).(*ast.SelectorExpr); ok && selector.Sel == p.name {
		return selector.X
	}
	return nil
}

// packageOf returns the package that expr names, even if no cell has imported it yet.
func (p *probe) packageOf(expr ast.Expr) *types.Package {
	id, ok := expr.(*ast.Ident)
	if !ok {
		return nil
	}
	switch obj := p.info.ObjectOf(id).(type) {
	case *types.PkgName:
		return obj.Imported()
	case nil:
		path := findPackage(p.library, id.Name)
		if b := p.resolve(id.Name); b != nil {
			path = b.path
		}
		if path != "" {
			pkg, _ := p.library.Import(path) // nil leaves the name without help
			return pkg
		}
	}
	return nil
}

// findPackage returns the shortest import path that ends in name, or "".
func findPackage(library Library, name string) string {
	var found string
	for _, candidate := range library.Paths() {
		if path.Base(candidate) == name && (found == "" || len(candidate) < len(found)) {
			found = candidate
		}
	}
	return found
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// wordAround returns the extent of the name that the cursor touches.
func wordAround(text string, cursor int) (start, end int) {
	start = len(strings.TrimRightFunc(text[:cursor], isNameRune))
	end = len(text) - len(strings.TrimLeftFunc(text[cursor:], isNameRune))
	return start, end
}
