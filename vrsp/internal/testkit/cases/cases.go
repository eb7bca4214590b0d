// Package cases holds instances that were invented for this project's tests and
// benchmarks. It is apart from testkit because it needs the JSON reader.
package cases

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/json"
	"math"
	"slices"
	"testing"

	reader "github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

//go:embed testdata
var files embed.FS

// Case is an instance with its front, which a separate model in OR-Tools CP-SAT proved.
type Case struct {
	Instance *model.Instance
	Front    map[int]float64 // the least cost by fleet size; empty if there is no plan
	sizes    int             // how many the instance has, if that is not one more than its customers
}

// Optima returns, as testkit.BruteForce does, the least cost with at most each
// fleet size, or +Inf.
func (c Case) Optima() []float64 {
	optima := slices.Repeat([]float64{math.Inf(1)}, cmp.Or(c.sizes, len(c.Instance.Customers)+1))
	for size, cost := range c.Front {
		for k := size; k < len(optima); k++ {
			optima[k] = min(optima[k], cost)
		}
	}
	return optima
}

// Rules returns sixty instances of 4 to 7 customers, with arrivals, hard
// windows, own prices, weights and vehicle costs.
func Rules(t testing.TB) []Case {
	t.Helper()
	return lines(t, "rules.jsonl")
}

// Fleets returns 45 small instances with mixed fleets.
func Fleets(t testing.TB) []Case {
	t.Helper()
	return byRoom(t, lines(t, "fleets.jsonl"))
}

// CO2 returns 31 small instances with a price on CO₂, with and without a fleet.
func CO2(t testing.TB) []Case {
	t.Helper()
	return byRoom(t, lines(t, "co2.jsonl"))
}

// byRoom is for cases whose fronts are given by room.
func byRoom(t testing.TB, all []Case) []Case {
	t.Helper()
	for i, c := range all {
		p, err := model.Compile(c.Instance)
		if err != nil {
			t.Fatal(err)
		}
		all[i].Front, all[i].sizes = map[int]float64{}, len(p.Rooms)
		for room, cost := range c.Front {
			if !slices.Contains(p.Rooms, room) {
				t.Fatalf("%s: no fleet has the room %d", c.Instance.Name, room)
			}
			all[i].Front[p.SizeOf(room)] = cost
		}
	}
	return all
}

func lines(t testing.TB, name string) []Case {
	t.Helper()
	data, err := files.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	var all []Case
	for line := range bytes.Lines(data) {
		var given struct {
			Instance json.RawMessage
			Front    map[int]float64
		}
		if err := json.Unmarshal(line, &given); err != nil {
			t.Fatal(err)
		}
		in, err := reader.Read(name, string(given.Instance))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, Case{Instance: in, Front: given.Front})
	}
	return all
}

// Day returns a day at a grocery cross-dock: plain-40, plain-100 and plain-300
// in the paper's model, or real-12, real-40 and real-100 with degrees, arrivals,
// hard windows and CO₂. The number is that of the stores. In plain-15-split,
// plain-40-split, plain-100-split, plain-300-split and real-100-split, products
// come on several loads. fleet-12, fleet-40 and fleet-100 are real days with three
// types of vehicle.
func Day(t testing.TB, name string) *model.Instance {
	t.Helper()
	in, err := ReadDay(name)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// ReadDay is Day outside a test.
func ReadDay(name string) (*model.Instance, error) { return read("days/" + name) }

func read(name string) (*model.Instance, error) {
	data, err := files.ReadFile("testdata/" + name + ".json")
	if err != nil {
		return nil, err
	}
	return reader.Read(name+".json", string(data))
}

// Proofs returns instances with split supply that are hard to prove: a hard window
// is met exactly, or the vehicles compete for early goods. Their fronts are the MILP's.
func Proofs(t testing.TB) []Case {
	t.Helper()
	var all []Case
	for _, c := range []struct {
		name  string
		front map[int]float64
	}{
		{"false-optimal", map[int]float64{2: 72.3675, 3: 70.0185, 4: 69.3203}},
		{"false-infeasible", map[int]float64{3: 73.0037}},
		{"stack-overflow", map[int]float64{3: 338.3333}},
		{"four-customers-unproven", map[int]float64{4: 827.4047}},
	} {
		in, err := read("proofs/" + c.name)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, Case{Instance: in, Front: c.front})
	}
	return all
}
