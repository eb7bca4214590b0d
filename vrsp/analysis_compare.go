package vrsp

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/paired"
)

// percentSuffix after the name of a column asks for its change in percent.
const percentSuffix = "_percent"

// Compare holds each scenario, or each group, against one of them: by is "scenario" or "group",
// and base is its name, such as Base or "A". There is a row for each objective, each other
// scenario or group, and each of the named columns of Frame. A name such as "cost_percent" asks
// for the change in percent. By default they are occupancy, cost_percent and any co2_percent.
//
// Scenarios are paired by instance, and groups by layout. Instances of one layout are not
// independent, so their differences are averaged first. The row has the mean difference over the
// layouts, its 95% interval, and t and p of Student's paired test. What lacks a value on either
// side is left out, counted as unpaired, and warned of. Settings that vary get rows of their own.
func (runs Runs) Compare(by, base string, columns ...string) *frame.Frame {
	p, err := pair(runs.Frame(), by, base)
	if err != nil {
		return frame.Fail(err)
	}
	if len(columns) == 0 {
		columns = []string{"occupancy", "cost" + percentSuffix}
		if p.table.Col("co2").Count() > 0 {
			columns = append(columns, "co2"+percentSuffix)
		}
	}
	measures := make([]measure, len(columns))
	for i, column := range columns {
		stem, percent := strings.CutSuffix(column, percentSuffix)
		values, err := numbersIn(p.table, stem)
		if err != nil {
			return frame.Fail(err)
		}
		measures[i] = measure{values, values, percent}
	}
	type row struct {
		Against, Column string
		comparison
	}
	var rows []row
	var cells []cell
	for _, c := range p.cells {
		for i, m := range measures {
			if c.level != base {
				rows, cells = append(rows, row{base, columns[i], p.compare(c, m)}), append(cells, c)
			}
		}
	}
	if rows == nil {
		return frame.Fail(model.Invalid("there is no other %s than %q to compare it with", by, base))
	}
	return p.labelled(definedComparisons(rows), cells)
}

func definedComparisons(rows any) *frame.Frame {
	return defined(frame.LoadStructs(rows), columns.Comparisons)
}

// Gains is the table of figure.Scenarios. It has a row for each objective and scenario, with
// the mean gain in occupancy and rise in cost over the least-cost plan of the base scenario, which is
// the same for all rows. Pairs and 95% intervals are as in Compare.
func (runs Runs) Gains(base string) *frame.Frame {
	p, err := pair(runs.Frame(), "scenario", base)
	if err != nil {
		return frame.Fail(err)
	}
	leastCostOccupancy := text.Each(runs, func(s *Solution) float64 { return cmp.Or(s.Baseline, &Point{Occupancy: math.NaN()}).Occupancy })
	gain := measure{p.table.Col("occupancy").Float(), leastCostOccupancy, false}
	rise := measure{p.table.Col("cost").Float(), p.table.Col("least_cost").Float(), true}
	type row struct {
		Against                                            string
		Pairs, Unpaired, Layouts                           int
		OccupancyGain, OccupancyGainLow, OccupancyGainHigh float64
		CostRise, CostRiseLow, CostRiseHigh                float64
	}
	rows := text.Each(p.cells, func(c cell) row {
		g, r := p.compare(c, gain), p.compare(c, rise)
		return row{base, r.Pairs, r.Unpaired, r.Layouts, g.Difference, g.Low, g.High, r.Difference, r.Low, r.High}
	})
	return p.labelled(defined(frame.LoadStructs(rows), columns.Gains), p.cells)
}

// pairing sorts the rows of a table of runs for a comparison.
type pairing struct {
	table *frame.Frame
	keys  []string // the columns that tell the cells apart
	cells []cell
	bases map[string]cell // by stratum
}

// cell holds the runs of one scenario or group, its level, under one objective and one
// choice of the settings that vary, its stratum.
type cell struct {
	stratum, level string
	first          int                 // its first row
	units          map[[2]string][]int // rows, by layout and, for scenarios, instance
}

