package format

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

const fleetTable = `name,capacity,count,fixed cost,travel factor,co2 empty,co2 full,max work,max distance
heavy,22,1,60,,0.8,1.1,540,
e-van,8,,,0.5,0.08,0.11,,90
`

// fleetDay is the clean day with two types of vehicle, and a price on CO₂.
func fleetDay(t *testing.T) folder {
	f := day(t).with("fleet", fleetTable).withColumn("customers", "vehicle types", "e-van", `"heavy, e-van"`, "").withRows("settings", "co2 cost,0.2")
	return f.with("settings", replacing(`vehicle capacity,\d+`, "vehicle capacity,")(f["settings.csv"]))
}

func twoTypes(in *model.Instance) {
	in.Capacity, in.Settings.CO2Cost = 0, 0.2
	in.Fleet = []model.VehicleType{
		{Name: "heavy", Capacity: 22, Count: new(1), FixedCost: 60, Emissions: &model.Emissions{Empty: 0.8, Full: 1.1}, MaxWork: 540},
		{Name: "e-van", Capacity: 8, TravelFactor: new(0.5), Emissions: &model.Emissions{Empty: 0.08, Full: 0.11}, MaxDistance: 90},
	}
	in.Customers[0].VehicleTypes, in.Customers[1].VehicleTypes = []string{"e-van"}, []string{"heavy", "e-van"}
}

func TestAFleetInTables(t *testing.T) {
	listed := func(cell string) func(*testing.T) (*model.Instance, error) {
		return fleetDay(t).edit(t, "customers", `"heavy, e-van"`, `"`+cell+`"`).read
	}
	with := func(change func(*model.Instance)) func(*model.Instance) {
		return func(in *model.Instance) {
			twoTypes(in)
			change(in)
		}
	}
	portuguese := fleetDay(t).without("fleet").edit(t, "customers", "vehicle types", "Tipos de veículo").edit(t, "settings", "co2 cost", "Custo de CO₂").with("Frota",
		"Frota da semana\nTipo;Capacidade;Quantidade;Custo fixo (R$);Fator de viagem;CO2 vazio;CO2 cheio;Jornada máxima;Autonomia\nheavy;22;1;60;;0,8;1,1;9:00;\ne-van;8;sem limite;;0,5;0,08;0,11;;90\n")
	expectVariants(t, []variant{
		{"English", fleetDay(t).read, twoTypes, nil},
		{"a workbook", workbook(fleetDay(t).edit(t, "customers", `"heavy, e-van"`, "heavy / e-van")), twoTypes, nil},
		{"Portuguese", portuguese.read, twoTypes, nil},
		{"loose names", fleetDay(t).edit(t, "fleet", "name,capacity,count", "Type,Pallets,No. of vehicles").rename("fleet", "Vehicles").read, twoTypes, nil},
		{"units", fleetDay(t).edit(t, "fleet", "max work", "max work (h)", "540", "9", "co2 empty", "co2 empty (g/km)", "0.8", "800", "0.08", "80", "fixed cost", "fixed cost (€ per trip)").
			edit(t, "settings", "co2 cost,0.2", "co2 cost (€/t),200").read, twoTypes, nil},
		{"dashes and words", fleetDay(t).edit(t, "fleet", "60,,", "60,-,", "540,", "9 h,none", "8,,,", "8,unlimited,–,").read, twoTypes, nil},
		{"currencies in cells", fleetDay(t).edit(t, "fleet", ",60,", ",R$ 60,").edit(t, "settings", "co2 cost,0.2", "co2 cost (R$/t),R$200").read, twoTypes, nil},
		{"a currency after a price for a tonne", fleetDay(t).edit(t, "settings", "co2 cost,0.2", "co2 cost (€/t),200 €").read, twoTypes, nil},
		{"semicolons", listed("Heavy;E-Van;"), twoTypes, nil},
		{"words between", listed("heavy or e-van"), twoTypes, nil},
		{"lines, and a name twice", listed("heavy\ne-van\nheavy"), twoTypes, nil},
		{"all", listed("All"), with(func(in *model.Instance) { in.Customers[1].VehicleTypes = nil }), nil},
		{"no vehicle of a type", fleetDay(t).edit(t, "fleet", "22,1", "22,0").read, with(func(in *model.Instance) { in.Fleet[0].Count = new(0) }), nil},
		{"a type's weight capacity", fleetDay(t).withColumn("fleet", "payload (t)", "", "1.5").withColumn("customers", "weight (kg)", "10", "10", "10").read,
			with(func(in *model.Instance) {
				in.Fleet[1].WeightCapacity = 1500
				for i := range in.Customers {
					in.Customers[i].Weight = 10
				}
			}), nil},
		{"sums and a column of the user's", fleetDay(t).withRows("fleet", "Total,30,1,,,,,,").withColumn("fleet", "make", "MAN", "", "").read, twoTypes,
			says(`column "make" of fleet.csv; row 4 of fleet.csv (sums)`)},
		{"hours with no unit", fleetDay(t).edit(t, "fleet", "540", "9").read, with(func(in *model.Instance) { in.Fleet[0].MaxWork = 9 }), says(`"max work (h)"`)},
		{"km with no distances", fleetDay(t).edit(t, "fleet", ",90", ",90 km").read, twoTypes, says("cell I3 (max distance): there are no distances")},
	})
}

