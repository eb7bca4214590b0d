package format

import (
	"archive/zip"
	"slices"
	"strings"
)

const (
	zipSign    = "PK\x03\x04"
	saveAsXLSX = ": open it in a spreadsheet program and save it as xlsx"
)

// foreign names a known format that we do not read, with what to do, or returns "".
func foreign(data string) string {
	head := strings.ToLower(strings.TrimLeft(data[:min(len(data), 4096)], "\ufeff \t\r\n"))
	starts := func(signs ...string) bool {
		return slices.ContainsFunc(signs, func(sign string) bool { return strings.HasPrefix(data, sign) })
	}
	tagged := func(word string) bool { return strings.HasPrefix(head, "<") && strings.Contains(head, word) }
	switch {
	case starts(zipSign):
		return foreignArchive(data)
	case starts("\xd0\xcf\x11\xe0"):
		return "an old xls workbook, or one with a password: save it as plain xlsx"
	case starts("%PDF-"):
		return "a PDF document: give the workbook that it was printed from, as xlsx"
	case starts("\x1f\x8b", "BZh9", "\xfd7zXZ", "7z\xbc\xaf", "Rar!\x1a", "\x28\xb5\x2f\xfd"):
		return "a compressed archive (gzip, bzip2, xz, 7z, rar or zstd): unpack it, and give the file or the folder"
	case starts("PAR1"):
		return "a Parquet file: export the tables as a folder of CSV files"
	case starts("SQLite format 3"):
		return "an SQLite database: export the tables as a folder of CSV files"
	case starts("\x89PNG", "\xff\xd8\xff", "GIF8"):
		return "a picture: give the tables themselves, as xlsx or a folder of CSV files"
	case tagged("office:document"):
		return "a flat OpenDocument spreadsheet (fods)" + saveAsXLSX
	case tagged("urn:schemas-microsoft-com:office:spreadsheet"):
		return "an Excel 2003 XML spreadsheet" + saveAsXLSX
	case tagged("<html"), tagged("<table"), tagged("<!doctype html"):
		return "a web page (HTML)" + saveAsXLSX
	}
	return ""
}

// foreignArchive tells a zip file by the names in it.
func foreignArchive(data string) string {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return "" // taken for a damaged workbook
	}
	has := func(part string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.Contains(strings.ToLower(f.Name), part) })
	}
	switch {
	case has("workbook.bin"):
		return "a binary Excel workbook (xlsb)" + saveAsXLSX
	case has("word/document"), has("ppt/presentation"):
		return "a Word or PowerPoint document: copy its tables into a workbook, and save that as xlsx"
	case has(".rels"):
		return ""
	case has("content.xml"):
		return "an OpenDocument file, such as an ods spreadsheet" + saveAsXLSX
	case has(".iwa"):
		return "an Apple Numbers document: export it from Numbers as xlsx"
	}
	return "a zip archive, and no xlsx workbook: unpack it, and give the file or the folder"
}
