package cell

import (
	"regexp"
	"strings"
	"testing"
)

var (
	lineDirectives = regexp.MustCompile(` /\*line [^*]*\*/`)
	generatedNames = regexp.MustCompile(`(__slot|__p)\d+`)
)

// generated returns a program's code without its line directives, the numbers in its names,
// and the way to the worker.
func generated(p *Program) string {
	code := generatedNames.ReplaceAllString(lineDirectives.ReplaceAllString(p.Source, ""), "$1")
	return strings.NewReplacer("__hook.Worker.", "", "__hook.", "").Replace(code)
}

func TestWhatACellIsRewrittenTo(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, `import ("fmt"; "os"; "time")
		const limit = 2
		type dock struct{ Door int }
		func (dock) open() {}
		func f() error { return nil }
		func id[T any](v T) T { return v }
		n := 1`)
	for _, test := range []struct{ what, text, want string }{
		{"a variable is reached through its slot", "n++", "(*__slot)++"},
		{"so is a function", "_ = f()", "_ = (*__slot)()"},
		{"a local variable is left alone", "{ n := 2; n++ }", "n := 2; n++"},
		{"a new variable is stored once it is known", "x := 2", "{x := 2; Define(0); (*__slot) = x;}"},
		{"a := assigns to what exists", "n, x := 2, 3", "{n := (*__slot);n, x := 2, 3; Define(0,3);"},
		{"a statement reports its end", "n = 2; n = 3", "= 3\nFinished(1)"},
		{"a constant is imported", "_ = limit", "const limit = __p.Ẋlimit"},
		{"so is a type", "_ = dock{}", "type dock = __p.Ẋdock"},
		{"and a generic function", "_ = id(1)", "__p.Ẋid(1)"},
		{"a method is exported", "dock{}.open()", "dock{}.Ẋopen()"},
		{"recursion skips the slot", "func g() { g() }", "func __func_g() {Check(); __func_g() }"},
		{"a loop can be interrupted", "for {}", "for {Check();}"},
		{"a deferred function cannot", "defer func() { n++ }()", "defer func() { (*__slot)++ }()"},
		{"a goroutine is guarded", "go f()", "go __guard0_1_false_0((*__slot))()"},
		{"a sleep can be interrupted", "time.Sleep(1)", "Started(0);Sleep(1)"},
		{"an exit ends only the cell", "os.Exit(1)", "Started(0);Exit(1)"},
		{"ctx is the cell's", "_ = ctx", "_ = (*Context())"},
		{"a last value is shown", "limit", "Result(limit)"},
		{"a last error fails the cell", "f()", "ResultOrError((*__slot)())"},
		{"the result of printing is not shown", "fmt.Println()", "Started(0);__p.Println()"},
		{"a shell line keeps its place", "n = 2\n!echo \"a\"\nn = 3", "Finished(0)\nCheck();Shell(\"echo \\\"a\\\"\")\nCheck();Started(1);(*__slot) = 3"},
		{"a whole program runs", "func main() {}", "\n__func_main()\n"},
	} {
		if got := generated(compile(t, s, library, test.text)); !strings.Contains(got, test.want) {
			t.Errorf("%s: the code for %q lacks %q:\n%s", test.what, test.text, test.want, got)
		}
	}
}

func TestACellCarriesWhatItOutdates(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, `const price = 1
		rate := 1
		type trip int
		func (trip) cost() int { return price }
		func fare() int { return trip(1).cost() }
		func fee() float64 { return float64(rate) }
		func total() float64 { return fee() }`)
	for text, want := range map[string]string{
		"rate := 2":                       "",
		"rate := 2.5":                     "fee",
		"const price = 1":                 "price",
		"const price = 2":                 "trip trip.cost fare price",
		"func fee() float64 { return 0 }": "fee",
		"func (trip) stops() {}":          "trip trip.cost fare trip.stops",
	} {
		var keys []string
		for _, u := range compile(t, s, library, text).checked.units {
			keys = append(keys, u.keys()...)
		}
		if got := strings.Join(keys, " "); got != want {
			t.Errorf("%q compiles %q, want %q", text, got, want)
		}
	}
}
