package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/csv"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var options = format.Options{AnyProblem: true, Workbook: Unpack}

var butWarnings = cmpopts.IgnoreFields(model.Instance{}, "Warnings")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var exampleFile = must(os.ReadFile("testdata/day.xlsx"))

func example() *model.Instance { return must(format.Read("f", exampleFile, options)) }

func encode(tables []grid.Table) []byte {
	var data bytes.Buffer
	return must(&data, Encode(&data, tables)).Bytes()
}

func expectRead(t *testing.T, want *model.Instance, data []byte) {
	t.Helper()
	if got, err := format.Read("f", data, options); err != nil {
		t.Errorf("%s: %v", want.Name, err)
	} else if diff := cmp.Diff(want, got, butWarnings); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func expectRefusal(t *testing.T, data []byte, want string) {
	t.Helper()
	if _, err := format.Read("f", data, options); !errors.Is(err, model.ErrInput) || !strings.Contains(err.Error(), want) {
		t.Errorf("error %v, want %q", err, want)
	}
}

func TestEveryBernardesFileComesBackFromAWorkbook(t *testing.T) {
	paths, _ := filepath.Glob(testkit.Data(t, "bernardes", "*", "*.txt"))
	if len(paths) == 0 {
		t.Fatal("there is no file")
	}
	for _, path := range paths {
		in := must(format.ReadFile(path, options))
		expectRead(t, in, encode(must(tables.Of(in))))
	}
}

func TestAWorkbookHoldsEverything(t *testing.T) {
	for seed := range uint64(30) {
		in := testkit.Random(seed, testkit.Shape{Customers: 4, Split: true, RoutingOnly: seed%10 == 0, Rules: testkit.RulesFor(seed)})
		in.Clock = seed%3 == 0
		if in.Clock {
			in.Opening = float64(seed) * 7.25
		}
		for i, name := range []string{"=1+1", "<b>&\n_x0041_", "1.234", "'@"}[:seed%5] {
			in.Customers[i].Name = name
		}
		expectRead(t, in, encode(must(tables.Of(in))))
	}
}

func TestAWorkbookHoldsAFleet(t *testing.T) {
	for seed := range uint64(12) {
		in := testkit.Random(seed, testkit.Shape{Customers: 4, Rules: testkit.FleetRulesFor(seed)})
		expectRead(t, in, encode(must(tables.Of(in))))
	}
}

// cells are a table with its header as the first row.
type cells [][]any

func (g cells) everyCell(change func(any) any) cells {
	for _, row := range g {
		for j, value := range row {
			row[j] = change(value)
		}
	}
	return g
}

func (g cells) everyRow(change func([]any) []any) cells {
	for i, row := range g {
		g[i] = change(row)
	}
	return g
}

func asText(mark string) func(cells) cells {
	return func(g cells) cells {
		return g.everyCell(func(value any) any {
			if _, isText := value.(string); isText || value == nil {
				return value
			}
			return strings.ReplaceAll(fmt.Sprint(value), ".", mark)
		})
	}
}

var tableForms = map[string]func(cells) cells{
	"numbers stored as text": asText("."),
	"decimal commas":         asText(","),
	"stray spaces": func(g cells) cells {
		return asText(".")(g).everyCell(func(value any) any {
			text, _ := value.(string)
			return " " + text + "\u00a0"
		})
	},
	"upper case": func(g cells) cells {
		for j, name := range g[0] {
			g[0][j] = strings.ToUpper(name.(string))
		}
		return g
	},
	"a title": func(g cells) cells { return append(cells{{"Cross-dock", "week 12"}, {}, {nil, "name"}}, g...) },
	"empty rows": func(g cells) (spaced cells) {
		for _, row := range g {
			spaced = append(spaced, nil, row, []any{" "})
		}
		return spaced
	},
	"reordered columns": func(g cells) cells { return g.everyRow(func(row []any) []any { slices.Reverse(row); return row }) },
	"extra columns": func(g cells) cells {
		return g.everyRow(func(row []any) []any { return slices.Concat([]any{nil, "checked"}, row, []any{"yes"}) })
	},
}

// Each form of a table is tried in a workbook and in CSV files.
func TestFormsOfTables(t *testing.T) {
	want := example()
	want.TravelTimes = model.TravelTimes(want)
	want.TravelTimes[1][2] = 1.234
	want.TransferTimes = slices.Repeat([][][]float64{{{0.1, 0.2}, {0.3, 0.4}}}, len(want.Products))
	for label, change := range tableForms {
		t.Run(label, func(t *testing.T) {
			want := want.Clone()
			if checked := []model.Field{{Name: "checked", Text: "checked"}, {Name: "yes", Text: "yes"}}; label == "extra columns" {
				for i := range want.Customers {
					want.Customers[i].Extra = checked
				}
				for l := range want.Loads {
					want.Loads[l].Extra = checked
				}
			}
			var list []grid.Table
			for _, table := range must(tables.Of(want)) {
				g := cells{nil}
				for _, name := range table.Header {
					g[0] = append(g[0], name)
				}
				g = change(slices.AppendSeq(g, table.Rows))
				list = append(list, grid.Table{Name: strings.ToUpper(table.Name), Rows: slices.Values(g), Exact: true})
			}
			expectRead(t, want, encode(append(list, grid.NewTable("Notes", []string{"to do"}, func(func(...any)) {}))))

			dir := t.TempDir()
			if diff := cmp.Diff(want, must(format.ReadFile(must(dir, csv.WriteAll(dir, list)), options)), butWarnings); diff != "" {
				t.Errorf("CSV (-want +got):\n%s", diff)
			}
		})
	}
}

// edited returns the example after an edit in excelize, which stores texts apart
// from their cells, as Excel does.
func edited(edit func(*excelize.File) error) []byte {
	file := must(excelize.OpenReader(bytes.NewReader(exampleFile)))
	return must(must(file, edit(file)).WriteToBuffer()).Bytes()
}

func withCell(cell string, value any, style excelize.Style) []byte {
	return edited(func(f *excelize.File) error {
		return errors.Join(f.SetCellValue("customers", cell, value), f.SetCellStyle("customers", cell, cell, must(f.NewStyle(&style))))
	})
}

func TestCellsAsSpreadsheetsStoreThem(t *testing.T) {
	custom := func(code string) excelize.Style { return excelize.Style{CustomNumFmt: &code} }
	for _, style := range []excelize.Style{{NumFmt: 20}, {NumFmt: 18}, {NumFmt: 46}, custom(`[$-F400]h:mm:ss\ AM/PM`), custom(`hh"h"mm`), custom("[mm]")} {
		expectRead(t, example(), withCell("D2", 0.333333333333333, style))
	}
	for _, style := range []excelize.Style{{NumFmt: 4}, {NumFmt: 49}, custom(`0 "mins"`), custom(`[Red]0.0\m;[Magenta]0`), custom(`[$R$-416] General`), custom("0.00E+00")} {
		expectRead(t, example(), withCell("G2", 15, style))
	}
	expectRead(t, example(), edited(func(f *excelize.File) error {
		return f.SetCellRichText("customers", "A2", []excelize.RichTextRun{{Text: "Harbour ", Font: &excelize.Font{Bold: true}}, {Text: "Market"}})
	}))

	const place = `f: sheet "customers", row 2, cell `
	expectRefusal(t, withCell("D2", 46000.3, excelize.Style{NumFmt: 14}), place+"D2 (window start): the spreadsheet shows it as a date")
	expectRefusal(t, withCell("G2", 46000.3, excelize.Style{NumFmt: 22}), place+"G2 (service time): the spreadsheet shows it as a date")
	expectRefusal(t, withCell("B2", 46000, custom("dd/mmm")), place+"B2 (x): the spreadsheet shows it as a date")
	expectRefusal(t, withCell("D2", 0.35, excelize.Style{}), place+"D2 (window start): 0.35 is ambiguous among clock times")
	expectRefusal(t, withCell("F2", 5, excelize.Style{NumFmt: 20}), place+"F2 (pallets): 120:00 is a time, not a number")
	expectRefusal(t, withCell("B2", "1,234", excelize.Style{}), place+`B2 (x): "1,234" is ambiguous`)
	expectRefusal(t, withCell("F2", true, excelize.Style{}), place+`F2 (pallets): "true" is not a number`)
}

// repacked returns the example with the customers' sheet rewritten.
func repacked(change func(sheet string) string) []byte {
	source := exampleFile
	var data bytes.Buffer
	out := zip.NewWriter(&data)
	for _, part := range must(zip.NewReader(bytes.NewReader(source), int64(len(source)))).File {
		content := string(must(io.ReadAll(must(part.Open()))))
		if strings.HasSuffix(part.Name, "/sheet2.xml") {
			content = change(content)
		}
		must(io.WriteString(must(out.CreateHeader(&zip.FileHeader{Name: part.Name})), content))
	}
	return must(&data, out.Close()).Bytes()
}

// withXML replaces a cell, and as many after it as are named.
func withXML(cell, replacement string, more ...string) []byte {
	return repacked(func(sheet string) string {
		before, rest, _ := strings.Cut(sheet, `<c r="`+cell+`"`)
		return before + replacement + strings.SplitN(rest, "</c>", 2+len(more))[1+len(more)]
	})
}

func TestFormulas(t *testing.T) {
	expectRead(t, example(), withXML("F2", `<c r="F2"><f>2+3</f><v>5</v></c>`))
	expectRead(t, example(), withXML("F2", `<c t="str"><f>"5"</f><v>5</v></c>`))
	expectRead(t, example(), withXML("F2", `<!-- a > b --><x:c r = 'F2' t="inlineStr"><x:is><x:t>&#53;<![CDATA[.0]]></x:t></x:is></x:c>`))
	zeros, err := format.Read("f", withXML("B2", `<c r="B2"><f>1</f><v>0</v></c><c r="C2"><f>2</f><v>0</v></c>`, "C2"), options)
	if err != nil || !strings.Contains(fmt.Sprint(zeros.Warnings), "all 2 formulas give 0") {
		t.Errorf("%+v, error %v", zeros, err)
	}
	expectRefusal(t, withXML("E2", `<c r="E2"><f>D2+1</f><v/></c>`), "cell E2 (window end): its formula has no stored result")
	expectRefusal(t, withXML("E2", `<c r="E2" t="e"><f>1/0</f><v>#DIV/0!</v></c>`), "cell E2 (window end): it holds the error #DIV/0!")
}

func TestDamagedWorkbooks(t *testing.T) {
	expectRefusal(t, exampleFile[:3000], "f: the workbook is damaged or cut short")
	expectRefusal(t, repacked(func(sheet string) string { return sheet[:strings.Index(sheet, `<row r="9"`)] }), `sheet "customers": the sheet is damaged or cut short near row 8`)
	expectRefusal(t, withXML("F2", `<c r="A2"><v>5</v></c>`), `the next cell cannot be "A2"`)
	expectRefusal(t, withXML("F2", `<c r="F2" t="s"><v>99</v></c>`), "cell F2 (pallets): its text is missing")

	var other bytes.Buffer
	archive := zip.NewWriter(&other)
	must(archive.Create("_rels/.rels"))
	expectRefusal(t, must(&other, archive.Close()).Bytes(), "f: this is not a sound xlsx workbook")
}

func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestStatedSizesCostNothing(t *testing.T) {
	var large bytes.Buffer
	archive := zip.NewWriter(&large)
	for _, name := range []string{"_rels/.rels", "b"} {
		must(archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: text.MaxBytes/2 + 1}))
	}
	must(0, archive.Close())
	sparse := repacked(func(sheet string) string {
		return strings.Replace(sheet, "</sheetData>", `<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>`, 1)
	})
	want := example()
	used := allocated(func() {
		expectRefusal(t, large.Bytes(), "unpacked, the workbook is larger than the limit of 200 MB")
		expectRead(t, want, sparse)
	})
	if used > 16<<20 {
		t.Errorf("%d bytes allocated", used)
	}
}

