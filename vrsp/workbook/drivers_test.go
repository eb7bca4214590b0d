package workbook_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

// twoTrips has two vehicles, at one dock. The first leaves at 06:24, gets to
// North at 06:34:24, and waits for its window. The second leaves at 06:34, and is
// 14.6 minutes late at South.
func twoTrips(t *testing.T) *vrsp.Solution {
	in := &vrsp.Instance{
		Name: "Monday", InboundDocks: 1, OutboundDocks: 1, Capacity: 5, LoadingTime: 1, Changeover: 5, Clock: true, Opening: 360,
		Place: &vrsp.Place{}, Products: []vrsp.Product{{Name: "Rice"}},
		Loads: []vrsp.Load{{Name: "Mill", Unloading: 20, Units: []float64{9}, Extra: []vrsp.Field{{Name: "plate", Text: "ABC 1234"}}}},
		Customers: []vrsp.Customer{
			{
				Name: "North", Place: &vrsp.Place{Y: 10.4}, Pallets: 4, Units: []float64{4}, Service: 10, Earliest: 60, Latest: 60,
				Extra: []vrsp.Field{{Name: "address", Text: "=1+1 Long Road"}, {Name: "Stop", Text: "007"}},
			},
			{Name: "South", Place: &vrsp.Place{Y: -20.6}, Pallets: 5, Units: []float64{5}, Service: 10, Latest: 40},
		},
	}
	in.Settings = vrsp.DefaultSettings()
	s := must(vrsp.Solve(t.Context(), in))
	trip := func(customer int, departure, start, units float64) vrsp.Route {
		return vrsp.Route{Dock: 1, Departure: departure, Stops: []vrsp.Stop{{Customer: customer, Arrival: start}}, Transfers: []vrsp.Transfer{{Load: 1, Product: 1, Units: units}}}
	}
	s.Plan.Routes = []vrsp.Route{trip(1, 24, 60, 4), trip(2, 34, 54.6, 5)}
	must(vrsp.Check(s.Instance, s.Plan))
	return s
}

func TestADriversPageShowsWaitingToTheMinute(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(0, workbook.WriteSolution(path, twoTrips(t)))
	book := must(excelize.OpenFile(path))
	defer book.Close()
	lines := func(sheet string) (lines []string) {
		for _, row := range must(book.GetRows(sheet)) {
			if line := strings.Join(row, "|"); line != "" && !strings.HasPrefix(line, "Monday ·") {
				lines = append(lines, regexp.MustCompile(`\b0(\d:)`).ReplaceAllString(line, "$1"))
			}
		}
		return lines
	}
	const header = "stop|customer|details|pallets|order|window opens|window closes|gets there|waits, min|delivery starts|leaves|note"
	want := []string{
		"Vehicle 1 of 2, dock 1", header,
		"|Cross-dock|||||||||6:24|load from 6:20",
		"1|North|address: =1+1 Long Road\nStop: 007|4|4 Rice|7:00|7:00|6:34|26|7:00|7:10",
		"|Cross-dock||||||7:20",
		"Vehicle 2 of 2, dock 1", header,
		"|Cross-dock|||||||||6:34|load from 6:29",
		"1|South||5|5 Rice|6:00|6:40|6:55||6:55|7:05|15 min late",
		"|Cross-dock||||||7:25",
	}
	if diff := cmp.Diff(want, lines(book.GetSheetName(book.GetActiveSheetIndex()))); diff != "" {
		t.Error(diff)
	}
	if header := lines("route sheets")[0]; !strings.HasSuffix(header, "|weight|address|your Stop") {
		t.Errorf("the route sheets have the header %s", header)
	}
	for sheet, want := range map[string]string{
		"route sheets":     "Monday|2|1|1|6:24|1|North|4|7:00|7:00|7:00|0|0|6:34|26|7:00|7:10|no||=1+1 Long Road|007",
		"inbound schedule": "Monday|2|1|Mill|6:00|6:20|6:00|0|ABC 1234",
	} {
		if got := lines(sheet)[1]; got != want {
			t.Errorf("%s: got %s, want %s", sheet, got, want)
		}
	}
}

// Programs read the tables of version 1 by these names, or by their places.
func TestTablesKeepTheColumnsOfVersion1(t *testing.T) {
	dir := t.TempDir()
	must(0, workbook.WriteSolution(dir, twoTrips(t)))
	for name, start := range map[string]string{
		"front":             "instance,fleet,status,occupancy %,cost,bound,travel cost,earliness cost,lateness cost,operating cost,",
		"inbound_schedule":  "instance,fleet,dock,load,start,end,",
		"outbound_schedule": "instance,fleet,dock,vehicle,loading starts,departure,return,pallets,occupancy %,",
		"route_sheets":      "instance,fleet,vehicle,dock,departure,stop,customer,pallets,arrival,window start,window end,earliness,lateness,",
		"transfers":         "instance,fleet,vehicle,outbound dock,load,inbound dock,product,units\n",
		"about":             `instance,source,result,status,reason,settings,engine,"time limit, s",seed,version,format,`,
	} {
		text := string(must(os.ReadFile(filepath.Join(dir, name+".csv"))))
		if !strings.HasPrefix(text, start) || name == "route_sheets" && !strings.Contains(text, "South,5,06:54:36,06:00:00,06:40:00,0,14.6") {
			t.Errorf("%s:\n%s", name, text)
		}
	}
}

func TestEachPlanOfASetHasItsOwnSheet(t *testing.T) {
	routing := &vrsp.Instance{RoutingOnly: true, InboundDocks: 1, OutboundDocks: 1, Capacity: 1, Place: &vrsp.Place{}, Customers: []vrsp.Customer{{Place: &vrsp.Place{X: 1}, Pallets: 1, Latest: math.Inf(1)}}}
	fronts, path := must(vrsp.Frontiers(t.Context(), vrsp.Set{routing, must(workbook.Read(examplePath))})), filepath.Join(t.TempDir(), "plans.xlsx")
	must(0, workbook.WriteFront(path, fronts...))
	book := must(excelize.OpenFile(path))
	defer book.Close()
	want := []string{"drivers 1"}
	for _, p := range fronts[1].Points {
		want = append(want, fmt.Sprint("drivers 2, fleet ", p.Vehicles))
	}
	if got := book.GetSheetList()[6:]; !slices.Equal(got, want) {
		t.Errorf("the sheets are %q, want %q", got, want)
	}
}

func TestLibreOfficePrintsAPageForEachVehicle(t *testing.T) {
	testkit.Long(t)
	s, path := twoTrips(t), filepath.Join(t.TempDir(), "plan.xlsx")
	s.Instance.Customers[0].Extra[0].Text = strings.Repeat("A very long road, ", 8) + "Endsville"
	must(0, workbook.WriteSolution(path, s))
	if _, err := exec.LookPath("pdftotext"); err != nil {
		testkit.Missing(t, "%v", err)
	}
	text := must(exec.CommandContext(t.Context(), "pdftotext", "-layout", filepath.Join(resave(t, "pdf", path), "plan.pdf"), "-").Output())
	pages := strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
	if len(pages) != 6+2 || strings.Contains(string(text), "###") {
		t.Fatalf("want a page for each table and each vehicle, with no number cut off:\n%s", text)
	}
	for i, words := range [][]string{{"Vehicle 1 of 2", "North", "Endsville", "06:34", "note"}, {"Vehicle 2 of 2", "South", "15 min late"}} {
		for _, word := range words {
			if !strings.Contains(pages[6+i], word) {
				t.Errorf("%q is not on this page:\n%s", word, pages[6+i])
			}
		}
	}
}
