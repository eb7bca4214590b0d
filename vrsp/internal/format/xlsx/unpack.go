// Package xlsx turns a workbook into sheets of cells, and tables into a workbook.
//
// excelize opens the package, reads its styles and does all the writing. The
// cells are streamed here: excelize's own stream does not tell a number from a
// text or a time, and hides a cut sheet, and its other calls allocate for every
// cell position up to the last, however few are filled.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A book is an opened workbook.
type book struct {
	file    *excelize.File
	strings []string       // that cells share
	styles  map[int]styled // those met so far
}

// Unpack lists the sheets of a workbook. The name only labels it.
func Unpack(name string, data []byte) ([]grid.Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, model.Invalid("%s: the workbook is damaged or cut short: %v", name, err)
	}
	// The zip reader fails a part that turns out larger than its stated size.
	room := uint64(text.MaxBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, model.Invalid("%s: unpacked, the workbook is larger than the limit of %d MB", name, text.MaxBytes>>20)
		}
		room -= part.UncompressedSize64
	}
	sheets, err := open(name, data)
	if err != nil {
		return nil, model.Invalid("%s: this is not a sound xlsx workbook: %v", name, err)
	}
	return sheets, nil
}

// contain turns a panic, which excelize has on some damaged files, into an error.
func contain(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("it is damaged (%v)", cause)
	}
}

func open(name string, data []byte) (sheets []grid.Sheet, err error) {
	defer contain(&err)
	// With this limit every part stays in memory, and no temporary file is made.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: text.MaxBytes, UnzipXMLSizeLimit: text.MaxBytes})
	if err != nil {
		return nil, err
	}
	b := &book{file: file, styles: map[int]styled{}}
	if len(file.GetSheetList()) == 0 {
		return nil, errors.New("it has no sheet (save an ods, xlsb or zip file as xlsx, or unpack it)")
	}
	root, err := b.links("")
	if err != nil {
		return nil, err
	}
	links, err := b.links(root["officeDocument"])
	if err != nil {
		return nil, err
	}
	if b.strings, err = sharedStrings(b.part(links["sharedStrings"])); err != nil {
		return nil, err
	}
	for _, sheet := range file.WorkBook.Sheets.Sheet {
		content := b.part(links[sheet.ID])
		sheets = append(sheets, grid.Sheet{
			Name: sheet.Name, Place: fmt.Sprintf("%s: sheet %q", name, sheet.Name),
			Rows: func(visit func(grid.Row) bool) error { return b.scan(content, visit) },
		})
	}
	return sheets, nil
}

// part returns the content of a file in the package, or nil.
func (b *book) part(name string) (content []byte) {
	if found, ok := b.file.Pkg.Load(name); ok {
		content, _ = found.([]byte)
		return content
	}
	b.file.Pkg.Range(func(key, value any) bool {
		if stored, _ := key.(string); strings.EqualFold(stored, name) {
			content, _ = value.([]byte)
		}
		return content == nil
	})
	return content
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
	if err := xml.Unmarshal(b.part(dir+"_rels/"+base+".rels"), &list); err != nil {
		return nil, fmt.Errorf("its list of parts cannot be read: %w", err)
	}
	links := map[string]string{}
	for _, link := range list.Relationship {
		target, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			target = path.Join(dir, target)
		}
		links[link.ID], links[path.Base(link.Type)] = target, target
	}
	return links, nil
}
