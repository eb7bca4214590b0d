package vrsp_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

func TestAProofHoldsOnlyForTheInstanceThatWasSolved(t *testing.T) {
	for name, edit := range map[string]func(*vrsp.Instance){
		"capacity": func(in *vrsp.Instance) { in.Capacity *= 2 },
		"docks":    func(in *vrsp.Instance) { in.OutboundDocks++ },
		"horizon":  func(in *vrsp.Instance) { in.Settings.Horizon = 1e6 },
	} {
		for _, inPlace := range []bool{false, true} {
			front := northSouthFront(t, "day")
			s := must(front.Choose())(t)
			if same := must(s.Checked())(t); same != s.Point || same.Status != vrsp.Optimal {
				t.Fatalf("the point as solved has become %+v", same)
			}
			if !inPlace {
				s.Instance = s.Instance.Clone()
			}
			edit(s.Instance)
			s.Instance.Source = "original"
			if p := must(s.Checked())(t); p.Status != vrsp.Feasible || p.Bound != 0 || p.Instance.Source != "" {
				t.Errorf("%s, in place %v: %v", name, inPlace, p)
			}
			if text := string(must(json.Marshal(s))(t)); strings.Contains(text, "optimal") || strings.Contains(text, "least_cost") {
				t.Errorf("%s, in place %v: %s", name, inPlace, text)
			}
			if _, err := json.Marshal(front); errors.Is(err, vrsp.ErrInput) != inPlace || (front.Frame().Err() != nil) != inPlace {
				t.Errorf("%s, in place %v: the front's error is %v", name, inPlace, err)
			}
		}
	}
	s := must(vrsp.Solve(t.Context(), northSouth("day"), vrsp.Horizon(1)))(t)
	s.Instance.Settings.Horizon = 1000
	if p := must(s.Checked())(t); s.Status != vrsp.Infeasible || p.Status != vrsp.Unknown || p.Bound != 0 {
		t.Errorf("with a later horizon, %s has become %s with a bound of %v", s.Status, p.Status, p.Bound)
	}
}

func TestTheHashIsTheSameFromEveryFormat(t *testing.T) {
	set := vrsp.Set{cases.Day(t, "fleet-12"), cases.Day(t, "real-12"), must(vrsp.Paper())(t)[0]}
	for seed := range uint64(24) {
		shape := testkit.Shape{Customers: 4, RoutingOnly: seed%4 == 0}
		if seed%4 == 1 {
			shape.Rules = testkit.FleetRulesFor(seed)
		}
		set = append(set, testkit.Random(seed, shape))
	}
	written := map[string]int{}
	for i, in := range set {
		for _, name := range []string{"day.json", "day.txt", "tables"} {
			path := filepath.Join(t.TempDir(), name)
			if in.RoutingOnly && name == "day.txt" || vrsp.Write(path, in) != nil {
				continue // the format cannot hold it, or Read does not take it
			}
			written[name]++
			if back := must(vrsp.Read(path))(t); vrsp.InstanceHash(back) != vrsp.InstanceHash(in) {
				t.Errorf("instance %d has another hash from %s", i, name)
			}
		}
	}
	if len(written) != 3 {
		t.Errorf("only these were written: %v", written)
	}
}

// eachNumber visits every number and truth value that a value holds.
func eachNumber(v reflect.Value, path string, visit func(reflect.Value, string)) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			eachNumber(v.Elem(), path, visit)
		}
	case reflect.Slice:
		for i := range v.Len() {
			eachNumber(v.Index(i), path, visit)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			eachNumber(v.Field(i), path+"."+v.Type().Field(i).Name, visit)
		}
	case reflect.Int, reflect.Float64, reflect.Bool:
		visit(v, path)
	}
}

func TestTheHashCoversEveryNumberButTheLabels(t *testing.T) {
	covered := map[string]bool{}
	for seed := range uint64(40) {
		in := testkit.Random(seed, testkit.Shape{Customers: 3, Rules: testkit.FleetRulesFor(seed)})
		hash := vrsp.InstanceHash(in)
		eachNumber(reflect.ValueOf(in), "", func(v reflect.Value, path string) {
			old := reflect.ValueOf(v.Interface())
			switch {
			case v.CanInt():
				v.SetInt(v.Int() + 1)
			case v.CanFloat():
				v.SetFloat(min(v.Float(), 1e6) + 0.5)
			default:
				v.SetBool(!v.Bool())
			}
			covered[path] = covered[path] || vrsp.InstanceHash(in) != hash
			v.Set(old)
		})
	}
	for path, counts := range covered {
		if label := slices.Contains([]string{".StatedVehicles", ".Clock", ".Opening"}, path); counts == label {
			t.Errorf("%s changes the hash: %v", path, counts)
		}
	}
	// Users have stored hashes, so this one must never change.
	if got := vrsp.InstanceHash(northSouth("any name")); got != "54687c0d1a2f3e72020766eee2ceefaf" {
		t.Errorf("the hash has become %s", got)
	}
}

func BenchmarkInstanceHash(b *testing.B) {
	const customers = 2000
	in := &vrsp.Instance{Place: &vrsp.Place{}}
	for i := range customers {
		in.Customers = append(in.Customers, vrsp.Customer{Place: &vrsp.Place{X: float64(i)}, Units: make([]float64, 10)})
	}
	for name, times := range map[string][][]float64{"places": nil, "table": slices.Repeat([][]float64{make([]float64, customers+1)}, customers+1)} {
		b.Run(name, func(b *testing.B) {
			in.TravelTimes = times
			for b.Loop() {
				vrsp.InstanceHash(in)
			}
		})
	}
}

type tableOf struct {
	kind  *columns.Table
	frame *frame.Frame
}

