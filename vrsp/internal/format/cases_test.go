package format

import (
	"archive/zip"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The files in testdata/input are one small day as people save it, each with one
// kind of fault. The tests here add other members of each kind.

// day returns the clean day's tables.
func day(t *testing.T) folder { return folderAt(t, "input/clean") }

func readCase(name string) (*model.Instance, error) {
	return ReadFile(filepath.Join("testdata", "input", name), Options{AnyProblem: true, Workbook: xlsx.Unpack})
}

// dayWith returns the clean day after a change.
func dayWith(t *testing.T, change func(*model.Instance)) *model.Instance {
	t.Helper()
	in, err := readCase("clean")
	expectWarnings(t, in, err)
	if err != nil {
		t.FailNow()
	}
	if change != nil {
		change(in)
	}
	return in
}

// A variant is the day saved in another way, with how that changes the instance
// and which warnings it draws.
type variant struct {
	name     string
	read     func(*testing.T) (*model.Instance, error)
	change   func(*model.Instance)
	warnings []string
}

func saved(name string) func(*testing.T) (*model.Instance, error) {
	return func(*testing.T) (*model.Instance, error) { return readCase(name) }
}

func expectVariants(t *testing.T, variants []variant) {
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) {
			in, err := v.read(t)
			expectWarnings(t, in, err, v.warnings...)
			if err == nil {
				want := dayWith(t, v.change)
				want.Name = in.Name
				expectData(t, want, in, nil)
			}
		})
	}
}

// A refusal is a way to save the day, with a text for each error that it draws.
type refusal struct {
	read func(*testing.T) (*model.Instance, error)
	want []string
}

func expectRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, r := range refusals {
		_, err := r.read(t)
		expectErrors(t, err, r.want...)
	}
}

func says(texts ...string) []string { return texts }

// The travel times of the day in hours, and what they are in minutes.
const hoursTable = "from \\ to,cross-dock,Alder,Birch,Cedar\ncross-dock,0,0.5,0.1,0.25\nAlder,0.6,0,1,1\nBirch,0.1,1,0,1\nCedar,0.25,1,1,0\n"

var minutesTable = strings.NewReplacer("0.5", "30", "0.1", "6", "0.25", "15", "0.6", "36", ",1", ",60").Replace(hoursTable)

func timed(in *model.Instance) {
	in.TravelTimes = [][]float64{{0, 30, 6, 15}, {36, 0, 60, 60}, {6, 60, 0, 60}, {15, 60, 60, 0}}
}

func turned(in *model.Instance) {
	timed(in)
	in.TravelTimes[0][1], in.TravelTimes[1][0] = 36, 30
}

// withColumn adds a column to a table. The first value is its header.
func (f folder) withColumn(table string, values ...string) folder {
	lines := strings.Split(strings.TrimSpace(f[table+".csv"]), "\n")
	for i := range lines {
		lines[i] += "," + values[i]
	}
	return f.with(table, strings.Join(lines, "\n")+"\n")
}

func (f folder) withRows(table string, rows ...string) folder {
	return f.with(table, f[table+".csv"]+strings.Join(rows, "\n")+"\n")
}

