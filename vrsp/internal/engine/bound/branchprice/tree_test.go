package branchprice

import (
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// With no docks nothing is relaxed, so the tree must close the gap.
func TestTreeWithAPoolSolvesPlainRouting(t *testing.T) {
	for seed := range *seeds / 3 {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 5, RoutingOnly: true}))
		task := &relax.Task{Relaxation: relax.New(p), Ledger: ledger.New(p, ledger.Goal{}), Rounds: 500}
		Raise(t.Context(), task, NewPool(t.Context(), task), nil)
		lower, _ := task.Ledger.Bounds()
		for k, cost := range testkit.BruteForce(p) {
			if lower[k] > cost || lower[k] < 0.99*cost {
				t.Fatalf("seed %d: the bound for %d vehicles is %v, and the least cost %v", seed, k, lower[k], cost)
			}
		}
	}
}

func TestNodeProvesTheLeastOfItsChildren(t *testing.T) {
	parent := func(bound float64, children ...*node) *node {
		return &node{bounds: []float64{bound}, split: true, children: children}
	}
	leaf := func(bound float64) *node { return &node{bounds: []float64{bound}} }
	for want, n := range map[float64]*node{5: parent(3, leaf(7), parent(4, leaf(5))), 3: parent(3, leaf(2)), inf: parent(3)} {
		if got := n.proven(0); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
