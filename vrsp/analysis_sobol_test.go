package vrsp_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
)

type ishigamiRow struct {
	Instance                                string
	Status                                  vrsp.Status
	OperatingCost, LatenessCost, TravelCost float64
	Y                                       float64
}

// ishigami returns a sample in which three settings stand for the inputs of
// Ishigami's function, plus π, and its values with a = 7 and b = 0.1.
func ishigami(t *testing.T, samples int, seed uint64) (*vrsp.Sample, []ishigamiRow) {
	t.Helper()
	sampling := vrsp.Sampling{Samples: samples, Seed: seed, Sobol: true}
	for _, name := range []string{"operating-cost", "lateness_cost", "travel-cost"} {
		sampling.Ranges = append(sampling.Ranges, vrsp.Range{Setting: name, High: 2 * math.Pi})
	}
	sample, err := sampling.Draw()
	if err != nil {
		t.Fatal(err)
	}
	var rows []ishigamiRow
	for _, v := range sample.Values {
		x, y, z := v[0]-math.Pi, v[1]-math.Pi, v[2]-math.Pi
		rows = append(rows, ishigamiRow{"a", vrsp.Optimal, v[0], v[1], v[2], math.Sin(x)*(1+0.1*z*z*z*z) + 7*math.Sin(y)*math.Sin(y)})
	}
	return sample, rows
}

// ishigamiIndices are known in closed form.
func ishigamiIndices() map[string][]float64 {
	p4 := math.Pow(math.Pi, 4)
	v1, v2, v13 := (1+0.1*p4/5)*(1+0.1*p4/5)/2, 49.0/8, 0.01*p4*p4*8/225
	v := v1 + v2 + v13
	return map[string][]float64{"first": {v1 / v, v2 / v, 0}, "total": {(v1 + v13) / v, v2 / v, v13 / v}}
}

func TestIndicesOfIshigamisFunction(t *testing.T) {
	sample, rows := ishigami(t, 2048, 1)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	indices := sample.Indices(frame.LoadStructs(rows), "y")
	expectRows(t, indices.Select("setting", "used", "tried", "no_value", "no_plan", "unproven").Head(1), "operating_cost 2048 10240 0 0 0")
	for kind, known := range ishigamiIndices() {
		got, low, high := indices.Col(kind).Float(), indices.Col(kind+"_low").Float(), indices.Col(kind+"_high").Float()
		for d, want := range known {
			if !(math.Abs(got[d]-want) < 0.015 && low[d] < want && want < high[d] && high[d]-low[d] < 0.16) {
				t.Errorf("%s index %d: got %v in [%v, %v], want %v", kind, d+1, got[d], low[d], high[d], want)
			}
		}
	}
}

func TestIntervalsOfIndicesCoverTheTruth(t *testing.T) {
	covered, trials := 0, 0
	for seed := range uint64(30) {
		sample, rows := ishigami(t, 64, seed)
		indices := sample.Indices(frame.LoadStructs(rows), "y")
		for kind, known := range ishigamiIndices() {
			for d, want := range known {
				trials++
				if indices.Col(kind + "_low").Float()[d] <= want && want <= indices.Col(kind + "_high").Float()[d] {
					covered++
				}
			}
		}
	}
	t.Logf("%d of %d", covered, trials)
	if covered < trials*90/100 {
		t.Errorf("only %d of %d intervals hold the true index", covered, trials)
	}
}

func TestIndicesCountWhatIsMissing(t *testing.T) {
	sample, rows := ishigami(t, 8, 1)
	for _, row := range slices.Clone(rows) {
		row.Instance, row.Y = "b", 3*row.Y
		rows = append(rows, row)
	}
	rows[1].Status, rows[1].Y = vrsp.Infeasible, math.NaN()
	rows[2].Status, rows[2].Y = vrsp.Unknown, math.NaN()
	rows[12].Status = vrsp.Feasible
	rows = slices.Delete(rows, 47, 48) // b was never solved there
	indices := sample.Indices(frame.LoadStructs(rows).WithNote("source", "made"), "y")
	expectRows(t, indices.Select("samples", "used", "tried", "no_value", "no_plan", "unproven").Head(1), "8 6 40 3 2 2")
	expectWords(t, indices.String(), "source: made", "2 of 40 settings have a result with no plan", "2 of 40 settings have a result with no proof", "6 of 8 samples")

	whole := *sample
	whole.Values = sample.Values[10:]
	if got, want := indices.Select("first", "total").Round(9), whole.Indices(frame.LoadStructs(rows[:40]), "y").Select("first", "total").Round(9); fmt.Sprint(got.Records()) != fmt.Sprint(want.Records()) {
		t.Errorf("got\n%v\nbut the whole blocks give\n%v", got, want)
	}
	constant := frame.LoadStructs(rows).MutateFunc("y", func(r frame.Row) any { return 0.1 + 1e-17*r.Float("travel_cost") }).Drop("status", "instance")
	expectRows(t, sample.Indices(constant, "y").Select("first", "total_high", "mean", "no_plan").Head(1), "NaN NaN 0.1 NaN")
}

func TestIndicesRefuseWhatTheyCannotUse(t *testing.T) {
	sample, rows := ishigami(t, 4, 1)
	other, _ := ishigami(t, 4, 2)
	table, plain, cut := frame.LoadStructs(rows), *sample, *sample
	plain.Sobol, cut.Values = false, sample.Values[1:]
	for i, f := range []*frame.Frame{
		other.Indices(table, "y"), plain.Indices(table, "y"), cut.Indices(table, "y"), (*vrsp.Sample)(nil).Indices(table, "y"),
		sample.Indices(nil, "y"), sample.Indices(table), sample.Indices(table, "status"),
	} {
		if !errors.Is(f.Err(), vrsp.ErrInput) {
			t.Errorf("case %d: got %v, want bad input", i, f.Err())
		}
	}
	if sample.Indices(table, "typo").Err() == nil || sample.Indices(table.Drop("travel_cost"), "y").Err() == nil {
		t.Error("a missing column is no error")
	}
}

// The cheapest plan drives for 80 and loads for 14, and is never late.
func ExampleSample_Indices() {
	store, _ := os.MkdirTemp("", "store")
	defer os.RemoveAll(store)
	sample, _ := vrsp.Sampling{Samples: 64, Seed: 1, Sobol: true, Ranges: []vrsp.Range{
		{Setting: "travel-cost", Low: 1, High: 2}, {Setting: "operating-cost", Low: 1, High: 4}, {Setting: "lateness-cost", Low: 1, High: 2},
	}}.Draw()
	fronts, err := vrsp.Study{Store: store, Instances: vrsp.Set{northSouth("day")}, Grid: vrsp.Grid{sample.Options()}}.Run(context.Background())
	if err != nil {
		log.Print(err)
	}
	runs, _ := fronts.Sweep(vrsp.Weighted(0))
	indices := sample.Indices(runs.Frame(), "cost")
	fmt.Printf("%v: %.1f\n", indices.Col("setting").Records(), indices.Col("total").Float())
	// Output: [travel_cost operating_cost lateness_cost]: [0.8 0.2 0.0]
}
