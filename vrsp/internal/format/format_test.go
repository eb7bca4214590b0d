package format

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestWhatIsNotAnInstance(t *testing.T) {
	for want, content := range map[string]string{
		"f: line 1: the file is empty":                   " \n",
		`f: line 2: "hello" does not start an instance`:  "\nhello",
		"f: line 1: there is a zero byte":                "\x7fELF\x00\x00\x00\x00",
		"f: read an xlsx workbook with workbook.Read":    "PK\x03\x04",
		`f: line 1: "ação é" does not start`:             "ação \xe9",
		`f: line 1: "// a comment" does not start`:       "// a comment\n" + fixture(t, "small.json"),
		"f: this is an old xls workbook":                 "\xd0\xcf\x11\xe0",
		"f: this routing benchmark has no loads or prod": fixture(t, "small.vrp"),
	} {
		_, err := Read("f", []byte(content), Options{})
		expectErrors(t, err, want)
	}
	_, err := ReadFile("testdata/small.txt", Options{RoutingOnly: true})
	expectErrors(t, err, "this is a cross-dock instance")
	_, err = ReadFile("testdata/tables/orders.csv", Options{})
	expectErrors(t, err, "give the folder")
	_, err = ReadFile("testdata/absent", Options{})
	expectErrors(t, err, "testdata/absent: cannot read it")
	if !errors.Is(err, os.ErrNotExist) {
		t.Errorf("%v does not match os.ErrNotExist", err)
	}
}

func TestRefusalsComeBeforeAllocation(t *testing.T) {
	dir := t.TempDir()
	huge := filepath.Join(dir, "orders.csv")
	if err := errors.Join(os.WriteFile(huge, nil, 0o600), os.Truncate(huge, text.MaxBytes+1)); err != nil {
		t.Fatal(err)
	}
	boast := edit(t, fixture(t, "small.txt"), "Customers.#\n2", "Customers.#\n2000", "products.#\n3", "products.#\n5000")
	matrix := bytes.Replace(explicit("FULL_MATRIX", "1 2 3", "1"), []byte("DIMENSION: 4"), []byte("DIMENSION: 2001"), 1)
	for name, read := range map[string]func() (*model.Instance, error){
		"a large file":     func() (*model.Instance, error) { return ReadFile(huge, anyProblem) },
		"a large folder":   func() (*model.Instance, error) { return ReadFile(dir, anyProblem) },
		"Bernardes counts": func() (*model.Instance, error) { return Read("f", []byte(boast), anyProblem) },
		"VRPLIB dimension": func() (*model.Instance, error) { return Read("f", matrix, anyProblem) },
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read()
		runtime.ReadMemStats(&after)
		// Believing any of these would take 32 MB or more.
		if allocated := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, model.ErrInput) || allocated > 8<<20 {
			t.Errorf("%s: %d bytes allocated, error %v", name, allocated, err)
		}
	}
}

func roundTrip(t *testing.T, f Format, in *model.Instance) (*model.Instance, error) {
	t.Helper()
	var content bytes.Buffer
	if f != CSV {
		if err := Encode(&content, f, in); err != nil {
			t.Fatal(err)
		}
		return Read("f", content.Bytes(), anyProblem)
	}
	list, err := tables.Of(in)
	sheets := text.Each(list, func(table grid.Table) grid.Sheet {
		content.Reset()
		failed := csv.Encode(&content, table)
		sheet, unread := csv.Sheet(table.Name, table.Name, content.String(), tables.IsHeading)
		err = errors.Join(err, failed, unread)
		return sheet
	})
	if err != nil {
		t.Fatal(err)
	}
	in, err = tables.Read("f", "f", sourceOf(sheets), nil)
	if err != nil {
		return nil, err
	}
	return admit("f", f, in, anyProblem)
}

func TestEveryPublicFileOpensAndComesBack(t *testing.T) {
	for pattern, own := range map[string]Format{"bernardes/*/*.txt": Bernardes, "solomon/*.txt": Solomon, "vrplib/*.vrp": VRPLIB} {
		paths, _ := filepath.Glob(testkit.Data(t, pattern))
		if len(paths) == 0 {
			t.Errorf("there is no %s", pattern)
		}
		for _, path := range paths {
			in, err := ReadFile(path, anyProblem)
			if err != nil {
				t.Fatal(err)
			}
			for _, f := range []Format{own, JSON, CSV} {
				back, err := roundTrip(t, f, in)
				expectEqual(t, in, back, err)
			}
		}
	}
}

