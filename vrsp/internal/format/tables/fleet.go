package tables

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// fleetRead is what a reader keeps of the table of vehicle types.
type fleetRead struct {
	types       *roster // nil if there is no such table, or it could not be read
	fleetHeader *header
	rangeInKm   *field // a range that names a unit of length
}

var (
	neededFleetColumns   = []term{typeName, capacityColumn}
	optionalFleetColumns = []term{countColumn, fixedCostColumn, factorColumn, weightSetting, emptySetting, fullSetting, workColumn, rangeColumn}
)

// hasFleet reports whether a table is meant to give the vehicle types.
func (r *reader) hasFleet() bool { return r.sheets[fleetTable] != nil }

// releaseFleet takes a list of vehicles for the user's own where the settings have a
// capacity, as formats 1 and 2 did, unless it has both the name and the header of ours.
func (r *reader) releaseFleet() {
	if !r.hasFleet() || !r.given(capacitySetting) {
		return
	}
	sheet := r.sheets[fleetTable]
	if tableNames.match(sheet.Name).rank != loose {
		if h := r.bestHeader(sheet, neededFleetColumns, nil); h != nil && len(h.missing(neededFleetColumns)) == 0 {
			return
		}
	}
	delete(r.sheets, fleetTable)
}

func (r *reader) readFleet() {
	h := r.header(fleetTable, neededFleetColumns, optionalFleetColumns)
	if h == nil {
		return
	}
	before, types := r.Errors(), newRoster("vehicle type")
	r.records(h, func(rec record) {
		name := rec.field(typeName)
		if !r.sums(name, rec.field(capacityColumn).blank(), func(grid.Cell) bool { return false }) && r.enrol(types, name, model.MaxTypes) {
			r.in.Fleet = append(r.in.Fleet, r.vehicleType(rec))
		}
	})
	switch {
	case r.in.Fleet != nil:
		r.types, r.fleetHeader, r.in.Capacity = types, h, 0
		if r.given(capacitySetting) {
			r.Add(r.atSetting(capacitySetting), "there is both a capacity and the table %q, which gives each vehicle type its own: leave this cell empty, or remove that table", fleetTable)
		}
	case r.given(capacitySetting):
		delete(r.sheets, fleetTable) // a header that waits to be filled in
	case r.Errors() == before:
		r.Add(h.sheet.AtRow(h.Number+1), "there is no vehicle type: add a row for each, or give the setting %q", capacitySetting)
	}
}

func (r *reader) vehicleType(rec record) model.VehicleType {
	t := model.VehicleType{
		Name:           strings.Clone(rec.field(typeName).String()),
		Capacity:       r.count(rec.field(capacityColumn), 1, model.MaxCapacity, model.MaxCapacity),
		WeightCapacity: r.limit(rec.field(weightSetting), r.amount),
		MaxWork:        r.limit(rec.field(workColumn), r.duration),
		MaxDistance:    r.limit(rec.field(rangeColumn), r.amount),
	}
	// A count of "none" may be no limit or no vehicle, so it is refused as no number.
	if f := rec.field(countColumn); !unlimited(f) {
		t.Count = new(r.count(r.share(f), 0, model.MaxCapacity, 1))
	}
	if f := rec.field(fixedCostColumn); !vacant(f) {
		t.FixedCost = r.amount(f)
	}
	if f := rec.field(factorColumn); !vacant(f) {
		t.TravelFactor = new(r.amount(f))
	}
	if empty, full := rec.field(emptySetting), rec.field(fullSetting); !vacant(empty) || !vacant(full) {
		t.Emissions = &model.Emissions{Empty: r.co2Factor(empty, fullSetting), Full: r.co2Factor(full, emptySetting)}
	}
	if f := rec.field(weightSetting); f.gauge.factor <= 1 && text.ReadsEitherWay(f.Text) {
		r.noteFraction(f, t.WeightCapacity)
	}
	f := rec.field(rangeColumn)
	if _, own := f.cutUnit(); t.MaxDistance > 0 && (f.gauge.factor != 0 || own != "") {
		r.rangeInKm = &f
	}
	return t
}

