// Package xlsx turns a workbook into sheets of cells, and tables into a workbook.
//
// excelize does the writing. The reading is done here: excelize's stream does
// not tell a number from a text or a time, and hides a cut sheet, and its other
// calls allocate for every cell position up to the last, however few are filled.
package xlsx

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A book is an opened workbook.
type book struct {
	parts   map[string]*zip.File // by name, in lower case
	limit   int64                // on the bytes read of each part
	strings []string             // that cells share
	styles  []style
	unixDay float64 // the number of the first day of 1970
	// uncalculated says that the workbook asks to be calculated when it is opened.
	// A program that cannot calculate does so, and stores 0 for each result.
	uncalculated bool
}

// Unpack is the grid.Source of a workbook. The name only labels it.
func Unpack(name, data string) grid.Source {
	return func(limit int64) (sheets []grid.Sheet, cut bool, err error) {
		archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
		if err != nil {
			return nil, false, model.Invalid("%s: the workbook is damaged or cut short: %v", name, err)
		}
		// The zip reader fails a part that turns out larger than its stated size.
		b, room := &book{parts: map[string]*zip.File{}, limit: limit}, uint64(text.MaxBytes)
		for _, part := range archive.File {
			if part.UncompressedSize64 > room {
				return nil, false, model.Invalid("%s: unpacked, the workbook is larger than the limit of %d MB: save its tables as CSV files, which are smaller", name, text.MaxBytes>>20)
			}
			room -= part.UncompressedSize64
			cut = cut || part.UncompressedSize64 > uint64(limit)
			b.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
		}
		sheets, err = b.open(name)
		if err != nil {
			err = model.Invalid("%s: this is not a sound xlsx workbook: %v", name, err)
		}
		return sheets, cut, err
	}
}

// workbookXML is what we read of a workbook's main part.
type workbookXML struct {
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		ID    string `xml:"id,attr"`
		State string `xml:"state,attr"`
	} `xml:"sheets>sheet"`
	Calculation struct {
		OnLoad bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
}

func (b *book) open(name string) (sheets []grid.Sheet, err error) {
	root, err := b.links("")
	if err != nil {
		return nil, err
	}
	var main workbookXML
	var styles stylesXML
	links, err := b.links(root["officeDocument"])
	err = cmp.Or(err, b.decode(root["officeDocument"], &main))
	if err == nil && links["styles"] != "" {
		err = b.decode(links["styles"], &styles)
	}
	shared, unread := b.part(links["sharedStrings"])
	err = cmp.Or(err, unread)
	if err != nil {
		return nil, err
	}
	b.strings, b.styles, b.uncalculated = sharedStrings(shared), styles.styles(), main.Calculation.OnLoad
	b.unixDay = 25569
	if main.Properties.From1904 {
		b.unixDay = 24107
	}
	for _, sheet := range main.Sheets {
		content := sync.OnceValues(func() (string, error) { return b.part(links[sheet.ID]) })
		sheets = append(sheets, grid.Sheet{
			Name: sheet.Name, Place: fmt.Sprintf("%s: sheet %q", name, sheet.Name), Hidden: sheet.State != "" && sheet.State != "visible",
			Rows: func(visit func(grid.Row) bool) error {
				part, err := content()
				if err != nil {
					return fmt.Errorf("the sheet is damaged: %w", err)
				}
				return b.scan(part, visit)
			},
		})
	}
	if sheets == nil {
		return nil, errors.New("it has no sheet")
	}
	return sheets, nil
}

// part returns the content of a file in the package, or "" if there is none.
func (b *book) part(name string) (string, error) {
	file := b.parts[strings.ToLower(name)]
	if file == nil {
		return "", nil
	}
	packed, err := file.Open()
	if err != nil {
		return "", err
	}
	defer packed.Close()
	var content strings.Builder
	content.Grow(int(min(int64(file.UncompressedSize64), b.limit)))
	_, err = io.Copy(&content, io.LimitReader(packed, b.limit))
	return content.String(), err
}

func (b *book) decode(name string, into any) error {
	content, err := b.part(name)
	if err == nil {
		err = xml.NewDecoder(strings.NewReader(content)).Decode(into)
	}
	if err != nil {
		return fmt.Errorf("its part %q is missing or damaged: %w", name, err)
	}
	return nil
}

// links returns the parts that one part refers to, by identifier and by kind.
func (b *book) links(from string) (map[string]string, error) {
	var list struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		}
	}
	dir, base := path.Split(from)
	err := b.decode(dir+"_rels/"+base+".rels", &list)
	links := map[string]string{}
	for _, link := range list.Relationship {
		target, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			target = path.Join(dir, target)
		}
		links[link.ID], links[path.Base(link.Type)] = target, target
	}
	return links, err
}
