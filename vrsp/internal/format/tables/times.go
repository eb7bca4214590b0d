package tables

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// clock returns the minutes in a cell that is written as a clock time.
func (f field) clock() (float64, bool) {
	if f.Look != nil && strings.Contains(f.Look.Digits, ":") { // 830, shown as 08:30
		return text.ParseClock(f.String())
	}
	if f.Kind != grid.Text || !strings.ContainsAny(f.Text, ":hHmM") {
		return f.Value, f.Kind == grid.Time
	}
	minutes, ok := text.ParseClock(f.Text)
	if f.gauge.unit == minutesAndSeconds && strings.Count(f.Text, ":") == 1 {
		minutes /= 60
	}
	return minutes, ok
}

// counted reports whether a cell is in minutes by its own word, as in "15 min".
func (f field) counted() bool {
	_, own := f.cutUnit()
	return own != "" && units[text.Keyword(own)].name == "minutes"
}

// dated returns the minutes after midnight in a cell that has a date and a time,
// and the days that the date may stand for.
func (f field) dated() (minutes float64, days []int) {
	switch f.Kind {
	case grid.Moment:
		day := math.Floor(f.Value / text.MinutesPerDay)
		return text.Minutes(f.Value/text.MinutesPerDay - day), []int{int(day)}
	case grid.Text:
		return text.ParseDated(f.Text)
	}
	return 0, nil
}

// calendar is the day that the tables are about, if they have dates.
type calendar struct {
	days      []int  // that its date may stand for
	dayPlace  string // of the first date
	ofOpening bool   // that is the opening's
}

// onTheDay is clock for a cell that may have a date as well. The day is that of
// the opening or, if that has no date, the one day that all dates share.
func (r *reader) onTheDay(f field) (minutes float64, ok bool) {
	minutes, days := f.dated()
	if days == nil {
		return f.clock()
	}
	if r.days == nil {
		r.days, r.dayPlace = days, r.within(f.place())
	}
	later := math.MaxInt32
	for i, day := range days {
		for j, first := range r.days {
			if d := day - first; (i == j || len(days) != len(r.days)) && max(d, -d) < max(later, -later) {
				later = d
			}
		}
	}
	const week = 7
	switch {
	case later != 0 && !r.ofOpening:
		r.Add(f.place(), "%s is on another day than %s: give the setting %q with its date, or write times with no date, such as 26:00 for the next day", text.Quote(f.String()), r.dayPlace, openingSetting)
	case later < -week || later > week:
		r.Add(f.place(), "%s is %d days from the opening: correct one of the two dates", text.Quote(f.String()), max(later, -later))
	default:
		return minutes + float64(later*text.MinutesPerDay), true
	}
	return math.NaN(), true
}

func (r *reader) readOpening(f field) {
	r.in.Clock = true
	if minutes, ok := r.onTheDay(f); ok {
		r.in.Opening, r.ofOpening = minutes, r.days != nil
	} else if f.counted() {
		r.in.Opening = r.amount(f)
	} else {
		r.in.Opening = r.check(f, 0, cmp.Or(f.unusable(), fmt.Errorf("%s is not a clock time such as 06:00", text.Quote(f.String()))))
	}
}

// needClock requires the opening time, which makes every time one in minutes.
func (r *reader) needClock(f field) {
	if !r.in.Clock && !r.askedForOpening {
		r.askedForOpening = true
		r.Add(f.place(), "%s is a clock time: add the setting %q, the clock time at which the docks open", text.Quote(f.String()), openingSetting)
	}
}

// duration reads a length of time: a number, 0:15 or "15 min".
func (r *reader) duration(f field) float64 {
	minutes, ok := f.clock()
	if !ok {
		return r.amount(f)
	}
	if r.in.Clock || r.given(speedSetting) {
		return minutes
	}
	if _, own := f.cutUnit(); units[text.Keyword(own)].dimension == timeUnit {
		return r.amount(f) // "2 h"
	}
	r.needClock(f)
	return minutes
}

// moment reads a point in time, and returns it counted from the opening. It is
// negative for one before that.
func (r *reader) moment(f field) float64 {
	if minutes, ok := r.onTheDay(f); ok {
		r.needClock(f)
		if !r.in.Clock {
			return math.NaN()
		}
		return minutes - r.in.Opening
	}
	x := r.number(f)
	if r.in.Clock && !f.counted() && !math.IsNaN(x) {
		return r.check(f, x, fmt.Errorf(`%s is ambiguous among clock times: write a time such as 08:30, or "%s min" for minutes after the opening`, f.Cell, text.Spell(x)))
	}
	return x
}

// deadline reads a moment that may be absent.
func (r *reader) deadline(f field) float64 {
	if f.blank() || f.Kind == grid.Text && text.StartsWithLetter(f.Text) && none.is(f.Text) {
		return math.Inf(1)
	}
	t := r.moment(f)
	if t < 0 && r.in.Clock {
		return r.check(f, t, r.beforeOpening(t))
	}
	return r.check(f, t, text.CheckAmount(t))
}

// start reads the start of a window, which may be before the opening unless
// the same time on the next day would make sense too.
func (r *reader) start(f field, end float64) float64 {
	if f.blank() {
		return 0
	}
	t := r.moment(f)
	if !r.in.Clock {
		return r.check(f, t, text.CheckAmount(t))
	}
	if r.mayBeTomorrow(f, t, end) {
		return r.check(f, t, fmt.Errorf("%w, or else leave the cell empty", r.beforeOpening(t)))
	}
	return max(t, 0)
}

// arrival reads when a load comes. It may be before the opening, unless the same
// time on the next day is nearer to that and would make sense too.
func (r *reader) arrival(f field) float64 {
	t := r.moment(f)
	if t < -text.MinutesPerDay/2 && r.mayBeTomorrow(f, t, math.Inf(1)) {
		return r.check(f, t, fmt.Errorf("%w, or else leave the cell empty", r.beforeOpening(t)))
	}
	return t
}

func (r *reader) mayBeTomorrow(f field, t, end float64) bool {
	_, undated := f.clock()
	return undated && t < 0 && t+text.MinutesPerDay <= min(end, r.in.Settings.Horizon)
}

func (r *reader) beforeOpening(t float64) error {
	at := t + r.in.Opening
	if at < 0 {
		return fmt.Errorf("this is before the day of the opening at %v", text.Clock(r.in.Opening))
	}
	return fmt.Errorf("%v is before the opening at %v: write %v for the next day", text.Clock(at), text.Clock(r.in.Opening), text.Clock(at+text.MinutesPerDay))
}
