package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var (
	costMark   = mark{line: stroke(navy, 1), shape: circle, fill: navy}
	budgetMark = mark{line: stroke(rust, 0.8, 3, 2), shape: triangle, fill: rust, radius: 2.1}
	idleMark   = mark{fill: sky}
	gapMark    = mark{fill: sand, hatch: rising}
	noPlanMark = mark{shape: diamond, edge: grey, fill: mist}
)

// Sweep draws the paper's Figure 2 from runs over α, and its Figure 3 from runs
// over ε: a panel for each instance and method, with the cost above and the idle
// percentage below. Over ε, it draws the budget beside the true cost.
func Sweep(runs vrsp.Runs) *Figure {
	table := runs.Frame()
	if table.Err() != nil {
		return &Figure{err: table.Err()}
	}
	if slices.ContainsFunc(runs, func(s *vrsp.Solution) bool { return parameters[s.Method] == nil }) {
		return errorf("a sweep needs runs over α, ε, the number of vehicles or their room")
	}
	series := splitSeries(runs)
	some := func(test func(*vrsp.Solution) bool) bool { return slices.ContainsFunc(runs, test) }
	mixed, bars := some(func(s *vrsp.Solution) bool { return byRoom(s.Instance) }), say("Idle capacity, %. The number on a bar is the fleet size.")
	if mixed {
		bars = say("Idle capacity, %. The number on a bar is the fleet's capacity, in pallets.")
	}
	var panels []panel
	for _, s := range series {
		s.byRoom = mixed
		panels = append(panels, s.panel(table.Col("idle").Max(), len(series) > 12))
	}
	unproven := some(func(s *vrsp.Solution) bool { return s.Status == vrsp.Feasible })
	planned := some(hasPlan)
	return newFigure(panels, narrowPanel, table).
		key(planned, say("Cost. The percentage compares the last point with the least cost."), costMark).
		key(some(func(s *vrsp.Solution) bool { return s.Method == vrsp.ByEpsilon && hasPlan(s) }), say("Budget, (1 + ε) × least cost"), budgetMark).
		key(planned, bars, idleMark).
		key(unproven, say("Not proven"), mark{shape: circle, fill: navy}.hollow()).key(unproven, say("Gap to the lower bound"), gapMark).
		key(slices.ContainsFunc(series, sweepSeries.patchy), say("No plan"), noPlanMark)
}

func hasPlan(s *vrsp.Solution) bool { return s.Plan != nil }

func parameter(s *vrsp.Solution) float64 {
	switch s.Method {
	case vrsp.ByWeight:
		return s.Alpha
	case vrsp.ByEpsilon:
		return s.Epsilon
	case vrsp.ByRoom:
		return float64(s.MaxRoom)
	}
	return float64(s.MaxVehicles)
}

// sweepSeries is the runs of one panel, by rising parameter.
type sweepSeries struct {
	title  phrase
	runs   vrsp.Runs
	byRoom bool // its bars are numbered by room, and not by vehicles
}

func (s sweepSeries) size(r *vrsp.Solution) int {
	if s.byRoom {
		return r.Room
	}
	return r.Vehicles
}

func splitSeries(runs vrsp.Runs) []sweepSeries {
	type key struct {
		instance *vrsp.Instance
		method   vrsp.Method
		eta      float64
	}
	var series []sweepSeries
	var instances vrsp.Set
	index, etas := map[key]int{}, map[*vrsp.Instance]int{}
	for _, s := range runs {
		k := key{s.Instance, s.Method, s.Eta}
		if _, seen := index[k]; !seen {
			index[k], series, instances = len(series), append(series, sweepSeries{}), append(instances, s.Instance)
			if s.Method == vrsp.ByWeight {
				etas[s.Instance]++
			}
		}
		series[index[k]].runs = append(series[index[k]].runs, s)
	}
	for i, title := range titles(instances) {
		s := &series[i]
		slices.SortStableFunc(s.runs, func(a, b *vrsp.Solution) int { return cmp.Compare(parameter(a), parameter(b)) })
		s.title = title
		if s.runs[0].Method == vrsp.ByWeight && etas[instances[i]] > 1 {
			s.title = joined(", ", title, say("η = {1}", number(s.runs[0].Eta)))
		}
	}
	return series
}

// patchy reports whether some runs have a plan and some have none.
func (s sweepSeries) patchy() bool {
	return slices.ContainsFunc(s.runs, hasPlan) && slices.ContainsFunc(s.runs, func(r *vrsp.Solution) bool { return !hasPlan(r) })
}