func pair(table *frame.Frame, by, base string) (*pairing, error) {
	if err := cmp.Or(table.Err(), oneOf("thing to compare", by, "scenario", "group")); err != nil {
		return nil, err
	}
	strata := strataOf(table, by)
	p := &pairing{table: table, keys: append(slices.Clip(strata), by), bases: map[string]cell{}}
	levels, instances, layouts := table.Col(by), table.Col("instance").Records(), table.Col("layout").Records()
	places, names := map[[2]string]int{}, map[string]bool{}
	stratumColumns := text.Each(strata, table.Col)
	for row := range table.Nrow() {
		level, stated := levels.Val(row).(string)
		if !stated {
			return nil, model.Invalid("%s has no group: state its Group, or leave it out", instances[row])
		}
		stratum := fmt.Sprintf("%#v", text.Each(stratumColumns, func(s frame.Series) any { return s.Val(row) }))
		place, met := places[[2]string{stratum, level}]
		if !met {
			place, places[[2]string{stratum, level}] = len(p.cells), len(p.cells)
			p.cells, names[level] = append(p.cells, cell{stratum, level, row, map[[2]string][]int{}}), true
		}
		unit := [2]string{layouts[row]}
		if by == "scenario" {
			unit[1] = instances[row]
		}
		p.cells[place].units[unit] = append(p.cells[place].units[unit], row)
		if level == base {
			p.bases[stratum] = p.cells[place]
		}
	}
	if !names[base] {
		known := slices.Sorted(maps.Keys(names))
		return nil, model.Invalid("no run has the %s %q: there are %q", by, base, known[:min(len(known), maxNamed)])
	}
	return p, nil
}

// strataOf returns the columns across which runs are not pooled: the objective's, the scenario
// where groups are compared, and each setting under several values of which an instance was solved.
func strataOf(table *frame.Frame, by string) []string {
	count := func(columns ...[]string) int { return table.GroupBy(slices.Concat(columns...)...).Count().Nrow() }
	strata := filled(table, "alpha", "epsilon", "max_vehicles", "max_room")
	if by != "scenario" && count([]string{"scenario"}) > 1 {
		strata = append(strata, "scenario")
	}
	run := []string{"instance", "layout", by}
	distinct := count(run, strata)
	for _, name := range slices.Concat(numberNames, []string{"dock_distance", "eta_rule", "eta", "method"}) {
		column := Range{Setting: name}.column()
		if more := count(run, strata, []string{column}); more > distinct {
			strata, distinct = append(strata, column), more
		}
	}
	return strata
}

// measure is what is compared, by row: on the side of a scenario or group, and on that of the base.
type measure struct {
	own, base []float64
	percent   bool
}

type comparison struct {
	Pairs, Unpaired, Layouts int
	BaseMean, Mean           float64
	Difference, Low, High    float64
	T, P                     float64
}

func (p *pairing) compare(c cell, m measure) (out comparison) {
	base := p.bases[c.stratum]
	froms, tos, differences := paired.Sample{}, paired.Sample{}, paired.Sample{}
	units := slices.Concat(slices.Collect(maps.Keys(c.units)), slices.Collect(maps.Keys(base.units)))
	slices.SortFunc(units, func(a, b [2]string) int { return slices.Compare(a[:], b[:]) })
	for _, unit := range slices.Compact(units) {
		from, to := meanOf(m.base, base.units[unit]), meanOf(m.own, c.units[unit])
		difference := change(from, to, math.Abs(from))
		if m.percent && difference != 0 {
			difference *= 100 / math.Abs(from)
		}
		if math.IsNaN(difference) || math.IsInf(difference, 0) || math.IsInf(from, 0) {
			out.Unpaired++
			continue
		}
		out.Pairs++
		froms.Add(unit[0], from)
		tos.Add(unit[0], to)
		differences.Add(unit[0], difference)
	}
	test := differences.Test()
	return comparison{out.Pairs, out.Unpaired, len(differences), froms.Mean(), tos.Mean(), test.Mean, test.Low, test.High, test.T, test.P}
}

// meanOf is NaN for no rows, and if one of them has no value.
func meanOf(values []float64, rows []int) float64 {
	sum := 0.0
	for _, row := range rows {
		sum += values[row]
	}
	return sum / float64(len(rows))
}

// labelled puts the keys of each row's cell before a table of comparisons, and gives it the notes of the runs.
func (p *pairing) labelled(f *frame.Frame, cells []cell) *frame.Frame {
	keys := p.table.Select(p.keys...).Subset(text.Each(cells, func(c cell) int { return c.first }))
	out := frame.New(slices.Concat(text.Each(p.keys, keys.Col), text.Each(f.Names(), f.Col))...)
	for _, note := range []string{"instance_hash", "version", "source", "status", "settings", "scenarios", "eta_rule", "note"} {
		out = out.WithNote(note, p.table.Note(note))
	}
	warnings := p.table.Warnings()
	if unpaired := f.Col("unpaired").Max(); unpaired > 0 {
		warnings = append(warnings, fmt.Sprintf("up to %.0f pairs lack a value on one side and are left out, which may bias the means", unpaired))
	}
	return out.WithNote("warning", strings.Join(warnings, "; "))
}