func TestJSONAndTablesHoldEverything(t *testing.T) {
	for seed := range uint64(120) {
		in := testkit.Random(seed, testkit.Shape{Customers: 4, Split: true, RoutingOnly: seed%10 == 0, Rules: testkit.RulesFor(seed)})
		if seed%4 == 0 {
			in.Customers[1].Extra = []model.Field{{Name: "address", Text: "=1 Main St; <b>"}, {Name: "telefone", Text: "0123"}}
		}
		if len(in.Loads) > 0 && seed%7 == 0 {
			in.Loads[0].Arrival, in.Loads[0].Extra = -float64(seed*seed), []model.Field{{Name: "plate", Text: "AB 12"}}
		}
		in.Clock = seed%3 == 0
		if in.Clock {
			in.Opening = float64(seed) * 7.3
		}
		for i, name := range []string{"=1+1", "'@ \"a\",\nb;", "Cross-Dock", "007"}[:seed%5] {
			in.Customers[i].Name = name
		}
		for _, f := range []Format{JSON, CSV} {
			t.Run(fmt.Sprint(f, seed), func(t *testing.T) {
				back, err := roundTrip(t, f, in)
				expectData(t, in, back, err)
			})
		}
	}
}

func TestWhatStopsAFormat(t *testing.T) {
	odd := small()
	odd.Settings.Horizon, odd.Settings.LatenessCost, odd.Customers[1].Service = never, 2, 1
	odd.TravelCosts = [][]float64{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}
	twins := named()
	twins.Customers[1].Name = "São  João"
	for _, c := range []struct {
		format Format
		in     *model.Instance
		want   []string
	}{
		{Bernardes, odd, []string{"cannot hold", "cost of lateness of 2", "no travel costs", "needs a horizon", "that of customer 2"}},
		{Bernardes, routing(5, 12, 15), []string{"cannot hold", "hard ones"}},
		{Solomon, small(), []string{"cannot hold", "plain routing problems"}},
		{Solomon, routing(5, 12, 15), []string{"cannot hold", "cut to one decimal"}},
		{CSV, twins, []string{"cannot hold", "customers 1 and 2 are both called"}},
		{JSON, nil, []string{"there is no instance"}},
	} {
		dir := t.TempDir()
		expectErrors(t, WriteFile(filepath.Join(dir, "out"), c.format, c.in), c.want...)
		if left, _ := os.ReadDir(dir); len(left) > 0 {
			t.Errorf("%s left %v behind", c.format, left)
		}
	}
	back, err := roundTrip(t, VRPLIB, routing(5, 11.6, 14.6))
	expectEqual(t, routing(5, 11.6, 14.6), back, err)
}

func TestAStaleTableStopsAFolder(t *testing.T) {
	dir, placed := t.TempDir(), routing(0, 0, 0)
	placed.TravelTimes = nil
	if err := errors.Join(WriteFile(dir, CSV, routing(1, 2, 3)), WriteFile(dir, CSV, routing(4, 5, 6))); err != nil {
		t.Fatal(err)
	}
	expectErrors(t, WriteFile(dir, CSV, placed), "travel_times.csv would be read as part of the new instance")
}

func TestOnlyItsNumbersMakeAnOriginal(t *testing.T) {
	const base = "10_C15_I2_OD3_P10_S5_40_R101"
	data, err := os.ReadFile(testkit.Data(t, "bernardes", "paper", base+".txt"))
	if err != nil {
		t.Fatal(err)
	}
	expect := func(text, name, source string) *model.Instance {
		t.Helper()
		in, err := Read("f", []byte(text), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if in.Name != name || in.Source != source {
			t.Errorf("it is %s (%s), want %s (%s)", in.Name, in.Source, name, source)
		}
		return in
	}
	in := expect(chain(decimalCommas, everyTextForm["UTF-16 LE"])(string(data)), "R101-B", "original")
	expect(edit(t, string(data), "Changeover time.#\n2", "Changeover time.#\n3"), base, "")

	in.Changeover++
	var claim strings.Builder
	if err := Encode(&claim, JSON, in); err != nil {
		t.Fatal(err)
	}
	expect(claim.String(), "R101-B", "")
}
