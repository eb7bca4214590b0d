package compat

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/doc"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// go doc and Shift-Tab show only the comment of an alias, and nothing of the internal
// type behind it. So that comment is written from the type: its own comment, its
// exported fields, its constants and its exported methods.

// root is the folder of the module.
const root = "../../.."

func TestAliasDocs(t *testing.T) {
	top, _ := filepath.Glob(root + "/vrsp/*.go")
	below, _ := filepath.Glob(root + "/vrsp/*/*.go")
	found := 0
	for _, name := range slices.DeleteFunc(append(top, below...), isTest) {
		source, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		fresh, aliases := withAliasDocs(t, name, source)
		found += aliases
		switch {
		case aliases == 0 || bytes.Equal(fresh, source):
		case *update:
			if err := os.WriteFile(name, fresh, 0o666); err != nil {
				t.Fatal(err)
			}
		default:
			t.Errorf("%s: the comment of an alias differs from its internal type: edit that type, and run go generate ./vrsp", name)
		}
	}
	if found == 0 {
		t.Error("no alias was found")
	}
}

func isTest(name string) bool { return strings.HasSuffix(name, "_test.go") }

// withAliasDocs returns a file with a fresh comment on each alias of an internal
// type, and the number of those.
func withAliasDocs(t *testing.T, name string, source []byte) (fresh []byte, aliases int) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, name, source, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	offset := func(pos token.Pos) int { return files.Position(pos).Offset }
	for _, decl := range slices.Backward(file.Decls) { // so that earlier offsets stay right
		decl, ok := decl.(*ast.GenDecl)
		if !ok {
			continue
		}
		for _, spec := range decl.Specs {
			folder, internal := aliasedType(file, spec)
			if folder == "" {
				continue
			}
			if decl.Lparen.IsValid() {
				t.Fatalf("%s: declare the alias of %s outside a group", name, internal)
			}
			start := decl.Pos()
			if decl.Doc != nil {
				start = decl.Doc.Pos()
			}
			comment := "// " + strings.ReplaceAll(strings.TrimSpace(describeType(t, folder, internal)), "\n", "\n// ") + "\n"
			source = slices.Concat(source[:offset(start)], []byte(strings.ReplaceAll(comment, "// \t", "//\t")), source[offset(decl.Pos()):])
			aliases++
		}
	}
	fresh, err = format.Source(source)
	if err != nil {
		t.Fatal(err)
	}
	return fresh, aliases
}

// aliasedType returns the folder and the name of the internal type for which a
// declaration is an exported alias, or "".
func aliasedType(file *ast.File, spec ast.Spec) (folder, name string) {
	alias, ok := spec.(*ast.TypeSpec)
	if !ok || !alias.Assign.IsValid() || !alias.Name.IsExported() {
		return "", ""
	}
	target, ok := alias.Type.(*ast.SelectorExpr)
	if !ok {
		return "", ""
	}
	for _, imported := range file.Imports {
		importPath, _ := strconv.Unquote(imported.Path.Value)
		known := path.Base(importPath)
		if imported.Name != nil {
			known = imported.Name.Name
		}
		if known == fmt.Sprint(target.X) && strings.Contains(importPath, "/internal/") {
			return root + strings.TrimPrefix(importPath, module), target.Sel.Name
		}
	}
	return "", ""
}

// describeType returns the text of an alias's comment.
func describeType(t *testing.T, folder, name string) string {
	files := token.NewFileSet()
	typ := findType(t, files, folder, name)
	show := func(node any) string {
		var text strings.Builder
		if err := format.Node(&text, files, node); err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(text.String(), "model.", "")
	}
	entry := func(head, comment string) string {
		if comment == "" {
			t.Errorf("%s: %s of %s has no comment to give its meaning and unit", folder, head, name)
		}
		return "\t" + head + "\n\t    " + strings.ReplaceAll(strings.TrimSpace(comment), "\n", "\n\t    ") + "\n"
	}
	var fields, values, methods string
	if layout, ok := typ.Decl.Specs[0].(*ast.TypeSpec).Type.(*ast.StructType); ok {
		for _, field := range layout.Fields.List {
			fields += entry(strings.TrimSpace(joinNames(field.Names)+" "+show(field.Type)), cmp.Or(field.Doc.Text(), field.Comment.Text()))
		}
	}
	for _, group := range typ.Consts {
		for _, spec := range group.Decl.Specs {
			value := spec.(*ast.ValueSpec)
			values += entry(joinNames(value.Names), cmp.Or(value.Doc.Text(), value.Comment.Text()))
		}
	}
	for _, method := range typ.Methods {
		methods += entry(method.Name+strings.TrimPrefix(show(method.Decl.Type), "func"), method.Doc)
	}
	return typ.Doc + section("Fields", fields) + section("Values", values) + section("Methods", methods)
}

// findType returns the exported parts of a type in a package.
func findType(t *testing.T, files *token.FileSet, folder, name string) *doc.Type {
	names, _ := filepath.Glob(folder + "/*.go")
	var parsed []*ast.File
	for _, name := range slices.DeleteFunc(names, isTest) {
		file, err := parser.ParseFile(files, name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		parsed = append(parsed, file)
	}
	p, err := doc.NewFromFiles(files, parsed, folder)
	if err != nil {
		t.Fatal(err)
	}
	i := slices.IndexFunc(p.Types, func(typ *doc.Type) bool { return typ.Name == name })
	if i < 0 {
		t.Fatalf("%s has no type %s", folder, name)
	}
	return p.Types[i]
}

func joinNames(names []*ast.Ident) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = name.Name
	}
	return strings.Join(texts, ", ")
}

func section(title, entries string) string {
	if entries == "" {
		return ""
	}
	return "\n" + title + ":\n\n" + entries
}
