package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

// fleetFile holds a day whose front is two vans at 154, a truck at 138, one of each
// at 124, and two trucks at 94.
func fleetFile(t *testing.T) string {
	t.Helper()
	in := &vrsp.Instance{
		Name: "mixed", InboundDocks: 1, OutboundDocks: 2, LoadingTime: 1, Place: &vrsp.Place{}, Settings: vrsp.DefaultSettings(),
		Fleet:    []vrsp.VehicleType{{Name: "truck", Capacity: 10, Count: new(2), MaxWork: 90}, {Name: "van", Capacity: 4, FixedCost: 30}},
		Products: []vrsp.Product{{}}, Loads: []vrsp.Load{{Unloading: 10, Units: []float64{5}}},
		Customers: []vrsp.Customer{
			{Place: &vrsp.Place{Y: 20}, Pallets: 4, Units: []float64{2}, Service: 2, Latest: 38},
			{Place: &vrsp.Place{Y: -20}, Pallets: 4, Units: []float64{3}, Service: 2, Latest: 40},
		},
	}
	path := filepath.Join(t.TempDir(), "mixed.json")
	if err := vrsp.Write(path, in); err != nil {
		t.Fatal(err)
	}
	return path
}

// expectWords looks for texts, in which one space stands for any run of them.
func expectWords(t *testing.T, out string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(strings.Join(strings.Fields(out), " "), want) {
			t.Errorf("there is no %q in\n%s", want, out)
		}
	}
}

func TestCommandsShowAFleet(t *testing.T) {
	file := fleetFile(t)
	for command, wanted := range map[string][]string{
		"frontier":        {"room vehicles occupancy", "14 2 57.14 124.00", "30.00 optimal 1 × truck, 1 × van"},
		"sweep":           {"objective room vehicles", "8 2 0.00 154.00", "optimal 2 × van"},
		"solve --room 9":  {"room for at most 9 pallets", "2 vehicles (2 × van), room for 8 pallets, 100.00% full", "14.00 4 4 42.00 40.00"},
		"export --room 9": {"room for at most 9 pallets"},
		"check":           {"vehicles of up to 10 pallets", "truck: 10 pallets; at most 2; fixed cost 0; travel factor 1; work up to 90; may serve 2 customers", "or 0.8 vehicles"},
	} {
		out, _ := expectExit(t, 0, append(strings.Fields(command), file)...)
		expectWords(t, out, wanted...)
	}
	_, log := expectExit(t, 2, "solve", file, "--vehicles", "1")
	expectWords(t, log, "--room")
}

func TestCheckVerifiesRoomFleetAndCO2(t *testing.T) {
	file, plan := fleetFile(t), filepath.Join(t.TempDir(), "plan.json")
	solved, _ := expectExit(t, 0, "solve", file, "--json", "--room", "8", "--co2-cost", "0.5", "--co2-empty", "1", "--co2-full", "2")
	expectKeys(t, decodeLines(t, solved)[0], "room", "max_room", "fleet.van", "emissions.full", "settings.co2_cost", "costs.co2", "plan.routes.type", "plan.routes.type_name")
	for _, c := range []struct {
		from, to, flags string
		exit            int
		want            string
	}{
		{"", "", "", 0, "valid: 2 vehicles (2 × van), room for 8 pallets, cost 214.00"},
		{"", "", "--co2-cost 1", 0, "+ CO₂ 120.00"},
		{"", "", "--co2-empty 1 --co2-full 1", 0, "+ CO₂ 40.00"},
		{"", "", "--json", 0, `"fleet":{"van":2}`},
		{"", "", "--co2-empty 1", 2, "give both"},
		{`"room":8`, `"room":9`, "", 1, "claims room for 9 pallets"},
		{`"van":2`, `"truck":2`, "", 1, "which have 2 × van"},
		{`"type":2`, `"type":7`, "", 1, "no such type"},
	} {
		if err := os.WriteFile(plan, []byte(strings.Replace(solved, c.from, c.to, 1)), 0o666); err != nil {
			t.Fatal(err)
		}
		out, log := expectExit(t, c.exit, append([]string{"check", file, plan}, strings.Fields(c.flags)...)...)
		expectWords(t, out+log, c.want)
	}
}

func TestAStudyVariesThePriceOfCO2(t *testing.T) {
	study := []string{"study", fleetFile(t), "--store", t.TempDir(), "--co2-empty", "1", "--co2-full", "2"}
	out, _ := expectExit(t, 0, append(study, "--co2-cost", "0", "--co2-cost", "0.5")...)
	expectWords(t, out, "20 2 40.00 94.00", "20 2 40.00 142.00", "CO₂ cost")
	out, _ = expectExit(t, 0, append(study, "--range", "co2-cost=1:2", "--samples", "2", "--json")...)
	for _, front := range decodeLines(t, out) {
		expectKeys(t, front, "settings.co2_cost", "room_bound", "bounds.room", "points.room", "points.fleet.van", "points.costs.co2")
	}
}
