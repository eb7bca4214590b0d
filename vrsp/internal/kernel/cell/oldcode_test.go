package cell

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// namedIn returns the variables that warnings say may hold old code.
func namedIn(warnings []string) string {
	var names []string
	for _, warning := range warnings {
		if list, _, ok := strings.Cut(warning, " may hold code "); ok {
			names = append(names, list)
		}
	}
	return strings.Join(names, "; ")
}

func TestWhichVariablesAreNamed(t *testing.T) {
	const (
		first = "type B struct{}; func (B) M() int { return 1 }; type I interface{ M() int }; func f() int { return 1 }"
		again = "func (B) M() int { return 2 }"
	)
	// An arrow parts the cells, and a warning sign comes before the variables that a cell must name.
	for name, cells := range map[string]string{
		"a method changes":                "var v I; var b B; n := 1 → " + again + " ⚠ v → b.M() + n → v.M() ⚠ v",
		"a method is added":               "var v I → func (B) N() {} ⚠ v",
		"a function changes":              "g := f → func f() int { return 2 } ⚠ g",
		"a function becomes a value":      "g := f → const f = 1 ⚠ g",
		"a generic function changes":      "func id[T any](v T) T { return v }; g := id[int] → func id[T any](T) (v T) { return } ⚠ g",
		"nothing changes":                 "var v I → " + first + " → // Why.\nfunc f() int { return 1 } → func h() {} → v",
		"a constant of a closure":         "const k = 1; g := func() int { return k } → const k = 1 → const k = 2 ⚠ g",
		"a constant of a function":        "const k = 1; func h() int { return k }; g := h → const k = 2 ⚠ g",
		"a variable of a closure":         "n := 1; g := func() { Display(n) } → n := 2 → n := 2.5 ⚠ g",
		"within one cell":                 "n := 1; g := func() { Display(n) }; n := 2.5 ⚠ g",
		"a copy made just before":         "n := 1; func h() { Display(n) } → g := h; n := 2.5 ⚠ g",
		"names that no code uses":         "const k = 1; n := k; var v I → const k = 2; n := 2.5 → v",
		"set again":                       "var v, w I → " + again + " ⚠ v, w → v := I(B{}) → w = B{} → v.M() + w.M()",
		"set again by the change":         "var v I → " + again + "; v = B{} → v",
		"used before it is set again":     "var v I → " + again + " ⚠ v → Display(v); v = B{} ⚠ v → v",
		"set in part":                     "vs := []I{nil} → " + again + " ⚠ vs → vs[0] = B{} ⚠ vs → vs = append(vs, nil) ⚠ vs → vs ⚠ vs",
		"perhaps set":                     "var v I → " + again + " ⚠ v → if false { v = B{} } → v ⚠ v",
		"copied":                          "var v I → " + again + " ⚠ v → w, n := v, v.M() ⚠ v, w → w ⚠ w → n",
		"sent":                            "var v I → " + again + " ⚠ v → c := make(chan I, 1) → c <- v ⚠ c, v → <-c ⚠ c",
		"used by a method that fmt calls": "var v I; type T int; func (T) String() string { v.M(); return `` }; var x T → " + again + " ⚠ v → Display(x) ⚠ v",
		"used by main":                    "var v, w I → " + again + " ⚠ v, w → w = nil → func main() { w = v } ⚠ v, w",
		"used by init":                    "var v I → " + again + " ⚠ v → func init() { v.M() } ⚠ v",
		"a closure made by init":          "const k = 1; var g func() int → func init() { g = func() int { return k } } → const k = 2 ⚠ g",
		"used by a function":              "var v, w I; func move() { w = v } → " + again + " ⚠ v, w → w = nil → move() ⚠ v, w",
	} {
		t.Run(name, func(t *testing.T) {
			s, library := newTestScope()
			commit(t, s, library, first)
			for cell := range strings.SplitSeq(cells, " → ") {
				text, want, _ := strings.Cut(cell, " ⚠ ")
				p := compile(t, s, library, text)
				if got := namedIn(s.Commit(p, toTheEnd(p.Cell()))); got != want {
					t.Errorf("%q names %q, want %q", text, got, want)
				}
			}
		})
	}
}

func TestAStatementThatDidNotRunClearsNoMark(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, "func f() {}; a, b, c := f, f, f")
	p := compile(t, s, library, "func f() { Display(1) }; a = f; b = f; c := f")
	if got := namedIn(s.Commit(p, upTo(p.Cell(), 1))); got != "b, c" {
		t.Errorf("the cell names %q, want b and c", got)
	}
}

func TestCanHoldCode(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, `import ("strings"; "sync"; "sync/atomic"; "time")
		type node struct{ next *node }
		type tree struct{ children []tree; visit func() }
		type box[T any] struct{ value T }`)
	for spelled, want := range map[string]bool{
		"int": false, "map[string][]float64": false, "node": false, "box[int]": false, "time.Time": false, "sync.Mutex": false,
		"error": true, "[]func()": true, "map[any]int": true, "chan any": true, "*tree": true, "box[box[error]]": true,
		"sync.Map": true, "atomic.Value": true, "atomic.Pointer[int]": true, "strings.Replacer": true,
	} {
		commit(t, s, library, "var v "+spelled)
		if got := canHoldCode(s.names["v"].object.Type()); got != want {
			t.Errorf("canHoldCode(%s) = %t", spelled, got)
		}
	}
}

func TestWhichCellsHandCodeOver(t *testing.T) {
	for text, want := range map[string]bool{
		"go f()":                            true,
		"func start() { go f() }; start()":  true,
		"func main() { go f() }":            true,
		"func init() { go f() }":            true,
		"time.AfterFunc(1, f)":              true,
		"later := time.AfterFunc":           true,
		"new(sync.WaitGroup).Go(f)":         true,
		"flag.Usage = f":                    true,
		"func start() { go f() }":           false,
		"f(); time.Sleep(1); fmt.Sprint(f)": false,
	} {
		s, library := newTestScope()
		commit(t, s, library, `import ("flag"; "fmt"; "sync"; "time"); func f() {}`)
		commit(t, s, library, text)
		warnings := s.Commit(compile(t, s, library, "func f() { Display(1) }"), Progress{Loaded: true})
		if got := strings.Contains(strings.Join(warnings, "\n"), "widgets of In[1] may run code from before the change to f"); got != want {
			t.Errorf("after %q, the warnings are %q", text, warnings)
		}
	}
}

func TestTheProjectsNotebooksDrawNoWarningWhenRunTwice(t *testing.T) {
	files, _ := filepath.Glob("../../../../notebooks/*.ipynb")
	if len(files) == 0 {
		t.Fatal("there are no notebooks")
	}
	for _, file := range files {
		s, library := newTestScope()
		for _, text := range slices.Repeat(codeCells(t, file), 2) {
			p := compile(t, s, library, text)
			if warnings := s.Commit(p, toTheEnd(p.Cell())); len(warnings) > 0 {
				t.Errorf("%s: %q after\n%s", file, warnings, text)
			}
		}
	}
}

func codeCells(t *testing.T, file string) (texts []string) {
	t.Helper()
	var notebook struct {
		Cells []struct {
			Type   string `json:"cell_type"`
			Source []string
		}
	}
	content, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(content, &notebook); err != nil {
		t.Fatal(err)
	}
	for _, cell := range notebook.Cells {
		if cell.Type == "code" {
			texts = append(texts, strings.Join(cell.Source, ""))
		}
	}
	return texts
}
