package milp

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// tradeOffs yields problems whose fronts have several points, with their optima.
// Every second one has a mixed fleet.
func tradeOffs(t *testing.T, count uint64) func(func(*model.Problem, []float64) bool) {
	return func(yield func(*model.Problem, []float64) bool) {
		for seed, left := *firstSeed, count**moreSeeds; left > 0; seed++ {
			rules := []testkit.Rules{0, testkit.Fleet}[left%2]
			p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 3 + int(seed%2), Rules: rules}))
			if rules != 0 && model.SameCapacity(p.Instance) {
				continue
			}
			optima := testkit.BruteForce(p)
			if slices.ContainsFunc(optima, func(cost float64) bool { return ledger.Below(optima[p.MaxSize()], cost) && cost < none }) {
				left--
				if !yield(p, optima) {
					return
				}
			}
		}
	}
}

// solveOnce minimises one objective from nothing, and returns its best plan.
func solveOnce(t *testing.T, p *model.Problem, f Formulation, o Objective, optima []float64) *ledger.Entry {
	t.Helper()
	needHiGHS(t)
	l := ledger.New(p, ledger.Goal{})
	if err := Minimise(t.Context(), l, Options{Formulation: f}, o); err != nil {
		t.Fatal(err)
	}
	requireTrueBounds(t, fmt.Sprintf("%s, %+v", p.Instance.Name, o), l, optima)
	o.size = p.MaxSize()
	return newSubproblem(l, o).known
}

func TestWeightedSumChoosesAsTheFrontDoes(t *testing.T) {
	for p, optima := range tradeOffs(t, 6) {
		for _, alpha := range []float64{0.25, 0.75, 1} {
			eta := math.Floor(optima[p.MaxSize()]/10) + 1
			value := func(size int, cost float64) float64 {
				return (1-alpha)*cost + alpha*eta*float64(p.Rooms[size])/float64(p.Capacity)
			}
			want := none
			for k, cost := range optima {
				if cost < none {
					want = min(want, value(k, cost))
				}
			}
			for name, f := range formulations {
				e := solveOnce(t, p, f, Weighted(alpha, eta), optima)
				if e == nil || !near(value(e.Size, e.Costs.Total()), want) {
					t.Errorf("%s, %s, alpha %v: got %+v, and the optima are %v", name, p.Instance.Name, alpha, e, optima)
				}
			}
		}
	}
}

func TestBudgetChoosesAsTheFrontDoes(t *testing.T) {
	for p, optima := range tradeOffs(t, 6) {
		for _, epsilon := range []float64{0, 0.1, 1} {
			budget := (1 + epsilon) * optima[p.MaxSize()]
			want := slices.IndexFunc(optima, func(cost float64) bool { return !ledger.Below(budget, cost) })
			for name, f := range formulations {
				if e := solveOnce(t, p, f, Within(budget), optima); e == nil || e.Size != want {
					t.Errorf("%s, %s, epsilon %v: got %+v, want fleet size %d", name, p.Instance.Name, epsilon, e, want)
				}
			}
		}
	}
}

func TestBoundThatAPlanRefutesIsNotRecorded(t *testing.T) {
	p := testkit.Compile(t, twoLoads())
	l := ledger.New(p, ledger.Goal{})
	if err := l.Offer(started(t, p, ledger.Goal{}, 10).Best(2).Plan); err != nil {
		t.Fatal(err)
	}
	q := newSubproblem(l, Cost(2))
	for _, claim := range []float64{none, 1.001 * q.known.Costs.Total() / q.scale} {
		if proven := q.prove(claim); proven || l.Proven() {
			t.Errorf("a bound of %v was believed", claim)
		}
	}
}
