package frame_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/frame"
)

func days() *frame.Frame {
	return frame.New(
		frame.Strings("day", "mon", "mon", "tue", "tue", "wed"),
		frame.Ints("vehicles", 8, 9, 8, 10, 9),
		frame.Floats("cost", 30, 20, 12.5, math.NaN(), 7),
		frame.Bools("proven", true, true, false, false, true),
	)
}

// flat writes a frame on one line: rows apart by ";", values by " ", 1.0 as 1.
func flat(f *frame.Frame) string {
	if f.Err() != nil {
		return f.Err().Error()
	}
	var rows []string
	for _, record := range f.Records() {
		for i := range record {
			record[i] = strings.TrimSuffix(record[i], ".0")
		}
		rows = append(rows, strings.Join(record, " "))
	}
	return strings.Join(rows, "; ")
}

func TestVerbs(t *testing.T) {
	f := days()
	costs := f.Select("day", "cost")
	rain := frame.New(frame.Values("day", "tue", "fri", nil), frame.Ints("cost", 1, 2, 3))
	tests := []struct {
		got  *frame.Frame
		want string
	}{
		{f.Select("cost", "day").Head(1), "cost day; 30 mon"},
		{f.Drop("cost", "day").Rename("fleet", "vehicles").Head(1), "fleet proven; 8 true"},
		{costs.Head(-1), "day cost"},
		{costs.Filter("cost", frame.Less, 20), "day cost; tue 12.5; wed 7"},
		{costs.Filter("cost", "!=", 20).Select("cost"), "cost; 30; 12.5; 7"},
		{costs.Filter("cost", ">=", 20).Filter("cost", "<=", 20.0), "day cost; mon 20"},
		{costs.Filter("cost", "==", nil), "day cost; tue NaN"},
		{costs.Filter("day", frame.In, []string{"wed", "sun"}), "day cost; wed 7"},
		{f.Filter("vehicles", ">", 9.5).Select("day"), "day; tue"},
		{f.Filter("proven", "==", false).Select("day"), "day; tue; tue"},
		{costs.Arrange(frame.Sort("cost")).Select("cost"), "cost; 7; 12.5; 20; 30; NaN"},
		{costs.Arrange(frame.RevSort("cost")).Select("cost"), "cost; 30; 20; 12.5; 7; NaN"},
		{costs.Arrange(frame.RevSort("day"), frame.Sort("cost")), "day cost; wed 7; tue 12.5; tue NaN; mon 20; mon 30"},
		{costs.Head(2).Mutate(frame.Ints("day", 1, 2)), "day cost; 1 30; 2 20"},
		{costs.MutateFunc("cost", func(r frame.Row) any { return r.Float("cost") / 3 }).Round(1).Select("cost"), "cost; 10; 6.7; 4.2; NaN; 2.3"},
		{f.GroupBy("day").Mean("cost", "proven"), "day cost proven; mon 25 1; tue 12.5 0; wed 7 1"},
		{f.GroupBy("day").StdDev("vehicles").Round(3), "day vehicles; mon 0.707; tue 1.414; wed NaN"},
		{f.GroupBy("proven", "vehicles").Count(), "proven vehicles count; true 8 1; true 9 2; false 8 1; false 10 1"},
		{f.GroupBy("vehicles").Sum("cost"), "vehicles cost; 8 42.5; 9 27; 10 NaN"},
		{f.GroupBy().Median("cost"), "cost; 16.25"},
		{f.GroupBy().Min("cost").CrossJoin(f.GroupBy().Max("cost")), "cost cost_right; 7 30"},
		{f.Head(0).GroupBy("day").Mean("cost"), "day cost"},
		{f.Pivot("day", "vehicles", "cost"), "day 8 9 10; mon 30 20 NaN; tue 12.5 NaN NaN; wed NaN 7 NaN"},
		{costs.Describe().Round(2), "column count mean stddev min 25% median 75% max; cost 4 17.38 9.96 7 11.12 16.25 22.5 30"},
		{costs.InnerJoin(rain, "day"), "day cost cost_right; tue 12.5 1; tue NaN 1"},
		{costs.Head(3).LeftJoin(rain, "day"), "day cost cost_right; mon 30 NaN; mon 20 NaN; tue 12.5 1"},
		{costs.Head(3).RightJoin(rain, "day"), "day cost cost_right; tue 12.5 1; fri NaN 2; NaN NaN 3"},
		{costs.Head(1).OuterJoin(rain.Head(1), "day"), "day cost cost_right; mon 30 NaN; tue NaN 1"},
		{rain.InnerJoin(rain, "day").Select("day"), "day; tue; fri"},
		{frame.New(frame.Values("day", nil)).Filter("day", "==", "mon"), "day"},
		{costs.Subset([]int{4, 0, 0}), "day cost; wed 7; mon 30; mon 30"},
		{costs.Subset([]bool{false, true, true, false, false}).Subset(1), "day cost; tue 12.5"},
		{costs.Head(1).CBind(f.Select("proven").Head(1)), "day cost proven; mon 30 true"},
		{costs.Head(1).Concat(f.Select("proven", "day").Subset(2)), "day cost proven; mon 30 NaN; tue NaN false"},
		{frame.New().Concat(costs.Head(1)).Concat(frame.New(frame.Values("day", nil))), "day cost; mon 30; NaN NaN"},
		{frame.LoadMaps(f.Subset(3).Maps()), "cost day proven vehicles; NaN tue false 10"},
		{frame.LoadStructs([]struct{ day, costRise int }{{1, 2}}), "day cost_rise; 1 2"},
		{frame.LoadStructs([]struct{ Day, hidden int }{{1, 2}}), "day; 1"},
		{frame.New().RBind(costs.Head(1)).RBind(rain.Select("cost", "day").Head(1)), "day cost; mon 30; tue 1"},
	}
	for i, test := range tests {
		if got := flat(test.got); got != test.want {
			t.Errorf("case %d: got %s, want %s", i, got, test.want)
		}
	}
	if diff := cmp.Diff(days().Records(), f.Records()); diff != "" {
		t.Errorf("a verb changed its frame:\n%s", diff)
	}
}

