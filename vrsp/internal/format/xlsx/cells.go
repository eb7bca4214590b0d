package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// rawCell is a cell as the file stores it.
type rawCell struct {
	column  int
	kind    string // s, inlineStr, str, b, e, d, or else a number
	style   int
	formula bool
	value   string
	valued  bool // a formula's result is stored, though it may be empty
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// content reads to the end of the element that has just started. It joins the
// text of the elements in it that have the given name: v for a value, or t for
// the runs of a text, less their pronunciation.
func content(d *xml.Decoder, wanted string) (cell rawCell, err error) {
	var text []byte
	keep, phonetic := false, false
	for depth := 1; depth > 0; {
		token, err := d.RawToken()
		if err != nil {
			return cell, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			depth++
			name := t.Name.Local
			phonetic = phonetic || name == "rPh"
			keep = !phonetic && name == wanted
			cell.formula, cell.valued = cell.formula || name == "f", cell.valued || keep
		case xml.EndElement:
			depth--
			keep, phonetic = false, phonetic && t.Name.Local != "rPh"
		case xml.CharData:
			if keep {
				text = append(text, t...)
			}
		}
	}
	cell.value = unescape(string(text))
	return cell, nil
}

// A workbook writes a character that XML cannot hold as _x000D_.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}

func sharedStrings(part []byte) ([]string, error) {
	var texts []string
	for d := xml.NewDecoder(bytes.NewReader(part)); ; {
		token, err := d.RawToken()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "si" {
			var item rawCell
			item, err = content(d, "t")
			texts = append(texts, item.value)
		} else if errors.Is(err, io.EOF) {
			return texts, nil
		}
		if err != nil {
			return nil, fmt.Errorf("its texts cannot be read: %w", err)
		}
	}
}

// scan visits the rows of a sheet that are not blank.
func (b *book) scan(part []byte, visit func(grid.Row) bool) error {
	var row grid.Row
	column := -1
	for d := xml.NewDecoder(bytes.NewReader(part)); ; {
		token, err := d.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			switch t.Name.Local {
			case "row":
				row.Number, err = rowNumber(attribute(t, "r"), row.Number)
				row.Cells, column = row.Cells[:0], -1
			case "c":
				var raw rawCell
				if raw, err = readCell(d, t, column); err == nil {
					if cell := b.cell(raw); cell.Kind != grid.Blank {
						row.Cells = append(row.Cells, cell)
					}
				}
				column = raw.column
			}
		case xml.EndElement:
			if t.Name.Local == "sheetData" || t.Name.Local == "row" && len(row.Cells) > 0 && !visit(row) {
				return nil
			}
		}
		if err != nil {
			return fmt.Errorf("the sheet is damaged or cut short near row %d: %w", max(row.Number, 1), err)
		}
	}
}

// rowNumber returns the number that a row states, or else the next.
func rowNumber(stated string, previous int) (int, error) {
	if stated == "" {
		return previous + 1, nil
	}
	number, err := strconv.Atoi(stated)
	if err != nil || number <= previous || number > excelize.TotalRows {
		return previous, fmt.Errorf("the next row cannot have the number %.20q", stated)
	}
	return number, nil
}

func readCell(d *xml.Decoder, start xml.StartElement, previous int) (rawCell, error) {
	kind, wanted := attribute(start, "t"), "v"
	if kind == "inlineStr" {
		wanted = "t"
	}
	raw, err := content(d, wanted)
	if err != nil {
		return raw, err
	}
	raw.kind, raw.column = kind, previous+1
	if style := attribute(start, "s"); style != "" {
		raw.style, _ = strconv.Atoi(style)
	}
	name := attribute(start, "r")
	if name != "" {
		// A name that is not one gives column 0, which fails below.
		column, _ := excelize.ColumnNameToNumber(strings.TrimRight(name[:min(len(name), 12)], "0123456789"))
		raw.column = column - 1
	}
	if raw.column <= previous || raw.column >= grid.MaxColumns {
		return raw, fmt.Errorf("the next cell cannot be %.20q", name)
	}
	return raw, nil
}

func (b *book) cell(raw rawCell) grid.Cell {
	broken := func(why string, args ...any) grid.Cell {
		return grid.Cell{Column: raw.column, Kind: grid.Broken, Text: fmt.Sprintf(why, args...)}
	}
	switch {
	case raw.formula && raw.value == "" && (raw.kind != "str" || !raw.valued):
		return broken("its formula has no stored result: open the workbook in a spreadsheet program and save it")
	case raw.value == "", raw.kind == "inlineStr", raw.kind == "str":
		return grid.TextCell(raw.column, raw.value)
	case raw.kind == "e":
		return broken("it holds the error %.20s", raw.value)
	case raw.kind == "b":
		return grid.TextCell(raw.column, strconv.FormatBool(raw.value != "0"))
	case raw.kind == "s":
		if i, err := strconv.Atoi(raw.value); err == nil && i >= 0 && i < len(b.strings) {
			return grid.TextCell(raw.column, b.strings[i])
		}
		return broken("its text is missing from the workbook")
	case raw.kind == "d":
		if _, err := time.Parse(time.TimeOnly, raw.value); err == nil {
			return grid.TextCell(raw.column, raw.value)
		}
		return broken(aDate)
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(raw.value), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return broken("%.20q is not a finite number", raw.value)
	}
	switch style := b.style(raw.style); {
	case style == asNumber:
		return grid.Cell{Column: raw.column, Kind: grid.Number, Value: x + 0} // adding 0 turns -0 into 0
	case style == asTime && x >= 0 && x*text.MinutesPerDay < text.MaxClock:
		return grid.Cell{Column: raw.column, Kind: grid.Time, Value: text.Minutes(x)}
	}
	return broken(aDate)
}

const aDate = "the spreadsheet shows it as a date: give a number, a name as text, or a time with no date, such as 08:30, or 26:00 for the next day"

// styled says what a cell's number format makes of its number.
type styled uint8

const (
	asNumber styled = iota
	asTime
	asDate
)

// In a number format, these show no part of the number: quoted and escaped
// text, spacers, and colours, conditions and locales in brackets.
var decoration = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[(?:[^hms\]]|[^\]]{3})[^\]]*\]|general|am/pm`)

func (b *book) style(id int) styled {
	kind, known := b.styles[id]
	if known {
		return kind
	}
	builtIn, code := b.numberFormat(id)
	code = strings.ToLower(decoration.ReplaceAllString(code, ""))
	switch {
	case strings.ContainsAny(code, "dy"), code == "" && (builtIn >= 14 && builtIn <= 17 || builtIn == 22):
		kind = asDate
	case strings.ContainsAny(code, "hms"), code == "" && (builtIn >= 18 && builtIn <= 21 || builtIn >= 45 && builtIn <= 47):
		kind = asTime
	}
	b.styles[id] = kind
	return kind
}

// numberFormat returns the number of a style's format, and its code unless it is built in.
func (b *book) numberFormat(id int) (number int, code string) {
	styles := b.file.Styles
	if styles == nil || styles.CellXfs == nil || id < 0 || id >= len(styles.CellXfs.Xf) || styles.CellXfs.Xf[id].NumFmtID == nil {
		return 0, ""
	}
	number = *styles.CellXfs.Xf[id].NumFmtID
	if styles.NumFmts != nil {
		for _, f := range styles.NumFmts.NumFmt {
			if f.NumFmtID == number {
				return number, f.FormatCode
			}
		}
	}
	return number, ""
}
