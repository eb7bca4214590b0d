package workbook_test

import (
	"encoding/csv"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

const examplePath = "../../instances/example.xlsx"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestTheExampleEqualsItsTables(t *testing.T) {
	if diff := cmp.Diff(must(workbook.Read("../../instances/example")), must(workbook.Read(examplePath))); diff != "" {
		t.Errorf("run vrsp convert instances/example instances/example.xlsx:\n%s", diff)
	}
}

// resave has LibreOffice save files in a format, and returns their folder.
func resave(t *testing.T, format string, paths ...string) string {
	t.Helper()
	office, err := exec.LookPath("soffice")
	if err != nil {
		testkit.Missing(t, "LibreOffice is absent: %v", err)
	}
	dir := t.TempDir()
	args := []string{"-env:UserInstallation=file://" + filepath.Join(dir, "profile"), "--headless", "--convert-to", format, "--outdir", dir}
	if out, err := exec.CommandContext(t.Context(), office, append(args, paths...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return dir
}

func TestAWorkbookThatLibreOfficeSavedGivesTheSameFront(t *testing.T) {
	dir := t.TempDir()
	named := must(workbook.Read(examplePath))
	named.Customers[0].Name, named.Customers[1].Latest = "=1+1", 180.5
	set := map[string]*vrsp.Instance{
		"named.xlsx":     named,
		"generated.xlsx": must(vrsp.Generate(vrsp.Recipe{Customers: 9})),
		"awkward.xlsx":   testkit.Random(5, testkit.Shape{Customers: 5}),
	}
	var paths []string
	for name, in := range set {
		paths = append(paths, must(filepath.Join(dir, name), workbook.Write(filepath.Join(dir, name), in)))
	}
	saved := resave(t, "xlsx:Calc MS Excel 2007 XML", paths...)
	for name, in := range set {
		again := must(workbook.Read(filepath.Join(saved, name)))
		in.Warnings = again.Warnings // the awkward one has an empty load
		if diff := cmp.Diff(in, again); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		want, got := must(vrsp.Frontier(t.Context(), in)), must(vrsp.Frontier(t.Context(), again))
		if diff := cmp.Diff(want.Points, got.Points); diff != "" || got.Status != vrsp.Optimal {
			t.Errorf("%s is %s: %s", name, got.Status, diff)
		}
	}
}

// column returns the values below a header.
func column(rows [][]string, name string) (values []string) {
	for _, row := range rows[1:] {
		values = append(values, row[slices.Index(rows[0], name)])
	}
	return values
}

func sum(values []string) (total float64) {
	for _, value := range values {
		total += must(strconv.ParseFloat(value, 64))
	}
	return total
}

func TestPlansGoOutWithNamesAndClockTimes(t *testing.T) {
	in := must(workbook.Read(examplePath))
	in.Customers[0].Name, in.Products[0].Name = "=1+1", "@SUM(A1)"
	front, dir := must(vrsp.Frontier(t.Context(), in)), t.TempDir()
	path := filepath.Join(dir, "plans.xlsx")
	must(0, errors.Join(workbook.WriteFront(path, front), workbook.WriteFront(dir, front)))
	book := must(excelize.OpenFile(path))
	defer book.Close()

	for guard, table := range map[string]func(name string) [][]string{
		"": func(name string) [][]string { return must(book.GetRows(name, excelize.Options{RawCellValue: true})) },
		"'": func(name string) [][]string {
			text := string(must(os.ReadFile(filepath.Join(dir, strings.ReplaceAll(name, " ", "_")+".csv"))))
			return must(csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll())
		},
	} {
		plans, vehicles, costs, units, lateness := len(front.Points), 0, 0.0, 0.0, 0.0
		for _, p := range front.Points {
			vehicles, costs, lateness = vehicles+p.Vehicles, costs+p.Cost, lateness+p.Costs.Lateness
		}
		for _, load := range in.Loads {
			for _, x := range load.Units {
				units += x
			}
		}
		routes, transfers := table("route sheets"), table("transfers")
		for what, pair := range map[string][2]float64{
			"cost":       {costs, sum(column(table("front"), "cost"))},
			"loads":      {float64(plans * len(in.Loads)), float64(len(table("inbound schedule")) - 1)},
			"vehicles":   {float64(vehicles), float64(len(table("outbound schedule")) - 1)},
			"pallets":    {float64(plans * in.Pallets()), sum(column(routes, "pallets"))},
			"units":      {float64(plans) * units, sum(column(transfers, "units"))},
			"late costs": {lateness, in.Settings.LatenessCost * sum(column(routes, "lateness"))},
		} {
			if math.Abs(pair[0]-pair[1]) > 1e-6 {
				t.Errorf("%s: the tables have %v, the front %v", what, pair[1], pair[0])
			}
		}
		at := slices.Index(column(routes, "customer"), guard+"=1+1")
		if guard == "" {
			routes = must(book.GetRows("route sheets"))
		}
		if at < 0 || !slices.Contains([]string{"8:30", "08:30", "08:30:00"}, column(routes, "window end")[at]) || !slices.Contains(column(transfers, "product"), guard+"@SUM(A1)") {
			t.Errorf("route sheets: %q\ntransfers: %q", routes, transfers)
		}
		if about := table("about"); column(about, "status")[0] != "optimal" || column(about, "settings")[0] != in.Settings.String() {
			t.Errorf("about: %q", about)
		}
	}
	for row := 2; row < 12; row++ {
		if formula := must(book.GetCellFormula("route sheets", "G"+strconv.Itoa(row))); formula != "" {
			t.Errorf("a name has become the formula %s", formula)
		}
	}
}

func TestASolutionWithNoPlanSaysWhy(t *testing.T) {
	solution, dir := must(vrsp.Solve(t.Context(), must(workbook.Read(examplePath)), vrsp.AtMost(1))), t.TempDir()
	must(0, workbook.WriteSolution(dir, solution))
	if about := string(must(os.ReadFile(filepath.Join(dir, "about.csv")))); !strings.Contains(about, "infeasible,"+solution.Reason) {
		t.Errorf("about: %s", about)
	}
	if sheets := workbook.RouteSheets(solution.Point); sheets.Err() != nil || sheets.Nrow() != 0 {
		t.Errorf("route sheets: %v", sheets)
	}
}

func TestAPlanNeverReplacesAnInstance(t *testing.T) {
	in, path := must(workbook.Read(examplePath)), filepath.Join(t.TempDir(), "day.xlsx")
	front := must(vrsp.Frontier(t.Context(), must(in, workbook.Write(path, in))))
	for _, target := range []string{path, path + ".pdf", ""} {
		if err := workbook.WriteFront(target, front); !errors.Is(err, vrsp.ErrInput) {
			t.Errorf("writing to %q: error %v", target, err)
		}
	}
	if diff := cmp.Diff(in, must(workbook.Read(path))); diff != "" {
		t.Error(diff)
	}
}
