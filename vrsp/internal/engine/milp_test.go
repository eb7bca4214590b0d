package engine

import (
	"errors"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

func TestRunDirectlyTurnsAPanicIntoAnError(t *testing.T) {
	noProblem := &ledger.Ledger{}
	err := RunDirectly(t.Context(), noProblem, Options{}, nil)
	if _, ok := errors.AsType[*crash.Error](err); !ok {
		t.Errorf("got %v, want the panic", err)
	}
}
