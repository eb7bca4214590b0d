// Package cases holds instances that were invented for this project's tests and
// benchmarks. It is apart from testkit because it needs the JSON reader.
package cases

import (
	"bytes"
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
}

// Optima returns, as testkit.BruteForce does, the least cost with at most each
// number of vehicles, or +Inf.
func (c Case) Optima() []float64 {
	optima := slices.Repeat([]float64{math.Inf(1)}, len(c.Instance.Customers)+1)
	for vehicles, cost := range c.Front {
		for k := vehicles; k < len(optima); k++ {
			optima[k] = min(optima[k], cost)
		}
	}
	return optima
}

// Rules returns sixty instances of 4 to 7 customers, with arrivals, hard
// windows, own prices, weights and vehicle costs.
func Rules(t testing.TB) []Case {
	t.Helper()
	data, err := files.ReadFile("testdata/rules.jsonl")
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
		in, err := reader.Read("rules.jsonl", string(given.Instance))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, Case{in, given.Front})
	}
	return all
}

// Day returns a day at a grocery cross-dock: plain-40, plain-100 and plain-300
// in the paper's model, or real-12, real-40 and real-100 with degrees, arrivals,
// hard windows and CO₂. The number is that of the stores. In plain-15-split,
// plain-40-split, plain-100-split, plain-300-split and real-100-split, products
// come on several loads.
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
		all = append(all, Case{in, c.front})
	}
	return all
}