func TestWrongNameListsTheRightOnes(t *testing.T) {
	f := days()
	for i, got := range []*frame.Frame{
		f.Select("x"), f.Drop("x"), f.Rename("y", "x"), f.Filter("x", "==", 1), f.Arrange(frame.Sort("x")),
		f.Mutate(f.Col("x")), f.GroupBy("x").Count(), f.GroupBy("day").Mean("x"), f.Pivot("day", "x", "cost"),
		f.Pivot("day", "vehicles", "x"), f.InnerJoin(f, "x"), f.GroupBy().MeanInterval(frame.Bootstrap{}, "x"),
		f.GroupBy().MeanInterval(frame.Bootstrap{Cluster: "x"}, "cost"),
		f.FilterFunc(func(r frame.Row) bool { return r.Text("x") == "" }),
		f.MutateFunc("y", func(r frame.Row) any { return r.Float("x") }),
		f.RBind(f.Rename("x", "day").Mutate(f.Col("day"))),
	} {
		// Later verbs pass the first error on.
		got = got.Head(2).Round(1).WithNote("a", "b").Describe().GroupBy("day").Mean("cost").RBind(f)
		const want = `frame: no column "x"; the columns are day, vehicles, cost, proven`
		if flat(got) != want || got.String() != want || !strings.Contains(got.HTML(), "the columns are day") {
			t.Errorf("case %d: got %s", i, flat(got))
		}
	}
}

