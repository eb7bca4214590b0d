package frame_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/frame"
)

func fromCSV(text string, options ...frame.LoadOption) *frame.Frame {
	return frame.ReadCSV(strings.NewReader(text), options...)
}

// doubtful holds tables with the start of what is read, and a part of a warning
// or "" for none.
var doubtful = []struct{ csv, want, warning string }{
	{"store,pallets,\"delivery day\"\nA,3,Monday\nB,4,Monday\n", "[string int string]", ""},
	{"store,pallets,\"day\"\r\nA,3,Monday\r\n", "[string int string]", ""},
	{"store;pallets;\"day\"\nA;3;Monday\n", "[string int string]", ""},
	{"store,pallets,\"day\"\nA,3,Monday\n", "[string int]", `column "day": read as a note`},
	{"store,\"delivery day\"\n", "[float float]", ""},
	{"store,\"status\"\n", "[float] [[store]]", `column "status": read as a note`},
	{"loja\tpaletes\nA\t1.250\nB\t980\n", `frame: column "paletes", row 2: "1.250" is ambiguous`, ""},
	{"loja|paletes\nA|1,250\n", `frame: column "paletes", row 2: "1,250" is ambiguous`, ""},
	{"loja,paletes\nA,1.250\nB,980\n", "[string float]", `row 2: "1.250" is read with a decimal point`},
	{"a,b\n1.250,0.5\n980,1\n", "[float float]", ""},
	{"Peso, kg;Custo, €\n1,5;2,5\n", "[float float] [[Peso, kg Custo, €] [1.5 2.5]]", ""},
	{"parcel\n9400111899223344551\n9400111899223344552\n", "[string] [[parcel] [9400111899223344551] [9400111899223344552]]", "more digits"},
	{"parcel\n9007199254740993\n", "[int] [[parcel] [9007199254740993]]", ""},
	{"parcel\n9007199254740993\n0.5\n", "[string]", "more digits"},
	{"x\n1e-400\n", "[string]", "more digits"},
	{"parcel\n9.40011E+18\n", "[float]", "a spreadsheet has rounded"},
	{"sku,n\n12E3,1\n4E10,2\n", "[string int] [[sku n] [12E3 1] [4E10 2]]", `"12E3" looks like a code`},
	{"sku\n12E3\n4.5\n", "[string]", "looks like a code"},
	{"x\n1e3\n0.5\n", "[float]", ""},
	{"phone\n+351912345678\n", "[string]", "looks like a code"},
	{"aisle\n01.10\n", "[string]", "looks like a code"},
	{"version\n1.1\n1.10\n", "[float]", `the same number as "1.1"`},
	{"region,n\nNA,1\n", "[float int]", `"NA" is read as missing`},
	{"Deliveries, March\nstore,pallets\nA,3\n", "[string int] [[store pallets] [A 3]] Deliveries, March", "row 2 is read as the header"},
	{"Report;2024;\nstore;city;n\nA;Faro;3\n", "[string string int] [[store city n] [A Faro 3]] Report;2024", "row 2 is read as the header"},
	{"Deliveries,March\nstore,boxes\nA,3\n", "[string string]", `row 2: "boxes" is text`},
	{"Stores, north\nstore,city\nA,Faro\n", "[string string]", "remove it if it is a title"},
	{"store,\nA,late\nB,\nC,ok\n", "[string string] [[A late]", "row 2 is read as the header"},
	{"store,,\nA,Faro,3\nB,Braga,4\n", "[string string int] [[A Faro 3]", "row 2 is read as the header"},
	{"Deliveries,\nstore,pallets\nA,3\n", "[string int] [[store pallets] [A 3]] Deliveries", ""},
	{"Stores\nstore,city\nA,Faro\n", "[string string] [[store city] [A Faro]] Stores", ""},
	{"A,3\nB,4\n", "[string int]", "add a header"},
	{"store,city,n\nA,Faro,3\nB,Braga,4\nTotal,,7\n", "[string string int]", "row 4: this looks like a total"},
	{"store,n\nA,3\nSubtotal,3\nB,5\n", "[string int]", "row 3: this looks like a total"},
	{"store,n\nA,3\nB,4\n,7\n", "[string int]", "row 4: this looks like a total"},
	{"store,n,kg\nA,3,1\nB,4,5\nGesamt,7,6\n", "[string int int]", "row 4: this looks like a total"},
	{"store,n\nA,1\nB,2\nTotal Wine,4\n", "[string int]", ""},
	{"store,n\nA,1\nB,2\nC,3\n", "[string int]", ""},
	{"store,n,cost\n,-,$\nA,3,1.5\n", "[string string string]", `column "cost", row 2: "$" is text`},
	{"store,cost\nA,1.5\nB,-\n", "[string string]", `column "cost", row 3: "-" is text`},
	{"store,cost\nA,unknown\nB,1.5\n", "[string string] [[store cost]", `row 2: "unknown" is text`},
	{"a,b\n$1.50,x\n$2,y\n", "[string string]", `"$1.50" is text`},
	{"a\n12%\n15 kg\n", "[string]", "see also row 3"},
	{"a,b,c,d\n007,2024-03-05,A1,05.03.2024\n12,2024-03-06,L2,06.03.2024\n", "[string string string string]", ""},
	{"a,b\nx,y\na,b\n", "[string string]", "row 3: the header comes again"},
	{"a,b,c\nx,1,2\nSource: us,,\n", "[string int int]", "row 3: only the first column"},
	{"a,b,c\n1,2,\n1,5,2,\n", "[int int int]", "row 3: there are more or fewer values"},
	{"a,b\n\"x,1\n\"y,2\n", "[string int]", "row 2: text follows a closing quotation mark"},
	{"a\n1\n\n2\n", "[int]", "row 4: the blank row above"},
	{"a b\n1 2\n", "[string]", "not by spaces"},
}

