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