// co2Factor reads one of the two, given that the other is there.
func (r *reader) co2Factor(f field, other term) float64 {
	if vacant(f) {
		r.Add(f.place(), "there is %q, but no %q: give both or neither", other, f.what)
		return math.NaN()
	}
	return r.amount(f)
}

// vacant reports whether a cell is blank, or holds only a dash.
func vacant(f field) bool {
	return f.blank() || f.Kind == grid.Text && strings.Trim(f.Text, dashes) == ""
}

func unlimited(f field) bool {
	return vacant(f) || f.Kind == grid.Text && (noLimit.is(f.Text) || text.IsInfinity(f.Text))
}

// limit reads a positive amount. It is 0 for no limit, and after an error.
func (r *reader) limit(f field, read func(field) float64) float64 {
	if unlimited(f) || f.Kind == grid.Text && none.is(f.Text) {
		return 0
	}
	if x := read(f); r.check(f, x, text.CheckPositive(x)) > 0 {
		return x
	}
	return 0
}

// limitsWeight reports whether any vehicle has a weight capacity.
func (r *reader) limitsWeight() bool {
	return r.given(weightSetting) || slices.ContainsFunc(r.in.Fleet, func(t model.VehicleType) bool { return t.WeightCapacity > 0 })
}

// warnOfRange doubts a range in km where the roads have no length.
func (r *reader) warnOfRange() {
	if r.rangeInKm != nil && !model.HasDistances(r.in) {
		r.warn(r.rangeInKm.place(), "there are no distances, so a range limits the travel time: give places in degrees, or the table %q", distancesTable)
	}
}

// allowedTypes reads the vehicle types that a customer takes. It is nil for all.
func (r *reader) allowedTypes(f field) []string {
	if f.blank() || r.types == nil && r.hasFleet() || r.name(f) == "" {
		return nil
	}
	if i := r.types.find(f.Cell); i >= 0 {
		return []string{r.in.Fleet[i].Name}
	}
	if vacant(f) || anyType.is(f.String()) {
		return nil
	}
	if r.types == nil {
		r.Add(f.place(), "there is no table %q to say what %s is: add it, or leave this cell empty", fleetTable, text.Quote(f.String()))
		return nil
	}
	found, unknown := typesIn(f.String(), r.types.Roster)
	if found == nil {
		r.Add(f.place(), "%s", r.types.UnknownAmong(unknown))
		return nil
	}
	return text.Each(found, func(i int) string { return r.in.Fleet[i].Name })
}

var listSeparator = regexp.MustCompile(`(?i)[,;|/+&\n]+| (?:and|or|e|ou) `)

// typesIn finds each name in a list such as "van, medium or heavy". A name may hold a
// separator itself, so the longest one counts. If a part is no name, that is returned instead.
func typesIn(list string, types *text.Roster) (found []int, unknown string) {
	const mostCuts = 4 * model.MaxTypes
	cuts := append(listSeparator.FindAllStringIndex(list, mostCuts), []int{len(list), len(list)})
	for start := 0; len(cuts) > 0; {
		taken, index := 0, -1
		for n, cut := range cuts {
			if i := types.Find(list[start:cut[0]]); i >= 0 {
				taken, index = n, i
			}
		}
		switch {
		case index >= 0 && !slices.Contains(found, index):
			found = append(found, index)
		case index < 0 && text.Tidy(list[start:cuts[0][0]]) != "":
			name, _, _ := strings.Cut(strings.NewReplacer(";", ",", "\n", ",").Replace(list[start:]), ",")
			return nil, text.Tidy(name)
		}
		start, cuts = cuts[taken][1], cuts[taken+1:]
	}
	return found, list
}

// fleetColumnOf has the columns that hold the fields of a vehicle type.
var fleetColumnOf = map[string]term{
	"Name": typeName, "Capacity": capacityColumn, "Count": countColumn, "FixedCost": fixedCostColumn, "TravelFactor": factorColumn,
	"WeightCapacity": weightSetting, "Emissions.Empty": emptySetting, "Emissions.Full": fullSetting, "MaxWork": workColumn, "MaxDistance": rangeColumn,
}

// atType returns the place of a field of a vehicle type.
func (r *reader) atType(name string, i int) string {
	return record{r.fleetHeader, grid.Row{Number: r.types.Rows[i]}}.field(fleetColumnOf[name]).place()
}
