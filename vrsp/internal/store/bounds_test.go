package store

import (
	"bytes"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// twoSizes is twoStops with rooms of 0, 2, 4, 5, 7 and 10. The route 1, 2 costs 25
// in a van and 12.5 in a truck.
func twoSizes() *model.Instance {
	in := twoStops()
	in.Capacity, in.Fleet = 0, []model.VehicleType{{Name: "van", Capacity: 2}, {Name: "truck", Capacity: 5, TravelFactor: new(0.5)}}
	return in
}

// oneRoute returns a ledger with a plan that sends one vehicle to all customers in turn.
func (f *fixture) oneRoute(vehicleType int) *ledger.Ledger {
	p, route, now := f.slot.problem, model.Route{Dock: 1, Type: vehicleType}, 0.0
	for c := 1; c <= p.N; c++ {
		now += p.Time[c-1][c]
		route.Stops = append(route.Stops, model.Stop{Customer: c, Arrival: now})
	}
	l := ledger.New(p, ledger.Goal{})
	f.must(l.Offer(&model.Plan{Routes: []model.Route{route}}))
	return l
}

func (f *fixture) onlyFile() []byte {
	data, err := os.ReadFile(f.files(f.slot.key)[0])
	f.must(err)
	return data
}

func TestRunsOfAFleetMergeByRoom(t *testing.T) {
	f := fixtureOf(t, twoSizes())
	van, truck := f.oneRoute(1), f.oneRoute(2)
	truck.Raise(5, 11)
	f.add(1, truck)
	if want := `"bounds_by_room":[{"room":0,"bound":null},{"room":10,"bound":11}]`; !bytes.Contains(f.onlyFile(), []byte(want)) || !bytes.HasPrefix(f.onlyFile(), []byte(`{"format":3`)) {
		t.Errorf("the entry is %s", f.onlyFile())
	}
	van.Raise(1, 25)
	van.Raise(2, 20)
	f.add(2, van)
	f.expectBounds([]float64{25, 20, 11, 11, 11}, []float64{25, 25, 12.5, 12.5, 12.5})
	if f.warnings != nil {
		t.Error(f.warnings)
	}
}

func TestAnEntryWithoutAFleetHasNoRooms(t *testing.T) {
	f := newFixture(t)
	f.add(1, f.found(25, 22, forward, apart))
	if bytes.Contains(f.onlyFile(), []byte("room")) {
		t.Errorf("the entry is %s", f.onlyFile())
	}
}

func TestDamagedRooms(t *testing.T) {
	for _, c := range [][3]string{
		{`"room":2,"cost"`, `"room":5,"cost"`, "it says a room of 5, of a plan with 2"},
		{`"room":0`, `"room":-1`, "a bound for a room of -1"},
		{`"bounds_by_room"`, `"other"`, "it has no bounds by room"},
	} {
		f := fixtureOf(t, twoSizes())
		f.add(1, f.oneRoute(1))
		f.must(os.WriteFile(f.files(f.slot.key)[0], reseal(f.onlyFile(), c[0], c[1]), 0o666))
		if f.load() != nil {
			t.Errorf("an entry with %s is used", c[1])
		}
		f.expectWarning(c[2])
	}
}

func TestThousandsOfRoomsMakeASmallEntry(t *testing.T) {
	in := &model.Instance{RoutingOnly: true, InboundDocks: 1, OutboundDocks: 1, Place: &model.Place{}}
	in.Customers = slices.Repeat([]model.Customer{{Pallets: 5, Place: &model.Place{X: 50}, Latest: math.Inf(1)}}, 60)
	in.Fleet = []model.VehicleType{{Name: "a", Capacity: 101}, {Name: "b", Capacity: 157}, {Name: "c", Capacity: 1009}}
	for name, slope := range map[string]float64{"proven": 1e-10, "open": 1e-3} {
		f := fixtureOf(t, in)
		l, p := f.oneRoute(3), f.slot.problem
		size := l.Points()[0].Size
		for k := range p.Rooms {
			l.RaiseExactly(k, 100-slope*float64(k))
		}
		l.Raise(size-1, math.Inf(1))
		if (name == "proven") != l.Proven() {
			t.Fatalf("the ledger is not %s", name)
		}
		f.add(1, l)
		if length := len(f.onlyFile()); p.MaxSize() < 10_000 || length > 25_000 {
			t.Errorf("%s: %d bytes for %d rooms", name, length, p.MaxSize())
		}
		stored := f.load().Ledger
		want, _ := l.Bounds()
		got, _ := stored.Bounds()
		if stored.Proven() != l.Proven() || got[size] != want[size] || !math.IsInf(got[size-1], 1) {
			t.Errorf("%s: proven %v, with the bounds %v", name, stored.Proven(), got[size-1:size+1])
		}
		for k := size; k < len(want); k++ {
			if got[k] > want[k] || got[k] < want[k]-slope*float64(len(want)/maxSteps+2) {
				t.Fatalf("%s: the bound of size %d is %v, and was %v", name, k, got[k], want[k])
			}
		}
	}
}
