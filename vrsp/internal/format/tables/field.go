package tables

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A field is a cell with its place and its meaning. The methods below read it,
// or report why not and return a value that causes no further error.
type field struct {
	grid.Cell
	sheet *grid.Sheet
	row   int
	what  string // the column or the setting, if there is one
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
		return errors.New("it is empty")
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
	if sheet.Delimiter == ',' {
		n.Usual = '.'
	}
	r.notations[sheet.Delimiter] = n
	return n
}

func (r *reader) parse(f field) (float64, error) {
	switch f.Kind {
	case grid.Number:
		return f.Value, nil
	case grid.Time:
		return 0, fmt.Errorf("%v is a time, not a number: give the cell a number format", f.Cell)
	case grid.Text:
		// An apostrophe is how a spreadsheet marks a number as text.
		word := strings.TrimPrefix(f.Text, "'")
		x, err := r.notationOf(f.sheet).Parse(word)
		if err != nil && text.ReadsEitherWay(word) {
			err = fmt.Errorf("%w; or add the setting %q, with the value point or comma", err, decimalSetting)
		}
		return x, err
	}
	return 0, f.unusable()
}

func (r *reader) amount(f field) float64 {
	x, err := r.parse(f)
	if err == nil {
		err = text.CheckAmount(x)
	}
	return r.check(f, x, err)
}

// count returns a whole number from least to most, or else harmless.
func (r *reader) count(f field, least, most, harmless int) int {
	x, err := r.parse(f)
	n := 0
	if err == nil {
		n, err = text.Whole(x, least, most)
	}
	if r.check(f, 0, err); err != nil {
		return harmless
	}
	return n
}

// place returns nil if both coordinates are blank.
func (r *reader) place(x, y field) *model.Place {
	if x.blank() && y.blank() {
		return nil
	}
	coordinate := func(f field) float64 {
		value, err := r.parse(f)
		return r.check(f, value, err)
	}
	return &model.Place{X: coordinate(x), Y: coordinate(y)}
}

// clock returns the minutes in a cell that is written as a clock time.
func (f field) clock() (float64, bool) {
	if f.Kind == grid.Text && strings.ContainsAny(f.Text, ":hHmM") {
		return text.ParseClock(f.Text)
	}
	return f.Value, f.Kind == grid.Time
}

// minutes returns the number in a cell such as "15 min".
func (f field) minutes() (field, bool) {
	if f.Kind == grid.Text && len(f.Text) > 3 && f.Text[len(f.Text)-1]|0x20 == 'n' {
		if m := text.MinutesText.FindStringSubmatch(f.Text); m != nil && !strings.EqualFold(m[1], "nan") {
			f.Text = m[1]
			return f, true
		}
	}
	return f, false
}

// needClock requires the opening time, which makes every time one in minutes.
func (r *reader) needClock(f field) {
	if !r.in.Clock && !r.askedForOpening {
		r.askedForOpening = true
		r.Add(f.place(), "%s is a clock time: add the setting %q, the clock time at which the inbound loads are there", text.Quote(f.String()), openingSetting)
	}
}

// noteUnit requires all that name a unit of time to name the same.
func (r *reader) noteUnit(unit, place string) {
	switch {
	case unit == "" || unit == r.unit:
	case r.unit == "":
		r.unit, r.unitPlace = unit, place
	default:
		r.Add(place, "this is in %s, but there are %s at %s: give all times in one unit", unit, r.unit, r.unitPlace)
	}
}

// duration reads a length of time: a number, 0:15 or "15 min".
func (r *reader) duration(f field) float64 {
	if minutes, ok := f.clock(); ok {
		r.needClock(f)
		return minutes
	}
	f, ok := f.minutes()
	if ok {
		r.noteUnit("minutes", f.place())
	}
	return r.amount(f)
}

// moment reads a point in time, and returns it counted from the opening. It is
// negative for a clock time before that.
func (r *reader) moment(f field) float64 {
	if minutes, ok := f.clock(); ok {
		if r.needClock(f); !r.in.Clock {
			return math.NaN()
		}
		return minutes - r.in.Opening
	}
	x := r.duration(f)
	if _, counted := f.minutes(); r.in.Clock && !counted && !math.IsNaN(x) {
		return r.check(f, x, fmt.Errorf(`%s is ambiguous among clock times: write a time such as 08:30, or "%[1]s min" for minutes after the opening`, text.Spell(x)))
	}
	return x
}

// deadline reads a moment that may be absent.
func (r *reader) deadline(f field) float64 {
	if f.blank() || f.Kind == grid.Text && text.StartsWithLetter(f.Text) && none.is(f.Text) {
		return math.Inf(1)
	}
	t := r.moment(f)
	if t < 0 {
		return r.check(f, t, r.beforeOpening(t))
	}
	return t
}

// start reads the start of a window, which may be before the opening unless
// the same time on the next day would make sense too.
func (r *reader) start(f field, end float64) float64 {
	if f.blank() {
		return 0
	}
	t := r.moment(f)
	if t < 0 && t+text.MinutesPerDay <= min(end, r.in.Settings.Horizon) {
		return r.check(f, t, fmt.Errorf("%w, or else leave the cell empty", r.beforeOpening(t)))
	}
	return max(t, 0)
}

func (r *reader) beforeOpening(t float64) error {
	at := t + r.in.Opening
	return fmt.Errorf("%v is before the opening at %v: write %v for the next day", text.Clock(at), text.Clock(r.in.Opening), text.Clock(at+text.MinutesPerDay))
}

// choice returns which of two words a cell holds: true for the first.
func (r *reader) choice(f field, first, second term) bool {
	if !first.is(f.String()) && !second.is(f.String()) {
		r.Add(f.place(), "%s must be %s or %s", text.Quote(f.String()), first, second)
	}
	return first.is(f.String())
}