func TestNothingChangesInSilence(t *testing.T) {
	for _, c := range doubtful {
		f := fromCSV(c.csv)
		warnings := strings.Join(f.Warnings(), "\n")
		if !strings.HasPrefix(typed(f), c.want) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q: got %s with %q, want %s with %q", c.csv, typed(f), warnings, c.want, c.warning)
		}
	}
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, c := range map[string]struct{ want, warning string }{
		"quoted-header": {"[[store pallets delivery day] [A 3 Monday] [B 4 Monday]]", ""},
		"thousands":     {`thousands.csv: frame: column "paletes", row 2: "1.250" is ambiguous`, ""},
		"long-ids":      {"[string int] [[parcel n] [9400111899223344551 1] [9400111899223344552 2]]", `long-ids.csv: column "parcel", row 2`},
		"codes":         {"[string int] [[sku n] [12E3 1] [4E10 2]]", `"12E3" looks like a code`},
		"title":         {"[[store pallets] [A 3]] Deliveries, March", "row 2 is read as the header"},
		"total-row":     {"[string string string int float bool]", "row 6: this looks like a total"},
		"units-row":     {"[string string string string string bool]", `column "cost", row 2: "$" is text`},
		"dash":          {"[A 1.5] [B -]", `column "cost", row 3: "-" is text`},
	} {
		f := frame.Load("../internal/testkit/cases/testdata/frames/" + name + ".csv")
		warnings := strings.Join(f.Warnings(), "\n")
		if !strings.Contains(typed(f), c.want) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %s with %q, want %s with %q", name, typed(f), warnings, c.want, c.warning)
		}
	}
}

func TestOptionsSettleDoubts(t *testing.T) {
	as := func(kind frame.Type) frame.LoadOption { return frame.WithTypes(map[string]frame.Type{"b": kind}) }
	for want, f := range map[string]*frame.Frame{
		"[[a b] [1 1250]]":   fromCSV("a\tb\n1\t1.250\n", frame.WithDecimalMark(',')),
		"[[b] [1.25] [2.0]]": fromCSV("b\n1.250\n2\n", frame.WithDecimalMark('.')),
		"is '.' or ','":      fromCSV("b\n1\n", frame.WithDecimalMark(';')),
		"[[b] [12000.0]]":    fromCSV("b\n12E3\n", as(frame.Float)),
		"[[b] [1.5] [-]]":    fromCSV("b\n1.5\n-\n", as(frame.String)),
		"[[a b] [1 x]]":      fromCSV("a,\"b\"\n1,x\n", as(frame.String)),
		"[[b] [1.10]]":       frame.ReadJSON(strings.NewReader(`[{"b":1.10}]`), as(frame.String)),
		"cannot be of type float: it holds 9007199": frame.LoadMaps([]map[string]any{{"b": 1<<53 + 1}}, as(frame.Float)),
	} {
		if !strings.Contains(typed(f), want) || len(f.Warnings()) > 0 {
			t.Errorf("got %s with %q, want %s", typed(f), f.Warnings(), want)
		}
	}
}