// Before format 3, such tables and columns were the user's own.
func TestListsOfVehiclesBesideACapacity(t *testing.T) {
	const hint = "a fleet needs the columns"
	expectVariants(t, []variant{
		{"another header", day(t).with("fleet", "plate,driver\nAB 12,Ana\n").read, nil, says(hint)},
		{"another name", day(t).with("trucks", fleetTable).read, nil, says(hint)},
		{"no rows", day(t).with("fleet", "name,capacity\n").read, nil, says(hint)},
		{"a rota", day(t).with("rota", "day,driver\n").read, nil, says("rota.csv")},
		{"a column", day(t).withColumn("customers", "vehicle type", "van", "", "").read,
			func(in *model.Instance) { in.Customers[0].Extra = []model.Field{{Name: "vehicle type", Text: "van"}} }, says(`it limits nothing without the table "fleet"`)},
	})
}

func TestBadFleetsInTables(t *testing.T) {
	edited := func(table string, pairs ...string) func(*testing.T) (*model.Instance, error) {
		return fleetDay(t).edit(t, table, pairs...).read
	}
	expectRefusals(t, []refusal{
		{edited("customers", "heavy,", "haevy,"), says(`customers.csv: row 3, cell H3 (vehicle types): there is no vehicle type "haevy", only "heavy", "e-van"; did you mean "heavy"?`)},
		{edited("customers", "e-van", "e-vna"), says(`cell H2 (vehicle types): there is no vehicle type "e-vna"`)},
		{edited("customers", "vehicle types", "vehicle typse"), says(`cell H1: the column "vehicle typse" is unknown`)},
		{edited("fleet", "e-van,8", "e-van,1"), says("cell F2 (pallets): customer Alder orders")},
		{edited("settings", "vehicle capacity,", "vehicle capacity,12"), says(`(vehicle capacity): there is both a capacity and the table "fleet"`)},
		{edited("fleet", "capacity", "size"), says(`fleet.csv: row 1: the header has no column "capacity"`)},
		{edited("fleet", "fixed cost", "fixed csot"), says(`cell D1: the column "fixed csot" is unknown`)},
		{edited("fleet", "capacity", "capacity (kg)"), says(`cell B1: "kg" is the wrong kind of unit`)},
		{edited("fleet", "22,1", "22.5,none"), says("cell B2 (capacity): 22.5 is not a whole number", `cell C2 (count): "none" is not a number`)},
		{edited("fleet", ",60,", ",-60,"), says("cell D2 (fixed cost): -60 cannot be negative")},
		{edited("fleet", ",60,", ",€60,", "8,,,", "8,,£5,"), says("cell D3 (fixed cost): this is in £, but other costs are in €")},
		{edited("fleet", "540", "0"), says("cell H2 (max work): it cannot be 0")},
		{edited("fleet", "1.1", ""), says(`cell G2 (co2 full): there is "co2 empty", but no "co2 full"`)},
		{edited("fleet", "1.1", "0.7"), says("cell G2 (co2 full): the CO₂ factor of a full vehicle of type heavy is 0.7")},
		{edited("fleet", "0.8,1.1", ","), says("(co2 cost): CO₂ has a price, but vehicle type heavy has no CO₂ factors")},
		{fleetDay(t).withRows("fleet", "heavy,9,,,,,,,").read, says(`cell A4 (name): the vehicle type "heavy" is already in row 2`)},
		{fleetDay(t).with("fleet", "name,capacity\n").read, says("fleet.csv: row 2: there is no vehicle type")},
		{fleetDay(t).without("fleet").edit(t, "settings", "co2 cost,0.2", "").read, says(`add a row with its value, or a table "fleet"`)},
		{day(t).withRows("settings", "format,3").withColumn("customers", "vehicle types", "van", "", "").read, says(`cell H2 (vehicle types): there is no table "fleet"`)},
	})
}

