package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A touch is one edit of a workbook.
type touch func(*excelize.File) error

// workbook makes a sheet of each table, with numbers as numbers, and reads it after some edits.
func workbook(files folder, touches ...touch) func(*testing.T) (*model.Instance, error) {
	return func(t *testing.T) (*model.Instance, error) {
		t.Helper()
		book := excelize.NewFile() // its first sheet stays empty
		var errs []error
		for name, content := range files {
			_, err := book.NewSheet(text.Stem(name))
			errs = append(errs, err)
			for i, line := range strings.Split(content, "\n") {
				errs = append(errs, book.SetSheetRow(text.Stem(name), fmt.Sprint("A", i+1), new(text.Each(strings.Split(line, ","), func(s string) any {
					if x, ok := text.Plain(s); ok {
						return x
					}
					return s
				}))))
			}
		}
		for _, edit := range touches {
			errs = append(errs, edit(book))
		}
		data, err := book.WriteToBuffer()
		if err := errors.Join(append(errs, err)...); err != nil {
			t.Fatal(err)
		}
		return Read("f", data.Bytes(), Options{Workbook: xlsx.Unpack})
	}
}

func styled(sheet, cell string, style excelize.Style) touch {
	return func(f *excelize.File) error {
		id, err := f.NewStyle(&style)
		return errors.Join(err, f.SetCellStyle(sheet, cell, cell, id))
	}
}

// set gives a cell a value, and a number format unless that is empty.
func set(sheet, cell string, value any, code string) touch {
	return func(f *excelize.File) error {
		return errors.Join(f.SetCellValue(sheet, cell, value), styled(sheet, cell, excelize.Style{CustomNumFmt: new(cmp.Or(code, "General"))})(f))
	}
}

func merged(sheet, first, last string) touch {
	return func(f *excelize.File) error { return f.MergeCell(sheet, first, last) }
}

func TestMatricesInWorkbooks(t *testing.T) {
	padded, err := readCase("matrix-sheet.xlsx")
	expectWarnings(t, padded, err)
	hours, err := readCase("matrix-in-hours.xlsx")
	expectWarnings(t, hours, err)
	if t.Failed() || padded.TravelTimes == nil || !parts.SameMatrix(padded.TravelTimes, hours.TravelTimes) {
		t.Errorf("the travel times are %v, and from hours %v", padded, hours)
	}
}

func TestWhatACellShows(t *testing.T) {
	sharedWindow := func(in *model.Instance) { in.Customers[1].Earliest, in.Customers[1].Latest = 120, 180 }
	called := func(name string) func(*model.Instance) {
		return func(in *model.Instance) { in.Customers[0].Name = name }
	}
	numbered := func() folder { return day(t).edit(t, "customers", "Alder", "7").edit(t, "orders", "Alder", "7") }
	const march4 = 46085.0
	expectVariants(t, []variant{
		{"clean", workbook(day(t)), nil, nil},
		{"another sheet", workbook(day(t).with("drivers", "Ann")), nil, says(`not used in solving: sheet "drivers"`)},
		{"a merged window", saved("merged-window.xlsx"), sharedWindow, nil},
		{"a merged name", workbook(day(t), merged("orders", "A3", "A4")), nil, nil},
		{"merged pallets", workbook(day(t), merged("customers", "F2", "F3")), func(in *model.Instance) { in.Customers[1].Pallets = 3 },
			says("in row 3, a merged quantity counts in full in each of its rows")},
		{"merged across", workbook(day(t), merged("customers", "D2", "E2")), func(in *model.Instance) { in.Customers[0].Latest = 120 }, says("in row 2, a merged cell spans several columns")},
		{"rows of double height", workbook(day(t).edit(t, "products", "Salt", ",\nSalt"), merged("products", "A2", "A3"), merged("products", "B2", "B3")), nil, nil},
		{"merged headings", workbook(day(t).edit(t, "settings", "opening", "TIMES\nopening").edit(t, "customers", "name", "name\nname", "Birch", "South\nBirch"),
			merged("settings", "A9", "B9"), merged("customers", "A1", "G1"), merged("customers", "A4", "G4")), nil, says(`row 4 of sheet "customers" (a heading)`)},
		{"padded in one sheet", workbook(numbered(), set("customers", "A2", 7, "000")), called("007"), nil},
		{"padded in the other", workbook(numbered(), set("orders", "A2", 7, "000")), called("7"), nil},
		{"a code", workbook(numbered(), set("customers", "A2", 7, `"S"00\-00`), set("orders", "A2", "S00-07", "")), called("S00-07"), nil},
		{"a unit in the format", workbook(day(t), set("products", "B2", 40, `0 "L"`), set("settings", "B6", 300, `#,##0.0\ \s`)), nil, nil},
		{"a number shown as a time", workbook(day(t), set("customers", "D3", 830, `00\:00`)), nil, nil},
		{"an unknown one", workbook(day(t), set("products", "B2", 0.04, `0.00 "bbl"`)), nil, says(`show the unit "bbl", which is unknown`)},
		{"dates", workbook(day(t), set("customers", "D2", march4+8.0/24, "yyyy-mm-dd hh:mm"), set("customers", "E2", march4+9.0/24, "hh:mm"), set("customers", "D4", "2026-03-04 09:00", "")), nil, nil},
		{"a hidden row", workbook(day(t), func(f *excelize.File) error { return f.SetRowVisible("orders", 3, false) }), nil, says(`sheet "orders": in row 3, cells are hidden`)},
		{"a hidden column", workbook(day(t), func(f *excelize.File) error { return f.SetColVisible("customers", "E", false) }), nil, says("in rows 2-4, cells are hidden")},
		{"a hidden sheet", workbook(day(t), func(f *excelize.File) error { return f.SetSheetVisible("products", false) }), nil, says("the sheet is hidden")},
		{"struck through", workbook(day(t), styled("orders", "A5", excelize.Style{Font: &excelize.Font{Strike: true}})), nil, says("in row 5, cells are struck through")},
	})
	if in, err := readCase("padded-number.xlsx"); err != nil || !slices.ContainsFunc(in.Customers, func(c model.Customer) bool { return c.Name == "007" }) {
		t.Errorf("%+v, error %v", in, err)
	}
	inPart := func(f *excelize.File) error { // as a program writes that supplies only some results
		return errors.Join(f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}), f.SetCellFormula("settings", "B4", "2*6"), f.SetCellFormula("settings", "B7", "1-1"))
	}
	expectVariants(t, []variant{{"some results", workbook(day(t), inPart), nil, says("in row 7, a formula gives 0, but may never have been calculated")}})
	const never = "its formula has no stored result, as it was never calculated: open the workbook"
	expectRefusals(t, []refusal{
		{saved("formulas-not-calculated.xlsx"), slices.Repeat(says(never), 9)},
		{workbook(day(t), func(f *excelize.File) error {
			return errors.Join(f.SetCellValue("orders", "C2", nil), f.SetCellFormula("orders", "C2", "45*2"))
		}), says("cell C2 (units): " + never)},
		{workbook(day(t), set("customers", "D2", march4, "dd/mm/yyyy")), says("cell D2 (window start): the spreadsheet shows it as a date, 2026-03-04")},
		{workbook(day(t), set("settings", "B4", 12, `0 "kg"`)), says("is the wrong kind of unit")},
	})
}
