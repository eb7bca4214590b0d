package partition

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func random(seed uint64) Problem {
	dice := rand.New(rand.NewPCG(seed, 1))
	p := Problem{Items: 6 + dice.IntN(7), Count: 3 + dice.IntN(3), Cutoff: 100}
	for range 8 * p.Items {
		items := dice.Perm(p.Items)[:1+dice.IntN(4)]
		for i := range items {
			items[i]++
		}
		p.Sets = append(p.Sets, Set{Items: items, Cost: 5 + 5*dice.Float64()})
	}
	return p
}

// cheapest tries each set that holds the first item outside the mask.
func cheapest(p Problem, held uint, count int) float64 {
	if slices.ContainsFunc(p.Limits, func(l Limit) bool { return l.Most < 0 }) {
		return math.Inf(1)
	}
	first := 1
	for held>>first&1 == 1 {
		first++
	}
	if first > p.Items && count == 0 {
		return 0
	}
	least := math.Inf(1)
	for _, set := range p.Sets {
		var mask uint
		for _, item := range set.Items {
			mask |= 1 << item
		}
		if count > 0 && mask&held == 0 && mask>>first&1 == 1 {
			least = min(least, set.Cost+cheapest(after(p, set), held|mask, count-1))
		}
	}
	return least
}

// after returns the problem with what a set leaves of its limits.
func after(p Problem, set Set) Problem {
	p.Limits = slices.Clone(p.Limits)
	for i, limit := range p.Limits {
		p.Limits[i].Most -= limit.Uses[set.Kind]
	}
	return p
}

// costOf returns +Inf for no sets, and fails the test on sets that are no partition.
func costOf(t *testing.T, p Problem, chosen []int) (cost float64) {
	t.Helper()
	if chosen == nil {
		return math.Inf(1)
	}
	var items []int
	for _, j := range chosen {
		items, cost = append(items, p.Sets[j].Items...), cost+p.Sets[j].Cost
	}
	slices.Sort(items)
	if len(chosen) != p.Count || len(items) != p.Items || len(slices.Compact(items)) != p.Items {
		t.Fatalf("%d sets hold the items %v, want %d with each of %d once", len(chosen), items, p.Count, p.Items)
	}
	return cost
}

func TestFindsTheCheapestPartition(t *testing.T) {
	branched := 0
	for seed := range uint64(100) {
		p := random(seed)
		a, want := Solve(t.Context(), p, 100_000), cheapest(p, 0, p.Count)
		if got := costOf(t, p, a.Chosen); got != want && !(math.Abs(got-want) < 1e-6) {
			t.Fatalf("seed %d: the partition costs %v, want %v", seed, got, want)
		}
		if a.Nodes > 1 {
			branched++
		}
		p.Cutoff = min(p.Cutoff, want)
		if Solve(t.Context(), p, 100_000).Chosen != nil {
			t.Errorf("seed %d: a partition that only ties with the cutoff was returned", seed)
		}
	}
	if branched < 20 {
		t.Errorf("only %d problems needed a tree", branched)
	}
}

func TestChoosesKindsWithinTheirLimits(t *testing.T) {
	dearer := 0
	for seed := range uint64(60) {
		p := random(seed)
		free := cheapest(p, 0, p.Count)
		for j, set := range p.Sets[:len(p.Sets)/2] {
			p.Sets = append(p.Sets, Set{Items: set.Items, Cost: set.Cost + float64(1+j%3), Kind: 1 + j%2})
		}
		p.Limits = []Limit{{Uses: []int{0, 1, 0}, Most: int(seed % 3)}, {Uses: []int{7, 4, 2}, Most: 5 * p.Count}}
		want := cheapest(p, 0, p.Count)
		if got := costOf(t, p, Solve(t.Context(), p, 100_000).Chosen); got != want && !(math.Abs(got-want) < 1e-6) {
			t.Fatalf("seed %d: the partition costs %v, want %v", seed, got, want)
		}
		if want > free && want < p.Cutoff {
			dearer++
		}
	}
	if dearer < 20 {
		t.Errorf("the limits made only %d partitions dearer", dearer)
	}
}

func TestKeepsToItsLimits(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(50) {
		p := random(seed)
		if a := Solve(t.Context(), p, 2); a.Nodes > 2 || a.Chosen != nil && costOf(t, p, a.Chosen) >= p.Cutoff {
			t.Errorf("seed %d: the answer with two nodes is %+v", seed, a)
		}
		if a := Solve(ended, p, 100); a.Nodes > 0 {
			t.Errorf("seed %d: %d nodes after the context ended", seed, a.Nodes)
		}
	}
}
