package exact

import (
	"math"
	"slices"
)

const (
	cellsPerVehicle = 12         // for its loading and changeover, roughly
	maxCells        = 2048       // of the grid
	maxCostCells    = 16_000_000 // of all cargoes' cost tables together
	// nudge keeps a length of whole cells from being rounded down.
	nudge = 1e-10
)

// grid cuts time into the cells in which outbound docks are priced. A vehicle pays
// for as many whole cells' length as its loading and changeover last, from its start.
type grid struct {
	step, pace float64 // pace is 1/step
	cells      int     // reach past the last changeover
	lengths    int     // how many the cargoes have
}

func (g grid) cell(t float64) int { return int(t * g.pace) }

// moment is a time on the grid: a cell and a part of it.
type moment struct {
	cell int32
	part float64
}

func (g grid) moment(t float64) moment {
	cell := int32(t * g.pace)
	return moment{cell, t*g.pace - float64(cell)}
}

// in reads a function off its values on the grid lines.
func (m moment) in(values []float64) float64 {
	return values[m.cell] + m.part*(values[m.cell+1]-values[m.cell])
}

// add spreads an amount over the two grid lines around the moment.
func (m moment) add(values []float64, amount float64) {
	values[m.cell] += amount * (1 - m.part)
	values[m.cell+1] += amount * m.part
}

// layGrid chooses the step and tabulates each cargo's cost.
func (c *catalogue) layGrid() {
	span := c.latest + c.Changeover
	usual := c.LoadingTime*float64(min(c.Capacity, c.Instance.Pallets()))*0.75 + c.Changeover
	step := max(usual/cellsPerVehicle, span/float64(min(maxCells, maxCostCells/(len(c.cargoes)+1))))
	if usual == 0 {
		step = span // docks never hold a vehicle up
	}
	if step == 0 {
		step = 1
	}
	c.grid.step = evenStep(step, c.LoadingTime, c.Changeover)
	c.grid.pace = 1 / c.grid.step
	c.grid.cells = c.grid.cell(span) + 3
	lengths := map[int]int{}
	for _, g := range c.cargoes {
		g.cells = int((g.loading+c.Changeover)*c.grid.pace + nudge)
		if _, known := lengths[g.cells]; !known {
			lengths[g.cells] = len(lengths)
		}
		g.length = lengths[g.cells]
		g.tabulate(c.grid)
	}
	c.grid.lengths = len(lengths)
}

// tabulate gives a cargo costs on the grid lines such that the straight lines between
// them lie nowhere above its true cost. Only a cell in which that bends upwards or
// jumps can break this: its far end is lowered.
func (g *cargo) tabulate(gr grid) {
	var bends []float64
	for _, o := range g.orders {
		for _, k := range o.Kinks {
			bends = append(bends, k.At)
		}
		bends = append(bends, o.Last)
	}
	slices.Sort(bends)
	first := gr.cell(least(g.soonest))
	g.costs = make([]float64, gr.cells)
	for s := min(first, gr.cells); s < gr.cells; s++ {
		leaves := float64(s)*gr.step + g.loading
		if g.costs[s] = g.cost(min(leaves, g.due)); s == first {
			continue
		}
		from := leaves - gr.step
		for ; len(bends) > 0 && bends[0] < leaves*(1+1e-14); bends = bends[1:] {
			if bend := bends[0]; bend > from && bend <= g.due {
				g.costs[s] = min(g.costs[s], g.costs[s-1]+max(0, g.cost(bend)-g.costs[s-1])*max(1, gr.step/(bend-from)))
			}
		}
	}
}

// evenStep returns a step near the given one that divides both times, so that
// no dock time is lost to rounding, or else the given one.
func evenStep(step, a, b float64) float64 {
	best, whole := step, max(a, b)
	off := math.Log(1.6)
	for n := max(1, math.Floor(whole/step/1.6)); n <= min(whole/step*1.6, maxCells); n++ {
		even := whole / n
		parts := min(a, b) / even
		if apart := math.Abs(math.Log(even / step)); apart < off && math.Abs(parts-math.Round(parts)) < nudge/20 {
			best, off = even, apart
		}
	}
	return best
}
