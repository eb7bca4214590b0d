package format

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var anyProblem = Options{AnyProblem: true}

// small is what testdata/small.txt and small.json hold.
func small() *model.Instance {
	in := &model.Instance{
		Name: "Terça", InboundDocks: 1, OutboundDocks: 2, Capacity: 16, LoadingTime: 2, Changeover: 3,
		Products: []model.Product{{Volume: 0.08}, {Volume: 0.1}, {Volume: 1.125}},
		Loads:    []model.Load{{Unloading: 20, Units: []float64{60, 0, 6}}, {Unloading: 35, Units: []float64{0, 42, 4}}},
		Customers: []model.Customer{
			{Pallets: 4, Service: 6, Earliest: 100, Latest: 110, Units: []float64{60, 0, 8}},
			{Pallets: 7, Service: 10.5, Earliest: 120, Latest: 150.5, Units: []float64{0, 42, 2}},
		},
		TravelTimes: [][]float64{{0, 15.25, 18}, {16, 0, 32.5}, {18, 31, 0}},
		Settings:    model.DefaultSettings(),
	}
	in.Settings.Horizon = 300
	return in
}

// named is what testdata/tables holds.
func named() *model.Instance {
	in := small()
	in.Customers[0].Name, in.Customers[1].Name = "São João", "Silva, Ltda"
	in.Loads[0].Name, in.Loads[1].Name = "North", "South"
	in.Products[0].Name, in.Products[1].Name, in.Products[2].Name = "Rice", "Beans", "Oil"
	return in
}

// routing is what testdata/solomon.txt and small.vrp hold, given their distances.
func routing(first, second, between float64) *model.Instance {
	in := &model.Instance{
		Name: "Terça", RoutingOnly: true, InboundDocks: 1, OutboundDocks: 1, Capacity: 50, Place: &model.Place{X: 10, Y: 10},
		Customers: []model.Customer{
			{Place: &model.Place{X: 13, Y: 14}, Pallets: 20, Earliest: 30, Latest: 60, Service: 10},
			{Place: &model.Place{X: -1.5, Y: 12}, Pallets: 35, Latest: 150, Service: 7.5},
		},
		TravelTimes: [][]float64{{0, first, second}, {first, 0, between}, {second, between, 0}},
		Settings:    model.DefaultSettings(),
	}
	in.Settings.Horizon, in.Settings.OperatingCost = 200, 0
	return in
}

var never = math.Inf(1)

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// edit replaces the first of each old text by the new one that follows it.
func edit(t *testing.T, text string, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the fixture has no %q", pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

// readEdited reads a fixture, under the name "f", after some edits.
func readEdited(t *testing.T, name string, pairs ...string) (*model.Instance, error) {
	t.Helper()
	return Read("f", []byte(edit(t, fixture(t, name), pairs...)), anyProblem)
}

// A folder holds texts by file name.
type folder map[string]string

func tablesFixture(t testing.TB) folder { return folderAt(t, "tables") }

func folderAt(t testing.TB, dir string) folder {
	files := folder{}
	for _, path := range tables.Paths(filepath.Join("testdata", dir)) {
		files[filepath.Base(path)] = fixture(t, filepath.Join(dir, filepath.Base(path)))
	}
	return files
}

func (f folder) rename(table, name string) folder {
	return f.with(name, f[table+".csv"]).without(table)
}

func (f folder) edit(t *testing.T, table string, pairs ...string) folder {
	t.Helper()
	f[table+".csv"] = edit(t, f[table+".csv"], pairs...)
	return f
}

func (f folder) with(table, text string) folder {
	f[table+".csv"] = text
	return f
}

func (f folder) without(table string) folder {
	delete(f, table+".csv")
	return f
}

// read writes the files out and reads them as the folder ".".
func (f folder) read(t *testing.T) (*model.Instance, error) {
	t.Helper()
	dir := t.TempDir()
	for name, text := range f {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	in, err := ReadFile(dir, anyProblem)
	if errors.Is(err, model.ErrInput) {
		err = model.Invalid("%s", strings.NewReplacer(dir+"/", "", dir, ".").Replace(err.Error()))
	}
	return in, err
}

func expectEqual(t *testing.T, want, got *model.Instance, err error) {
	t.Helper()
	if err != nil {
		t.Error(err)
	} else if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// expectErrors requires bad input with one line for each wanted text, and no more.
func expectErrors(t *testing.T, err error, want ...string) {
	t.Helper()
	if !errors.Is(err, model.ErrInput) {
		t.Errorf("error %v, want bad input: %q", err, want)
		return
	}
	lines := strings.Split(err.Error(), "\n")
	for i, text := range want {
		if len(lines) != len(want) || !strings.Contains(lines[i], text) {
			t.Errorf("got:\n%v\nwant:\n%s", err, strings.Join(want, "\n"))
			return
		}
	}
}

func sourceOf(sheets []grid.Sheet) grid.Source {
	return func(int64) ([]grid.Sheet, bool, error) { return sheets, false, nil }
}

// expectData is expectEqual but for the warnings.
func expectData(t *testing.T, want, got *model.Instance, err error) {
	t.Helper()
	if err == nil {
		got = got.Clone()
		got.Warnings = want.Warnings
	}
	expectEqual(t, want, got, err)
}

// expectWarnings requires one warning for each wanted text, and no more.
func expectWarnings(t *testing.T, in *model.Instance, err error, want ...string) {
	t.Helper()
	if err != nil {
		t.Error(err)
	} else if !slices.EqualFunc(in.Warnings, want, strings.Contains) {
		t.Errorf("got the warnings:\n%s\nwant:\n%s", strings.Join(in.Warnings, "\n"), strings.Join(want, "\n"))
	}
}
