package grid

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// Kind says what a cell holds.
type Kind uint8

// The kinds of cell. Every cell of a CSV file is Text.
const (
	Blank  Kind = iota
	Text        // Text, trimmed, which may spell a number or a time
	Number      // Value
	Time        // Value, in minutes
	Date        // Value, in minutes after the start of 1970; its time of day is not shown
	Moment      // the same, with a time of day
	Broken      // nothing of use; Text says why
)

// Marks say how a workbook shows a cell.
type Marks uint8

// The marks.
const (
	FromAbove Marks = 1 << iota // the value is that of a merged cell that starts in an earlier row
	FromLeft                    // or in an earlier column
	Hidden                      // its row or its column is
	Struck                      // through
	Formula
	Unsure // its formula gives 0, which may stand for a result that was never calculated

	Merged = FromAbove | FromLeft
)

// Cell is one value of a table.
type Cell struct {
	Column int // from 0
	Kind   Kind
	Marks  Marks
	Text   string
	Value  float64
	Look   *Look // of a Number whose format adds to it; else nil
}

// Look is what a number format shows besides the number.
type Look struct {
	Before, After string
	// Digits has a 0 for each digit that a whole number is padded to, and what
	// stands between them, as in 00000-000.
	Digits string
}

// TextCell returns the cell for a text, which is Blank if that is only space.
func TextCell(column int, content string) Cell {
	content = strings.TrimFunc(content, text.IsSpace)
	if content == "" {
		return Cell{Column: column}
	}
	return Cell{Column: column, Kind: Text, Text: content}
}

// Own reports whether a cell has a value that is not another's, by a merge.
func (c Cell) Own() bool { return c.Kind != Blank && c.Marks&Merged == 0 }

// String returns the cell as a name: as it is shown.
func (c Cell) String() string {
	switch c.Kind {
	case Number:
		return c.Look.show(fmt.Sprintf("%.15g", c.Value))
	case Time:
		return text.Clock(c.Value).String()
	case Date:
		return time.Unix(int64(60*c.Value), 0).UTC().Format(time.DateOnly)
	case Moment:
		return time.Unix(int64(60*c.Value), 0).UTC().Format("2006-01-02 15:04")
	}
	return c.Text
}

func (l *Look) show(number string) string {
	if l == nil {
		return number
	}
	if strings.Trim(number, "0123456789") == "" {
		shown := []byte(l.Digits)
		for i, b := range slices.Backward(shown) {
			if last := len(number) - 1; b == '0' && last >= 0 {
				shown[i], number = number[last], number[:last]
			}
		}
		number += string(shown)
	}
	return strings.TrimFunc(l.Before+number+l.After, text.IsSpace)
}
