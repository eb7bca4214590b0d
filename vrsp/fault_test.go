package vrsp

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestEachFaultOfAnEngineAsksForAReport(t *testing.T) {
	in := testkit.Random(1, testkit.Shape{Customers: 3})
	for want, run := range map[string]engineRun{
		"at vrsp/fault_test.go:": func(context.Context, *ledger.Ledger, engine.Options) error { panic("oops") },
		"the checker rejected":   func(_ context.Context, l *ledger.Ledger, _ engine.Options) error { return l.Offer(&Plan{}) },
		"but the lower bound is": func(ctx context.Context, l *ledger.Ledger, o engine.Options) error {
			defer l.Raise(l.Problem.N, 1e12)
			return engine.Run(ctx, l, o)
		},
	} {
		c, p, err := pose(in, nil)
		if err != nil {
			t.Fatal(err)
		}
		front, err := c.runner.front(t.Context(), ledger.New(p, ledger.Goal{}), run)
		if front != nil || !errors.Is(err, ErrInternal) || errors.Is(err, ErrInput) ||
			!strings.Contains(err.Error(), want) || strings.Count(err.Error(), "Please report it") != 1 {
			t.Errorf("want %q, got %v, %v", want, front, err)
		}
	}
}
