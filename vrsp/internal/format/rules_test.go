package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// inDegrees is the day whose places are in degrees, and says so.
func inDegrees(t *testing.T) folder {
	return folderAt(t, "input/degrees").edit(t, "customers", "x,y", "longitude,latitude").
		edit(t, "settings", "dock x", "dock longitude", "dock y", "dock latitude").withRows("settings", "speed,40")
}

func everyRule(in *model.Instance) {
	in.Place, in.LatLon = nil, &model.LatLon{Lat: -22.0174, Lon: -47.8909}
	for i, at := range []model.LatLon{{Lat: -21.7946, Lon: -48.1756}, {Lat: -22.4113, Lon: -47.5612}, {Lat: -21.1775, Lon: -47.8103}} {
		in.Customers[i].Place, in.Customers[i].LatLon, in.Customers[i].Weight = nil, &at, float64(100*(i+1))
	}
	in.Speed, in.Detour, in.WeightCapacity, in.Settings.VehicleCost, in.Emissions = 40, 1.5, 500, 80, &model.Emissions{Empty: 0.7, Full: 1.1}
	in.Customers[0].Hard, in.Customers[1].EarlinessCost, in.Customers[2].LatenessCost = true, new(0.0), new(9.0)
	in.Loads[0].Arrival, in.Loads[1].Arrival = -30, 210
}

func TestTheRulesInTables(t *testing.T) {
	// The words are the columns of the customers and the loads, a yes, and the settings.
	ruled := func(words string) folder {
		w := strings.Split(words, ",")
		return inDegrees(t).withColumn("customers", w[0], "100", "200", "300").withColumn("customers", w[1], w[5], "", "0").
			withColumn("customers", w[2], "", "0", "").withColumn("customers", w[3], "", "", "9").withColumn("inbound_loads", w[4], "05:30", "09:30").
			withRows("settings", w[6]+",1.5", w[7]+",500", w[8]+",80", w[9]+",0.7", w[10]+",1.1")
	}
	english := "weight,hard window,earliness cost,lateness cost,arrival,yes,detour,weight capacity,vehicle cost,CO₂ empty,co2 full"
	portuguese := "Peso,Janela rígida,Custo de adiantamento,Custo de atraso,Hora de chegada,Sim,Fator de desvio,Capacidade de peso,Custo do veículo,CO2 vazio,CO2 cheio"
	expectVariants(t, []variant{
		{"English", ruled(english).read, everyRule, nil},
		{"a workbook", workbook(ruled(english)), everyRule, nil},
		{"Portuguese", ruled(portuguese).edit(t, "settings", "speed", "Velocidade", "cross-dock latitude", "Latitude do depósito", "cross-dock longitude", "Longitude do depósito").read, everyRule, nil},
		{"arrivals", saved("arrival-column"), func(in *model.Instance) { in.Loads[1].Arrival = 210 }, nil},
		{"a surplus", saved("surplus"), func(in *model.Instance) { in.Loads[0].Units[0] = 150 }, nil},
		{"distances with no speed", day(t).with("distances", minutesTable).read, timed, nil},
		{"a list with both", day(t).with("distances", "from,to,distance,time\ndepot,Alder,9,1\ndepot,Birch,9,2\ndepot,Cedar,9,3\nAlder,Birch,9,4\nAlder,Cedar,9,5\nBirch,Cedar,9,6").read,
			func(in *model.Instance) {
				in.TravelTimes = [][]float64{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}
			}, says(`column "distance" of distances.csv`)},
		{"distances with a speed", day(t).with("distâncias", minutesTable).withRows("settings", "speed,40").read, func(in *model.Instance) {
			timed(in)
			in.Distances, in.TravelTimes, in.Speed = in.TravelTimes, nil, 40
		}, nil},
	})
	expectRefusals(t, []refusal{
		{inDegrees(t).edit(t, "customers", "-22.4113", "123").read, says("row 3, cell C3 (latitude): the latitude of customer Birch is 123")},
		{inDegrees(t).edit(t, "settings", "-47.8909", "200").read, says("cell B9 (cross-dock longitude): the longitude of the cross-dock is 200")},
		{inDegrees(t).edit(t, "settings", "speed,40", "").read, says("settings.csv: the places are in degrees, but there is no speed")},
		{inDegrees(t).edit(t, "settings", "speed,40", "speed,0").read, says("cell B11 (speed): it cannot be 0")},
		{inDegrees(t).edit(t, "settings", "dock longitude", "dock x", "dock latitude", "dock y").read, says("(cross-dock x): the cross-dock has x and y, but customer Alder is in degrees")},
		{day(t).edit(t, "customers", "4,-9", ",").withColumn("customers", "lat", "", "51", "").withColumn("customers", "lon", "", "0", "").read, says("cell H3: this place is in degrees, but others have x and y")},
		{ruled(english).edit(t, "customers", ",300,", ",501,").read, says("cell H4 (weight): the order of customer Cedar weighs 501")},
		{ruled(english).edit(t, "customers", "yes", "maybe").read, says(`cell I2 (hard window): "maybe" must be yes or no`)},
		{ruled(english).edit(t, "settings", "co2 full,1.1", "").read, says(`the setting "co2 full" is missing`)},
		{ruled(english).withRows("inbound_loads", "T2,,Tea,1,10:00").read, says("cell E4 (arrival): the load arrives at 10:00 here but 09:30 in row 3")},
		{day(t).edit(t, "settings", "06:00", "20:00", "14:00", "none").with("customers", "name,x,y,start,end,pallets,service\nAlder,1,1,,,1,1\nBirch,1,1,,,1,1\nCedar,1,1,,,1,1").
			withColumn("inbound_loads", "arrival", "01:00", "").read, says("(arrival): 01:00 is before the opening at 20:00: write 25:00 for the next day")},
	})
}

