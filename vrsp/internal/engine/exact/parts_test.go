package exact

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func poolOf(t *testing.T, in *model.Instance) *pool {
	t.Helper()
	pl, err := newPool(t.Context(), testkit.Compile(t, in), nil, *usualTuning())
	if err != nil {
		t.Fatal(err)
	}
	return pl
}

// shops returns customers of one pallet each, who all fit one vehicle and need one load.
func shops(count int) *model.Instance {
	in := &model.Instance{
		InboundDocks: 1, OutboundDocks: 1, Capacity: count, LoadingTime: 2, Changeover: 1, Place: &model.Place{},
		Products: []model.Product{{}}, Loads: []model.Load{{Unloading: 10, Units: []float64{float64(count)}}},
	}
	for i := range count {
		in.Customers = append(in.Customers, model.Customer{Place: &model.Place{X: float64(i + 1)}, Pallets: 1, Units: []float64{1}, Latest: math.Inf(1)})
	}
	return in
}

// pathCosts lists the cost of every path from a vertex.
func pathCosts(d *diagram, v int32, cost func(*column) float64) (costs []float64) {
	if v == 0 {
		return []float64{0}
	}
	for _, a := range d.from(v) {
		for _, rest := range pathCosts(d, a.to, cost) {
			costs = append(costs, cost(d.columns[a.column])+rest)
		}
	}
	return costs
}

func TestDiagramHasEachPartitionOnce(t *testing.T) {
	all := allPartitions(t.Context(), poolOf(t, shops(5)), 5)
	for k, stirling := range []int{1, 15, 25, 10, 1} {
		sums := pathCosts(all.diagram, all.roots[k+1], func(c *column) float64 { return float64(c.customers) })
		if len(sums) != stirling || slices.Min(sums) != 31 || slices.Max(sums) != 31 {
			t.Errorf("%d vehicles: %d paths that cover %v, want %d that each cover 31", k+1, len(sums), sums, stirling)
		}
	}
}

func TestFilterAndSieveKeepEveryCheapPartition(t *testing.T) {
	pl, rng := poolOf(t, shops(6)), rand.New(rand.NewPCG(1, 1))
	all, costs := allPartitions(t.Context(), pl, 3), make([]float64, len(pl.columns))
	for i := range costs {
		costs[i] = float64(rng.IntN(20))
	}
	const limit = 15
	cheap := func(d *diagram, root int32) []float64 {
		found := pathCosts(d, root, func(c *column) float64 { return costs[slices.Index(pl.columns, c)] })
		return slices.Sorted(slices.Values(slices.DeleteFunc(found, func(cost float64) bool { return cost >= limit })))
	}
	var paths shortestPaths
	want := cheap(all.diagram, all.roots[3])
	if got := paths.solve(all.diagram, all.roots[3], costs); got != want[0] {
		t.Errorf("the shortest path costs %v, want %v", got, want[0])
	}
	filtered, _ := paths.filter(all.diagram, all.roots[3], costs, limit)
	if got := cheap(filtered, filtered.root()); !slices.Equal(got, want) || len(filtered.arcs) >= len(all.arcs)/2 {
		t.Errorf("the filter leaves %d of %d arcs and the costs %v, want %v", len(filtered.arcs), len(all.arcs), got, want)
	}
	b := newBuilder(pl, pl.columns, unlimited, func() bool { return false })
	root := b.cheaper(3, costs, limit)
	if got := cheap(&b.out, root); !slices.Equal(got, want) {
		t.Errorf("the sieve leaves the costs %v, want %v", got, want)
	}
	var ls leaders
	if bound := ls.solve(pl, &node{size: 3, diagram: &diagram{columns: pl.columns}}, costs, []float64{3, 1, 4, 1, 5, -2}); bound > want[0] {
		t.Errorf("the leaders' bound %v is above the cheapest partition, %v", bound, want[0])
	}
}

