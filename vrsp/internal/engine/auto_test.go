package engine

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

func generated(t *testing.T, recipe generate.Recipe) *model.Problem {
	t.Helper()
	in, err := generate.Instance(recipe)
	if err != nil {
		t.Fatal(err)
	}
	return testkit.Compile(t, in)
}

func TestPolicyFollowsTheSize(t *testing.T) {
	for name, test := range map[string]struct {
		recipe             generate.Recipe
		withHiGHS, without policy
	}{
		"the paper's size":       {generate.Recipe{}, exactFirst, exactFirst},
		"tiny":                   {generate.Recipe{Customers: 6}, exactFirst, exactFirst},
		"tiny with split supply": {generate.Recipe{Customers: 6, Loads: 3, SplitShare: 0.5}, exactAgainstMILP, exactAgainstMILP},
		"tiny with ten loads":    {generate.Recipe{Customers: 6, Loads: 10, InboundDocks: 3}, exactAgainstMILP, exactAgainstMILP},
		"25 customers":           {generate.Recipe{Customers: 25}, exactAfterSearch, exactAfterSearch},
		"too many loads":         {generate.Recipe{Customers: 12, Loads: 25}, milpBesideSearch, searchOnly},
		"a day of 100 stores":    {generate.Recipe{Customers: 100, Day: generate.RealDay}, searchOnly, searchOnly},
	} {
		p := generated(t, test.recipe)
		for highs, want := range map[bool]policy{true: test.withHiGHS, false: test.without} {
			if got := choosePolicy(p, func() bool { return highs }); got != want {
				t.Errorf("%s, with HiGHS %v: %s, want %s", name, highs, got, want)
			}
		}
	}
}

func TestOnlyQuickProofsShareTheCores(t *testing.T) {
	paper, split, auto := generated(t, generate.Recipe{}), generated(t, generate.Recipe{SplitShare: 0.3}), Options{Engine: "auto"}
	if !Quick(paper, auto, time.Minute) {
		t.Error("an instance of the paper's size is not quick")
	}
	if Quick(split, auto, time.Minute) || Quick(paper, auto, time.Second) || Quick(paper, Options{Engine: "search"}, time.Minute) {
		t.Error("split supply, a short limit or the search counts as quick")
	}
}

func minute(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	return ctx
}

func TestAutoAndTheRaceProveTheHardCases(t *testing.T) {
	for _, c := range cases.Proofs(t) {
		for threads := 1; threads <= 2; threads++ {
			o := Options{Engine: "auto", Threads: threads}
			for name, run := range map[string]step{"auto": o.runAuto, "race": o.raceMILP} {
				l := ledger.New(testkit.Compile(t, c.Instance), ledger.Goal{})
				if err := run(minute(t), l); err != nil || !l.Proven() || l.Err() != nil {
					t.Fatalf("%s, %s on %d threads: proven %v, %v, %v", c.Instance.Name, name, threads, l.Proven(), err, l.Err())
				}
				_, upper := l.Bounds()
				if got, want := upper[len(upper)-1], c.Optima()[len(upper)-1]; got < want-1e-3 || got > want+1e-3 {
					t.Errorf("%s, %s on %d threads: least cost %v, want %v", c.Instance.Name, name, threads, got, want)
				}
			}
		}
	}
}

func waitForStop(ctx context.Context, _ *ledger.Ledger) error {
	<-ctx.Done()
	return nil
}

func TestARaceEndsWithTheFirstProof(t *testing.T) {
	l, ctx := ledger.New(testkit.Compile(t, twoShops()), ledger.Goal{}), minute(t)
	if err := race(waitForStop, Options{Threads: 1}.runExact)(ctx, l); err != nil || !l.Proven() || ctx.Err() != nil {
		t.Errorf("error %v, proven %v, context %v", err, l.Proven(), ctx.Err())
	}
}

func TestStepsInTurnStopAtTheProof(t *testing.T) {
	l := ledger.New(testkit.Compile(t, twoShops()), ledger.Goal{})
	tooLate := func(context.Context, *ledger.Ledger) error { return errors.New("a step ran after the proof") }
	if err := inTurn(Options{Threads: 1}.runExact, tooLate)(minute(t), l); err != nil {
		t.Error(err)
	}
}

func TestAPanicInOneLaneStopsTheOthers(t *testing.T) {
	l, ctx := ledger.New(testkit.Compile(t, twoShops()), ledger.Goal{}), minute(t)
	err := together(waitForStop, func(context.Context, *ledger.Ledger) error { panic("lost") })(ctx, l)
	if fault, ok := errors.AsType[*crash.Error](err); !ok || fault.Value != "lost" || ctx.Err() != nil {
		t.Errorf("error %v, context %v", err, ctx.Err())
	}
}
