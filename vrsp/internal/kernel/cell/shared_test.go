package cell

import (
	"slices"
	"strings"
	"testing"
)

const withGoroutine = `import ("sync"; "sync/atomic")
var (mu sync.Mutex; stop atomic.Bool)
m, other, list, n, done := map[int]int{}, map[int]int{}, []int{}, 0, make(chan int)
func work() { mu.Lock(); m[n] = len(list); mu.Unlock() }
func pause() { <-done }
go func() { for !stop.Load() { work(); pause() } }()`

// allRunning is the answer of a worker in which no goroutine has ended. No plugin has a name in these tests.
func allRunning() ([]string, error) { return []string{""}, nil }

func noneRunning() ([]string, error) { return nil, nil }

// moved runs a cell after withGoroutine, and returns the names that it gives new slots.
func moved(t *testing.T, text string, running func() ([]string, error)) string {
	t.Helper()
	s, library := newTestScope()
	commit(t, s, library, withGoroutine)
	slots := map[string]int{}
	for name, b := range s.names {
		slots[name] = b.slot
	}
	src := s.Parse("In[2]", text)
	if err := s.SpareGoroutines(src, running); err != nil {
		t.Fatal(err)
	}
	p, err := s.Compile(src, library, noBuild)
	if err != nil {
		t.Fatal(err)
	}
	s.Commit(p, toTheEnd(p.Cell()))
	var names []string
	for name, slot := range slots {
		if s.names[name].slot != slot {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestWhatAGoroutineUsesIsDeclaredAgainInANewSlot(t *testing.T) {
	for text, want := range map[string]string{
		withGoroutine:            "list m mu work",
		"var mu sync.Mutex":      "mu work",
		"other := map[int]int{}": "",
		"n := 1; var stop atomic.Bool; done := make(chan int)": "",
		"m = nil":                          "",
		"m, fresh := map[int]int{1: 1}, 1": "",
		"func work() {}":                   "",
	} {
		if got := moved(t, text, allRunning); got != want {
			t.Errorf("%q moves %q, want %q", text, got, want)
		}
		if got := moved(t, text, noneRunning); got != "" {
			t.Errorf("%q moves %q although the goroutine has ended", text, got)
		}
	}
}

func TestAMapThatAGoroutineUsesIsNotShownUnasked(t *testing.T) {
	s, library := newTestScope()
	commit(t, s, library, withGoroutine)
	commit(t, s, library, "type stats struct{ seen map[int]int }; all := &stats{}; count := func() { all.seen[0]++ }")
	commit(t, s, library, "go count()")
	for text, isRefused := range map[string]bool{
		"m": true, "(m)": true, "all": true, "all.seen": true,
		"other": false, "list": false, "len(m)": false, "Display(m)": false, "mu.Lock(); defer mu.Unlock(); m": false,
	} {
		if err := s.SpareGoroutines(s.Parse("In[2]", text), allRunning); (err != nil) != isRefused {
			t.Errorf("%q gives the error %v", text, err)
		}
	}
}

func TestGoroutinesThatReachAVariableIndirectly(t *testing.T) {
	// An arrow parts the cells. Only the last one still has a goroutine.
	for name, cells := range map[string]string{
		"main":                  "func main() { go func() { m[0]++ }() }",
		"init":                  "func init() { go func() { m[0]++ }() }",
		"a closure starts it":   "start := func() { go func() { m[0]++ }() } → start()",
		"a list of closures":    "jobs := []func(){func() { m[0]++ }} → go jobs[0]()",
		"a channel of closures": "jobs := make(chan func(), 1); jobs <- func() { m[0]++ } → go func() { (<-jobs)() }()",
		"a pointer":             "p := &m → go func() { (*p)[0]++ }()",
		"a pointer in a field":  "w := struct{ To *map[int]int }{&m} → go func() { (*w.To)[0]++ }()",
	} {
		t.Run(name, func(t *testing.T) {
			s, library := newTestScope()
			commit(t, s, library, "m, other := map[int]int{}, map[int]int{}")
			var last string
			for cell := range strings.SplitSeq(cells, " → ") {
				p := compile(t, s, library, cell)
				p.Plugin, last = cell, cell
				s.Commit(p, toTheEnd(p.Cell()))
			}
			running := func() ([]string, error) { return []string{last}, nil }
			if err := s.SpareGoroutines(s.Parse("In[9]", "m"), running); err == nil {
				t.Error("m is shown")
			}
			src := s.Parse("In[9]", "m := map[int]int{}; other := map[int]int{}")
			if err := s.SpareGoroutines(src, running); err != nil || src.sharing.slots["m"] == 0 || src.sharing.slots["other"] != 0 {
				t.Errorf("%v; the goroutine keeps %v, want only m", err, src.sharing.slots)
			}
		})
	}
}
