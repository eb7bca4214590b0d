package cell

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// Inspect returns the signature and the doc comment of the name at the cursor, or else
// of the function whose arguments the cursor is in. It returns "" if it finds neither.
func (s *Scope) Inspect(library Library, text string, cursor int) string {
	for _, at := range append([]int{cursor}, openCalls(text[:cursor])...) {
		start, end := wordAround(text, at)
		if start == end {
			continue
		}
		if p := s.probeAt(library, text[:start], text[start:end], text[end:]); p != nil {
			if help := p.describe(); help != "" {
				return strings.TrimSpace(help)
			}
		}
	}
	return ""
}

// openCalls returns the offsets of the parentheses that text leaves open, innermost first.
func openCalls(text string) []int {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, 0)
	var open []int
	for pos, tok, _ := s.Scan(); tok != token.EOF; pos, tok, _ = s.Scan() {
		if tok == token.LPAREN {
			open = append(open, file.Offset(pos))
		} else if tok == token.RPAREN && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	slices.Reverse(open)
	return open
}

func (p *probe) describe() string {
	obj := p.info.ObjectOf(p.name)
	if pkg := p.packageOf(p.selected()); pkg != nil {
		obj = pkg.Scope().Lookup(p.name.Name)
	} else if pkg := p.packageOf(p.name); pkg != nil && p.selected() == nil {
		return fmt.Sprintf("package %s // import %q\n\n%s", pkg.Name(), pkg.Path(), p.packageDoc(pkg.Path()))
	}
	if obj == nil {
		return ""
	}
	if b := p.bindings[obj]; b != nil {
		obj = b.object
		if b.builtin != "" {
			return signature(obj) + "\n\n" + predeclaredDocs[obj.Name()]
		}
	}
	return signature(obj) + "\n\n" + p.doc(obj)
}

// signature is an object's declaration. That of a type shows what a cell can use of it.
func signature(obj types.Object) string {
	switch obj := obj.(type) {
	case *types.Const:
		return types.ObjectString(obj, qualify) + " = " + obj.Val().String()
	case *types.TypeName:
		if obj.Pkg() != nil {
			return typeSignature(obj)
		}
	}
	return types.ObjectString(obj, qualify)
}

func typeSignature(obj *types.TypeName) string {
	text := types.ObjectString(obj, qualify)
	if layout, ok := obj.Type().Underlying().(*types.Struct); ok {
		text = "type " + types.TypeString(obj.Type(), qualify) + " struct {\n"
		for field := range layout.Fields() {
			if field.Exported() || inNotebook(field) {
				text += fmt.Sprintf("    %s %s\n", field.Name(), types.TypeString(field.Type(), qualify))
			}
		}
		text += "}"
	}
	for method := range types.NewMethodSet(types.NewPointer(obj.Type())).Methods() {
		if method.Obj().Exported() || inNotebook(method.Obj()) {
			text += "\n" + types.ObjectString(method.Obj(), qualify)
		}
	}
	return text
}

// doc finds the comment of an object in the cells, or in the source of its package.
func (p *probe) doc(obj types.Object) string {
	if obj.Pkg() == nil {
		return ""
	}
	if inNotebook(obj) {
		return p.scope.docs[obj.Pos()] + p.src.docs()[obj.Pos()]
	}
	position := p.scope.files.Position(obj.Pos())
	for _, name := range p.library.Sources(obj.Pkg().Path()) {
		if filepath.Base(name) != filepath.Base(position.Filename) {
			continue
		}
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, name, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		for id, doc := range docsIn(file) {
			if id.Name == obj.Name() && files.Position(id.Pos()).Line == position.Line {
				return doc
			}
		}
	}
	return ""
}

func (p *probe) packageDoc(path string) string {
	for _, name := range p.library.Sources(path) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.PackageClauseOnly)
		if err == nil && file.Doc != nil {
			return file.Doc.Text()
		}
	}
	return ""
}

// docs returns the cell's doc comments, by the position of the name that each is about.
func (src *Source) docs() map[token.Pos]string {
	docs := map[token.Pos]string{}
	for _, root := range src.nodes() {
		for id, doc := range docsIn(root) {
			docs[id.Pos()] = doc
		}
	}
	return docs
}

// docsIn returns the comment of each name that is declared under root and has one.
func docsIn(root ast.Node) map[*ast.Ident]string {
	docs := map[*ast.Ident]string{}
	add := func(names []*ast.Ident, comments ...*ast.CommentGroup) {
		for _, comment := range slices.Backward(comments) { // the first that is there wins
			for _, id := range names {
				if comment != nil {
					docs[id] = comment.Text()
				}
			}
		}
	}
	for node := range ast.Preorder(root) { // a group comes before its parts, which override it
		switch node := node.(type) {
		case *ast.FuncDecl:
			add([]*ast.Ident{node.Name}, node.Doc)
		case *ast.GenDecl:
			add(declaredBy(node), node.Doc)
		case *ast.TypeSpec:
			add([]*ast.Ident{node.Name}, node.Doc, node.Comment)
		case *ast.ValueSpec:
			add(node.Names, node.Doc, node.Comment)
		case *ast.Field:
			add(node.Names, node.Doc, node.Comment)
		}
	}
	return docs
}

// docOf returns the doc comment of a declaration.
func docOf(decl ast.Decl) string {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		return decl.Doc.Text()
	case *ast.GenDecl:
		return decl.Doc.Text()
	}
	return ""
}
