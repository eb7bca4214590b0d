package cell

import (
	"fmt"
	"go/token"
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	for text, want := range map[string]string{
		"func f() {}; func() {}(); func (T) m() {}":            "declaration statement declaration",
		"func(n int) int { return n }(1)":                      "statement",
		"func(n int) T[int] { return nil }(1)":                 "statement",
		"package main\nimport `os`\nvar x int\nconst c = 1":    "package import statement declaration",
		"%cd a b\n  !echo `\nx := 1\n$ls":                      "statement %cd(a b) %!(echo `) %!(ls)",
		"%time x := 1":                                         "statement %time()",
		"!known\n!known x\n!unknown\n!(1 > 2)\nok := f()\n!ok": "statement statement statement statement %!(known x) %!(unknown)",
		"func (T) m[P any](p P) {}":                            "declaration",
		"\n%%bash -e\nx := (":                                  "%%bash(-e)",
		"x := 1 +\n!y":                                         "statement",
	} {
		l := split(text, func(name string) bool { return name == "known" })
		var got []string
		for _, c := range l.chunks {
			got = append(got, []string{"statement", "import", "declaration", "package"}[c.kind])
		}
		for _, d := range l.directives {
			got = append(got, fmt.Sprintf("%%%s(%s)", d.Name, d.Argument))
		}
		if got := strings.Join(got, " "); got != want {
			t.Errorf("split(%q) = %s, want %s", text, got, want)
		}
	}
}

func TestSyntaxErrorsNameTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"x := 1\ny := (2 +* )":   "In[1]:2:12: syntax error",
		"x := 1\r\ny := )":       "In[1]:2:6: syntax error: unexpected )",
		"é := \"é\" }":           "In[1]:1:10: syntax error: unexpected }",
		"for {":                  "In[1]:1:6: syntax error: unexpected end of the cell",
		"!ls\nfunc f(a, 1) {}":   "In[1]:2:11: syntax error",
		"x := 1\nimport strings": "In[1]:2:15: syntax error",
	} {
		s, _ := newTestScope()
		if err := s.Parse("In[1]", text).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) gives %v, want %s", text, err, want)
		}
	}
}

func TestIsComplete(t *testing.T) {
	for _, test := range []struct{ text, status, indent string }{
		{"x := 1", "complete", ""},
		{"!echo (", "complete", ""},
		{"const c = `\ra`\nx := 1", "complete", ""},
		{"x := 1 +", "incomplete", ""},
		{"s := `a", "incomplete", ""},
		{"/* a", "incomplete", ""},
		{"for {\nf(", "incomplete", "        "},
		{"x := )", "invalid", ""},
		{"x y", "invalid", ""},
	} {
		s, _ := newTestScope()
		if status, indent := s.IsComplete(test.text); status != test.status || indent != test.indent {
			t.Errorf("IsComplete(%q) = %s, %q, want %s, %q", test.text, status, indent, test.status, test.indent)
		}
	}
}

// Whatever is typed, the cell is cut into chunks that lie in order within it, offsets are
// kept, and the result is either a syntax error that names its place or nodes that lie in the cell.
func FuzzParse(f *testing.F) {
	for _, text := range []string{
		halfTyped, "%%bash -e\necho (", "%param x [1, {\"a\": null}]\n$ls \\\n -l", "x := `a\r\n` /* b", "}; func _() {", "%time f(",
		"a\xb4\nb", "const c = `\r\r`\nx := 1",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s := NewScope(token.NewFileSet())
		src := s.Parse("In[1]", text)
		end := 0
		for _, c := range src.layout.chunks {
			if c.start < end || c.end < c.start || c.end > len(src.text) {
				t.Fatalf("the chunk %v follows offset %d in a cell of %d bytes", c, end, len(src.text))
			}
			end = c.end
		}
		for i, b := range src.layout.code {
			if b != src.text[i] && (b != ' ' || src.text[i] == '\n') {
				t.Fatalf("byte %d has changed from %q to %q", i, src.text[i], b)
			}
		}
		s.Account(src, Progress{}) // an interrupt may come before the errors are looked at
		if err := src.Err(); err != nil {
			if !strings.Contains(err.Error(), "In[1]:") {
				t.Fatalf("the error names no place: %v", err)
			}
			return
		}
		for _, node := range src.nodes() {
			if src.textOf(node) == "" {
				t.Fatalf("a %T lies outside the cell", node)
			}
		}
	})
}
