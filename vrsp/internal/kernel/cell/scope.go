package cell

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// notebook is the path of every cell's package while it is checked. go/types then
// lets each cell see the lower-case fields and methods of the others.
const notebook = "notebook"

const (
	projectPackage = "github.com/crossdock/crossdock/vrsp"
	// displayPackage is imported without being asked for, as in gophernotes.
	displayPackage = projectPackage + "/internal/kernel/display"
	// widgetPackage keeps the functions that it is given, and calls them after their cell.
	widgetPackage = projectPackage + "/widget"
)

// Library gives the packages that cells import.
type Library interface {
	types.Importer
	// Paths returns the import paths that are at hand.
	Paths() []string
	// IsStandard tells whether a package is in the standard library.
	IsStandard(path string) bool
	// Sources returns the source files of a package that has been imported.
	Sources(path string) []string
}

// Scope is what the cells so far have declared.
type Scope struct {
	oldCode
	files       *token.FileSet
	names       map[string]*binding
	imports     map[string]*binding // by name, even where a later declaration hides it
	types       map[string]*binding // by name, even where a variable hides it
	units       map[string]*unit    // the declarations that hold, by key
	programs    map[string]*Program // what the worker has loaded, by the cell's text
	starters    []*Program          // those that may have goroutines running
	addressed   map[meaning]bool    // the variables to which a pointer has been made
	dotImports  []string
	predeclared map[string]*binding
	paths       map[*types.Package]string // the import path under which each cell was compiled
	docs        map[token.Pos]string      // by the position of the documented name
	cells       int                       // how many numbers have been given to cells
	slots       int                       // and to slots
}

// binding is the meaning of a top-level name.
type binding struct {
	object  types.Object // nil for an import
	path    string       // of an import
	slot    int          // of a variable or a function that is not generic; else 0
	builtin string       // the code for a predeclared name
}

func (b *binding) isType() bool {
	_, ok := b.object.(*types.TypeName)
	return ok
}

// named returns the type that b defines, or nil if it is an alias or no type.
func (b *binding) named() *types.Named {
	if b == nil || !b.isType() {
		return nil
	}
	named, _ := b.object.Type().(*types.Named)
	return named
}

func (b *binding) isVariable() bool {
	_, ok := b.object.(*types.Var)
	return ok && b.slot != 0
}

// NewScope returns an empty scope. The library's positions must be in files.
func NewScope(files *token.FileSet) *Scope {
	s := &Scope{files: files}
	s.Reset()
	return s
}

// Reset forgets all that the cells have declared.
func (s *Scope) Reset() {
	s.names, s.imports, s.dotImports = map[string]*binding{}, map[string]*binding{}, nil
	s.types, s.units, s.oldCode, s.starters = map[string]*binding{}, map[string]*unit{}, newOldCode(), nil
	s.addressed = map[meaning]bool{}
	s.programs, s.paths, s.docs = map[string]*Program{}, map[*types.Package]string{}, map[token.Pos]string{}
}

// predeclare declares ctx, Display and display, which needs the package context.
func (s *Scope) predeclare(library Library) error {
	if s.predeclared != nil {
		return nil
	}
	context, err := library.Import("context")
	if err != nil {
		return err
	}
	values := types.NewParam(token.NoPos, nil, "values", types.NewSlice(anyType))
	display := types.NewSignatureType(nil, nil, nil, types.NewTuple(values), nil, true)
	pkg := types.NewPackage(notebook, "main")
	s.predeclared = map[string]*binding{
		"ctx": {
			object:  types.NewVar(token.NoPos, pkg, "ctx", context.Scope().Lookup("Context").Type()),
			builtin: "(*__hook.Worker.Context())",
		},
		"Display": {object: types.NewFunc(token.NoPos, pkg, "Display", display), builtin: "__hook.Worker.Display"},
		"display": {path: displayPackage},
	}
	return nil
}

var predeclaredDocs = map[string]string{
	"ctx":     "ctx is the cell's context. An interrupt cancels it, and long work shows its progress through it.",
	"Display": "Display shows values at once, each in its richest form.",
}

func (s *Scope) lookup(name string) *binding {
	if b := s.names[name]; b != nil {
		return b
	}
	return s.predeclared[name]
}

// slotFor returns the slot for a name of type t that was bound to previous, if to anything.
func (s *Scope) slotFor(previous *binding, t types.Type) int {
	if previous != nil && previous.slot != 0 && types.Identical(previous.object.Type(), t) {
		return previous.slot
	}
	s.slots++
	return s.slots
}

// Names returns a line for each name that the cells have declared.
func (s *Scope) Names() []string {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(s.names)) {
		if b := s.names[name]; b.object == nil {
			lines = append(lines, fmt.Sprintf("import %s %q", name, b.path))
		} else {
			lines = append(lines, types.ObjectString(b.object, qualify))
		}
	}
	slices.SortStableFunc(lines, func(a, b string) int { return rank(a) - rank(b) })
	return lines
}

// rank orders declarations as a Go file does.
func rank(declaration string) int {
	keyword, _, _ := strings.Cut(declaration, " ")
	return slices.Index([]string{"import", "const", "type", "func", "var"}, keyword)
}

// qualify names packages as a cell's author would.
func qualify(pkg *types.Package) string {
	if pkg.Path() == notebook {
		return ""
	}
	return pkg.Name()
}

func inNotebook(obj types.Object) bool { return obj.Pkg() != nil && obj.Pkg().Path() == notebook }

// isTopLevel tells whether a cell declared obj outside its functions and statements.
func isTopLevel(obj types.Object) bool { return inNotebook(obj) && obj.Parent() == obj.Pkg().Scope() }