func TestFleetsInJSON(t *testing.T) {
	var written strings.Builder
	want := dayWith(t, twoTypes)
	if err := Encode(&written, JSON, want); err != nil {
		t.Fatal(err)
	}
	read := func(pairs ...string) (*model.Instance, error) {
		return Read("f", []byte(edit(t, written.String(), pairs...)), anyProblem)
	}
	in, err := read(`["e-van"]`, `" E-Van"`, `"max_work":540`, `"Max Work":"540","max_distance":null`)
	expectEqual(t, want, in, err)
	for _, c := range [][3]string{
		{`["heavy",`, `["haevy",`, `customers[2].vehicle_types[1]: there is no vehicle type "haevy"`},
		{`["e-van"]`, `[]`, "customers[1].vehicle_types: the list is empty"},
		{`["e-van"]`, `[2]`, "customers[1].vehicle_types[1]: \"2\" must be the name"},
		{`"capacity":8`, `"capacity":1`, "customers[1].pallets: customer Alder orders"},
		{`"capacity":8,`, ``, "line 8, fleet[2].capacity: it is missing"},
		{`"fleet"`, `"capacity": 0, "fleet"`, "line 6, capacity: there is both a capacity and a fleet"},
		{`"fleet": [`, `"fleet": [{"capacity":1},`, "line 6, fleet[1].name: vehicle type 1 has no name"},
		{`"fleet": [`, `"fleet": [{"name":"heavy","capacity":1},`, "line 7, fleet[2].name: vehicle types 1 and 2 are both called heavy"},
		{`"count":1`, `"count":1.5`, "fleet[1].count: 1.5 is not a whole number"},
		{`"max_work":540`, `"max_work":0`, "fleet[1].max_work: it cannot be 0"},
		{`"full":1.1`, `"full":0.7`, "fleet[1].emissions: the CO₂ factor of a full vehicle of type heavy"},
		{`,"emissions":{"empty":0.8,"full":1.1}`, ``, "settings.co2_cost: CO₂ has a price, but vehicle type heavy has no"},
	} {
		_, err := read(c[0], c[1])
		expectErrors(t, err, c[2])
	}
}

func TestFleetsSurviveEveryFormat(t *testing.T) {
	instances := []*model.Instance{withFleet(), mixed()}
	for seed := range uint64(40) {
		instances = append(instances, testkit.Random(seed, testkit.Shape{Customers: 4, RoutingOnly: seed%10 == 0, Rules: testkit.FleetRulesFor(seed)}))
	}
	for _, in := range instances {
		content, err := json.Content(in)
		if err != nil {
			t.Fatal(err)
		}
		stored, err := json.ReadContent(in.Name, content)
		if err == nil {
			stored.Name = in.Name
		}
		expectData(t, in, stored, err)
		for _, f := range []Format{JSON, CSV} {
			back, err := roundTrip(t, f, in)
			expectData(t, in, back, err)
		}
	}
}

func TestFormatThreeIsWrittenOnlyWhenNeeded(t *testing.T) {
	factors, priced := small(), small()
	factors.Emissions, priced.Emissions, priced.Settings.CO2Cost = &model.Emissions{}, &model.Emissions{}, 1
	for in, want := range map[*model.Instance]int{factors: 2, priced: 3, mixed(): 3} {
		var written strings.Builder
		list, err := tables.Of(in)
		if err := errors.Join(err, Encode(&written, JSON, in)); err != nil {
			t.Fatal(err)
		}
		first := slices.Collect(list[0].Rows)[0]
		if first[1] != want || strings.Contains(written.String(), `"format": 3`) != (want == 3) {
			t.Errorf("want format %d; the tables have %v, and JSON %.20q", want, first, &written)
		}
	}
}

func TestTablesRefuseTypeNamesThatTheyWouldMisread(t *testing.T) {
	for name, want := range map[string]string{"Total": "a row of sums", "van, electric, heavy": "would be read as others", "heavy ": "are both called"} {
		in := withFleet()
		in.Fleet = append(in.Fleet, model.VehicleType{Name: name, Capacity: 1})
		_, err := tables.Of(in)
		expectErrors(t, err, "tables cannot hold", want)
	}
}
