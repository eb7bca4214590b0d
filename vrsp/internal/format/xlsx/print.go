package xlsx

import (
	"errors"
	"strconv"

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
			style.Alignment.Horizontal = "left"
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
