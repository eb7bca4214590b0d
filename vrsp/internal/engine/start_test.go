package engine

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func solved(t *testing.T, in *model.Instance, start ...dock.Draft) *ledger.Ledger {
	t.Helper()
	l := ledger.New(testkit.Compile(t, in), ledger.Goal{})
	if err := Run(minute(t), l, Options{Engine: "exact", Threads: 2, Start: start}); err != nil || !l.Proven() {
		t.Fatalf("%s: %v, proven %v", in.Name, err, l.Proven())
	}
	return l
}

func drafts(l *ledger.Ledger) (all []dock.Draft) {
	for _, e := range l.Points() {
		all = append(all, dock.DraftOf(l.Problem, e.Plan))
	}
	return all
}

func TestAProvenFrontDoesNotDependOnItsStart(t *testing.T) {
	for seed := range uint64(60) {
		shape := testkit.Shape{Customers: 6, Split: seed%5 == 0, Rules: testkit.FleetRulesFor(seed)}
		in, neighbour := testkit.Harsh(seed, shape), testkit.Harsh(seed, shape)
		neighbour.Settings.LatenessCost++
		neighbour.OutboundDocks += int(seed % 2)
		neighbour.TransferTimes = nil
		stranger := testkit.Random(seed+1, testkit.Shape{Customers: 5 + int(seed%3)})
		cold := solved(t, in)
		warm := solved(t, in, slices.Concat(drafts(solved(t, neighbour)), drafts(solved(t, stranger)), drafts(cold))...)
		if diff := cmp.Diff(cold.Points(), warm.Points()); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
	}
}

func TestEachEngineKeepsGivenRoutes(t *testing.T) {
	in := twoShops()
	in.Capacity = 2 // one vehicle for both would be cheaper
	routes := []dock.Tour{{Stops: []int{2}}, {Stops: []int{1}}}
	for _, engine := range []string{"auto", "exact", "search"} {
		l := ledger.New(testkit.Compile(t, in), ledger.Goal{Cheapest: true})
		err := Run(minute(t), l, Options{Engine: engine, Threads: 1, Iterations: 2000, Routes: routes})
		// Each drives 40, and the second leaves at 25.
		if points := l.Points(); err != nil || l.Err() != nil || len(points) != 1 || points[0].Size != 2 || points[0].Costs.Total() != 105 {
			t.Errorf("%s: %v, %v, %v", engine, err, l.Err(), points)
		}
	}
}

func TestStartsReachTheLedger(t *testing.T) {
	best := solved(t, twoShops())
	whole := drafts(best)[0]
	routes := dock.Draft{Outbound: [][]dock.Tour{{{Stops: []int{2}}}, {{Stops: []int{1}}}}}
	overloaded := dock.Draft{Outbound: [][]dock.Tour{{{Stops: []int{1, 2}}}}}
	for name, test := range map[string]struct {
		start dock.Draft
		plans int
	}{"a whole plan": {whole, 1}, "routes alone": {routes, 1}, "too many pallets": {overloaded, 0}} {
		l := ledger.New(best.Problem, ledger.Goal{})
		if err := (Options{Threads: 1, Start: []dock.Draft{test.start}}).offerStarts(minute(t), l); err != nil || len(l.Points()) != test.plans || l.Proven() {
			t.Errorf("%s: %v, %d plans, proven %v", name, err, len(l.Points()), l.Proven())
		}
	}
}