func TestBadRulesInJSON(t *testing.T) {
	var written strings.Builder
	if err := Encode(&written, JSON, dayWith(t, everyRule)); err != nil {
		t.Fatal(err)
	}
	for _, c := range [][3]string{
		{`"lat":-22.4113`, `"lat":123`, "customers[2].place: the latitude of customer Birch is 123"},
		{`"lat":-22.4113`, `"x":1,"lat":1`, "customers[2].place: it mixes degrees with x and y"},
		{`{"lat":-22.0174,"lon":-47.8909}`, `{"x":0,"y":0}`, "line 10, place: the cross-dock has x and y"},
		{`"speed": 40,`, ``, "line 1, speed: the places are in degrees, but there is no speed"},
		{`"weight_capacity": 500`, `"weight_capacity": 0`, "line 7, weight_capacity: it cannot be 0"},
		{`"weight":300`, `"weight":501`, "customers[3].weight: the order of customer Cedar weighs 501"},
		{`"hard":true`, `"hard":"yes"`, "customers[1].hard: "},
		{`,"full":1.1`, ``, "emissions.full: it is missing"},
		{`"arrival":210`, `"arrival":"late"`, `loads[2].arrival: "late" is not a number`},
	} {
		_, err := Read("f", []byte(edit(t, written.String(), c[0], c[1])), anyProblem)
		expectErrors(t, err, c[2])
	}
}

func TestFormatTwoIsWrittenOnlyWhenNeeded(t *testing.T) {
	for seed := range uint64(40) {
		rules := testkit.RulesFor(seed)
		in := testkit.Random(seed, testkit.Shape{Customers: 3, Rules: rules})
		in.Customers[0].Extra = []model.Field{{Name: "weight", Text: "heavy"}}
		want := min(1+len(model.Extensions(in)), 2)
		var written strings.Builder
		list, err := tables.Of(in)
		if err := errors.Join(err, Encode(&written, JSON, in)); err != nil {
			t.Fatal(err)
		}
		if first := slices.Collect(list[0].Rows)[0]; first[1] != want || !strings.HasPrefix(written.String(), fmt.Sprintf("{\n  \"format\": %d,", want)) {
			t.Errorf("seed %d: want format %d; the tables have %v, and JSON %.20q", seed, want, first, &written)
		}
		if back, err := roundTrip(t, CSV, in); err != nil || back.Customers[0].Extra[0] != (model.Field{Name: "extra weight", Text: "heavy"}) {
			t.Errorf("seed %d: a column of the user's with a name of ours: %+v, error %v", seed, back, err)
		}
	}
}

func TestResearchFormatsRefuseTheRules(t *testing.T) {
	late, heavy := small(), routing(5, 11.6, 14.6)
	late.Loads[0].Arrival, late.Loads[0].Units[0] = 5, 61
	heavy.WeightCapacity, heavy.Settings.VehicleCost = 9, 9
	expectErrors(t, Encode(io.Discard, Bernardes, late), "cannot hold", "arrival times", "surplus")
	for _, f := range []Format{Solomon, VRPLIB} {
		expectErrors(t, Encode(io.Discard, f, heavy), "cannot hold", "weights", "a vehicle cost")
	}
}