func TestNothingIsDroppedUnsaid(t *testing.T) {
	const unused = "not used in solving: "
	extra := func(name string, texts ...string) func(*model.Instance) {
		return func(in *model.Instance) {
			for i, s := range texts {
				in.Customers[i].Extra = []model.Field{{Name: name, Text: s}}
			}
		}
	}
	strays := day(t).with("travel times 2019 backup", "1").with("empty", "")
	strays["travel_times.xlsx"], strays["README.md"] = "PK", "hello"
	expectVariants(t, []variant{
		{"clean, with a title and an empty column", day(t).withColumn("products", "note", "", "").edit(t, "orders", "customer,", "Orders of week 12\ncustomer,").read, nil, nil},
		{"other files", strays.read, nil, says(unused + `travel times 2019 backup.csv (did you mean "travel times"?); travel_times.xlsx`)},
		{"an address", day(t).withColumn("customers", "address", "1 Main St", "007", "").read, extra("address", "1 Main St", "007"),
			says(unused + `column "address" of customers.csv (only carried to the plans, as text)`)},
		{"a near miss", day(t).withColumn("inbound_loads", "arrivl time", "9:00", "").read,
			func(in *model.Instance) { in.Loads[0].Extra = []model.Field{{Name: "arrivl time", Text: "9:00"}} }, says(`"arrivl time" (did you mean "arrival time"?)`)},
		{"weights with no limit", day(t).withColumn("customers", "weight", "heavy", "", "").read, extra("weight", "heavy"), says(`it limits nothing without the setting "weight capacity"`)},
		{"degrees beside x and y", day(t).withColumn("customers", "latitude", "51.5", "", "").read, extra("latitude", "51.5"), says("degrees need the settings")},
		{"all in one", day(t).withColumn("orders", "price", "1", "", "", "").withColumn("products", "", "", "x").edit(t, "orders", "customer,", "Dune,Tea,5\ncustomer,").read, nil,
			says(unused + `column C (no header) of products.csv; column "price" of orders.csv; row 1 of orders.csv (above the header)`)},
		{"a padded name", day(t).with("Travel time matrix", minutesTable).read, timed, nil},
		{"a loose name", day(t).with("matriz de tempos", minutesTable).read, timed, nil},
		{"distances with no speed", day(t).with("distance matrix", minutesTable).read, nil, says(`distance matrix.csv (distances need the setting "speed"`)},
		{"loose columns", day(t).edit(t, "customers", "name", "Store", "pallets", "No. of pallets").edit(t, "orders", "units", "Qty").read, nil, nil},
	})
}

