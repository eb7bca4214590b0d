package vrsp_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// northSouth is small enough to work out by hand. With two vehicles, both leave at
// 14 and are on time: travel 80, operating 14. With one, it leaves at 18 and
// serves North on time and South 40 late: travel 80, operating 18, lateness 40.
func northSouth(name string) *vrsp.Instance {
	return &vrsp.Instance{
		Name: name, InboundDocks: 1, OutboundDocks: 2, Capacity: 10, LoadingTime: 1, Place: &vrsp.Place{},
		Products: []vrsp.Product{{Name: "rice"}}, Loads: []vrsp.Load{{Name: "mill", Unloading: 10, Units: []float64{5}}},
		Customers: []vrsp.Customer{
			{Name: "North", Place: &vrsp.Place{Y: 20}, Pallets: 4, Units: []float64{2}, Service: 2, Latest: 38},
			{Name: "South", Place: &vrsp.Place{Y: -20}, Pallets: 4, Units: []float64{3}, Service: 2, Latest: 40},
		},
		Settings: vrsp.DefaultSettings(),
	}
}

func northSouthFront(t *testing.T, name string, options ...vrsp.Option) *vrsp.Front {
	t.Helper()
	f, err := vrsp.Frontier(context.Background(), northSouth(name), options...)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func expectRows(t *testing.T, f *frame.Frame, want string) {
	t.Helper()
	if f.Err() != nil {
		t.Fatal(f.Err())
	}
	var rows []string
	for _, record := range f.Round(6).Records()[1:] {
		for i := range record {
			record[i] = strings.TrimSuffix(record[i], ".0")
		}
		rows = append(rows, strings.Join(record, " "))
	}
	if got := strings.Join(rows, "; "); got != want {
		t.Errorf("%v:\ngot  %s\nwant %s", f.Names(), got, want)
	}
}

func TestDeltaSeparatesTimesFromTheirPrices(t *testing.T) {
	f := northSouthFront(t, "day", vrsp.LatenessCost(2), vrsp.OperatingCost(5))
	want := vrsp.Delta{
		VehiclesSaved: 1, RoomSaved: 10, OccupancyGain: 40, CostRise: 100 * 100.0 / 150, PenaltiesRose: true,
		LatenessChange: 80, LatenessTimeChange: 40, OperatingChange: 20, OperatingTimeChange: 4,
	}
	if got := f.Fullest().Against(f.Cheapest()); *got != want {
		t.Errorf("got %+v, want %+v", *got, want)
	}
	if got := f.Cheapest().Against(nil); got != nil {
		t.Errorf("against no plan: %+v", got)
	}
}

func TestPlanFrames(t *testing.T) {
	p := northSouthFront(t, "day").Fullest()
	expectRows(t, p.Frame().Drop("dock"), "1 18 1 1 North 4 0 38 38 0 0 38 0 false 0; 1 18 2 2 South 4 0 40 80 0 40 80 0 false 0")
	expectRows(t, p.RouteFrame().Drop("dock"), "1 10 18 102 8 80 80 0 40 North → South 0 80 NaN NaN 10 84 NaN")
	expectRows(t, p.InboundFrame(), "1 mill 1 0 10 0 0")
	expectRows(t, p.TransferFrame(), "1 1 mill 1 rice 5")
}

func TestFramesKeepResultsWithNoPlanOrProof(t *testing.T) {
	open := northSouthFront(t, "R1-C")
	open.Status, open.Instance.Source = vrsp.Feasible, "stand-in"
	fronts := vrsp.Fronts{northSouthFront(t, "R1-A"), northSouthFront(t, "tight", vrsp.Horizon(30)), open}
	table := fronts.Frame()
	expectRows(t, table.Select("layout", "group", "front_status", "vehicles", "cost", "marginal_cost", "horizon"),
		"R1 A optimal 1 138 44 +Inf; R1 A optimal 2 94 NaN +Inf; tight NaN infeasible NaN NaN NaN 30; R1 C feasible 1 138 44 +Inf; R1 C feasible 2 94 NaN +Inf")
	for note, want := range map[string]string{
		"source": "own or stand-in", "settings": "horizon 30 to none;",
		"status": "1 of 3 NOT PROVEN optimal, 1 of 3 proven infeasible, 1 of 3 proven optimal",
	} {
		if got := table.GroupBy("group").Mean("cost").Note(note); !strings.HasPrefix(got, want) {
			t.Errorf("the note %s is %q, want %q", note, got, want)
		}
	}
	runs, err := fronts[:2].Sweep(vrsp.Weighted(1), vrsp.Epsilon(0.5))
	if err != nil {
		t.Fatal(err)
	}
	expectRows(t, runs.Frame().Select("alpha", "eta", "epsilon", "budget", "status", "idle", "occupancy_gain"),
		"1 9 NaN NaN optimal 20 40; NaN NaN 0.5 141 optimal 20 40; 1 NaN NaN NaN infeasible NaN NaN; NaN NaN 0.5 NaN infeasible NaN NaN")
	expectRows(t, runs.Summary().Select("alpha", "epsilon", "runs", "planned", "occupancy_gain", "occupancy_gain_low", "penalties_rose"),
		"1 NaN 2 1 40 NaN 1; NaN 0.5 2 1 40 NaN 1")
	expectRows(t, runs.Match("R?-*").Summary("group").Select("group", "runs"), "A 1; A 1")
}

func TestResultsDisplayTheirNamesAsText(t *testing.T) {
	const name = "<b>A&B_1%</b>"
	type displayed interface {
		fmt.Stringer
		HTML() string
	}
	for _, f := range []*vrsp.Front{northSouthFront(t, name), northSouthFront(t, name, vrsp.Horizon(30))} {
		runs, err := vrsp.Fronts{f}.Sweep(vrsp.Weighted(0.5), vrsp.Epsilon(0.5), vrsp.AtMost(1))
		if err != nil {
			t.Fatal(err)
		}
		for _, value := range []displayed{vrsp.Set{f.Instance}, f, vrsp.Fronts{f}, runs, runs[0], runs[1], runs[2], runs[0].Point} {
			html, text := value.HTML(), value.String()
			if !strings.Contains(html, "&lt;b&gt;A&amp;B_1%&lt;/b&gt;") || strings.Contains(html, "<b>") || !strings.Contains(text, name) || !strings.Contains(html, "transfer rate") {
				t.Errorf("a %T displays as\n%s\n%s", value, text, html)
			}
		}
	}
	for _, value := range []displayed{vrsp.Set{nil}, (*vrsp.Front)(nil), vrsp.Fronts{nil}, vrsp.Runs{nil}, (*vrsp.Solution)(nil), vrsp.Point{}} {
		if html := value.HTML(); !strings.Contains(html, "there is no") && !strings.Contains(html, "nil instance") {
			t.Errorf("an empty %T displays as %s", value, html)
		}
	}
}

func TestFiguresOnTheOriginals(t *testing.T) {
	testkit.Long(t)
	t.Setenv("VRSP_DATA", testkit.Data(t, "bernardes", "paper"))
	set, err := vrsp.Paper()
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		options           []vrsp.Option
		headline, methods string
	}{
		{nil, "9.34; 3.55; 12.76; 23.86; 2; 29.17", "36; 34; 36; 36; 2; 0; 180; 180"},
		{[]vrsp.Option{vrsp.TransferRate(0.4), vrsp.Horizon(math.Inf(1))}, "9.87; 3.45; 13.9; 23.86; 5.52; 29.17", ""},
	} {
		fronts, err := vrsp.Frontiers(context.Background(), set, test.options...)
		if err != nil {
			t.Fatal(err)
		}
		table := fronts.BesidePaper().Round(2)
		expectRows(t, table.Filter("topic", "==", "headline").Select("ours"), test.headline)
		if test.methods != "" {
			expectRows(t, table.Filter("topic", "==", "methods").Select("ours"), test.methods)
		}
		if table.Note("source") != "original" || table.Note("status") != "proven optimal" {
			t.Errorf("the table says:\n%v", table)
		}
	}
}

func ExampleRuns_Frame() {
	runs, err := vrsp.Sweep(context.Background(), vrsp.Set{northSouth("Monday")}, vrsp.Alphas(0, 0.5, 0.9))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(runs.Frame().GroupBy("alpha").Mean("occupancy_gain", "cost_rise"))
	// Output:
	// alpha  occupancy_gain  cost_rise
	//   0.0               0       0.00
	//   0.5               0       0.00
	//   0.9              40      46.81
	// status: proven optimal
	// settings: horizon none; costs: operating 1, earliness 1, lateness 1, travel 1; transfer rate 0.333333, absolute dock distance
	// eta_rule: floor(0.1 × least cost)
}
