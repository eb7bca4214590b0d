package dock_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestScheduledDraftsPassTheChecker(t *testing.T) {
	planned := 0
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 3))
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%6), RoutingOnly: seed%5 == 0}))
		draft := dock.Draft{Inbound: make([][]int, p.InDocks), Outbound: make([][]dock.Tour, p.OutDocks)}
		for _, l := range rng.Perm(p.Loads) {
			f := rng.IntN(p.InDocks)
			draft.Inbound[f] = append(draft.Inbound[f], l)
		}
		for c := 1; c <= p.N; c++ {
			tour := dock.Tour{Stops: []int{c}}
			if c < p.N && p.Pallets[c]+p.Pallets[c+1] <= p.Capacity {
				c++
				tour.Stops = append(tour.Stops, c)
			}
			h := rng.IntN(p.OutDocks)
			draft.Outbound[h] = append(draft.Outbound[h], tour)
		}
		plan, err := dock.Schedule(p, draft)
		if errors.Is(err, dock.ErrLate) {
			continue
		}
		if _, err := model.Check(p.Instance, plan); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		again, _ := dock.Schedule(p, dock.DraftOf(p, plan))
		if diff := cmp.Diff(plan, again); diff != "" {
			t.Fatalf("seed %d: the plan's own draft gives another plan:\n%s", seed, diff)
		}
		planned++
	}
	if planned < 500 {
		t.Errorf("only %d drafts met their horizon", planned)
	}
}