func TestUnitsCount(t *testing.T) {
	corner := func(label string) string { return strings.Replace(hoursTable, `from \ to`, label, 1) }
	volumes := func(header, tea, salt string) folder {
		return day(t).with("products", "name,"+header+"\nTea,"+tea+"\nSalt,"+salt)
	}
	list := "from,to,time (s)\ndepot,Alder,60\ndepot,Birch,60\ndepot,Cedar,600\nAlder,Birch,30\nAlder,Cedar,30\nBirch,Cedar,30"
	expectVariants(t, []variant{
		{"litres", saved("litres"), nil, nil},
		{"cm³", volumes("Volume [cm³ per unit]", "40000", "30000").read, nil, nil},
		{"no brackets", volumes("volume_l", "40", "30").read, nil, nil},
		{"in words", volumes("volume in litres", "40", "30").read, nil, nil},
		{"in the cells", volumes("volume", "40 L", "0.03 m3").read, nil, nil},
		{"in a file's name", volumes("volume", "40", "30").rename("products", "products (L)").read, nil, nil},
		{"a matrix's name", day(t).with("travel_times_h", hoursTable).read, timed, nil},
		{"its corner", day(t).with("travel times", corner(`from \ to (hours)`)).read, timed, nil},
		{"its corner alone", day(t).with("travel times", corner("h")).read, timed, nil},
		{"its title", day(t).with("travel times", "Driving in hours\n"+hoursTable).read, timed, nil},
		{"a list", day(t).with("travel times", list).read, func(in *model.Instance) {
			in.TravelTimes = [][]float64{{0, 1, 1, 10}, {1, 0, 0.5, 0.5}, {1, 0.5, 0, 0.5}, {10, 0.5, 0.5, 0}}
		}, nil},
		{"settings", day(t).edit(t, "settings", "pallet,2", "pallet (s),120", "changeover time,5", "changeover time,300 s", "capacity", "capacity (pallets)").
			withRows("settings", "lateness cost (€/h),60", "operating cost per hour,60").read, nil, nil},
		{"a column of units", day(t).withColumn("settings", "unit", "", "", "pallets", "s", "min", "", "", "hh:mm", "").edit(t, "settings", "pallet,2", "pallet,120").read, nil, nil},
		{"a row of units", day(t).edit(t, "products", "Tea,0.04", "-,(L)\nTea,40", "0.03", "30").read, nil, nil},
		{"minutes and seconds", day(t).edit(t, "inbound_loads", "time", "time (mm:ss)", "35", "35:00", ",20,", ",20:00,").read, nil, nil},
		{"remarks", day(t).edit(t, "customers", "window end", "window end (optional)", "start", "start (hh:mm)", "pallets", "pallets (EUR)", "time", "time (planned)").edit(t, "inbound_loads", "time", "time (whole load)").read, nil, nil},
		{"a comment", day(t).edit(t, "customers", "service time", "service time (see contract)").read, nil, says(`cell G1: the remark "see contract" is not understood`)},
		{"tonnes and miles", day(t).withColumn("customers", "weight (t)", "1.5", "1", "0.2").with("distances (miles)", minutesTable).
			withRows("settings", "weight capacity (lb),10000", "speed (mph),50", "co2 empty (g/km),700", "co2 full (kg/km),1").read, func(in *model.Instance) {
			in.Customers[0].Weight, in.Customers[1].Weight, in.Customers[2].Weight = 1500, 1000, 200
			in.WeightCapacity, in.Speed, in.Emissions = 4535.9237, 80.4672, &model.Emissions{Empty: 0.7, Full: 1}
			in.Distances = [][]float64{{0, 48.28032, 9.656064, 24.14016}, {57.936384, 0, 96.56064, 96.56064}, {9.656064, 96.56064, 0, 96.56064}, {24.14016, 96.56064, 96.56064, 0}}
		}, nil},
		{"coordinates in km", day(t).edit(t, "customers", "x,y", "x (km),y (km)").withRows("settings", "speed,60").read, func(in *model.Instance) {
			in.Speed, in.Distances = 60, parts.Distances(in, parts.Unrounded)
		}, nil},
	})
	expectRefusals(t, []refusal{
		{day(t).edit(t, "settings", "capacity", "capacity (kg)").read, says(`cell A4 (setting): "kg" is the wrong kind of unit: this is a number of pallets`)},
		{day(t).edit(t, "settings", "capacity,12", "capacity,12 t").read, says(`cell B4 (vehicle capacity): "t" is the wrong kind`)},
		{day(t).withRows("settings", "travel cost (€/km),2").read, says(`"€/km" is the wrong kind`)},
		{day(t).withRows("settings", "travel cost (EUR),2", "vehicle cost (GBP),2").read, says("give all in one currency")},
		{volumes("volume (barrels)", "1", "1").read, says(`cell B1: the unit "barrels" is unknown`)},
		{volumes("volume (1000 L)", "1", "1").read, says(`the unit "1000 L" is unknown`)},
		{day(t).edit(t, "customers", "service time", "service time (min per pallet)").read, says(`cell G1: "min per pallet" is the wrong kind`)},
		{day(t).edit(t, "customers", "x,", "x (km),").read, says(`or km, with the setting "speed"`)},
		{day(t).edit(t, "orders", "units", "units (kg)").edit(t, "inbound_loads", "units", "units (t)").read, says("the loads are counted in tonnes, but the orders in kg")},
		{day(t).with("travel times (km)", hoursTable).read, says(`"km" is the wrong kind`)},
		{day(t).with("distances (km)", hoursTable).read, says(`unless you add the setting "speed"`)},
		{day(t).with("travel times (min)", corner("h")).read, says(`the unit is given both as "h" and as "min"`)},
	})
}

// With no opening, times are in the file's own unit unless they cannot be.
func TestUnitsWithNoClock(t *testing.T) {
	inHours := func() folder {
		return tablesFixture(t).edit(t, "settings", "horizon,300", "horizon (h),8").edit(t, "customers", "100,110", "1,2", "120,150.5", "2,3").
			edit(t, "inbound_loads", "20", "0.2", "35", "0.5", "35", "0.5").edit(t, "travel_times", "32.5", "3", "31", "3")
	}
	for _, c := range []struct {
		files            folder
		horizon, service float64
		warning          string
	}{
		{inHours(), 8, 6, "taken to be in hours"},
		{inHours().edit(t, "customers", "service time", "service time (min)"), 480, 6, "taken to be in minutes"},
		{tablesFixture(t).edit(t, "customers", "service time", "service time [h]"), 300, 360, "taken to be in minutes"},
	} {
		in, err := c.files.read(t)
		expectWarnings(t, in, err, c.warning)
		if err == nil && (in.Settings.Horizon != c.horizon || in.Customers[0].Service != c.service) {
			t.Errorf("the horizon is %v and a service time %v, want %v and %v", in.Settings.Horizon, in.Customers[0].Service, c.horizon, c.service)
		}
	}
}

