package tables

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A field is a cell with its place and its meaning. The methods below read it,
// or report why not and return a value that causes no further error.
type field struct {
	grid.Cell
	sheet *grid.Sheet
	row   int
	what  string // the column or the setting, if there is one
	gauge gauge
}

func (f field) blank() bool { return f.Kind == grid.Blank }

func (f field) place() string {
	if f.what == "" {
		return f.sheet.AtCell(f.row, f.Column)
	}
	return fmt.Sprintf("%s (%s)", f.sheet.AtCell(f.row, f.Column), f.what)
}

// check reports an error in a field, and returns NaN in place of x if there is one.
func (r *reader) check(f field, x float64, err error) float64 {
	if err != nil {
		r.Add(f.place(), "%v", err)
		return math.NaN()
	}
	return x
}

// unusable returns the error for a cell with no value.
func (f field) unusable() error {
	switch f.Kind {
	case grid.Blank:
		return errors.New("it is empty: fill it in")
	case grid.Broken:
		return errors.New(f.Text)
	}
	return nil
}

func (r *reader) name(f field) string {
	if err := f.unusable(); err != nil {
		r.check(f, 0, err)
		return ""
	}
	return f.String()
}

// notationOf pools the sheets that share a delimiter, since one program wrote them.
func (r *reader) notationOf(sheet *grid.Sheet) *text.Notation {
	n := r.notations[sheet.Delimiter]
	if n != nil {
		return n
	}
	n = &text.Notation{Stated: r.decimalMark, Survey: func(yield func(string) bool) {
		more := true
		for _, other := range r.sheets {
			if other.Delimiter == sheet.Delimiter && more {
				// A fault in the sheet is reported when it is read.
				_ = other.Rows(func(row grid.Row) bool {
					for _, c := range row.Cells {
						more = more && (c.Kind != grid.Text || yield(c.Text))
					}
					return more
				})
			}
		}
	}}
	n.Usual = text.UsualMark(sheet.Delimiter)
	r.notations[sheet.Delimiter] = n
	return n
}

// cutUnit parts a cell such as "15 min" or "R$ 50" into the number's text and the unit. A
// workbook may show the unit by the number's format.
func (f field) cutUnit() (number, unit string) {
	// An apostrophe is how a spreadsheet marks a number as text.
	number = strings.TrimPrefix(f.Text, "'")
	if f.Look != nil && IsUnit(f.Look.After) {
		return "", f.Look.After
	}
	if _, plain := text.Plain(number); f.Kind == grid.Text && !plain && len(number) < longestLabel {
		if cut := strings.IndexAny(number, "-+−.,0123456789"); cut > 0 && f.gauge.quantity != nil && f.gauge.of == moneyUnit && isCurrency(number[:cut]) {
			return number[cut:], number[:cut]
		}
		for _, cut := range []int{strings.IndexFunc(number, unicode.IsLetter), strings.IndexAny(number, "°€$£")} {
			if cut > 0 && IsUnit(number[cut:]) {
				return strings.TrimFunc(number[:cut], text.IsSpace), number[cut:]
			}
		}
	}
	return number, ""
}

// parse returns the number in a field, in the instance's unit.
func (r *reader) parse(f field) (float64, error) {
	word, unit := f.Text, ""
	if f.Kind == grid.Text && f.gauge.quantity != nil || f.Look != nil {
		word, unit = f.cutUnit()
	}
	switch f.Kind {
	case grid.Number:
		if f.Look != nil && unit == "" && f.gauge.quantity != nil && strings.ContainsFunc(f.Look.After, unicode.IsLetter) {
			r.warn(f.sheet.Place, "the cells of %s show the unit %s, which is unknown and not used", cmp.Or(f.what, "the table"), text.Quote(strings.TrimSpace(f.Look.After)))
		}
		return r.convert(f, f.Value, unit), nil
	case grid.Time:
		return 0, fmt.Errorf("%v is a time, not a number: give the cell a number format", f.Cell)
	case grid.Date, grid.Moment:
		return 0, fmt.Errorf("the spreadsheet shows it as a date, %v: give a number, or a time such as 08:30", f.Cell)
	case grid.Text:
		word = strings.TrimPrefix(word, "'")
		x, err := r.notationOf(f.sheet).Parse(word)
		if err != nil && text.ReadsEitherWay(word) {
			err = fmt.Errorf("%w; or add the setting %q, with the value point or comma", err, decimalSetting)
		}
		return r.convert(f, x, unit), err
	}
	return 0, f.unusable()
}

// number may be negative.
func (r *reader) number(f field) float64 {
	x, err := r.parse(f)
	return r.check(f, x, err)
}

func (r *reader) amount(f field) float64 {
	x := r.number(f)
	return r.check(f, x, text.CheckAmount(x))
}

// positive is for an amount whose 0 means none. It is 0 after an error.
func (r *reader) positive(f field) float64 {
	if x := r.amount(f); r.check(f, x, text.CheckPositive(x)) > 0 {
		return x
	}
	return 0
}

// count returns a whole number from least to most, or else harmless.
func (r *reader) count(f field, least, most, harmless int) int {
	x, err := r.parse(f)
	n := 0
	if err == nil {
		n, err = text.Whole(x, least, most)
	}
	r.check(f, 0, err)
	if err != nil {
		return harmless
	}
	return n
}

// choice returns which of two words a cell holds: true for the first.
func (r *reader) choice(f field, first, second term) bool {
	if err := f.unusable(); err != nil {
		r.check(f, 0, err)
	} else if !first.is(f.String()) && !second.is(f.String()) {
		r.Add(f.place(), "%s must be %s or %s", text.Quote(f.String()), first, second)
	}
	return first.is(f.String())
}
