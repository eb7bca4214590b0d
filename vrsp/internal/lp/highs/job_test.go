package highs

import (
	"errors"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
)

func TestPanicOnTheSolversGoroutineIsAnError(t *testing.T) {
	broken := &Library{api: library(t).api}
	broken.sizeofInt = func(solver) int32 { panic("broken") }
	m, _ := knapsack(1)
	_, err := broken.Solve(t.Context(), m, Options{})
	if crashed, ok := errors.AsType[*crash.Error](err); !ok || crashed.Value != "broken" {
		t.Errorf("got %v, want the panic", err)
	}
}

func TestPanicOfTheCallerStopsTheSolver(t *testing.T) {
	lib := &Library{api: library(t).api, callback: library(t).callback}
	err := crash.Catch(func() error {
		_, err := lib.Solve(t.Context(), endless(), Options{OnProgress: func(_, _ float64) { panic("broken") }})
		return err
	})
	if _, ok := errors.AsType[*crash.Error](err); !ok {
		t.Fatalf("got %v, want the panic", err)
	}
	finished := func() bool {
		lib.mu.Lock()
		defer lib.mu.Unlock()
		return len(lib.idle) > 0
	}
	for deadline := time.Now().Add(2 * time.Minute); !finished(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("HiGHS is still running")
		}
	}
}
