package format

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp/internal/format/bernardes"
	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/format/solomon"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/format/vrplib"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// judge requires of any input either an error that names the file, or a valid
// instance that JSON gives back unchanged.
func judge(t *testing.T, in *model.Instance, err error) {
	if err != nil {
		if !errors.Is(err, model.ErrInput) || !strings.HasPrefix(err.Error(), "f") {
			t.Fatalf("the error is not one of input, with its place: %v", err)
		}
		return
	}
	var text bytes.Buffer
	if err := Encode(&text, JSON, in); err != nil {
		t.Fatal(err)
	}
	back, err := json.Read("f", text.String())
	if err != nil {
		t.Fatal(err)
	}
	if len(in.TransferTimes) == 0 {
		in.TransferTimes = nil
	}
	back.Name, back.Warnings = in.Name, in.Warnings
	if !cmp.Equal(in, back) {
		t.Fatal(cmp.Diff(in, back))
	}
}

// fuzzText fuzzes the decoding, the detection and one reader.
func fuzzText(f *testing.F, reader func(path, text string) (*model.Instance, error), seeds ...string) {
	for _, seed := range seeds {
		for _, change := range []form{chain(), decimalCommas, numbersAsText, everyTextForm["UTF-16 LE"], everyTextForm["Windows-1252"]} {
			f.Add([]byte(change(seed)))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var in *model.Instance
		text, err := text.Decode("f", data)
		if err == nil {
			detect(text)
			in, err = reader("f", text)
		}
		judge(t, in, err)
	})
}

func FuzzBernardes(f *testing.F) { fuzzText(f, bernardes.Read, fixture(f, "small.txt")) }

func FuzzSolomon(f *testing.F) { fuzzText(f, solomon.Read, fixture(f, "solomon.txt")) }

func FuzzVRPLIB(f *testing.F) {
	fuzzText(f, vrplib.Read, fixture(f, "small.vrp"), fixture(f, "fleet.vrp"), string(explicit("LOWER_ROW", "1 2 3 4 5 6", "2")))
}

// rich has every table, and clock times.
func rich() *model.Instance {
	in := named()
	in.Clock, in.Opening, in.Place, in.TravelCosts = true, 360, &model.Place{X: 1}, in.TravelTimes
	in.TransferTimes = [][][]float64{{{1, 2}}, {{3, 4}}, {{5, 6}}}
	return in
}

// withFleet has every field of a vehicle type, and a price on CO₂.
func withFleet() *model.Instance {
	in := named()
	in.Capacity, in.Settings.CO2Cost, in.Emissions = 0, 0.25, &model.Emissions{Empty: 0.5, Full: 0.75}
	in.Fleet = []model.VehicleType{{Name: "heavy", Capacity: 16}, {
		Name: "van, electric", Capacity: 8, Count: new(2), FixedCost: 50, TravelFactor: new(0.5), WeightCapacity: 900,
		Emissions: &model.Emissions{Empty: 0.08, Full: 0.11}, MaxWork: 480, MaxDistance: 90,
	}}
	in.Customers[0].VehicleTypes = []string{"van, electric", "heavy"}
	return in
}

func FuzzJSON(f *testing.F) {
	seeds := []string{fixture(f, "small.json"), "", "0", "[1]"}
	for _, in := range []*model.Instance{rich(), withFleet(), testkit.Random(1, testkit.Shape{Customers: 2, RoutingOnly: true})} {
		var text strings.Builder
		if err := Encode(&text, JSON, in); err != nil {
			f.Fatal(err)
		}
		seeds = append(seeds, text.String())
	}
	fuzzText(f, json.Read, seeds...)
}

// FuzzTables covers the CSV scanner, the tables, numbers and clock times. A form
// feed starts each file, whose first line is its name.
func FuzzTables(f *testing.F) {
	var plain strings.Builder
	files := tablesFixture(f)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		plain.WriteString("\f" + text.Stem(name) + "\n" + files[name])
	}
	for _, in := range []*model.Instance{rich(), withFleet()} {
		var full strings.Builder
		list, err := tables.Of(in)
		for _, table := range list {
			full.WriteString("\f" + table.Name + "\n")
			err = errors.Join(err, csv.Encode(&full, table))
		}
		if err != nil {
			f.Fatal(err)
		}
		f.Add(full.String())
	}
	f.Add(plain.String() + "\ftravel costs\nfrom,to,cost\ndepot,São João,1\ndepot,\"Silva, Ltda\",2\nSão João,\"Silva, Ltda\",3\n")
	f.Add(chain(replacing(",", ";"), decimalCommas)(plain.String()))
	f.Fuzz(func(t *testing.T, all string) {
		var sheets []grid.Sheet
		for file := range strings.SplitSeq(all, "\f") {
			name, text, _ := strings.Cut(file, "\n")
			if sheet, err := csv.Sheet(name, "f", text, tables.IsHeading); err == nil {
				sheets = append(sheets, sheet)
			}
		}
		in, err := tables.Read("f", "f", sourceOf(sheets), nil)
		judge(t, in, err)
	})
}
