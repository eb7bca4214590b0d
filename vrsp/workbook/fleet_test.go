package workbook_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

func TestPlansOfAFleetNameTheirTypesAndAreToldApartByRoom(t *testing.T) {
	in := must(vrsp.Generate(vrsp.Recipe{Customers: 7, Seed: 3}))
	in.Capacity = 0
	in.Fleet = []vrsp.VehicleType{{Name: "truck", Capacity: 22}, {Name: "=van", Capacity: 16, FixedCost: 9}}
	in.Customers[0].Extra = []vrsp.Field{{Name: "type", Text: "bakery"}}
	front, path := must(vrsp.Frontier(t.Context(), in)), filepath.Join(t.TempDir(), "plans.xlsx")
	if err := workbook.WriteFront(path, front); err != nil {
		t.Fatal(err)
	}
	book := must(excelize.OpenFile(path))
	// cells returns a column of a table, in the rows of one plan.
	cells := func(table, column string, p vrsp.Point) (texts []string) {
		rows := must(book.GetRows(table))
		for _, row := range rows[1:] {
			if row[slices.Index(rows[0], "room")] == strconv.Itoa(p.Room) {
				texts = append(texts, append(row, "")[slices.Index(rows[0], column)])
			}
		}
		return texts
	}
	alike := false
	for i, p := range front.Points {
		alike = alike || i > 0 && p.Vehicles == front.Points[i-1].Vehicles
		var types []string
		page := fmt.Sprint(must(book.GetRows(fmt.Sprint("drivers, room ", p.Room))))
		for r, route := range p.Plan.Routes {
			types = append(types, slices.Repeat([]string{route.TypeName}, len(route.Stops))...)
			title, holds := fmt.Sprintf("Vehicle %d of %d, %s", r+1, p.Vehicles, route.TypeName), fmt.Sprintf("of %d pallets", in.Fleet[route.Type-1].Capacity)
			if !strings.Contains(page, title) || !strings.Contains(page, holds) {
				t.Errorf("no %q with %q in %s", title, holds, page)
			}
		}
		if got := cells("route sheets", "type", p); !slices.Equal(got, types) || !slices.Equal(workbook.RouteSheets(p).Col("type").Records(), types) {
			t.Errorf("room %d: the types are %q, want %q", p.Room, got, types)
		}
		mix := cells("front", "vehicles by type", p)
		for name, count := range p.Fleet() {
			if len(mix) != 1 || !strings.Contains(mix[0], fmt.Sprintf("%d × %s", count, name)) {
				t.Errorf("room %d: the mix is %q, want %v", p.Room, mix, p.Fleet())
			}
		}
		if !slices.Contains(cells("route sheets", "your type", p), "bakery") || len(cells("outbound schedule", "capacity", p)) != p.Vehicles {
			t.Errorf("room %d: the user's column or a vehicle is lost", p.Room)
		}
	}
	if about := must(book.GetRows("about")); about[1][slices.Index(about[0], "format")] != "2" || !alike {
		t.Errorf("want format 2, and two plans of as many vehicles (%v): %q", alike, about)
	}
}
