package tables

import (
	"cmp"
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func (r *reader) readSettings() {
	in := r.in
	in.InboundDocks, in.OutboundDocks, in.Capacity = 1, 1, model.MaxCapacity
	r.settingsHeader = r.header(settingsTable, []term{settingColumn, valueColumn}, []term{unitColumn, noteColumn})
	if r.settingsHeader == nil {
		// Clock times are then no further error.
		r.askedForOpening = true
		return
	}
	r.gatherSettings()
	r.releaseFleet()
	given := func(t term, read func(field)) {
		if f, ok := r.settings[t]; ok {
			read(f)
		}
	}
	needed := func(t term, must bool, read func(field)) {
		r.needed(t, must)
		given(t, read)
	}

	// These come first, because they say how to read the others.
	given(decimalSetting, r.readDecimalMark)
	given(formatSetting, func(f field) {
		r.version = r.count(f, 1, math.MaxInt32, 1)
		if r.version > parts.Newest {
			r.Add(f.place(), "%s", text.TooNew(r.version, parts.Newest))
			r.Abandon()
		}
	})
	given(routingOnlySetting, func(f field) {
		in.RoutingOnly = r.choice(f, yes, no)
		if in.RoutingOnly {
			in.Settings = parts.RoutingSettings()
		}
	})
	given(openingSetting, r.readOpening)

	docks, s := !in.RoutingOnly, &in.Settings
	given(nameSetting, func(f field) { in.Name = r.name(f) })
	given(sourceSetting, func(f field) { in.Source = r.name(f) })
	given(layoutSetting, func(f field) { in.Layout = r.name(f) })
	given(groupSetting, func(f field) { in.Group = r.name(f) })
	given(statedSetting, func(f field) { in.StatedVehicles = r.count(f, 0, model.MaxCapacity, 0) })
	needed(inDocksSetting, docks, func(f field) { in.InboundDocks = r.count(f, 1, model.MaxDocks, 1) })
	needed(outDocksSetting, docks, func(f field) { in.OutboundDocks = r.count(f, 1, model.MaxDocks, 1) })
	needed(capacitySetting, !r.hasFleet(), func(f field) { in.Capacity = r.count(f, 1, model.MaxCapacity, model.MaxCapacity) })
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
	given(weightSetting, func(f field) { in.WeightCapacity = r.positive(f) })
	given(vehicleCostSetting, func(f field) { s.VehicleCost = r.amount(f) })
	given(co2CostSetting, func(f field) { s.CO2Cost = r.amount(f) })
	given(speedSetting, func(f field) { in.Speed = r.positive(f) })
	given(detourSetting, func(f field) { in.Detour = r.positive(f) })
	if r.given(emptySetting) || r.given(fullSetting) {
		in.Emissions = &model.Emissions{Full: math.NaN()}
		needed(emptySetting, true, func(f field) { in.Emissions.Empty = r.amount(f) })
		needed(fullSetting, true, func(f field) { in.Emissions.Full = r.amount(f) })
	}
}

func (r *reader) given(t term) bool { _, ok := r.settings[t]; return ok }

// needed reports whether a setting is given, and notes an error if it must be.
func (r *reader) needed(t term, must bool) bool {
	if !r.given(t) && must && !r.misspelt {
		other := ""
		if t == capacitySetting {
			other = fmt.Sprintf(", or a table %q for several types of vehicle", fleetTable)
		}
		r.Add(r.atSetting(t), "the setting %q is missing or empty: add a row with its value%s", t, other)
	}
	return r.given(t)
}

// gatherSettings notes the settings that have a value, with their units. A row
// with an unknown name and no value is a heading.
func (r *reader) gatherSettings() {
	r.settings = map[term]field{}
	h, known := r.settingsHeader, glossaryOf(allSettings...)
	type remark struct {
		term
		texts []string
		place string
	}
	var remarks []remark
	r.records(h, func(rec record) {
		key, value := rec.field(settingColumn), rec.field(valueColumn)
		if value.blank() {
			return
		}
		name := r.name(key)
		m := known.match(name)
		switch earlier, repeated := r.settings[m.term]; {
		case name == "":
		case m.term == "" && fleet.is(name):
			r.Add(key.place(), "the setting %s is unknown: remove it; results cover every size of fleet, and --vehicles limits it, as does the column %q of a table %q",
				text.Quote(name), countColumn, fleetTable)
		case m.term == "":
			r.Add(key.place(), "the setting %s is unknown%s", text.Quote(name), cmp.Or(suggest(name, allSettings...), ": remove it, or leave its value empty"))
			r.misspelt = true
		case repeated:
			r.Add(key.place(), "the setting %s is already in row %d: remove one", text.Quote(name), earlier.row)
		default:
			value.what = m.term.String()
			r.settings[m.term] = value
			remarks = append(remarks, remark{m.term, []string{m.remark, rec.field(unitColumn).Text}, key.place()})
		}
	})
	// Only under its own name do distances stand for travel times, as in format 1.
	if s := r.sheets[distancesTable]; s != nil && !r.given(speedSetting) && r.sheets[timesTable] == nil {
		if m := tableNames.match(s.Name); m.rank == loose && !IsUnit(m.remark) {
			delete(r.sheets, distancesTable)
		}
	}
	if r.given(openingSetting) || r.given(speedSetting) {
		r.useMinutes()
	}
	h.remarks = append([]string{h.columns[valueColumn].remark}, h.remarks...)
	for _, remark := range remarks {
		f, q := r.settings[remark.term], quantities[remark.term]
		if remark.term == travelCostSetting && r.sheets[costsTable] != nil {
			q = aCost // it multiplies that table, and no time
		}
		f.gauge = r.inherit(r.oneGauge(q, remark.place, remark.texts...), h)
		r.settings[remark.term] = f
	}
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

// atSetting returns the place of a setting, or of the table if it is not there.
func (r *reader) atSetting(t term) string {
	if f, ok := r.settings[t]; ok {
		return f.place()
	}
	return r.settingsHeader.sheet.Place
}