// panel draws idleness up to mostIdle, so that all panels share that scale.
func (s sweepSeries) panel(mostIdle float64, small bool) panel {
	costHeight, idleHeight := vg.Length(60), vg.Length(46)
	if small {
		costHeight, idleHeight = 36, 31
	}
	if !slices.ContainsFunc(s.runs, hasPlan) {
		return panel{notice(s.title, noPlan(s.runs[len(s.runs)-1].Status)).high(costHeight)}
	}
	cost, idle := newPlot(s.title, nil, say("Cost")), newPlot(nil, parameters[s.runs[0].Method], say("Idle (%)"))
	spacing := s.parameterAxis(&cost.X)
	s.parameterAxis(&idle.X)
	var costs []float64
	for _, r := range s.runs {
		if hasPlan(r) {
			costs = append(costs, r.Cost, r.Bound, max(r.Cost, r.Budget))
		}
	}
	cover(&cost.Y, 0.14, float64(13/(costHeight-13)), costs...) // with room for a label over the last point
	cover(&idle.Y, 0, float64(11/(idleHeight-11)), 0, mostIdle)
	cost.Add(layer(func(p *pen) { s.drawCosts(p, spacing) }))
	idle.Add(layer(func(p *pen) { s.drawIdle(p, spacing) }))
	return panel{cost.high(costHeight), idle.high(idleHeight)}
}

// parameterAxis returns the least distance between two values.
func (s sweepSeries) parameterAxis(axis *plot.Axis) (spacing float64) {
	var values []float64
	spacing = math.Inf(1)
	for i, r := range s.runs {
		x := parameter(r)
		if i > 0 && x == parameter(s.runs[i-1]) {
			continue
		}
		if i > 0 {
			spacing = min(spacing, x-parameter(s.runs[i-1]))
		}
		values = append(values, x)
	}
	ticks := make(namedTicks, len(values))
	for i, label := range distinctNumbers(values, 6) {
		ticks[i] = plot.Tick{Value: values[i], Label: label}
	}
	first, last := ticks[0].Value, ticks[len(ticks)-1].Value
	if len(ticks) == 1 {
		spacing = max(1, first)
	}
	spacing = max(spacing, (last-first)/100)
	spare := max(0.55*spacing, 0.04*(last-first))
	axis.Min, axis.Max, axis.Tick.Marker = first-spare, last+spare, ticks
	if len(ticks) > 8 {
		axis.Tick.Marker = roundTicks{whole: s.runs[0].Method == vrsp.ByVehicles || s.runs[0].Method == vrsp.ByRoom}
	}
	return spacing
}

func (s sweepSeries) drawCosts(p *pen, spacing float64) {
	p.grid()
	var costs, budgets []xy
	planned := slices.DeleteFunc(slices.Clone(s.runs), func(r *vrsp.Solution) bool { return !hasPlan(r) })
	for _, r := range planned {
		x := parameter(r)
		costs = append(costs, xy{x, r.Cost})
		if r.Method == vrsp.ByEpsilon {
			budgets = append(budgets, xy{x, r.Budget})
		}
		if r.Status != vrsp.Optimal {
			p.box(gapMark, x-spacing/8, r.Bound, x+spacing/8, r.Cost)
			p.taken = append(p.taken, vg.Rectangle{Min: p.at(x-spacing/8, r.Bound), Max: p.at(x+spacing/8, r.Cost)})
		}
	}
	p.line(budgetMark.line, budgets...)
	p.line(costMark.line, costs...)
	room := min(1, max(0.3, (p.at(spacing, 0).X-p.at(0, 0).X)/14))
	for i, r := range planned {
		cost, budget := costMark, budgetMark
		cost.radius, budget.radius = room*cost.size(), room*budget.size()
		if len(budgets) > 0 {
			p.marker(budget, budgets[i].x, budgets[i].y)
		}
		p.marker(cost.provenIf(r.Status), costs[i].x, costs[i].y)
	}
	labelRise(p, planned[len(planned)-1])
}

// labelRise says how large a panel's rise is, as each has its own scale.
func labelRise(p *pen, last *vrsp.Solution) {
	if d := last.Delta(); d != nil && d.CostRise > 0 && finite(d.CostRise) {
		p.label(p.note.in(navy), p.at(parameter(last), last.Cost), numeral("%+.2f%%", d.CostRise), above, below, aboveLeft, belowLeft, toLeft)
	}
}

func (s sweepSeries) drawIdle(p *pen, spacing float64) {
	for _, r := range s.runs {
		if x := parameter(r); hasPlan(r) {
			p.box(idleMark, x-0.32*spacing, 0, x+0.32*spacing, 100-r.Occupancy)
		} else {
			p.marker(noPlanMark, x, p.plot.Y.Max/6)
		}
	}
	crowded := p.at(spacing, 0).X-p.at(0, 0).X < p.note.width(p.text(whole(s.size(s.runs[len(s.runs)-1]))))+2
	for i, r := range s.runs {
		if hasPlan(r) && (!crowded || i == 0 || s.size(r) != s.size(s.runs[i-1])) {
			top := p.at(parameter(r), 100-r.Occupancy).Sub(vg.Point{Y: 2})
			sides := []side{above, aboveRight}
			if crowded {
				top.Y++
				slices.Reverse(sides)
			}
			p.label(p.note.in(navy), top, whole(s.size(r)), sides...)
		}
	}
}
