package vrsp_test

import (
	"encoding/csv"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
)

func TestAgainstComparesAtTheOthersPrices(t *testing.T) {
	day := northSouthFront(t, "day").Cheapest() // 94; with one vehicle 138
	free := northSouth("day")
	free.Customers[1].LatenessCost = new(0.0)
	ownPrice, err := vrsp.Frontier(t.Context(), free)
	if err != nil {
		t.Fatal(err)
	}
	for name, f := range map[string]*vrsp.Front{
		"lateness": northSouthFront(t, "day", vrsp.LatenessCost(0.01)), "travel": northSouthFront(t, "day", vrsp.TravelCost(0.1)),
		"vehicles": northSouthFront(t, "day", vrsp.VehicleCost(50)), "a customer's own": ownPrice,
	} {
		d := f.Fullest().Against(day)
		if math.Abs(d.CostRise-100*44.0/94) > 1e-9 || d.LatenessChange != 40 || d.FleetCostChange != 0 || !strings.Contains(d.Repriced, "lateness 1, travel 1, vehicle 0") {
			t.Errorf("%s: got %+v", name, d)
		}
	}
	if d := northSouthFront(t, "day", vrsp.Horizon(500)).Fullest().Against(day); d.Repriced != "" {
		t.Errorf("a horizon is no price: %s", d.Repriced)
	}
}

func TestAPointTakesItsNumbersFromItsPlan(t *testing.T) {
	f := northSouthFront(t, "day")
	swapped := *f.Cheapest()
	swapped.Plan = f.Fullest().Plan
	for _, p := range []vrsp.Point{{Instance: northSouth("day"), Plan: f.Fullest().Plan}, swapped} {
		expectWords(t, p.String(), "feasible, fleet of 1, 80.00% full", "cost 138", "bound 0", "NOT PROVEN")
		expectRows(t, vrsp.Runs{{Point: p}}.Frame().Select("vehicles", "cost", "status", "gap"), "1 138 feasible 100")
		if got, want := p.Against(f.Cheapest()), f.Fullest().Against(f.Cheapest()); *got != *want {
			t.Errorf("got %+v, want %+v", got, want)
		}
		if d := f.Cheapest().Against(&p); d.VehiclesSaved != -1 {
			t.Errorf("as the base: %+v", d)
		}
	}
	for _, customer := range []int{1, 9} {
		bad := vrsp.Point{Instance: f.Instance, Plan: &vrsp.Plan{Routes: []vrsp.Route{{Dock: 1, Stops: []vrsp.Stop{{Customer: customer}}}}}}
		if _, err := bad.Checked(); err == nil || bad.Against(f.Cheapest()) != nil {
			t.Error("a plan that breaks rules has a cost")
		}
		expectWords(t, bad.String(), "so it has no cost", "South is visited 0 times")
	}
}

// savedColumn returns a column of the CSV file of a table.
func savedColumn(t *testing.T, f *frame.Frame, name string) (cells []string) {
	t.Helper()
	var saved strings.Builder
	err := f.WriteCSV(&saved)
	records, readErr := csv.NewReader(strings.NewReader(saved.String())).ReadAll()
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		cells = append(cells, record[slices.Index(records[0], name)])
	}
	return cells
}

func TestEachSavedRowHasItsOwnSettings(t *testing.T) {
	fronts := vrsp.Fronts{northSouthFront(t, "a", vrsp.Horizon(420)), northSouthFront(t, "b", vrsp.Horizon(524))}
	runs, err := fronts.Sweep(vrsp.Alphas(0, 1))
	fit, fitErr := fronts.FitPrice(1, 2)
	if err := errors.Join(err, fitErr); err != nil {
		t.Fatal(err)
	}
	horizons := map[string]string{"a": "horizon 420;", "b": "horizon 524;"}
	for name, f := range map[string]*frame.Frame{
		"fronts": fronts.Frame(), "runs": runs.Frame(), "intervals": fronts.Intervals(), "days": fit.Days(), "summary": runs.Summary("instance"),
		"set":      vrsp.Set{fronts[0].Instance, fronts[1].Instance}.Frame(),
		"sorted":   runs.Frame().Arrange(frame.RevSort("horizon")).Select("instance", "cost"),
		"filtered": runs.Frame().Filter("instance", frame.Eq, "b"),
		"bound":    fronts[1].Frame().RBind(fronts[0].Frame()),
		"joined":   fronts.Frame().InnerJoin(fit.Days(), "instance"),
	} {
		settings := savedColumn(t, f, "settings")
		for row, instance := range savedColumn(t, f, "instance") {
			if !strings.HasPrefix(settings[row], horizons[instance]) {
				t.Errorf("%s: a row of %s has the settings %q", name, instance, settings[row])
			}
		}
		for _, file := range []string{"table.csv", "table.json"} {
			path := filepath.Join(t.TempDir(), file)
			err := f.Save(path)
			if back := frame.Load(path); err != nil || !slices.Equal(back.Names(), f.Names()) || back.Note("settings") != f.Note("settings") ||
				!slices.Equal(savedColumn(t, back, "settings"), settings) {
				t.Errorf("%s: %s comes back as\n%v\n%v", name, file, back, err)
			}
		}
	}
	expectWords(t, savedColumn(t, runs.Summary(), "settings")[0], "varies within: horizon 420 to 524;")
}

func TestALabelFollowsTheContent(t *testing.T) {
	t.Setenv("VRSP_DATA", "")
	t.Setenv("XDG_DATA_HOME", t.TempDir())
	set, err := vrsp.Paper()
	if err != nil {
		t.Fatal(err)
	}
	for _, in := range set {
		if in.Source != "stand-in" {
			t.Errorf("the fingerprint of %s is not known", in.Name)
		}
	}
	edited := set[0].Clone()
	edited.Capacity = 20
	both, dir := vrsp.Set{set[0], edited}, t.TempDir()
	// An option is no edit, and a few iterations are enough for labels.
	fronts, err := vrsp.Study{Store: dir, Instances: both}.Run(t.Context(), vrsp.Horizon(9000), vrsp.Engine("search"), vrsp.Iterations(5))
	stored, storeErr := vrsp.OpenStore(dir)
	runs, sweepErr := fronts.Sweep(vrsp.Weighted(0))
	path := filepath.Join(t.TempDir(), "edited.json")
	writeErr := vrsp.Write(path, edited)
	written, readErr := os.ReadFile(path)
	if err := errors.Join(err, storeErr, sweepErr, writeErr, readErr); err != nil {
		t.Fatal(err)
	}
	expectRows(t, both.Frame().Select("source"), "stand-in; NaN")
	expectRows(t, runs.Summary().Select("source", "runs"), "stand-in 1; NaN 1")
	expectWords(t, runs.String(), "different instances are called S01-A")
	for _, f := range stored {
		if (f.Instance.Source == "stand-in") != (f.Instance.Capacity != 20) {
			t.Errorf("the store calls a capacity of %d %q", f.Instance.Capacity, f.Instance.Source)
		}
	}
	own := vrsp.Point{Instance: edited, Plan: fronts[1].Cheapest().Plan}
	for _, shown := range []string{edited.String(), fronts[1].String(), own.String(), string(written)} {
		if strings.Contains(shown, "stand-in") {
			t.Errorf("an edited copy keeps its label: %.300s", shown)
		}
	}
}