func TestOtherLoadersKeepDigitsAndColumns(t *testing.T) {
	for want, f := range map[string]*frame.Frame{
		"[string] [[a] [9400111899223344551] [7]]": frame.ReadJSON(strings.NewReader(`[{"a":9400111899223344551},{"a":7}]`)),
		"[string] [[a] [9007199254740993] [0.5]]":  frame.LoadMaps([]map[string]any{{"a": int64(1<<53 + 1)}, {"a": 0.5}}),
		"[string] [[a] [12E3]]":                    frame.LoadRecords([][]string{{"a"}, {"12E3"}}),
		"[float] [[a] [9007199254740992.0] [0.5]]": frame.New(frame.Ints("a", 1<<53+1)).RBind(frame.New(frame.Floats("a", 0.5))),
	} {
		if typed(f) != want || len(f.Warnings()) != 1 {
			t.Errorf("got %s with %q, want %s and a warning", typed(f), f.Warnings(), want)
		}
	}
	if f := frame.ReadJSON(strings.NewReader("[\n{\"a\": 1,\n \"b\": \"x\"}\n]\n")); f.Ncol() != 2 {
		t.Errorf("a line break made a note:\n%s", f)
	}
}

func TestWarningsLastAndShow(t *testing.T) {
	f, other := fromCSV("day,n\nmon,3\nTotal,3\n"), days().Select("day", "cost").Head(2)
	for i, got := range []*frame.Frame{
		f.Head(1).Select("n").Rename("m", "n").Round(1).Arrange(frame.Sort("m")).WithNote("a", "b"), f.GroupBy().Sum("n"), f.Describe(),
		f.GroupBy("day").Count(), f.Pivot("day", "n", "n"), other.LeftJoin(f, "day"), other.CrossJoin(f), other.Concat(f), frame.New().RBind(f),
		other.CBind(f.Drop("day")), other.Mutate(f.Col("n")), frame.New(f.Col("n")), f.RBind(f), f.GroupBy().MeanInterval(frame.Bootstrap{Resamples: 9}, "n"),
	} {
		if diff := cmp.Diff(f.Warnings(), got.Warnings()); diff != "" || got.Err() != nil {
			t.Errorf("chain %d: %v %s", i, got.Err(), diff)
		}
	}
	for _, shown := range []string{f.String(), f.HTML(), f.Col("n").String(), saved(t, f, "t.md"), saved(t, f, "t.tex")} {
		if !strings.Contains(shown, "looks like a total") {
			t.Errorf("no warning in\n%s", shown)
		}
	}
	if left := f.WithNote("warning", "").Warnings(); len(left) > 0 || len(f.Warnings()) != 1 {
		t.Errorf("withdrawing left %q of %q", left, f.Warnings())
	}
}

func TestFilesOfTheFirstReleaseKeepTheirNotes(t *testing.T) {
	want := frame.New(frame.Strings("sku", "12E3", "-"), frame.Floats("x", 1.234, 1e20), frame.Strings("status", "a", "b")).
		WithNote("source", "original").WithNote("status", "proven, all").WithNote("my note", "7")
	for _, got := range []*frame.Frame{
		fromCSV("sku,x,status,\"source\",\"status_note\",\"my note\"\n\"12E3\",1.234,a,original,\"proven, all\",\"7\"\n" +
			"'-,100000000000000000000.0,b,original,\"proven, all\",\"7\"\n"),
		frame.ReadJSON(strings.NewReader(`[
{"sku":"12E3","x":1.234,"status":"a",
 "source":"original","status_note":"proven, all","my note":"7"},
{"sku":"-","x":100000000000000000000.0,"status":"b",
 "source":"original","status_note":"proven, all","my note":"7"}
]
`)),
	} {
		if diff := cmp.Diff(whole(want), whole(got)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestThirdColumnOfOneName(t *testing.T) {
	f := days().Select("day", "cost").Head(1)
	twice := f.InnerJoin(f, "day")
	for want, got := range map[string]*frame.Frame{
		"day cost cost_right cost_right2 cost_right3": twice.LeftJoin(f, "day").OuterJoin(f, "day"),
		"day cost cost_right2 cost_right":             f.InnerJoin(twice, "day"),
	} {
		if names := strings.Join(got.Names(), " "); names != want {
			t.Errorf("got %s (%v), want %s", names, got.Err(), want)
		}
	}
}

func TestNamesWithNoExtensionGetCSV(t *testing.T) {
	for _, name := range []string{"alpha-0.5", "run.v2", "table"} {
		path := filepath.Join(t.TempDir(), name)
		if err := days().Save(path); err != nil {
			t.Fatal(err)
		}
		if frame.Load(path+".csv").Nrow() != 5 || frame.Load(path).Nrow() != 5 {
			t.Errorf("%s does not load", name)
		}
	}
	if days().Save(t.TempDir()+"/") == nil {
		t.Error("saved with no name")
	}
}
