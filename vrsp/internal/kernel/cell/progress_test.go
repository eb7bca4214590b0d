package cell

import (
	"strings"
	"testing"
)

func TestAccount(t *testing.T) {
	const neverRan = -1
	for _, test := range []struct {
		text       string
		finished   int // statements
		want, kept string
	}{
		{"a := 2; b = 2; c := 2", 1, "Set: a. Perhaps changed: b. Not set: c.", ""},
		{"a = 2; f(); b++; list[0] = 2", 1, "Set: a. Not set: b, list.", "b list"},
		{"f(); var (a = 2; c = 3)", 0, "Not set: a, c.", "a"},
		{"a := 2; f(); a = 3", 1, "Perhaps changed: a.", ""},
		{"for i := range 9 { a += i; i++ }; for b = range 9 {}", 0, "Perhaps changed: a. Not set: b.", "b"},
		{"func f() { Display() }; f()", 0, "Set: f.", ""},
		{"func f() { Display() }; type T int; a := 2; b = 2", neverRan, "Not set: f, T, a, b.", "f a b"},
		{"f()", 0, "", ""},
	} {
		s, library := newTestScope()
		commit(t, s, library, "a, b, list := 1, 1, []int{1}; func f() {}")
		p := compile(t, s, library, test.text)
		var ran Progress
		if test.finished != neverRan {
			ran = upTo(p.Cell(), test.finished)
			s.Commit(p, ran)
		}
		account := s.Account(p.Cell(), ran)
		if got, kept := account.String(), strings.Join(account.Kept, " "); got != test.want || kept != test.kept {
			t.Errorf("%q: %q, keeping %q; want %q, keeping %q", test.text, got, kept, test.want, test.kept)
		}
	}
}
