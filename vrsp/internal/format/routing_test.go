package format

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// The published solutions check the numbering, the rounding, the windows and
// the capacity all at once.
func TestBestKnownSolutionsCostWhatTheySay(t *testing.T) {
	solutions, _ := filepath.Glob(testkit.Data(t, "*", "*.sol"))
	if len(solutions) == 0 {
		t.Fatal("there is no .sol file")
	}
	for _, solution := range solutions {
		ext := map[string]string{"solomon": ".txt", "vrplib": ".vrp"}[filepath.Base(filepath.Dir(solution))]
		in, err := ReadFile(strings.TrimSuffix(solution, ".sol")+ext, Options{RoutingOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		p, _ := model.Compile(in)
		tours, want := readSolution(t, solution)
		plan, err := dock.Schedule(p, dock.Draft{Outbound: [][]dock.Tour{tours}})
		if err != nil {
			t.Fatalf("%s: %v", in.Name, err)
		}
		if costs, err := model.Check(in, plan); err != nil || math.Abs(costs.Total()-want) > 1e-6 {
			t.Errorf("%s costs %v, not %v (error %v)", in.Name, costs.Total(), want, err)
		}
	}
}

func readSolution(t *testing.T, path string) (tours []dock.Tour, cost float64) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if _, stops, ok := strings.Cut(line, ":"); ok && strings.HasPrefix(line, "Route") {
			tours = append(tours, dock.Tour{Stops: text.Each(strings.Fields(stops), func(word string) int {
				n, _ := strconv.Atoi(word)
				return n
			})})
		}
		_, _ = fmt.Sscanf(strings.Replace(line, ":", "", 1), "Cost %g", &cost)
	}
	return tours, cost
}

func explicit(form, weights, depot string) []byte {
	demands := strings.Replace("1 1\n2 2\n3 3\n4 4\n", depot+" "+depot, depot+" 0", 1)
	return fmt.Appendf(nil, "DIMENSION: 4\nCAPACITY: 9\nSERVICE_TIME: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\n"+
		"EDGE_WEIGHT_SECTION\n%s\nDEMAND_SECTION\n%sDEPOT_SECTION\n%s\n-1\n", form, weights, demands, depot)
}

func TestEveryFormOfMatrix(t *testing.T) {
	want := [][]float64{{0, 12, 13, 14}, {12, 0, 23, 24}, {13, 23, 0, 34}, {14, 24, 34, 0}}
	for form, weights := range map[string]string{
		"FULL_MATRIX":    "9999 12 13 14\n12 9999 23 24\n13 23 9999 34\n14 24 34 9999",
		"UPPER_ROW":      "12 13 14 23 24 34",
		"LOWER_COL":      "12 13 14 23 24 34",
		"LOWER_ROW":      "12\n13 23\n14 24 34",
		"UPPER_COL":      "12 13\n23 14\n24 34",
		"UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0",
		"LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
		"LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0",
		"UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
	} {
		if in, err := Read("f", explicit(form, weights, "1"), anyProblem); err != nil || !parts.SameMatrix(in.TravelTimes, want) {
			t.Errorf("%s: %+v, error %v", form, in, err)
		}
	}
}

func TestADepotThatIsNotFirst(t *testing.T) {
	in, err := Read("f", explicit("FULL_MATRIX", "0 12 13 14 21 0 23 24 31 32 0 34 41 42 43 0", "3"), anyProblem)
	want := parts.RoutingInstance("f")
	want.Capacity, want.TravelTimes = 9, [][]float64{{0, 31, 32, 34}, {13, 0, 12, 14}, {23, 21, 0, 24}, {43, 41, 42, 0}}
	for _, pallets := range []int{1, 2, 4} {
		want.Customers = append(want.Customers, model.Customer{Pallets: pallets, Service: 2, Latest: never})
	}
	expectEqual(t, want, in, err)
}

func TestBadVRPLIBFiles(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{"CAPACITY", "DISTANCE : 200\nCAPACITY", "f: line 5: DISTANCE limits the length of a route"},
		{"VRPTW", "TSP", `line 3: TYPE "TSP" is not supported`},
		{"EUC_2D", "GEO", `line 6: EDGE_WEIGHT_TYPE "GEO" is not supported`},
		{"DEPOT_SECTION", "BACKHAUL_SECTION\n2 1\nDEPOT_SECTION", `line 23: the keyword "BACKHAUL_SECTION" is not supported`},
		{"NAME", "VEHICLES_MAX_RELOADS : 9\nNAME", `line 1: the keyword "VEHICLES_MAX_RELOADS" is not supported`},
		{"TIME_WINDOW_", "TIME_WINDOWS_", `did you mean "TIME_WINDOW_SECTION"?`},
		{"DEPOT_SECTION", "EDGE_WEIGHT_SECTION\n1 2 3\nDEPOT_SECTION", "line 23: there are edge weights, but"},
		{"1\n-1", "1\n2\n-1", "line 25: there is more than one depot"},
		{"DIMENSION : 3", "DIMENSION : 2002", "line 4, DIMENSION: 2002 is past the limit of 2001"},
		{"3 35\n", "", "line 11: DEMAND_SECTION has 2 rows, but the DIMENSION is 3"},
		{"3 35", "2 35", "line 14: node 2 is already on line 13"},
		{"3 35", "3 51", "line 14: customer 2 orders 51 pallets"},
		{"3 35", "3 -1", "line 14, DEMAND_SECTION: -1 cannot be negative"},
		{"2 13 14", "2 13 14 15", "line 9: found 4 numbers, but a row of NODE_COORD_SECTION has 3"},
		{"2 13 14", "2 13 nan", `line 9, NODE_COORD_SECTION: "nan" is not a finite number`},
		{"2 30 60", "2 30 6", "line 17: the window of customer 1 ends at 6"},
		{"1 0 200", "1 8 200", "line 16: the depot opens at 8"},
	} {
		_, err := readEdited(t, "small.vrp", c.old, c.replacement)
		expectErrors(t, err, c.want)
	}
	_, err := Read("f", explicit("LOWER_ROW", "1 2 3 4 5", "1"), anyProblem)
	expectErrors(t, err, "line 6: EDGE_WEIGHT_SECTION has 5 numbers, but a LOWER_ROW of DIMENSION 4 has 6")
}

