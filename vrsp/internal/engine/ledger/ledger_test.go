package ledger

import (
	"math"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// pair returns a ledger for two customers, who cost 30 on one vehicle and
// 4·way on two, and those two plans.
func pair(t *testing.T, way float64, goal Goal) (l *Ledger, one, two *model.Plan) {
	t.Helper()
	customer := model.Customer{Pallets: 1, Latest: math.Inf(1)}
	p, err := model.Compile(&model.Instance{
		InboundDocks: 1, OutboundDocks: 1, Capacity: 2, Customers: []model.Customer{customer, customer},
		TravelTimes: [][]float64{{0, way, way}, {way, 0, 30 - 2*way}, {way, 30 - 2*way, 0}},
	})
	if err != nil {
		t.Fatal(err)
	}
	one, _ = dock.Schedule(p, dock.Draft{Outbound: [][]dock.Tour{{{Stops: []int{1, 2}}}}})
	two, _ = dock.Schedule(p, dock.Draft{Outbound: [][]dock.Tour{{{Stops: []int{1}}, {Stops: []int{2}}}}})
	l = New(p, goal)
	for _, plan := range []*model.Plan{one, two} {
		if err := l.Offer(plan); err != nil {
			t.Fatal(err)
		}
	}
	return l, one, two
}

func TestTiesGoToTheSmallerFleet(t *testing.T) {
	for way, want := range map[float64]int{5: 2, 7.5 - 1e-7: 2, 7.5 - 1e-10: 1, 7.5: 1, 10: 1} {
		if l, _, _ := pair(t, way, Goal{}); len(l.Points()) != want {
			t.Errorf("with a way of %v there are %d points, want %d", way, len(l.Points()), want)
		}
	}
}

func TestProofFollowsTheGoal(t *testing.T) {
	front, _, _ := pair(t, 5, Goal{})
	cheapest, _, _ := pair(t, 5, Goal{Cheapest: true})
	cheapest.RaiseExactly(2, 20)
	if cheapest.Proven() {
		t.Error("proven with no bound on one vehicle")
	}
	cheapest.Raise(2, 20)
	front.Merge(cheapest)
	if !cheapest.Proven() || front.Proven() {
		t.Errorf("the least cost is proven: %v; the front: %v", cheapest.Proven(), front.Proven())
	}
	front.RaiseExactly(1, 30)
	lower, upper := front.Bounds()
	if want := []float64{math.Inf(1), 30, 20}; !front.Proven() || !slices.Equal(lower, want) || !slices.Equal(upper, want) {
		t.Errorf("bounds %v and costs %v, want a proof of %v", lower, upper, want)
	}
}

func TestLiesAreCaught(t *testing.T) {
	l, one, _ := pair(t, 5, Goal{})
	l.Raise(2, 20)
	if l.Err() != nil {
		t.Error(l.Err())
	}
	l.Raise(2, 20.001)
	if l.Err() == nil {
		t.Error("a bound above a plan's cost passed")
	}
	broken := &model.Plan{Routes: []model.Route{{Dock: 1, Stops: one.Routes[0].Stops[:1]}}}
	if l.Offer(broken) == nil || l.Best(1).Plan != one {
		t.Error("a plan that leaves a customer out was taken")
	}
}