// everyTable has a frame of each kind, and the results behind them.
func everyTable(t *testing.T) (tables []tableOf, results []any) {
	ctx, set := t.Context(), vrsp.Set{northSouth("A01-A"), northSouth("A02-A")}
	for i, in := range set {
		in.Emissions, in.Changeover = &vrsp.Emissions{Empty: 1, Full: 2}, in.Changeover+float64(i)
	}
	fronts := must(vrsp.Frontiers(ctx, set))(t)
	runs := must(fronts.Sweep(vrsp.Alphas(0, 1), vrsp.Epsilons(0.1)))(t)
	fit, calibration := must(fronts.FitPrice(1, 2))(t), must(fronts.Calibrate(vrsp.EtaTarget{Rise: 1}))(t)
	curves, p := must(vrsp.Tradeoffs(ctx, set, vrsp.OfCO2))(t), fronts[0].Points[0]
	given, simulation := must(vrsp.Evaluate(ctx, set[0], p.Routes()))(t), must(vrsp.Simulate(ctx, p, vrsp.Delays{Days: []vrsp.Disruption{{}}}))(t)
	sample := must(vrsp.Sampling{Ranges: []vrsp.Range{{Setting: "travel-cost", Low: 1, High: 2}}, Samples: 2, Sobol: true}.Draw())(t)
	sampled := must(vrsp.Study{Store: t.TempDir(), Instances: set[:1], Grid: vrsp.Grid{sample.Options()}}.Run(ctx))(t)
	rough := must(vrsp.Frontiers(ctx, vrsp.Set{cases.Day(t, "fleet-12")}, vrsp.Engine("search"), vrsp.Iterations(20)))(t)
	whatIf := must(must(vrsp.WhatIf(ctx, set, []vrsp.Option{vrsp.Capacity(12)}))(t).Sweep(vrsp.Alphas(1)))(t)
	for kind, frames := range map[*columns.Table][]*frame.Frame{
		columns.Fronts: {
			set.Frame(), fronts.Frame(), rough.Frame(), runs.Frame(), vrsp.Runs{given}.Frame(), fronts.Intervals(), fronts.BesidePaper(),
			fit.Frame(), fit.Days(), calibration.Frame(), calibration.Folds(), calibration.Steps(),
		},
		columns.Summaries:   {runs.Summary("group"), whatIf.Summary(), must(rough.Sweep(vrsp.Alphas(1)))(t).Summary()},
		columns.Comparisons: {whatIf.Compare("scenario", vrsp.Base)},
		columns.Gains:       {whatIf.Gains(vrsp.Base)},
		columns.Indices:     {sample.Indices(sampled.Frame(), "cost")},
		columns.Curves:      {curves.Frame(), curves.Summary()},
		columns.Plans:       {p.Frame(), p.RouteFrame(), p.InboundFrame(), p.TransferFrame()},
		columns.Simulations: {simulation.Frame(), simulation.CustomerFrame(), simulation.LoadFrame(), vrsp.Simulations{simulation}.Frame()},
	} {
		for _, f := range frames {
			tables = append(tables, tableOf{kind, f})
		}
	}
	return tables, []any{fronts[0], runs[0], curves[0], given, simulation}
}

func TestEveryResultHasItsRecordAndEveryColumnItsDefinition(t *testing.T) {
	tables, results := everyTable(t)
	hash := vrsp.InstanceHash(results[0].(*vrsp.Front).Instance)
	for _, result := range results {
		expectWords(t, string(must(json.Marshal(result))(t)), `"instance_hash":"`+hash, `"version":"`+version.String())
	}
	for _, table := range tables {
		dir := t.TempDir()
		if err := table.frame.Save(filepath.Join(dir, "table.csv")); err != nil {
			t.Fatal(err)
		}
		var pack struct {
			Resources []struct {
				Schema struct {
					Fields []struct{ Name, Type, Unit, Description string }
				}
			}
		}
		if err := json.Unmarshal(must(os.ReadFile(filepath.Join(dir, "datapackage.json")))(t), &pack); err != nil {
			t.Fatal(err)
		}
		var names []string
		for j, field := range pack.Resources[0].Schema.Fields {
			names = append(names, field.Name)
			c, _ := table.kind.Find(field.Name)
			if c.Type == columns.Number && field.Type == string(columns.Integer) {
				c.Type = columns.Integer // a count in one table, and its mean in another
			}
			if field.Description == "" || j < table.frame.Ncol() && c != (columns.Column{Name: field.Name, Type: columns.Type(field.Type), Unit: field.Unit, Meaning: field.Description}) {
				t.Errorf("%s: %+v is not as package columns defines it: %+v", table.kind.Title, field, c)
			}
		}
		if table.frame.Nrow() > 0 && (!slices.Contains(names, "instance_hash") || !slices.Contains(names, "version")) {
			t.Errorf("%s: there is no record in %v", table.kind.Title, names)
		}
	}
}

func TestMeaningsFollowTheirColumns(t *testing.T) {
	dir, f := t.TempDir(), northSouthFront(t, "day").Frame()
	f = f.Select("instance", "gap", "cost").Rename("slack", "gap").Round(1).GroupBy("instance").Mean("slack", "cost").Mutate(frame.Floats("cost", 1))
	if err := f.Save(filepath.Join(dir, "means")); err != nil {
		t.Fatal(err)
	}
	pack := string(must(os.ReadFile(filepath.Join(dir, "datapackage.json")))(t))
	expectWords(t, pack, `"unit": "%"`, "The mean over a group of rows, of this: The cost less the bound", "instance_hash")
	if strings.Contains(pack, `"unit": "cost"`) || strings.Contains(fmt.Sprint(f), "instance_hash") {
		t.Errorf("a column of the user's has our unit, or the hash is displayed:\n%s\n%v", pack, f)
	}
}
