package format

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// stores has a fleet, and a customer whose name is a number.
func stores() *model.Instance {
	in := &model.Instance{
		Name: "stores", InboundDocks: 1, OutboundDocks: 1, Place: &model.Place{}, Products: []model.Product{{Volume: 1}},
		Loads: []model.Load{{Units: []float64{3}}}, Fleet: []model.VehicleType{{Name: "van", Capacity: 2}, {Name: "heavy", Capacity: 9}},
	}
	for _, name := range []string{"Alder Road", "São João", "007"} {
		in.Customers = append(in.Customers, model.Customer{Name: name, Place: &model.Place{X: 1}, Pallets: 1, Units: []float64{1}, Latest: math.Inf(1)})
	}
	return in
}

func routesIn(data string) (model.Routes, error) {
	c, err := companionOf("r.csv", data, Options{})
	if err != nil {
		return model.Routes{}, err
	}
	return c.Routes(stores())
}

const plainRoutes = "vehicle,type,customer\nA,van,São João\nA,van,Alder Road\nB,heavy,007\n"

func TestRoutesAreReadAsPeopleWriteThem(t *testing.T) {
	for data, warning := range map[string]string{
		plainRoutes: "",
		"vehicle,type,customer\nA,1,2\nA,,1\nB,2,3":                                                            "",
		"\ufeffRotas de hoje\r\n\r\nVeículo;Cliente;Tipo\r\nA;SÃO  JOÃO;Van\r\nB;7;heavy\r\na;alder road;\r\n": "",
		"Truck\tStore\tVehicle type\nA\tdepot\tvan\nA\t2\nA\t1\nA\t0\nidle\tdepot\n\nB\t3.0\theavy\n":          "",
		"vehicle,type,customer\nA,van,2\nA,van,1\nvehicle,type,customer\nB,heavy,3\nTotal,,3 stores\n":         "row 6 of r.csv (sums)",
		"vehicle,type,customer,driver\nA,van,2,Ana\nA,van,1,Ana\nB,heavy,3,Rui\n":                              `column "driver"`,
		"instance,fleet,vehicle,dock,stop,customer,type\nx,2,A,1,2,2,van\nx,2,A,1,1,1,van\n,,B,,,3,heavy\n":    "in row 3, the number of the stop",
	} {
		routes, err := routesIn(data)
		warnings := strings.Join(routes.Warnings, "")
		if got := fmt.Sprint(routes.Vehicles); err != nil || got != "[{A 1 [2 1]} {B 2 [3]}]" || !strings.Contains(warnings, warning) || (warning == "") != (warnings == "") {
			t.Errorf("%q gives %s, %q, %v", data, got, warnings, err)
		}
	}
}

func TestOneVehicleMayBeWrittenInSeveralWays(t *testing.T) {
	routes, err := routesIn("vehicle,type,customer\n01,heavy,1\n１,,2\n1.0,,3\n")
	if got := fmt.Sprint(routes.Vehicles); err != nil || got != "[{01 2 [1 2 3]}]" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestAFaultInRoutesIsReportedAtItsCell(t *testing.T) {
	for _, c := range [][3]string{
		{"Alder Road", "Adler Road", `r.csv: row 3, cell C3 (customer): there is no customer "Adler Road"; did you mean "Alder Road"?`},
		{"007\n", "007\nB,,1\n", `r.csv: row 5, cell C5 (customer): customer "Alder Road" is already in row 3: each is visited once`},
		{"B,heavy,007\n", "", `r.csv: row 1, cell C1: no row below this cell has the customer "007": each must be on a route`},
		{"B,heavy", ",heavy", `r.csv: row 4, cell A4 (vehicle): it is empty: fill it in`},
		{"B,heavy", "#N/A,heavy", `r.csv: row 4, cell A4 (vehicle): "#N/A" is no name of a vehicle: fill one in`},
		{"heavy", "", `r.csv: row 4, cell B4 (type): vehicle "B" has no type: write one of "van", "heavy"`},
		{"heavy", "heavi", `r.csv: row 4, cell B4 (type): there is no vehicle type "heavi"; did you mean "heavy"?`},
		{"van,Alder", "heavy,Alder", `r.csv: row 3, cell B3 (type): vehicle "A" is of type "heavy" here, but of type "van" in row 2: give all its rows one type, or leave the cell empty`},
		{"A,van,Alder", "A,van,depot\nA,van,Alder", `r.csv: row 4, cell A4 (vehicle): vehicle "A" is back at the cross-dock in row 3, and each makes one trip: give the second trip a vehicle of its own`},
		{"type,", "colour,", `r.csv: row 1: the header has no column "type": add it, or give that name to the column that holds it`},
		{plainRoutes, "fleet,vehicle,type,customer\n1,1,2,1\n1,1,2,2\n1,1,2,3\n2,1,2,1\n2,1,2,2\n2,2,2,3\n", `r.csv: row 1, cell A1: the table holds the routes of 2 plans (fleet 1, fleet 2): keep the rows of one`},
	} {
		if _, err := routesIn(strings.Replace(plainRoutes, c[0], c[1], 1)); !errors.Is(err, model.ErrInput) || err.Error() != c[2] {
			t.Errorf("got  %v\nwant %s", err, c[2])
		}
	}
}

func TestSettingsAreReadBackFromTheirLine(t *testing.T) {
	own, other := model.DefaultSettings(), model.Settings{
		Horizon: 480.5, OperatingCost: 2, EarlinessCost: 0.25, LatenessCost: 1e-7, TravelCost: 5, TransferRate: 0.4, DockDistance: model.Signed, VehicleCost: 30, CO2Cost: 0.1,
	}
	if got := settingsIn(other.String(), own); got != other {
		t.Errorf("got %v, want %v", got, other)
	}
	other.TransferRate = own.TransferRate // which has more digits than the line
	if got := settingsIn(own.String(), other); got != own {
		t.Errorf("got %#v, want %#v", got, own)
	}
}

func FuzzRoutes(f *testing.F) {
	f.Add(plainRoutes)
	f.Add("Rotas\ninstance;fleet;Veículo;stop;Cliente;Tipo\nx;2;A;1;depot;van\nx;2;A;2;2;\n;;A;1;1;1\n;;B;;7;2\nTotal;;;;3")
	f.Add(`{"format":1,"settings":{"horizon":null},"points":[{"plan":{"routes":[{"type":2,"stops":[{"customer":1}]}]}}]}`)
	f.Fuzz(func(t *testing.T, data string) {
		routes, err := routesIn(data)
		if err != nil && !errors.Is(err, model.ErrInput) {
			t.Fatalf("the error does not blame the input: %v", err)
		}
		if err != nil || strings.Contains(data, "{") { // a result's routes are checked when they are used
			return
		}
		var served []int
		for _, v := range routes.Vehicles {
			served = append(served, v.Customers...)
			if v.Type != 1 && v.Type != 2 {
				t.Fatalf("the type of %+v", v)
			}
		}
		if !slices.Equal(slices.Sorted(slices.Values(served)), []int{1, 2, 3}) {
			t.Fatalf("%+v does not serve each customer once", routes)
		}
	})
}