func TestMisuseIsAnError(t *testing.T) {
	f := days()
	for want, got := range map[string]*frame.Frame{
		"has 1 values":             f.Mutate(frame.Ints("n", 1)),
		"the frame has 5 rows":     f.Select("day").Mutate(frame.Ints("day", 1)),
		"two columns are named":    f.Select("day", "day"),
		"must come from":           frame.New(frame.Series{}),
		"holds text":               f.GroupBy().Mean("day"),
		"cannot be compared":       f.Filter("cost", "==", "7"),
		"takes a slice, not":       f.Filter("cost", "in", 7),
		"no comparator":            f.Filter("cost", "=", 7),
		"aggregate before":         f.Pivot("day", "proven", "cost"),
		"earlier values are ints":  frame.New(frame.Values("v", 1, "a")),
		"cannot hold a []int":      frame.New(frame.Values("v", []int{1})),
		"a slice of structs":       frame.LoadStructs(3),
		"field V":                  frame.LoadStructs([]struct{ V []int }{}),
		"has no field":             frame.LoadStructs([]struct{}{{}}),
		"no row 5":                 f.Subset(5),
		"has 1 truth values":       f.Subset([]bool{true}),
		"not a string":             f.Subset("0"),
		"has 2 values":             f.CBind(frame.New(frame.Ints("n", 1, 2))),
		"needs a key":              f.LeftJoin(f),
		"in one frame":             f.InnerJoin(frame.New(frame.Ints("day", 1)), "day"),
		"has no Statistic":         f.GroupBy().Aggregate(frame.Aggregation{Column: "cost"}),
		"a Level between 0 and 1":  f.GroupBy().MeanInterval(frame.Bootstrap{Level: 95}, "cost"),
		"cannot round to -1 decim": f.Round(-1),
	} {
		if got.Err() == nil || !strings.Contains(got.Err().Error(), want) {
			t.Errorf("got %s, want an error with %q", flat(got), want)
		}
	}
}

func TestLoadStructs(t *testing.T) {
	type Delta struct{ CostRise float64 }
	type row struct {
		Name  string `frame:"instance"`
		Fleet *int
		*Delta
		Skipped []int `frame:"-"`
	}
	f := frame.LoadStructs([]row{{Name: "a", Fleet: new(3), Delta: &Delta{1.5}}, {Name: "b"}})
	if got, want := flat(f), "instance fleet cost_rise; a 3 1.5; b NaN NaN"; got != want || f.Col("fleet").Type() != frame.Int {
		t.Errorf("got %s with fleet a %s, want %s with an int", got, f.Col("fleet").Type(), want)
	}
}

func TestNotesLastAndMerge(t *testing.T) {
	a, b := days().WithNote("source", "original"), days().WithNote("source", "stand-in")
	if got := a.GroupBy("day", "vehicles").Mean("cost").Pivot("day", "vehicles", "cost").Describe().Note("source"); got != "original" {
		t.Errorf("after the verbs the note is %q", got)
	}
	if got := a.RBind(b).InnerJoin(a, "day").Note("source"); got != "original | stand-in" {
		t.Errorf("the merged note is %q", got)
	}
	if got := a.Note("source"); got != "original" {
		t.Errorf("merging changed a note to %q", got)
	}
}

func TestBootstrap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values, ids := make([]float64, 200), make([]int, 200)
	for i := range values {
		values[i], ids[i] = random.NormFloat64(), i
	}
	f := frame.New(frame.Floats("x", values...), frame.Ints("id", ids...))
	interval := func(f *frame.Frame, b frame.Bootstrap) []float64 {
		out := f.GroupBy().MeanInterval(b, "x")
		return slices.Concat(out.Col("x_low").Float(), out.Col("x_high").Float())
	}
	got := interval(f, frame.Bootstrap{})
	mean, margin := f.Col("x").Mean(), 1.96*f.Col("x").StdDev()/math.Sqrt(200)
	if math.Abs(got[0]-(mean-margin)) > margin/20 || math.Abs(got[1]-(mean+margin)) > margin/20 {
		t.Errorf("got %v, but normal theory gives %v ± %v", got, mean, margin)
	}
	if !slices.Equal(got, interval(f, frame.Bootstrap{})) || slices.Equal(got, interval(f, frame.Bootstrap{Seed: 1})) {
		t.Error("the seed does not decide the interval")
	}
	if twice := interval(f.RBind(f), frame.Bootstrap{Cluster: "id"}); !slices.Equal(got, twice) {
		t.Errorf("copies within a cluster moved the interval from %v to %v", got, twice)
	}
	if one := interval(f.Head(1), frame.Bootstrap{}); !math.IsNaN(one[0]) || !math.IsNaN(one[1]) {
		t.Errorf("one row gave the interval %v", one)
	}
}