func TestTabulatedCostsLieBelowTheTrueOnes(t *testing.T) {
	for seed := range uint64(60) {
		pl := poolOf(t, testkit.Harsh(seed, testkit.Shape{Customers: 4, Rules: testkit.RulesFor(seed)}))
		for _, c := range pl.columns {
			for start := least(c.soonest); start+c.loading <= min(c.due, pl.latest); start += pl.grid.step / 7 {
				if table, cost := pl.grid.moment(start).in(c.costs), c.cost(start+c.loading); table > cost && !near(table, cost) {
					t.Fatalf("seed %d: a start at %v is tabulated at %v, but costs %v", seed, start, table, cost)
				}
			}
		}
	}
}

func TestEvenStepDividesBothTimes(t *testing.T) {
	if got := evenStep(1.1, 2, 5); got != 1 {
		t.Errorf("for times of 2 and 5 the step is %v, want 1", got)
	}
	if got := evenStep(1.1, math.Pi, 5); got != 1.1 {
		t.Errorf("for times of π and 5 the step is %v, want the given one", got)
	}
}

func TestSlotTablesChangeNoLagrangianCost(t *testing.T) {
	for seed := range uint64(30) {
		pl, rng := poolOf(t, testkit.Random(seed, testkit.Shape{Customers: 5})), rand.New(rand.NewPCG(seed, 1))
		n := &node{diagram: &diagram{columns: pl.columns}, latest: pl.latest}
		for _, c := range pl.columns {
			n.ready = append(n.ready, c.soonest...)
		}
		d := newDockDuals(pl.OutDocks, pl.grid.cells+2)
		for _, sums := range d {
			for s := 1; s < len(sums); s++ {
				sums[s] = sums[s-1] + rng.Float64()
			}
		}
		price := func(tableColumns int) []float64 {
			p := pricer{pool: pl, tables: make([]slotTable, pl.grid.tables)}
			pl.tableColumns = tableColumns
			p.prepare(n)
			p.price(n, d)
			return p.costs
		}
		if with, without := price(0), price(math.MaxInt); !slices.EqualFunc(with, without, near) {
			t.Fatalf("seed %d: %v with tables, %v without", seed, with, without)
		}
	}
}

func TestBranchingReachesEveryInboundScheduleOnce(t *testing.T) {
	in := shops(4)
	in.InboundDocks, in.Loads = 2, nil
	for l := range 4 {
		in.Loads = append(in.Loads, model.Load{Unloading: float64(3 + 2*l), Units: []float64{1}})
	}
	pl := poolOf(t, in)
	pl.off = dockSymmetry | lastLoadDominance
	for _, coarse := range []bool{false, true} {
		tree, leaves, distinct := newInbound(pl, coarse), 0, map[[4]dock.Unloaded]bool{}
		var walk func(b branch)
		walk = func(b branch) {
			if b.complete() {
				leaves, distinct[[4]dock.Unloaded(b.floor)] = leaves+1, true
				return
			}
			for _, child := range tree.split(&b, math.Inf(1)) {
				walk(child)
			}
		}
		walk(tree.allSchedules())
		if leaves != 120 || len(distinct) != 120 { // 4! orders, each cut in one of 5 places
			t.Errorf("coarse %v: %d leaves, %d of them distinct, want 120", coarse, leaves, len(distinct))
		}
	}
	pl.off = 0
	for a := range newInbound(pl, false).lasts {
		if sets := newInbound(pl, false).docks(int32(a)); bits.OnesCount32(sets[0]) == 4 || bits.OnesCount32(sets[1]) == 4 {
			t.Errorf("the assignment %b leaves a dock idle, and is kept", sets)
		}
	}
}

