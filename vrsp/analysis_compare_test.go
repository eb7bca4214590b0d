package vrsp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

// madeScenario is madeFront under a scenario.
func madeScenario(name, scenario string, costs ...float64) *vrsp.Front {
	f := madeFront(name, costs...)
	f.Instance.Scenario = &vrsp.Changes{Name: scenario}
	return f
}

// The figures are those of scipy.stats.ttest_rel on these costs, which are the layouts' means.
func TestCompareIsAPairedTestOverLayouts(t *testing.T) {
	before, after := []float64{61.5, 70.25, 58, 80, 66.5, 73}, []float64{66, 71, 64.5, 79, 75.25, 77}
	var scenarios, groups vrsp.Fronts
	for i := range before {
		a, b := fmt.Sprintf("L%d-A", i), fmt.Sprintf("L%d-B", i)
		scenarios = append(scenarios, madeFront(a, before[i]-1), madeScenario(b, "new", after[i]-3), madeScenario(a, "new", after[i]+3), madeFront(b, before[i]+1))
		groups = append(groups, madeFront(a, before[i]), madeFront(b, after[i]))
	}
	columns := []string{"pairs", "unpaired", "layouts", "difference", "low", "high", "t", "p"}
	runs := must(append(scenarios, madeFront("lonely", 9)).Sweep(vrsp.Alphas(0, 1)))(t)
	table := runs.Compare("scenario", vrsp.Base, "cost")
	expectRows(t, table.Select("alpha", "scenario", "against", "column"), "0 new base cost; 1 new base cost")
	expectRows(t, table.Head(1).Select(columns...).Round(3), "12 1 6 3.917 0.145 7.688 2.669 0.044")
	expectWords(t, table.Note("warning"), "up to 1 pairs lack a value")
	table = must(groups.Sweep(vrsp.Weighted(0)))(t).Compare("group", "A", "cost")
	expectRows(t, table.Select(columns...).Round(3), "6 0 6 3.917 0.145 7.688 2.669 0.044")

	// Groups are compared within each scenario.
	table = must(scenarios.Sweep(vrsp.Weighted(0)))(t).Compare("group", "A", "cost")
	expectRows(t, table.Select("scenario", "group", "difference"), "new B -6; base B 2")

	for want, table := range map[string]interface{ Err() error }{
		`no run has the scenario "old"`: runs.Compare("scenario", "old"),
		"lonely has no group":           runs.Compare("group", "A"),
		"one of scenario, group":        runs.Compare("alpha", "0"),
		"no other scenario":             runs.Under("new").Compare("scenario", "new"),
		"holds text":                    runs.Compare("scenario", "new", "status"),
	} {
		if err := table.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCompareKeepsSettingsApart(t *testing.T) {
	var fronts vrsp.Fronts
	for _, price := range []float64{1, 2} {
		for _, f := range []*vrsp.Front{madeFront("day", 100*price), madeScenario("day", "new", 100*price+10)} {
			f.Instance.Settings = vrsp.DefaultSettings()
			f.Instance.Settings.LatenessCost = price
			fronts = append(fronts, f)
		}
	}
	table := must(fronts.Sweep(vrsp.Weighted(0)))(t).Compare("scenario", vrsp.Base, "cost_percent")
	expectRows(t, table.Select("lateness_cost", "base_mean", "mean", "difference"), "1 100 110 10; 2 200 210 5")
}

func TestGainsAreOverTheBasesLeastCost(t *testing.T) {
	base, other := madeFront("day", 120, 100), madeScenario("day", "new", 150, 90)
	gain := base.Fullest().Occupancy - base.Cheapest().Occupancy
	table := must(vrsp.Fronts{base, other}.Sweep(vrsp.Alphas(0, 1)))(t).Gains(vrsp.Base)
	expectRows(t, table.Select("scenario", "alpha", "cost_rise"), "base 0 0; base 1 20; new 0 -10; new 1 50")
	if got := table.Col("occupancy_gain").Float(); gain <= 0 || got[0] != 0 || got[1] != gain || got[2] != 0 || got[3] != gain {
		t.Errorf("the gains are %v, want 0 and %v in turn", got, gain)
	}
}

func TestConfidenceResamplesWholeLayouts(t *testing.T) {
	confidence := func(fronts ...*vrsp.Front) vrsp.Interval {
		return must(vrsp.Fronts(fronts).Calibrate(vrsp.EtaTarget{Rise: 8, Fixed: true}))(t).Confidence()
	}
	// Drawn twice, layout X keeps the limit from 5 up to 20 (its mean rise is then 2.5%, and
	// next 12.5%), and Y from 10 up to 40.
	x, y := vrsp.Fronts{madeFront("X-A", 105, 100), madeFront("X-B", 120, 100)}, vrsp.Fronts{madeFront("Y-A", 110, 100), madeFront("Y-B", 140, 100)}
	if got := confidence(append(x, y...)...); !sameCost(got.Low, 5) || !sameCost(got.High, 40) {
		t.Errorf("got %v", got)
	}
	if got := confidence(x...); !got.Empty() {
		t.Errorf("one layout gives %v", got)
	}
}
