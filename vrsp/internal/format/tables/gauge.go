package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A gauge turns the numbers of a column, a setting or a cell into the instance's unit.
type gauge struct {
	*quantity         // nil if it takes no unit
	factor    float64 // 0 if no unit is named
	unit      string
}

// scales is what the tables have said about their units so far.
type scales struct {
	// minutes is the size of the instance's unit of time: 1 if inMinutes, or
	// else that of the first unit named, or 0.
	minutes     float64
	inMinutes   bool
	timeName    string
	mixed       bool    // a second unit of time was named
	longestBare float64 // of the times that name no unit

	weightName string // of a unit other than kg
	bareWeight bool
	currency   string
	km         float64 // the size of the coordinates' unit, if it is a length
	inCells    map[gauge]gauge
	named      []string // the units other than ours, and where
}

// gauge reads the remark on a label. One word that it does not know is taken for
// a unit, and refused. Several are taken for a comment, with a warning.
func (r *reader) gauge(q *quantity, remark, place string) gauge {
	g := gauge{quantity: q}
	if q == aCoordinate && r.timesTable() != nil {
		return gauge{} // they serve only for maps
	}
	if q == nil || remark == "" {
		return g
	}
	m, unknown := measureOf(remark)
	onTheClock := q == aMoment && r.given(openingSetting) // where each cell shows its own unit
	if (len(unknown) > 1 || unknown != nil && onTheClock) && !slices.ContainsFunc(unknown, powerOfTen.MatchString) {
		if known := slices.DeleteFunc(unknown, func(w string) bool { return len(w) < 2 || units[w] == unit{} }); len(known) < 2 {
			if len(known) == 1 && m.of == (unit{}) {
				m.of = units[known[0]]
			}
			r.warn(place, "the remark %s is not understood, so this is read %s", text.Quote(remark), cmp.Or(prefixed("in ", m.of.name), "as if it were not there"))
			unknown = nil
		}
	}
	m, fits := q.fit(m)
	switch {
	case unknown != nil:
		r.Add(place, "the unit %s is unknown: this is %s", text.Quote(remark), q.wants)
	case q == aCoordinate && m.of.dimension == lengthUnit && r.given(speedSetting):
		r.km = m.of.size
		return gauge{q, m.of.size, m.of.name}
	case !fits:
		r.Add(place, "%s is the wrong kind of unit: this is %s", text.Quote(remark), q.wants)
	case m != measure{}:
		g.factor, g.unit = r.size(m.of, place), m.of.name
		if q == aSpeed {
			g.factor *= 60 / m.per.size
		} else {
			g.factor /= r.size(m.per, place)
		}
		if g.factor != 1 || m.of.dimension == timeUnit && m.of.size != 1 {
			r.named = append(r.named, fmt.Sprintf("%s: read in %s", r.within(place), strings.TrimPrefix(m.of.name+prefixed(" / ", m.per.name), " ")))
		}
		if q == aWeight && g.factor != 1 {
			r.weightName = g.unit
		}
	}
	return g
}

// oneGauge is gauge for several remarks on the same numbers, which must agree.
func (r *reader) oneGauge(q *quantity, place string, remarks ...string) gauge {
	g, first := gauge{quantity: q}, ""
	for _, remark := range remarks {
		switch other := r.gauge(q, remark, place); {
		case other.factor == 0:
		case g.factor == 0:
			g, first = other, remark
		case other.factor != g.factor:
			r.Add(place, "the unit is given both as %s and as %s: keep one", text.Quote(first), text.Quote(remark))
		}
	}
	return g
}

func prefixed(prefix, s string) string {
	if s == "" {
		return ""
	}
	return prefix + s
}

// size returns a unit's size in the instance's own.
func (r *reader) size(u unit, place string) float64 {
	switch u.dimension {
	case "":
		return 1
	case timeUnit:
		if r.minutes == 0 {
			r.minutes, r.timeName = u.size, u.name
		}
		r.mixed = r.mixed || u.size != r.minutes
		return u.size / r.minutes
	case moneyUnit:
		r.currency = cmp.Or(r.currency, u.name)
		if u.name != r.currency && !strings.Contains(u.name+r.currency, "$") {
			r.Add(place, "this is in %s, but other costs are in %s: give all in one currency", strings.ToUpper(u.name), strings.ToUpper(r.currency))
		}
	}
	return u.size
}

// inherit gives a column or a setting that names no unit the first of its kind
// that is named for the whole table.
func (r *reader) inherit(g gauge, h *header) gauge {
	for _, remark := range h.remarks {
		if m, _ := measureOf(remark); g.factor == 0 && g.quantity != nil && g.per == "" && g.quantity != aCoordinate && m.of.dimension == g.of && IsUnit(remark) {
			if _, fits := g.fit(m); fits {
				g = r.gauge(g.quantity, remark, h.sheet.Place)
			}
		}
	}
	return g
}

// convert returns a number of a field in the instance's unit. The cell's own
// unit, if it has one, counts before that of its column.
func (r *reader) convert(f field, x float64, own string) float64 {
	g := f.gauge
	if own != "" && g.quantity != nil {
		key := gauge{quantity: g.quantity, unit: own}
		inCell, seen := r.inCells[key]
		if !seen {
			inCell = r.gauge(g.quantity, own, f.place())
			r.inCells[key] = inCell
		}
		// A currency alone leaves what the column's price is for, such as a tonne or an hour.
		if inCell.factor != 0 && !isCurrency(own) {
			g = inCell
		}
	}
	switch {
	case g.factor != 0 && g.factor != 1:
		return text.Significant(x * g.factor)
	case g.factor != 0 || g.quantity == nil || x == 0:
	case g.quantity == aCoordinate && r.km != 0:
		return text.Significant(x * r.km)
	case g.of == timeUnit && g.per == "":
		r.longestBare = max(r.longestBare, x)
	case g.quantity == aWeight:
		r.bareWeight = true
	}
	return x
}

// needsMinutes reports whether tables that were read in their own unit of time
// must be read again in minutes: they name two, or the times that name none are
// too long to be hours, or too short to be seconds.
func (s *scales) needsMinutes() bool {
	unlikely := s.minutes > 1 && s.longestBare > 24 || s.minutes > 0 && s.minutes < 1 && s.longestBare > 0 && s.longestBare <= text.MinutesPerDay
	return !s.inMinutes && (s.mixed || unlikely)
}

// warnOfBareNumbers says which unit was assumed, where the tables left it open.
func (r *reader) warnOfBareNumbers() {
	if open := !r.in.Clock && !r.given(speedSetting); open && r.longestBare > 0 && (r.mixed || r.minutes != 0 && r.minutes != 1) {
		r.warn("", "the times that name no unit are taken to be in %s, and so are the results: name the unit of each", r.timeName)
	}
	if r.bareWeight && r.weightName != "" {
		r.warn("", "some weights are in %s, and those that name no unit are taken to be in kg: name the unit of each", r.weightName)
	}
}
