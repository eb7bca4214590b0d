package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var (
	plannedMark  = mark{shape: circle, fill: navy, radius: 2.3}
	drivenMark   = mark{shape: diamond, fill: rust, radius: 2.3}
	quartileMark = mark{fill: sand, edge: grey}
	tailsMark    = mark{line: stroke(grey, 0.7)}
)

// Spread sets each plan's cost as planned beside its cost as driven: the mean, the middle half
// of the draws, and the range from the 5th to the 95th percentile. Each instance has a panel.
// Its plans go by their vehicles, or their room; where two have as many, by their numbers in the list.
func Spread(simulations ...*vrsp.Simulation) *Figure {
	table := vrsp.Simulations(simulations).Frame()
	if table.Err() != nil {
		return &Figure{err: table.Err()}
	}
	var set vrsp.Set
	var groups [][]int // of places in the list
	for i, s := range simulations {
		g := slices.IndexFunc(set, func(in *vrsp.Instance) bool { return in.Name == s.Planned.Instance.Name })
		if g < 0 {
			g, set, groups = len(set), append(set, s.Planned.Instance), append(groups, nil)
		}
		groups[g] = append(groups[g], i)
	}
	const axis, lane = 30, 16
	panels, width := make([]panel, len(set)), narrowPanel
	for g, title := range titles(set) {
		panels[g] = panel{spreadPlot(title, simulations, groups[g]).high(panelHeight(len(set)))}
		width = max(width, min(Page, vg.Length(axis+lane*len(groups[g]))))
	}
	return newFigure(panels, width, table).key(true, say("As planned"), plannedMark).key(true, say("Mean as driven"), drivenMark).
		key(true, say("Middle half of the draws"), quartileMark).key(true, say("5th to 95th percentile"), tailsMark)
}

// spreadLanes names the plans of one panel.
func spreadLanes(all vrsp.Simulations, group []int) (label phrase, names []phrase) {
	front := &vrsp.Front{Instance: all[group[0]].Planned.Instance}
	var sizes []int
	var numbers []phrase
	for _, i := range group {
		size := sizeOf(front, all[i].Planned)
		sizes, names, numbers = append(sizes, size), append(names, whole(size)), append(numbers, whole(i+1))
	}
	slices.Sort(sizes)
	if len(slices.Compact(sizes)) < len(group) {
		return say("Plan number"), numbers
	}
	return sizeLabel(front), names
}

func spreadPlot(title phrase, all vrsp.Simulations, group []int) strip {
	type spread struct{ planned, mean, low, lowerQuartile, upperQuartile, high float64 }
	label, names := spreadLanes(all, group)
	p := newPlot(title, label, say("Cost"))
	var spreads []spread
	var costs []float64
	for _, i := range group {
		cost := all[i].Frame().Col("cost")
		s := spread{all[i].Planned.Cost, all[i].Cost.Mean, cost.Quantile(0.05), cost.Quantile(0.25), cost.Quantile(0.75), all[i].P95Cost}
		spreads, costs = append(spreads, s), append(costs, s.planned, s.mean, s.low, s.high)
	}
	lanes(&p.X, names)
	if len(names) == 1 {
		p.X.Min, p.X.Max = -1, 1
	}
	cover(&p.Y, 0.08, 0.08, costs...)
	p.Add(layer(func(pen *pen) {
		const apart, half = 0.14, 0.15 // shares of a lane
		pen.grid()
		for i, s := range spreads {
			x := float64(i) + apart
			pen.line(tailsMark.line, xy{x, s.low}, xy{x, s.high})
			for _, end := range []float64{s.low, s.high} {
				pen.line(tailsMark.line, xy{x - half/2, end}, xy{x + half/2, end})
			}
			pen.box(quartileMark, x-half, s.lowerQuartile, x+half, s.upperQuartile)
			pen.marker(drivenMark, x, s.mean)
			pen.marker(plannedMark, float64(i)-1.5*apart, s.planned)
		}
	}))
	return p
}
