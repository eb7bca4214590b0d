package vrsp_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp"
)

// smallStudy returns a study of generated instances, with an empty store.
func smallStudy(t *testing.T, instances, customers int) vrsp.Study {
	t.Helper()
	study := vrsp.Study{Store: t.TempDir()}
	for seed := range uint64(instances) {
		in, err := vrsp.Generate(vrsp.Recipe{Name: fmt.Sprint("day ", seed), Seed: seed, Customers: customers})
		if err != nil {
			t.Fatal(err)
		}
		study.Instances = append(study.Instances, in)
	}
	return study
}

func studyOutcomes(t *testing.T, study vrsp.Study, options ...vrsp.Option) []vrsp.Outcome {
	t.Helper()
	var outcomes []vrsp.Outcome
	for outcome, err := range study.Outcomes(t.Context(), options...) {
		if err := errors.Join(err, outcome.Err); err != nil {
			t.Fatal(err)
		}
		outcomes = append(outcomes, outcome)
	}
	return outcomes
}

func expectSameJSON(t *testing.T, want, got any) {
	t.Helper()
	a, errA := json.MarshalIndent(want, "", " ")
	b, errB := json.MarshalIndent(got, "", " ")
	if diff := cmp.Diff(string(a), string(b)); diff != "" || errA != nil || errB != nil {
		t.Error(diff, errA, errB)
	}
}

func TestStudyGivesWhatFrontierGives(t *testing.T) {
	study := smallStudy(t, 2, 6)
	horizons, costs := []float64{1, 1000}, []float64{0.5, 3} // no plan meets a horizon of 1
	study.Grid = vrsp.Grid{vrsp.Vary(vrsp.Horizon, horizons...), vrsp.Vary(vrsp.LatenessCost, costs...)}
	var want vrsp.Fronts
	for i := range 8 {
		front, err := vrsp.Frontier(t.Context(), study.Instances[i/4], vrsp.Horizon(horizons[i/2%2]), vrsp.LatenessCost(costs[i%2]))
		if err != nil {
			t.Fatal(err)
		}
		want = append(want, front)
	}
	if want[0].Status != vrsp.Infeasible || want[2].Status != vrsp.Optimal {
		t.Fatalf("statuses %s and %s", want[0].Status, want[2].Status)
	}
	got, err := study.Run(t.Context())
	stored, errStored := vrsp.OpenStore(study.Store)
	if err != nil || errStored != nil {
		t.Fatal(err, errStored)
	}
	expectSameJSON(t, want, got)
	expectSameJSON(t, want, stored)

	for i, o := range studyOutcomes(t, study, vrsp.Engine("search"), vrsp.Seed(9), vrsp.TimeLimit(time.Hour)) {
		expectSameJSON(t, want[i], o.Front)
		if !o.Skipped {
			t.Errorf("front %d was proven, and solved again", i)
		}
	}
}

func TestStudyKnowsAnInstanceByItsContent(t *testing.T) {
	study := smallStudy(t, 1, 5)
	studyOutcomes(t, study)
	study.Instances[0].Name = "renamed"
	if o := studyOutcomes(t, study)[0]; !o.Skipped || o.Front.Instance.Name != "renamed" {
		t.Errorf("skipped: %v, as %q", o.Skipped, o.Front.Instance.Name)
	}
	study.Instances[0].Customers[4].Latest += 1e-9
	if studyOutcomes(t, study)[0].Skipped {
		t.Error("an edited instance got the old result")
	}
}

func TestStudyNeverGetsWorse(t *testing.T) {
	study, search := smallStudy(t, 1, 30), vrsp.Engine("search")
	first := studyOutcomes(t, study, search, vrsp.Iterations(2000))[0].Front
	if first.Status != vrsp.Feasible {
		t.Fatalf("the first run is %s", first.Status)
	}
	if !studyOutcomes(t, study, search, vrsp.Iterations(2000))[0].Skipped {
		t.Error("the same run was made twice")
	}
	second := studyOutcomes(t, study, search, vrsp.Iterations(1), vrsp.Seed(2))[0]
	if second.Skipped {
		t.Error("an unproven front was skipped with another seed")
	}
	for _, p := range first.Points {
		asGood := func(q vrsp.Point) bool { return q.Vehicles <= p.Vehicles && q.Cost <= p.Cost }
		if !slices.ContainsFunc(second.Front.Points, asGood) || second.Front.Bound(p.Vehicles) < p.Bound {
			t.Errorf("the point with %d vehicles got worse", p.Vehicles)
		}
	}
}