func TestBadSolomonFiles(t *testing.T) {
	var many strings.Builder
	for i := range model.MaxCustomers {
		fmt.Fprintf(&many, "\n%d 1 1 1 0 9 0", i+3)
	}
	for _, c := range []struct{ old, replacement, want string }{
		{"150          7.5", "15", "f: line 12: found 6 values, but the header has 7 columns"},
		{"    2  ", "    3  ", "line 12: customer 3 follows customer 1"},
		{"35", "51", "line 12: customer 2 orders 51 pallets"},
		{"35", "3.5", "line 12: 3.5 is not a whole number"},
		{"-1.5", "Inf", `line 12: "Inf" is not a finite number`},
		{"60", "-60", "line 11: -60 cannot be negative"},
		{"10           0", "10           4", "line 10: the depot has a demand of 4"},
		{"  25         50", "", "line 8: there is no vehicle CAPACITY"},
		{"DUE DATE", "CLOSES", "line 8: the header has no DUE column"},
		{"7.5", "7.5" + many.String(), "line 2011: there are more customers than the limit of 2000"},
	} {
		_, err := readEdited(t, "solomon.txt", c.old, c.replacement)
		expectErrors(t, err, c.want)
	}
}

func TestRoundingOfDistances(t *testing.T) {
	for kind, want := range map[string]struct {
		second, between float64
		rounding        string
	}{
		"EUC_2D":                {12, 15, "nearest 1"},
		"FLOOR_2D":              {11, 14, "down 1"},
		"FLOOR_2D\nSCALE : 100": {11.67, 14.63, "down 0.01"},
		"CEIL_2D\nSCALE : 100":  {11.68, 14.64, "up 0.01"},
		"EXACT_2D":              {math.Sqrt(136.25), math.Sqrt(214.25), "none"},
	} {
		in, err := readEdited(t, "small.vrp", "EUC_2D", kind)
		expectEqual(t, routing(5, want.second, want.between), in, err)
		if err == nil && parts.RoundingOf(in).String() != want.rounding {
			t.Errorf("%s: the rounding is %q", kind, parts.RoundingOf(in))
		}
	}
	if rounding := parts.RoundingOf(routing(5, 12, 99)); rounding.Note() != "" {
		t.Errorf("edited distances have the rounding %v", rounding)
	}
}

func TestWarningsOnSolomonFiles(t *testing.T) {
	data, err := os.ReadFile(testkit.Data(t, "solomon", "C101.txt"))
	if err != nil {
		t.Fatal(err)
	}
	whole := strings.TrimSpace(string(data))
	for content, want := range map[string][]string{
		whole:                                  nil,
		whole[:strings.LastIndex(whole, "\n")]: {"cut short: it has 99 customers, but C101 has 100"},
		whole[:len(whole)-1]:                   {"cut short: it ends in a service time of 9, where all others are 90"},
		strings.Replace(whole, "C101", "C1_2_1", 1): {"it has 100 customers, but C1_2_1 has 200"},
		chain(replacing("SERVICE TIME", "SERVICE TIME ZONE"), replacing(`(?m)^( {4}\d .*)$`, "$1 north"))(fixture(t, "solomon.txt")): {`not used in solving: column "ZONE"`},
	} {
		in, err := Read("f", []byte(content), anyProblem)
		expectWarnings(t, in, err, want...)
	}
}

func TestAStatedFleetThatIsNoCountDrawsAWarning(t *testing.T) {
	data, err := os.ReadFile("testdata/input/one-vehicle.vrp")
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range []string{"many", "-1", "2.5", "1e99"} {
		in, err := Read("f", []byte(strings.Replace(string(data), "VEHICLES : 1", "VEHICLES : "+word, 1)), anyProblem)
		if err != nil || in.StatedVehicles != 0 || len(in.Warnings) != 1 || !strings.Contains(in.Warnings[0], word) {
			t.Errorf("%s: got %v, %v", word, in, err)
		}
	}
}