func TestTheCornerSaysTheDirection(t *testing.T) {
	if in, err := readCase("to-from"); err != nil || in.TravelTimes[0][1] != 10 || in.TravelTimes[1][0] != 1 {
		t.Errorf("%+v, error %v", in, err)
	}
	corner := func(label string) folder {
		return day(t).with("travel times", strings.Replace(minutesTable, `from \ to`, label, 1))
	}
	expectVariants(t, []variant{
		{"from/to", corner("From/To").read, timed, nil},
		{"destino", corner(`Destino \ Origem`).read, turned, nil},
		{"arrows", corner("from → to ↓").read, turned, nil},
		{"rows and columns", corner("to (columns) from (rows)").read, timed, nil},
		{"above the columns", corner(",from\nto").read, turned, nil},
		{"to alone", corner("to").read, timed, says("cell A1: each row is read as where a way starts")},
	})
}

func TestDatesWhereTheDayIsPlain(t *testing.T) {
	dated := func(date string) folder {
		f := day(t)
		return f.with("customers", regexp.MustCompile(`\d\d:\d\d`).ReplaceAllString(f["customers.csv"], date+"$0"))
	}
	expectVariants(t, []variant{
		{"one day", dated("2026-03-04T").read, nil, nil},
		{"past midnight", dated("03/04/2026 ").edit(t, "settings", "06:00", "03/04/2026 06:00", "14:00", "03/05/2026 02:00").read,
			func(in *model.Instance) { in.Settings.Horizon = 1200 }, nil},
	})
	expectRefusals(t, []refusal{
		{dated("4.3.2026 ").edit(t, "customers", "4.3.2026 11:00", "5.3.2026 11:00").read, says(`cell E4 (window end): "5.3.2026 11:00" is on another day than customers.csv: row 2`)},
		{day(t).edit(t, "settings", "06:00", "2026-03-04 06:00", "14:00", "2027-03-04 14:00").read, says("is 365 days from the opening")},
	})
}

func TestRowsOfSums(t *testing.T) {
	sums := func(where string) []string { return says("not used in solving: " + where + " (sums)") }
	expectVariants(t, []variant{
		{"loads", saved("total-row"), nil, sums("row 4 of inbound_loads.csv")},
		{"subtotals", day(t).edit(t, "inbound_loads", "T2", "T1 total,35,,120\nT2").withRows("inbound_loads", ",,Soma,188").read, nil, sums("rows 3, 5 of inbound_loads.csv")},
		{"by product", day(t).withRows("inbound_loads", "Total,55,Tea,120", "Total,,Salt,68").read, nil, sums("rows 4-5 of inbound_loads.csv")},
		{"a load of that name", day(t).edit(t, "inbound_loads", "T2", "Total").read, func(in *model.Instance) { in.Loads[1].Name = "Total" }, nil},
		{"orders", day(t).withRows("orders", "Total,Tea,120", "Grand Total,,188").read, nil, sums("rows 6-7 of orders.csv")},
		{"customers", day(t).edit(t, "customers", "Cedar", "Subtotal north,,,,,7,20\nCedar").withRows("customers", "TOTAL:,10,20,,,9,30").read, nil, sums("rows 4, 6 of customers.csv")},
		{"products", day(t).withRows("products", "Sum,0.07").read, nil, sums("row 4 of products.csv")},
		{"a customer of that name", day(t).edit(t, "customers", "Cedar", "Total").edit(t, "orders", "Cedar", "Total").read,
			func(in *model.Instance) { in.Customers[2].Name = "Total" }, nil},
	})
}

