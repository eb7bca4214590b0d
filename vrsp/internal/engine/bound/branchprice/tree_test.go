package branchprice

import (
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// With no docks nothing is relaxed, so the tree must close the gap.
func TestTreeWithAPoolSolvesPlainRouting(t *testing.T) {
	for seed := range *seeds / 2 {
		shape := testkit.Shape{Customers: 5, RoutingOnly: true}
		if seed%2 == 0 {
			shape.Rules = testkit.FleetRulesFor(seed)
		}
		p := testkit.Compile(t, testkit.Random(seed, shape))
		goal := ledger.Goal{}
		if !model.SameCapacity(p.Instance) {
			goal = ledger.Goal{Cheapest: true, MaxSize: 1 + int(seed)%p.MaxSize()} // not each of many rooms is a target
		}
		task := &relax.Task{Relaxation: relax.New(p), Ledger: ledger.New(p, goal), Rounds: 500}
		Raise(t.Context(), task, NewPool(t.Context(), task), nil)
		lower, _ := task.Ledger.Bounds()
		for k, cost := range testkit.BruteForce(p) {
			if lower[k] > cost || lower[k] < 0.99*cost && (!goal.Cheapest || k == goal.MaxSize) {
				t.Fatalf("seed %d: the bound for size %d is %v, and the least cost %v", seed, k, lower[k], cost)
			}
		}
	}
}

func TestNodeProvesTheLeastOfItsChildren(t *testing.T) {
	given := testkit.Compile(t, testkit.Random(1, testkit.Shape{Customers: 1}))
	tr := &tree{Task: &relax.Task{Relaxation: &relax.Relaxation{Problem: given, AnyType: route.VehicleOf(given), MostCost: inf}}}
	parent := func(bound float64, children ...*node) *node {
		return &node{lines: []line{{base: bound}}, split: true, children: children}
	}
	leaf := func(bound float64) *node { return &node{lines: []line{{base: bound}}} }
	for want, n := range map[float64]*node{5: parent(3, leaf(7), parent(4, leaf(5))), 3: parent(3, leaf(2)), inf: parent(3)} {
		if got := tr.proven(n, 1); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