func TestMemoDominatesOnlyWhatIsNoBetter(t *testing.T) {
	var m memo
	m.reset()
	entry := m.add(0b11, 10, 50, []float64{5, 7})
	for name, test := range map[string]struct {
		left           uint64
		cost, makespan float64
		free           []float64
		want           bool
	}{
		"the same":                       {0b11, 10, 50, []float64{5, 7}, true},
		"other jobs":                     {0b01, 10, 50, []float64{5, 7}, false},
		"cheaper":                        {0b11, 9, 50, []float64{5, 7}, false},
		"a dock is free sooner":          {0b11, 11, 50, []float64{5, 6}, false},
		"shorter, and not enough dearer": {0b11, 11, 48, []float64{5, 7}, false},
		"shorter, and dearer still":      {0b11, 13, 48, []float64{5, 7}, true},
	} {
		if got, _ := m.dominates(test.left, test.cost, test.makespan, 1, test.free); got != test.want {
			t.Errorf("%s: dominated is %v", name, got)
		}
	}
	m.remove(0b11, entry)
	if got, _ := m.dominates(0b11, 10, 50, 1, []float64{5, 7}); got {
		t.Error("an entry that was removed still dominates")
	}
}

func TestDocksShareTheirWork(t *testing.T) {
	c := completion{usable: []float64{0, 4, 100}}
	if got := c.sharedEnd(10); !near(got, 7) || !c.fits(10, 7) || c.fits(10, 6.9) {
		t.Errorf("10 units of work end at %v on docks that are free from 0, 4 and 100, want 7", got)
	}
}

// twoLots has two shops that each need a vehicle and 4 units. One load has 4 units at
// time 10, and the other at time 30.
func twoLots() *model.Instance {
	in := shops(2)
	in.Capacity, in.InboundDocks, in.OutboundDocks, in.TransferTimes = 1, 2, 2, [][][]float64{{{1, 1}, {1, 1}}}
	in.Loads = []model.Load{{Unloading: 10, Units: []float64{4}}, {Unloading: 30, Units: []float64{4}}}
	in.Customers[0].Units, in.Customers[1].Units = []float64{4}, []float64{4}
	return in
}

func TestAllocatorDelaysTheVehicleThatLosesTheEarlyLot(t *testing.T) {
	pl := poolOf(t, twoLots())
	floor := []dock.Unloaded{{Dock: 0, End: 10}, {Dock: 1, End: 30}}
	var order []placement
	for h, c := range pl.columns {
		if ready := pl.splitReady(c, floor, h, 0); !near(ready, 14) {
			t.Fatalf("with the early lot to itself, a vehicle is ready at %v, want 14", ready)
		}
		order = append(order, placement{&job{column: c, due: pl.latest, before: pl.latest}, h, 16})
	}
	a, tours := allocator{pool: pl, stopped: func() bool { return false }}, []dock.Tour(nil)
	if !a.set(floor, order, 16) {
		t.Fatal("the vehicles compete, but need no program")
	}
	// Both take 2 units from each load and leave at 34, which is 18 later.
	if got := a.solve(math.Inf(1), func() { tours = a.tours(true) }); !near(got, 18) || len(tours[0].Draws) != 2 || !near(tours[0].Draws[0].Units, 2) {
		t.Errorf("the delays cost %v with %v, want 18", got, tours)
	}
}

func TestALotOfDustLeavesTheFloor(t *testing.T) {
	in := twoLots()
	in.Loads[0].Units[0], in.Loads[1].Units[0] = 8, 1e-13
	l := ledger.New(testkit.Compile(t, in), ledger.Goal{})
	err := Run(t.Context(), l, Options{})
	if lower, upper := l.Bounds(); err != nil || !near(upper[2], 38) || lower[2] > upper[2] {
		t.Errorf("%v; cost %v and bound %v, want 6 of travel and a last departure at 32", err, upper[2], lower[2])
	}
}

func TestAPanicInAWorkerIsAnError(t *testing.T) {
	pl := poolOf(t, shops(4))
	all, in := allPartitions(t.Context(), pl, 4), newInbound(pl, false)
	pl.columns[0].costs = nil
	done, err := prove(t.Context(), in, all, ledger.New(pl.Problem, ledger.Goal{}), 3)
	if _, ok := errors.AsType[*crash.Error](err); done || !ok {
		t.Errorf("done is %v, and the error %v", done, err)
	}
}
