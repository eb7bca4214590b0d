package vrsp_test

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

// sameCost allows for the four decimals of the cases.
func sameCost(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-4+1e-6*min(a, b) }

func TestFleetAndCO2CasesThroughTheJSON(t *testing.T) {
	for _, c := range slices.Concat(cases.Fleets(t), cases.CO2(t)) {
		in, p := c.Instance, testkit.Compile(t, c.Instance)
		var read struct {
			Status vrsp.Status
			Reason string
			Bounds []vrsp.RoomBound
			Points []struct {
				vrsp.Point
				Fleet map[string]int
			}
		}
		front := must(vrsp.Frontier(t.Context(), in, vrsp.TimeLimit(10*time.Minute)))(t)
		if err := json.Unmarshal(must(json.Marshal(front))(t), &read); err != nil {
			t.Fatal(err)
		}
		if len(c.Front) == 0 && (read.Status != vrsp.Infeasible || read.Reason == "") || len(c.Front) > 0 && read.Status != vrsp.Optimal || len(read.Points) != len(c.Front) {
			t.Errorf("%s: want %v, got\n%v", in.Name, c.Front, front)
		}
		for _, q := range read.Points {
			fleet, room := map[string]int{}, in.Capacity*q.Vehicles
			for _, r := range q.Plan.Routes[:min(len(in.Fleet), 1)*q.Vehicles] {
				fleet[r.TypeName]++
				room += in.Fleet[r.Type-1].Capacity
			}
			q.Instance = in
			checked := must(q.Checked())(t)
			if q.Room != room || !maps.Equal(q.Fleet, fleet) || !sameCost(q.Cost, c.Front[p.SizeOf(room)]) ||
				checked.Status != vrsp.Optimal || q.Occupancy != 100*float64(in.Pallets())/float64(room) {
				t.Errorf("%s: want %v, got room %d, %v and\n%v", in.Name, c.Front, q.Room, q.Fleet, checked)
			}
		}
		for _, b := range read.Bounds {
			if want := c.Optima()[p.SizeOf(b.Room)]; !sameCost(b.Bound, want) {
				t.Errorf("%s: the bound for room %d is %v, want %v", in.Name, b.Room, b.Bound, want)
			}
		}
	}
}

// A search of a few moves leaves fronts open, and no choice on them may claim a false proof.
func TestLookUpsOnRandomFleetsAgreeWithTheBruteForce(t *testing.T) {
	testkit.Long(t)
	for seed := range uint64(60) {
		in := testkit.Random(seed, testkit.Shape{Customers: 4, Rules: testkit.FleetRulesFor(seed)})
		p, random := testkit.Compile(t, in), rand.New(rand.NewPCG(seed, 1))
		optima := testkit.BruteForce(p)
		least := optima[p.MaxSize()]
		idleness := func(room int) float64 { return float64(room-in.Pallets()) / float64(model.LargestCapacity(in)) }
		// best returns the least room at which a score is least, or 0 if there is no plan.
		best := func(score func(room int, cost float64) float64) (chosen int) {
			low := math.Inf(1)
			for k, cost := range optima {
				if x := score(p.Rooms[k], cost); !math.IsInf(cost, 1) && x < low*(1-1e-8) {
					chosen, low = p.Rooms[k], x
				}
			}
			return chosen
		}
		only := func(allowed bool, score float64) float64 {
			if allowed {
				return score
			}
			return math.Inf(1)
		}
		proven := must(vrsp.Frontier(t.Context(), in, vrsp.TimeLimit(10*time.Minute)))(t)
		rough := must(vrsp.Frontier(t.Context(), in, vrsp.Engine("search"), vrsp.Iterations(5)))(t)
		for range 5 {
			alpha, eta, epsilon, limit := float64(random.IntN(5))/4, 100*random.Float64(), random.Float64()/4, 1+random.IntN(p.Rooms[p.MaxSize()])
			for _, c := range []struct {
				option vrsp.Option
				room   int
			}{
				{vrsp.Weighted(alpha), best(func(room int, cost float64) float64 { return (1-alpha)*cost + alpha*eta*idleness(room) })},
				{vrsp.Epsilon(epsilon), best(func(room int, cost float64) float64 { return only(cost <= (1+epsilon)*least, float64(room)) })},
				{vrsp.AtMostRoom(limit), best(func(room int, cost float64) float64 { return only(room <= limit, cost) })},
			} {
				for _, f := range []*vrsp.Front{proven, rough} {
					s := must(f.Choose(c.option, vrsp.Eta(eta)))(t)
					settled := s.Status == vrsp.Optimal || s.Status == vrsp.Infeasible
					if f == proven && !settled || settled && (s.Room != c.room || s.Plan != nil && !sameCost(s.Cost, optima[p.SizeOf(c.room)])) {
						t.Errorf("seed %d: want room %d of %v at %v, got\n%v", seed, c.room, p.Rooms, optima, s)
					}
				}
			}
			s, want := must(vrsp.Solve(t.Context(), in, vrsp.AtMostRoom(limit)))(t), optima[p.SizeOf(limit)]
			if s.Room > limit || !sameCost(s.Bound, want) || rough.BoundAtRoom(limit) > want*(1+1e-6) {
				t.Errorf("seed %d: want %v, got a rough bound of %v and\n%v", seed, want, rough.BoundAtRoom(limit), s)
			}
		}
		for _, q := range proven.Points {
			if q.Vehicles < proven.FleetBound || proven.Bound(q.Vehicles) > q.Cost {
				t.Errorf("seed %d: a bound by vehicles is false:\n%v", seed, proven)
			}
		}
	}
}

func TestAFleetOfOneTypeGivesThePapersFronts(t *testing.T) {
	testkit.Long(t)
	for file, want := range testkit.Reference(t, "paper") {
		in := must(vrsp.Read(testkit.Data(t, "bernardes", "paper", file+".txt")))(t)
		in.Capacity, in.Fleet = 0, []vrsp.VehicleType{{Name: "truck", Capacity: 16}}
		front := must(vrsp.Frontier(t.Context(), in, vrsp.TimeLimit(10*time.Minute)))(t)
		same := func(p vrsp.Point, row testkit.Row) bool {
			return p.Fleet()["truck"] == row.Vehicles && p.Room == 16*row.Vehicles && math.Abs(p.Cost-row.Cost) <= 5.1e-5
		}
		if front.Status != vrsp.Optimal || !slices.EqualFunc(front.Points, want, same) {
			t.Errorf("want %v, got\n%v", want, front)
		}
	}
}
