package given

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// lateAlone lists what a vehicle misses even if it has the docks to itself.
func (g *Routes) lateAlone(i int) []Violation {
	stops := g.Tours[i].Stops
	departure := dock.LoadingEnd(soonestReady(g.p, stops), dock.Loading(g.p, route.FillOf(g.p, stops...).Pallets))
	return g.late(i, departure, ", even if it leaves at "+model.When(g.p.Instance, departure)+", the soonest that it could")
}

// soonestReady returns a lower bound on the time at which some customers' goods are at
// an outbound dock: each load has a dock of its choice to itself.
func soonestReady(p *model.Problem, stops []int) float64 {
	byLoad := make([][]dock.Draw, p.Loads)
	for _, d := range dock.SoleDraws(p, stops) {
		byLoad[d.Load] = append(byLoad[d.Load], d)
	}
	floor, soonest := make([]dock.Unloaded, p.Loads), math.Inf(1)
	for to := range max(1, p.OutDocks) {
		ready := 0.0
		for l, draws := range byLoad {
			best := math.Inf(1)
			for from := 0; from < p.InDocks && draws != nil; from++ {
				floor[l] = dock.Unloaded{Dock: from, End: dock.End(p, l, 0)}
				best = min(best, dock.Ready(p, draws, floor, to))
			}
			if draws != nil {
				ready = max(ready, best)
			}
		}
		soonest = min(soonest, ready)
	}
	for product := range p.Sources {
		soonest = max(soonest, enoughUnloaded(p, stops, product))
	}
	return soonest
}

// enoughUnloaded returns the soonest time by which as much of a product can have been
// unloaded as some customers order.
func enoughUnloaded(p *model.Problem, stops []int, product int) (end float64) {
	ordered, lacking := 0.0, 0.0
	for c := 1; c <= p.N && len(p.Sources[product]) > 1; c++ {
		ordered += p.Demand[c][product]
	}
	for _, c := range stops {
		lacking += p.Demand[c][product]
	}
	byEnd := func(a, b int) int { return cmp.Compare(dock.End(p, a, 0), dock.End(p, b, 0)) }
	for _, l := range slices.SortedFunc(slices.Values(p.Sources[product]), byEnd) {
		if lacking > model.BalanceTolerance*ordered {
			lacking, end = lacking-p.Supply[l][product], dock.End(p, l, 0)
		}
	}
	return end
}

// late lists the hard windows and the horizon that a vehicle misses from a departure, if
// it waits only for hard windows to open. The condition ends each sentence.
func (g *Routes) late(i int, departure float64, condition string) (all []Violation) {
	p, in := g.p, g.p.Instance
	misses := func(time, deadline float64) bool { return time > tolerance.Up(model.Allow(deadline)) }
	now, at := departure, 0
	for _, c := range g.Tours[i].Stops {
		now += p.Time[at][c]
		if p.Hard[c] {
			now = max(now, p.Earliest[c])
		}
		if excess := now - p.Latest[c]; p.Hard[c] && misses(now, p.Latest[c]) {
			reason := fmt.Sprintf("%s reaches customer %s at %s, %.7g after the hard window ends at %s%s",
				g.called(i), in.CustomerName(c), model.When(in, now), excess, model.When(in, p.Latest[c]), condition)
			all = append(all, Violation{"hard window", g.names[i], c, excess, reason})
		}
		now, at = now+p.Service[c], c
	}
	back := now + p.Time[at][0]
	if excess := back - p.Horizon; misses(back, p.Horizon) {
		reason := fmt.Sprintf("%s is back at %s, %.7g after the horizon of %s%s", g.called(i), model.When(in, back), excess, model.When(in, p.Horizon), condition)
		all = append(all, Violation{"horizon", g.names[i], 0, excess, reason})
	}
	return all
}
