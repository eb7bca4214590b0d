package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// Scenarios draws, for each scenario and objective, the mean gain in occupancy against
// the mean rise in cost, with 95% intervals. Both are over the least-cost plan of the scenario
// called base, such as vrsp.Base. A line joins one scenario's runs over α, or over ε.
// The numbers are those of Runs.Gains.
func Scenarios(runs vrsp.Runs, base string) *Figure {
	gains := runs.Gains(base)
	if gains.Err() != nil {
		return &Figure{err: gains.Err()}
	}
	names := gains.GroupBy("scenario").Count().Col("scenario").Records()
	lines := gainLines(gains, names)
	p := notice(nil, say("No result has a value"))
	if lines != nil {
		p = newPlot(nil, say("Rise in cost (%)"), say("Gain in occupancy (points)"))
		costs, occupancies := []float64{0}, []float64{0}
		for _, g := range slices.Concat(lines...) {
			costs, occupancies = append(costs, g.low.x, g.high.x), append(occupancies, g.low.y, g.high.y)
		}
		cover(&p.X, 0.05, 0.05, costs...)
		cover(&p.Y, 0.08, 0.08, occupancies...)
		p.Add(layer(func(pen *pen) { drawGains(pen, lines) }))
	}
	f := newFigure([]panel{{p.high(180)}}, 220, gains)
	for i, name := range names {
		f.key(true, scenarioName(name), seriesMark(i))
	}
	if objectives := objectivesOf(lines); objectives != nil {
		f.explain(say("The points of each scenario are for {1}.", joined(", ", objectives...)))
	}
	return f.explain(say("Means over layouts, with 95% intervals, against the least-cost plan of the scenario “{1}”.", scenarioName(base)))
}

// gain is a row of Runs.Gains. Without an interval, its ends are its mean.
type gain struct {
	at, low, high xy
	series        int
	parameter     float64
	objective     phrase // nil for one without a label
}

// objectiveLabels are for the columns that hold an objective's parameter.
var objectiveLabels = map[string]func(phrase) phrase{
	"alpha":        func(x phrase) phrase { return say("α = {1}", x) },
	"epsilon":      func(x phrase) phrase { return say("ε = {1}", x) },
	"max_vehicles": func(x phrase) phrase { return say("at most {1} vehicles", x) },
	"max_room":     func(x phrase) phrase { return say("room for at most {1} pallets", x) },
}

// gainLines puts together the rows that differ only in their objective's parameter.
func gainLines(gains *frame.Frame, scenarios []string) (lines [][]gain) {
	keys, places := gains.Names()[:slices.Index(gains.Names(), "against")], map[string]int{}
	for row := range gains.Nrow() {
		at := func(suffix string, otherwise xy) xy {
			x, hasX := gains.Col("cost_rise" + suffix).Val(row).(float64)
			y, hasY := gains.Col("occupancy_gain" + suffix).Val(row).(float64)
			if !hasX || !hasY {
				return otherwise
			}
			return xy{x, y}
		}
		if gains.Col("pairs").Val(row) == 0 {
			continue
		}
		mean := at("", xy{})
		g, line := gain{at: mean, low: at("_low", mean), high: at("_high", mean), series: slices.Index(scenarios, gains.Col("scenario").Records()[row])}, ""
		for _, key := range keys {
			value := gains.Col(key).Val(row)
			if label := objectiveLabels[key]; label != nil && value != nil {
				g.parameter, value = gains.Col(key).Float()[row], key
				g.objective = label(number(g.parameter))
			}
			line += fmt.Sprintf("%#v ", value)
		}
		if _, met := places[line]; !met {
			places[line], lines = len(lines), append(lines, nil)
		}
		lines[places[line]] = append(lines[places[line]], g)
	}
	for _, line := range lines {
		slices.SortStableFunc(line, func(a, b gain) int { return cmp.Compare(a.parameter, b.parameter) })
	}
	return lines
}

// objectivesOf lists the different objectives of some lines.
func objectivesOf(lines [][]gain) (objectives []phrase) {
	met := map[string]bool{"": true}
	for _, g := range slices.Concat(lines...) {
		if words := plainTheme().text(g.objective); !met[words] {
			met[words], objectives = true, append(objectives, g.objective)
		}
	}
	return objectives
}

func drawGains(p *pen, lines [][]gain) {
	p.grid()
	p.across(stroke(grey, 0.6), 0)
	p.upright(stroke(grey, 0.6), 0)
	for _, g := range slices.Concat(lines...) {
		whisker := stroke(blend(seriesColours[g.series%len(seriesColours)], white, 0.5), 0.5)
		p.line(whisker, xy{g.low.x, g.at.y}, xy{g.high.x, g.at.y})
		p.line(whisker, xy{g.at.x, g.low.y}, xy{g.at.x, g.high.y})
	}
	for _, line := range lines {
		p.line(p.lineOf(seriesMark(line[0].series)), text.Each(line, func(g gain) xy { return g.at })...)
	}
	for _, g := range slices.Concat(lines...) {
		p.marker(seriesMark(g.series), g.at.x, g.at.y)
	}
}

// scenarioName translates the parts of a name that are ours, such as "capacity 12".
func scenarioName(name string) phrase {
	return func(t *theme) string {
		if label, replaced := t.style.Labels[name]; replaced {
			return label
		}
		return t.text(joined(", ", text.Each(strings.Split(name, ", "), alternatives)...))
	}
}