func TestStudySolvesADamagedEntryAgain(t *testing.T) {
	study := smallStudy(t, 3, 5)
	before := studyOutcomes(t, study)
	files, _ := filepath.Glob(filepath.Join(study.Store, "*", "*.json"))
	if err := os.Truncate(files[0], 100); err != nil {
		t.Fatal(err)
	}
	if fronts, err := vrsp.OpenStore(study.Store); len(fronts) != 2 || !strings.Contains(fmt.Sprint(err), files[0]) {
		t.Errorf("OpenStore gave %d fronts and %v", len(fronts), err)
	}
	solved := 0
	for i, o := range studyOutcomes(t, study) {
		expectSameJSON(t, before[i].Front, o.Front)
		if !o.Skipped && strings.Contains(fmt.Sprint(o.Warnings), "set aside") {
			solved++
		}
	}
	if fronts, err := vrsp.OpenStore(study.Store); solved != 1 || len(fronts) != 3 || err != nil {
		t.Errorf("%d solved again; the store has %d fronts and %v", solved, len(fronts), err)
	}
}

func TestStudyGoesOnAfterABadInstance(t *testing.T) {
	study := smallStudy(t, 4, 5)
	study.Instances[0], study.Instances[2].Capacity = nil, 1
	fronts, err := study.Run(t.Context())
	if len(fronts) != 2 || !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), "day 2") {
		t.Errorf("got %d fronts and %v", len(fronts), err)
	}
}

func TestStudyKeepsWhatWasFinishedBeforeACancel(t *testing.T) {
	study := smallStudy(t, 3, 5)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	for _, last = range study.Outcomes(ctx, vrsp.Threads(1)) {
		cancel()
	}
	if fronts, err := vrsp.OpenStore(study.Store); !errors.Is(last, context.Canceled) || len(fronts) != 1 || err != nil {
		t.Errorf("ended with %v; the store has %d fronts and %v", last, len(fronts), err)
	}
}

func TestJobsSideBySideComeInOrderAndSurviveACancel(t *testing.T) {
	study := smallStudy(t, 2, 5)
	prices := make([]float64, 30)
	for i := range prices {
		prices[i] = float64(i%29) / 8 // the last repeats the first
	}
	study.Grid = vrsp.Grid{vrsp.Vary(vrsp.LatenessCost, prices...)}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	for _, last = range study.Outcomes(ctx, vrsp.Threads(2)) {
		cancel()
	}
	if stored := must(vrsp.OpenStore(study.Store))(t); !errors.Is(last, context.Canceled) || len(stored) == 0 || len(stored) >= len(prices) {
		t.Errorf("ended with %v, and %d fronts in the store", last, len(stored))
	}
	n := 0
	for o, err := range study.Outcomes(t.Context(), vrsp.Threads(2)) {
		instance, choice := n/len(prices), n%len(prices)
		if err != nil || o.Err != nil || o.Instance != instance || o.Choice[0] != choice || (n == 0 || choice == 29) && !o.Skipped {
			t.Fatalf("outcome %d is %+v, %v", n, o, err)
		}
		cold := must(vrsp.Frontier(t.Context(), study.Instances[instance], vrsp.LatenessCost(prices[choice])))(t)
		if got, want := must(o.Front.MarshalJSON())(t), must(cold.MarshalJSON())(t); string(got) != string(want) {
			t.Errorf("outcome %d is %s, and a first solve gives %s", n, got, want)
		}
		n++
	}
	if n != 2*len(prices) {
		t.Errorf("there are %d outcomes", n)
	}
}

func TestStudyRefusesBadUsage(t *testing.T) {
	dir := t.TempDir()
	for name, study := range map[string]vrsp.Study{
		"no store":        {},
		"a file as store": {Store: "study_test.go"},
		"shard 0":         {Store: dir, Shards: 2},
		"shard 3 of 2":    {Store: dir, Shard: 3, Shards: 2},
		"an empty row":    {Store: dir, Grid: vrsp.Grid{{}}},
		"a row of seeds":  {Store: dir, Grid: vrsp.Grid{vrsp.Vary(vrsp.Seed, 1, 2)}},
	} {
		if _, err := study.Run(t.Context()); !errors.Is(err, vrsp.ErrInput) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	_, errObjective := vrsp.Study{Store: dir}.Run(t.Context(), vrsp.Weighted(0.5))
	_, errAbsent := vrsp.OpenStore(filepath.Join(dir, "absent"))
	if !errors.Is(errObjective, vrsp.ErrInput) || !errors.Is(errAbsent, vrsp.ErrInput) {
		t.Error(errObjective, errAbsent)
	}
}

func ExampleStudy() {
	dir, err := os.MkdirTemp("", "store")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	in, err := vrsp.Generate(vrsp.Recipe{Name: "Monday", Customers: 6})
	if err != nil {
		log.Fatal(err)
	}
	study := vrsp.Study{Store: dir, Instances: vrsp.Set{in}, Grid: vrsp.Grid{vrsp.Vary(vrsp.LatenessCost, 1, 5)}}
	if _, err := study.Run(context.Background()); err != nil {
		log.Fatal(err)
	}

	fronts, err := vrsp.OpenStore(dir) // later, or on another machine
	if err != nil {
		log.Fatal(err)
	}
	for _, front := range fronts {
		fmt.Println(front.Instance.Name, front.Instance.Settings.LatenessCost, front.Status)
	}
	// Output:
	// Monday 1 optimal
	// Monday 5 optimal
}
