package cell

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

// standard takes every package for one of the standard library. The tests in tests/kernel run cells; these only compile them.
type standard struct{ types.Importer }

func (standard) Paths() []string         { return []string{"strings"} }
func (standard) IsStandard(string) bool  { return true }
func (standard) Sources(string) []string { return nil }

// The tests share what has been imported, since each import runs the go command.
var (
	testFiles   = token.NewFileSet()
	testLibrary = standard{importer.ForCompiler(testFiles, "gc", openExport)}
)

func openExport(path string) (io.ReadCloser, error) {
	file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", "--", path).Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(file)))
}

func newTestScope() (*Scope, Library) { return NewScope(testFiles), testLibrary }

func noBuild(*Program) (string, error) { return "", nil }

func compile(t *testing.T, s *Scope, library Library, text string) *Program {
	t.Helper()
	p, err := s.Compile(s.Parse("In[1]", text), library, noBuild)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return p
}

// commit compiles a cell, and commits it as if it had run to its end.
func commit(t *testing.T, s *Scope, library Library, text string) *Program {
	t.Helper()
	p := compile(t, s, library, text)
	s.Commit(p, toTheEnd(p.Cell()))
	return p
}

// toTheEnd returns the progress of a cell that ran whole.
func toTheEnd(src *Source) Progress { return upTo(src, len(src.statements)) }

// upTo returns the progress of a cell that finished some of its statements, and was stopped in the next.
func upTo(src *Source, statements int) Progress {
	ran := Progress{Loaded: true, Defined: map[int]bool{}, Started: map[int]bool{statements: true}, Finished: map[int]bool{}}
	for i, stmt := range src.statements[:statements] {
		ran.Started[i], ran.Finished[i] = true, true
		for _, id := range definedBy(stmt) {
			ran.Defined[src.offset(id.Pos())] = true
		}
	}
	return ran
}

func importsOf(t *testing.T, p *Program) []string {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), "", p.Source, 0)
	if err != nil {
		t.Fatalf("%v\n%s", err, p.Source)
	}
	var paths []string
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.ImportSpec); ok && importPath(spec) != hookPath {
			paths = append(paths, importPath(spec))
		}
	}
	return paths
}

// What a cell imports, it links; so this is what keeps a long notebook fast.
func TestACellImportsOnlyWhatItsNamesNeed(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, `import "strings"; n := strings.Count("a", "a"); func f() int { return n }`)
	withType := commit(t, s, library, `import "sort"; type dock struct{ n int }; d := dock{f()}`)
	if imports := importsOf(t, withType); imports != nil {
		t.Errorf("a cell that later cells link imports %v, which it does not use", imports)
	}
	commit(t, s, library, "type yard dock; var b strings.Builder")
	for text, want := range map[string][]string{
		"m := n + f()": nil,
		"d.n":          {withType.Path},
		"b.Len()":      {"strings"},
	} {
		if diff := cmp.Diff(want, importsOf(t, commit(t, s, library, text))); diff != "" {
			t.Errorf("imports of %q (-want +got):\n%s", text, diff)
		}
	}
}

const halfTyped = `import (s "strings"; . "sort")
%time
// größe is a size.
type größe[T comparable] struct{ base; m map[T]*größe[T] "tag" }
func (g *größe[T]) get(k T) (v int, _ error) { defer g.m[k].touch(); return old.n, nil }
const (a = iota; b)
L: for i := range []base{{1}, {n: 2}} { switch v := any(i).(type) { case int: continue L } }
var (g größe[string]; f = func(xs ...int) { select { case <-ctx.Done(): go Ints(xs) } })
n, err := g.get(s.ToUpper("é"))
!echo
Display(base(struct{ n int }{b}), &base{n}, err)`

// Help is asked of every state that a cell goes through while it is typed, and any of them may be run.
func TestHalfTypedCells(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, "type base struct{ n int }; func (base) touch() {}; old := base{}")
	for cursor := range halfTyped {
		_, width := utf8.DecodeRuneInString(halfTyped[cursor:])
		for _, text := range []string{halfTyped[:cursor], halfTyped[:cursor] + halfTyped[cursor+width:]} {
			matches, start := s.Complete(library, text, cursor)
			for _, match := range matches {
				if !strings.HasPrefix(match, text[start:cursor]) {
					t.Fatalf("%q does not complete %q", match, text[:cursor])
				}
			}
			s.Inspect(library, text, cursor)
			if p, err := s.Compile(s.Parse("In[2]", text), library, noBuild); err == nil {
				importsOf(t, p) // which fails if the generated code does not parse
			} else if !strings.Contains(err.Error(), "In[2]:") {
				t.Fatalf("the error of %q names no place: %v", text, err)
			}
		}
	}
	commit(t, s, library, halfTyped)
}
