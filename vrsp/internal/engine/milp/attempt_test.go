package milp

import (
	"errors"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestPanicWhileBuildingIsAnError(t *testing.T) {
	needHiGHS(t)
	p := testkit.Compile(t, twoLoads())
	p.Hard = nil // which only the builder reads
	err := Run(t.Context(), ledger.New(p, ledger.Goal{}), Options{})
	if _, ok := errors.AsType[*crash.Error](err); !ok {
		t.Errorf("got %v, want the panic", err)
	}
}
