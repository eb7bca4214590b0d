package xlsx

import (
	"errors"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
)

// look is the style of a cell.
type look struct {
	format      string // of a number
	bold, large bool
	ruled       bool // in a box, wrapped and centred, as on a form
	text        bool // but flush left
}

// styled makes each style once.
func (w *writer) styled(value any, l look) any {
	if l == (look{}) {
		return value
	}
	if _, made := w.styles[l]; !made {
		style := &excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: l.bold}}
		if l.large {
			style.Font.Size = 16
		}
		if l.format != "" {
			style.CustomNumFmt = &l.format
		}
		if l.ruled {
			style.Alignment = &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true}
			for _, side := range []string{"left", "right", "top", "bottom"} {
				style.Border = append(style.Border, excelize.Border{Type: side, Color: "808080", Style: 1})
			}
		}
		if l.text {
			style.Alignment.Horizontal, style.Alignment.Indent = "left", 1
		}
		id, err := w.file.NewStyle(style)
		w.styles[l] = id
		w.check(err)
	}
	return excelize.Cell{StyleID: w.styles[l], Value: value}
}

// setUpPage makes a sheet of results print on the width of one page, with its
// name and number at the foot and its header on each page.
func setUpPage(file *excelize.File, table grid.Table) error {
	if table.Exact {
		return nil
	}
	const a4 = 9
	err := errors.Join(
		file.SetSheetProps(table.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		file.SetPageLayout(table.Name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		file.SetPageMargins(table.Name, &excelize.PageLayoutMarginsOptions{Left: new(0.5), Right: new(0.5), Top: new(0.6), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3)}),
		file.SetHeaderFooter(table.Name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}),
	)
	if table.Printout {
		return err
	}
	return errors.Join(err, file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + table.Name + "'!$1:$1", Scope: table.Name}))
}

func pageOf(row []any) (page grid.Page, ok bool) {
	if len(row) == 1 {
		page, ok = row[0].(grid.Page)
	}
	return page, ok
}

// page starts a page of a printout.
func (w *writer) page(page grid.Page, header []any) {
	if w.rows > 0 {
		w.row()
		w.check(w.stream.InsertPageBreak("A" + strconv.Itoa(w.rows+1)))
	}
	w.row(w.styled(page.Title, look{bold: true, large: true}))
	w.row(page.Caption)
	w.row()
	w.row(header...)
}

// height returns the points that a row of results needs, and 0 for any other.
// Spreadsheets do not make room for wrapped text when they open a file.
func (w *writer) height(cells []any) float64 {
	const line, padding = 15, 9
	if w.widths == nil {
		return 0
	}
	lines := 1
	for j, value := range cells[:min(len(cells), len(w.widths))] {
		cell, _ := value.(excelize.Cell)
		if content, ok := cell.Value.(string); ok && len(cells) > 1 {
			lines = max(lines, wrappedLines(content, float64(w.widths[j]-2)))
		}
	}
	return min(float64(line*lines+padding), excelize.MaxRowHeight)
}

// wrappedLines counts the lines of a text in a column that is so many digits wide.
func wrappedLines(content string, width float64) (lines int) {
	for paragraph := range strings.SplitSeq(content, "\n") {
		used := 0.0
		lines++
		for word := range strings.FieldsSeq(paragraph) {
			length := textWidth(word)
			if used > 0 && used+length > width {
				lines, used = lines+1, 0
			}
			for used += length; used > width; used -= width {
				lines++
			}
			used += 0.5
		}
	}
	return lines
}

// textWidth is about how many digits wide a text is.
func textWidth(content string) (width float64) {
	for _, r := range content {
		switch {
		case r >= 0x2e80: // the scripts of East Asia, and pictures
			width += 2
		case unicode.IsUpper(r):
			width += 1.3
		default:
			width++
		}
	}
	return width
}
