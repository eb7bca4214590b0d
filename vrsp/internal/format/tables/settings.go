package tables

import (
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// tablesVersion is the version of the tables' layout. Tables that give none have 1.
const version = 1

func (r *reader) readSettings() {
	in := r.in
	in.InboundDocks, in.OutboundDocks, in.Capacity = 1, 1, model.MaxCapacity
	if r.settingsHeader = r.header(settingsTable, []term{settingColumn, valueColumn}, nil); r.settingsHeader == nil {
		// Clock times are then no further error.
		r.askedForOpening = true
		return
	}
	before := r.Errors()
	r.gatherSettings()
	misspelt := r.Errors() > before
	given := func(t term, read func(field)) {
		if f, ok := r.settings[t]; ok {
			read(f)
		}
	}
	needed := func(t term, must bool, read func(field)) {
		if _, ok := r.settings[t]; !ok && must && !misspelt {
			r.Add(r.atSetting(t), "the setting %q is missing or empty", t)
		}
		given(t, read)
	}

	// These come first, because they say how to read the others.
	given(decimalSetting, r.readDecimalMark)
	given(formatSetting, func(f field) {
		if stated := r.count(f, 1, math.MaxInt32, 1); stated > version {
			r.Add(f.place(), "%s", text.TooNew(stated, version))
			r.Abandon()
		}
	})
	given(routingOnlySetting, func(f field) {
		if in.RoutingOnly = r.choice(f, yes, no); in.RoutingOnly {
			in.Settings = parts.RoutingSettings()
		}
	})
	given(openingSetting, r.readOpening)

	docks, s := !in.RoutingOnly, &in.Settings
	given(nameSetting, func(f field) { in.Name = r.name(f) })
	given(sourceSetting, func(f field) { in.Source = r.name(f) })
	needed(inDocksSetting, docks, func(f field) { in.InboundDocks = r.count(f, 1, model.MaxDocks, 1) })
	needed(outDocksSetting, docks, func(f field) { in.OutboundDocks = r.count(f, 1, model.MaxDocks, 1) })
	needed(capacitySetting, true, func(f field) { in.Capacity = r.count(f, 1, model.MaxCapacity, model.MaxCapacity) })
	needed(loadingSetting, docks, func(f field) { in.LoadingTime = r.duration(f) })
	needed(changeoverSetting, docks, func(f field) { in.Changeover = r.duration(f) })
	given(serviceSetting, func(f field) { r.servicePerPallet = r.duration(f) })
	given(horizonSetting, func(f field) { s.Horizon = r.deadline(f) })
	given(operatingSetting, func(f field) { s.OperatingCost = r.amount(f) })
	given(earlinessSetting, func(f field) { s.EarlinessCost = r.amount(f) })
	given(latenessSetting, func(f field) { s.LatenessCost = r.amount(f) })
	given(travelCostSetting, func(f field) { s.TravelCost = r.amount(f) })
	given(rateSetting, func(f field) {
		// A spreadsheet keeps 15 digits, which is one short of the default's.
		if rate := r.amount(f); text.Significant(rate) != text.Significant(s.TransferRate) {
			s.TransferRate = rate
		}
	})
	given(distanceSetting, func(f field) {
		if r.choice(f, signed, absolute) {
			s.DockDistance = model.Signed
		}
	})
	x, hasX := r.settings[xSetting]
	y, hasY := r.settings[ySetting]
	placed := hasX || hasY || r.sheets[timesTable] == nil
	needed(xSetting, placed, func(field) {})
	needed(ySetting, placed, func(field) {})
	if hasX && hasY {
		in.Place = r.place(x, y)
	} else if placed {
		in.Place = &model.Place{}
	}
}

// gatherSettings notes the settings that have a value. A row with an unknown
// name and no value is a heading.
func (r *reader) gatherSettings() {
	r.settings = map[term]field{}
	known := glossaryOf(allSettings...)
	r.records(r.settingsHeader, func(rec record) {
		key, value := rec.field(settingColumn), rec.field(valueColumn)
		if value.blank() {
			return
		}
		name := r.name(key)
		t := known.find(name)
		switch earlier, repeated := r.settings[t]; {
		case name == "":
		case t == "":
			r.Add(key.place(), "the setting %s is unknown%s", text.Quote(name), text.Suggest(name, spellingsOf(allSettings)))
		case repeated:
			r.Add(key.place(), "the setting %s is already in row %d", text.Quote(name), earlier.row)
		default:
			value.what = t.String()
			r.settings[t] = value
			r.noteUnit(timeUnit(name), key.place())
		}
	})
}

func (r *reader) readDecimalMark(f field) {
	switch {
	case f.Text == "." || f.Text == ",":
		r.decimalMark = f.Text[0]
	case r.choice(f, comma, point):
		r.decimalMark = ','
	default:
		r.decimalMark = '.'
	}
}

func (r *reader) readOpening(f field) {
	r.in.Clock = true
	r.noteUnit("minutes", f.place())
	_, clock := f.clock()
	if _, counted := f.minutes(); clock || counted {
		r.in.Opening = r.duration(f)
		return
	}
	r.in.Opening = r.check(f, 0, fmt.Errorf("%s is not a clock time such as 06:00", text.Quote(f.String())))
}

// atSetting returns the place of a setting, or of the table if it is not there.
func (r *reader) atSetting(t term) string {
	if f, ok := r.settings[t]; ok {
		return f.place()
	}
	return r.settingsHeader.sheet.Place
}
