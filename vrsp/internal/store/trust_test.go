package store

import (
	"errors"
	"math"
	"os"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestAPlanOfAnotherRunBeatsABound(t *testing.T) {
	f, none := newFixture(t), math.Inf(1)
	f.add(1, f.found(27, 22, backward, apart))
	f.add(2, f.found(10, 10, forward))
	f.expectBounds([]float64{10, 10}, []float64{25, 22}) // 22 is the refuted run's
	f.expectWarning("cheaper than its bound")

	f.must(f.slot.Add(f.found(none, none), Run{Engine: "exact", Reason: "no plan"}))
	r := f.load()
	if r.Ledger.Proven() || r.Settles(Run{Engine: "exact"}) || len(r.Doubts) != 2 {
		t.Errorf("a refuted run settles the front, or draws no doubt: %q", r.Doubts)
	}
	if len(f.files(f.slot.key)) != 3 {
		t.Error("a file was moved")
	}
}

func TestARunsOwnPlanBeatsItsBound(t *testing.T) {
	f := newFixture(t)
	f.add(1, f.found(24, 21, forward, apart))
	path := f.files(f.slot.key)[0]
	data, err := os.ReadFile(path)
	f.must(errors.Join(err, os.WriteFile(path, reseal(data, "[null,24,21]", "[null,24,23]"), 0o666)))
	f.expectBounds([]float64{0, 0}, []float64{25, 22})
	f.expectWarning("cheaper than its bound")
}

func TestAFaultWithdrawsOnlyTheProofsThatItAffects(t *testing.T) {
	for _, c := range []struct {
		revision                int
		split, surplus, trusted bool
	}{
		{0, false, false, true}, {0, true, false, false}, {0, false, true, false},
		{len(proofFaults), true, true, true}, {len(proofFaults) + 1, true, true, true},
	} {
		f := newFixture(t)
		f.slot.problem.Split, f.slot.problem.Surplus = c.split, c.surplus
		e := entry{run: Run{ProofRevision: c.revision}, ledger: f.found(25, 22, forward, apart)}
		e.withdrawFaultyProof()
		if e.ledger.Proven() != c.trusted || len(e.ledger.Points()) != 2 {
			t.Errorf("%+v: proven %v, with %d plans", c, e.ledger.Proven(), len(e.ledger.Points()))
		}
	}
}

func TestTheMILPsProofsWithPresolveAreWithdrawn(t *testing.T) {
	f := newFixture(t)
	e := entry{run: Run{Engine: "milp", ProofRevision: 1}, ledger: f.found(25, 22, forward, apart)}
	e.withdrawFaultyProof()
	if e.ledger.Proven() || len(e.ledger.Points()) != 2 {
		t.Errorf("proven %v, with %d plans", e.ledger.Proven(), len(e.ledger.Points()))
	}
	for _, c := range []struct {
		recipe     generate.Recipe
		autoRanOne bool
	}{
		{generate.Recipe{}, false},
		{generate.Recipe{Customers: 6}, false},
		{generate.Recipe{Customers: 7, Loads: 10, InboundDocks: 3}, false},
		{generate.Recipe{Customers: 16, Loads: 25}, false},
		{generate.Recipe{Customers: 15, Loads: 25}, true},
		{generate.Recipe{Customers: 15, Loads: 13, InboundDocks: 3}, true},
		{generate.Recipe{Customers: 15, MaxPallets: 1, Loads: 5, OutboundDocks: 9}, true},
		{generate.Recipe{Customers: 6, Loads: 10, InboundDocks: 3}, true},
		{generate.Recipe{Customers: 6, Loads: 3, SplitShare: 0.5}, true},
	} {
		in, err := generate.Instance(c.recipe)
		f.must(err)
		for run, withdrawn := range map[Run]bool{
			{Engine: "auto", ProofRevision: 1}: c.autoRanOne, {Engine: "milp", ProofRevision: 1}: true,
			{Engine: "exact", ProofRevision: 1}: false, {Engine: "search", ProofRevision: 1}: false,
			{Engine: "auto", ProofRevision: 2}: false, {Engine: "milp", ProofRevision: 2}: false,
		} {
			e := entry{run: run, ledger: ledger.New(testkit.Compile(t, in), ledger.Goal{})}
			e.withdrawFaultyProof()
			if (e.doubt != "") != withdrawn {
				t.Errorf("%s, by %s in revision %d: the doubt is %q", in.Name, run.Engine, run.ProofRevision, e.doubt)
			}
		}
	}
}

func TestAStoredLabelMustBeEarned(t *testing.T) {
	for stored, want := range map[string]string{"original": "", "stand-in": "", "our depot": "our depot"} {
		f := newFixture(t)
		f.slot.problem.Instance.Source = stored
		f.add(1, f.found(25, 22, forward, apart))
		results, err := ReadAll(f.slot.store.dir, func(err error) { t.Error(err) })
		f.must(err)
		if got := results[0].Ledger.Problem.Instance.Source; got != want {
			t.Errorf("the source %q is read as %q", stored, got)
		}
	}
}
