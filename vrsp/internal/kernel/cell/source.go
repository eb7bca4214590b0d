// Package cell turns notebook cells into Go packages, and answers questions about them.
//
// Each cell becomes a package of its own, yet they read as one:
//
//   - A top-level variable or plain function lives in a numbered slot in the worker.
//     A cell reaches it by its number and type, and so need not link the cell that
//     declared it. Declaring a name again with the same type uses the same slot.
//   - Types, constants and generic functions are imported from the cell that
//     declared them, under exported names.
//   - Lower-case methods are renamed to exported ones. Lower-case fields keep their
//     names, which fmt and encoding/json can see, and are reached through a twin:
//     a struct type of the same layout that is spelled out in the cell that uses it.
//   - A cell's package also carries the earlier declarations that depend on what the cell
//     changes. A type that gains or changes a method is compiled anew in this way, and
//     its variables keep their slots.
//   - No value is ever changed to follow a declaration. oldcode.go has the rule by which
//     the variables that may hold old code are named in a warning.
//   - A variable that a running goroutine may use is left to it: see shared.go.
package cell

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The headers make each part of a cell a Go file. They are of one length.
const (
	statementsHeader   = "package main;func _(){\n"
	declarationsHeader = "package main;         \n"
)

// Source is a parsed cell.
type Source struct {
	Name       string // cites the cell in errors
	Directives []Directive

	text         string
	layout       layout
	files        *token.FileSet
	imports      []*ast.ImportSpec
	declarations []ast.Decl
	statements   []ast.Stmt
	problems     []problem // syntax errors
	sharing      sharing
}

// Parse parses a cell. The result is of use for help even if its Err is not nil.
func (s *Scope) Parse(name, text string) *Source {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	src := &Source{Name: name, text: text, files: s.files}
	isKnown := func(name string) bool { return s.lookup(name) != nil }
	src.layout = split(text, isKnown)
	src.text, src.problems = s.expandParameters(text, src.layout.directives)
	if src.text != text {
		text, src.layout = src.text, split(src.text, isKnown)
	}
	src.Directives = src.layout.directives
	if at := src.layout.stray; at >= 0 {
		src.problems = []problem{{at, fmt.Sprintf("syntax error: unexpected %c", text[at])}}
		return src
	}
	src.imports = src.parse(declarationsHeader, importChunk, "").Imports
	src.declarations = ungroupTypes(src.parse(declarationsHeader, declarationChunk, "").Decls)
	if decls := src.parse(statementsHeader, statementChunk, "\n}").Decls; len(decls) > 0 {
		if function, ok := decls[0].(*ast.FuncDecl); ok && function.Body != nil {
			src.statements = slices.DeleteFunc(function.Body.List, func(s ast.Stmt) bool {
				_, isEmpty := s.(*ast.EmptyStmt)
				return isEmpty
			})
		}
	}
	return src
}

func (src *Source) parse(header string, kind chunkKind, footer string) *ast.File {
	text := header + string(src.layout.only(kind)) + footer
	file, err := parser.ParseFile(src.files, src.Name, text, parser.ParseComments|parser.SkipObjectResolution)
	// What follows the first syntax error is mostly its echo.
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		first := problem{list[0].Pos.Offset - len(header), "syntax error: " + list[0].Msg}
		if end := len(strings.TrimRight(src.text, " \t\n")); first.offset >= end && src.layout.unfinished {
			first = problem{end, "syntax error: unexpected end of the cell"}
		}
		src.problems = append(src.problems, first)
	}
	return file
}

// Err returns the cell's syntax errors.
func (src *Source) Err() error { return src.failure(src.problems) }

// HasGo tells whether the cell has more than directives and comments.
func (src *Source) HasGo() bool { return len(src.layout.chunks) > 0 }

// Imports returns the paths that the cell imports.
func (src *Source) Imports() []string {
	paths := make([]string, len(src.imports))
	for i, spec := range src.imports {
		paths[i] = importPath(spec)
	}
	return paths
}

// ImportFailure places err at the import of path.
func (src *Source) ImportFailure(path string, err error) error {
	i := slices.Index(src.Imports(), path)
	if i < 0 {
		return err
	}
	return src.failure([]problem{{src.offset(src.imports[i].Path.Pos()), err.Error()}})
}

// Line returns a line of the cell, counted from 1.
func (src *Source) Line(number int) string {
	if lines := strings.Split(src.text, "\n"); number >= 1 && number <= len(lines) {
		return lines[number-1]
	}
	return ""
}

// offset returns where in the cell a position is, in bytes.
func (src *Source) offset(pos token.Pos) int {
	file := src.files.File(pos)
	if file == nil {
		return 0
	}
	return min(max(file.Offset(pos)-len(statementsHeader), 0), len(src.text))
}

// place returns the line and the column, in bytes, of an offset. Both count from 1.
func (src *Source) place(offset int) (line, column int) {
	before := src.text[:min(max(offset, 0), len(src.text))]
	return 1 + strings.Count(before, "\n"), len(before) - strings.LastIndexByte(before, '\n')
}

// cite names a place as In[3]:1:5, with the column in characters.
func (src *Source) cite(offset int) string {
	line, column := src.place(offset)
	return fmt.Sprintf("%s:%d:%d", src.Name, line, utf8.RuneCountInString(src.Line(line)[:column-1])+1)
}

func (src *Source) textOf(node ast.Node) string {
	return src.text[src.offset(node.Pos()):src.offset(node.End())]
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has reported a bad literal
	if path == "display" {
		return displayPackage
	}
	return path
}

// IsComplete says whether a console should run the text or ask for another line.
func (s *Scope) IsComplete(text string) (status, indent string) {
	src := s.Parse("", text)
	switch {
	case src.layout.stray < 0 && src.layout.unfinished:
		return "incomplete", strings.Repeat("    ", len(src.layout.open))
	case src.Err() != nil:
		return "invalid", ""
	}
	return "complete", ""
}