func TestDataThatCannotBeMeant(t *testing.T) {
	for _, c := range []struct {
		read func(*testing.T) (*model.Instance, error)
		want string
	}{
		{saved("degrees"), "the coordinates look like degrees"},
		{day(t).edit(t, "customers", "-14,24", "51.52,-0.11", "4,-9", "51.4,0.05", "20,5", "51.61,-0.3").read, "look like degrees"},
		{saved("store-without-order"), `there is no order for customer "Dune"`},
		{day(t).edit(t, "customers", ",3,", ",0,").read, `the order of customer "Alder" has 0 pallets`},
		{day(t).withRows("inbound_loads", "All trucks,55,,").read, "inbound_loads.csv: in row 4, a load carries nothing"},
		{day(t).withColumn("customers", "weight", "1", "2", "3").withRows("settings", "format,2").read, "cell H1: the weights limit nothing"},
		{day(t).edit(t, "orders", "90", "1.200").read, "orders.csv: row 2, cell C2 (units): 1.200 is read as 1.2, but looks like 1200"},
		{workbook(day(t), set("orders", "C2", 1.25, "")), "1.25 is read as 1.25, but looks like 1250"},
		{day(t).edit(t, "settings", "capacity,12", "capacity,24000").read, "is the vehicle capacity in kg"},
		{day(t).edit(t, "products", "0.04", "40").read, "if the volumes are in litres"},
		{day(t).with("travel times", hoursTable).read, "if the travel times are in hours"},
		{day(t).edit(t, "customers", "3,10", "3,10:00").read, "a service time is 600 minutes"},
		{day(t).edit(t, "inbound_loads", "35", "0.6", ",20,", ",0.3,").read, `name the column "unloading time (h)"`},
		{day(t).withColumn("inbound_loads", "arrival", "23:00", "").read, `the arrival of load "T1" is after the day's deliveries`},
		{day(t).with("travel times", minutesTable).withRows("settings", "speed,40").read, "the speed is not used"},
		{day(t).withColumn("customers", "weight", "1", "2", "3").withRows("settings", "weight capacity (t),9").read, "those that name no unit are taken to be in kg"},
		{inDegrees(t).edit(t, "customers", "-21.7946", "21.7946").read, `it is over 1,000 km to customer "Alder"`},
	} {
		in, err := c.read(t)
		expectWarnings(t, in, err, c.want)
	}
}

func TestMessagesSayWhatToDo(t *testing.T) {
	expectRefusals(t, []refusal{
		{saved("order-over-capacity"), says("cell F2 (pallets): customer Alder orders 15 pallets, more than the vehicle capacity of 12: a customer gets one visit, so split the order")},
		{saved("unknown-settings"), says(`cell A11 (setting): the setting "vehicles" is unknown: remove it`, "cell B12 (speed): there is a speed, but no distances")},
		{day(t).withRows("settings", "driver,Ann").read, says(`the setting "driver" is unknown: remove it`)},
		{day(t).withRows("settings", "day horizon,9").read, says(`did you mean "horizon"?`)},
		{day(t).edit(t, "inbound_loads", "120", "100").read, says("inbound_loads.csv: row 2, cell D2 (units): supply differs from demand for product Tea")},
		{day(t).edit(t, "inbound_loads", "Salt,68", ",").read, says("orders.csv: row 5, cell C5 (units): supply differs from demand for product Salt")},
		{day(t).rename("orders", "all orders").read, says("is all orders.csv meant?")},
		{saved("day.ods"), says("an ods spreadsheet: open it in a spreadsheet program and save it as xlsx")},
	})
	for _, name := range []string{"Dogwood", "Store 2"} {
		_, err := day(t).edit(t, "customers", "Cedar", "Store 1").edit(t, "orders", "Cedar", name).read(t)
		if err == nil || !strings.HasSuffix(err.Error(), fmt.Sprintf("there is no customer %q", name)) {
			t.Errorf("a name that is close to none: %v", err)
		}
	}
}

func TestKnownFormatsAreNamed(t *testing.T) {
	zipped := func(names ...string) string {
		var data strings.Builder
		archive := zip.NewWriter(&data)
		for _, name := range names {
			_, _ = archive.Create(name) // a builder cannot fail
		}
		_ = archive.Close()
		return data.String()
	}
	for content, want := range map[string]string{
		zipped("_rels/.rels", "xl/workbook.bin"): "xlsb",
		zipped("Index/Document.iwa"):             "Numbers",
		zipped("day/orders.csv"):                 "a zip archive",
		"%PDF-1.7":                               "PDF",
		"\x1f\x8b\x08":                           "unpack it",
		"<!DOCTYPE html><table>":                 "HTML",
		`<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">`: "Excel 2003",
	} {
		_, err := Read("f", []byte(content), anyProblem)
		expectErrors(t, err, want)
	}
}