// FuzzSheet varies the XML of a sheet and of the shared texts, which is what we
// parse. The tables have a target of their own.
func FuzzSheet(f *testing.F) {
	f.Add(`<sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c s="2"><f>1</f><v>0.5</v></c></row><row><c t="inlineStr"><is><t>_x0041_</t></is></c>`+
		`<c t="b"><v>1</v></c><c t="d"><v>08:30:00</v></c><c t="e"><v>#N/A</v></c></row></sheetData><mergeCells><mergeCell ref="B2:C3"/></mergeCells>`,
		`<sst><si><r><t>a</t></r><rPh><t>b</t></rPh></si></sst>`)
	f.Add(`<sheetData><row r="3"/><row r="2">`, "<si>")
	f.Fuzz(func(t *testing.T, sheet, shared string) {
		b := &book{strings: sharedStrings(shared), styles: []style{numberFormat("000"), numberFormat("d/m"), numberFormat("h:mm"), numberFormat(shared)}}
		_ = b.scan(sheet, func(row grid.Row) bool {
			for i, c := range row.Cells {
				if c.Kind == grid.Blank || c.Column < 0 || i > 0 && c.Column <= row.Cells[i-1].Column {
					t.Fatalf("row %+v", row)
				}
			}
			return true
		})
	})
}
