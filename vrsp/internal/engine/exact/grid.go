package exact

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

const (
	cellsPerVehicle = 12         // for its loading and changeover, roughly
	usualOccupancy  = 0.75       // of that vehicle
	maxCells        = 2048       // of the grid
	maxCostCells    = 16_000_000 // of all columns' cost tables together
	stepLeeway      = 1.6        // the factor by which evenStep may change a step
	// wholeCell keeps a length of whole cells from being rounded down. It is a part
	// of one cell, so it can raise a bound by less than tolerance.Improvement.
	wholeCell = 1e-10
)

// grid cuts time into cells, in each of which an outbound dock has one dual. A
// vehicle uses as many whole cells' length as its loading and changeover last, from its start.
type grid struct {
	step, pace float64 // pace is 1/step
	cells      int     // reach past the last changeover
	tables     int     // how many different lengths in cells the columns have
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

// in interpolates a function between its values on the grid lines.
func (m moment) in(values []float64) float64 {
	return values[m.cell] + m.part*(values[m.cell+1]-values[m.cell])
}

// add spreads an amount over the two grid lines around the moment.
func (m moment) add(values []float64, amount float64) {
	values[m.cell] += amount * (1 - m.part)
	values[m.cell+1] += amount * m.part
}

// layGrid chooses the step and tabulates each column's cost.
func (pl *pool) layGrid() {
	span := dock.FreeAfter(pl.Problem, pl.latest)
	usual := dock.Headway(pl.Problem, usualOccupancy*dock.Loading(pl.Problem, min(pl.anyType.Capacity(), pl.Instance.Pallets())))
	step := max(usual/cellsPerVehicle, span/float64(min(maxCells, maxCostCells/(len(pl.columns)+1))))
	if usual == 0 {
		step = span // docks never hold a vehicle up
	}
	if step == 0 {
		step = 1
	}
	pl.grid.step = evenStep(step, pl.LoadingTime, pl.Changeover)
	pl.grid.pace = 1 / pl.grid.step
	pl.grid.cells = pl.grid.cell(span) + 3
	tables := map[int]int{}
	for _, c := range pl.columns {
		c.cells = int(dock.Headway(pl.Problem, c.loading)*pl.grid.pace + wholeCell)
		if _, known := tables[c.cells]; !known {
			tables[c.cells] = len(tables)
		}
		c.table = tables[c.cells]
		c.tabulate(pl.grid)
	}
	pl.grid.tables = len(tables)
}

// tabulate gives a column costs on the grid lines such that the straight lines between
// them lie nowhere above its true cost. Only a cell in which that bends upwards or
// jumps can break this: its far end is lowered.
func (c *column) tabulate(g grid) {
	var bends []float64
	for _, path := range c.paths {
		for _, k := range path.Kinks {
			bends = append(bends, k.At)
		}
		bends = append(bends, path.Last)
	}
	slices.Sort(bends)
	first := g.cell(least(c.soonest))
	c.costs = make([]float64, g.cells)
	for s := first; s < g.cells; s++ {
		leaves := dock.LoadingEnd(float64(s)*g.step, c.loading)
		from := leaves - g.step
		c.costs[s] = c.cost(min(leaves, c.due))
		for ; s > first && len(bends) > 0 && bends[0] < tolerance.Up(leaves); bends = bends[1:] {
			if bend := bends[0]; bend > from && bend <= c.due {
				c.costs[s] = min(c.costs[s], c.costs[s-1]+max(0, c.cost(bend)-c.costs[s-1])*max(1, g.step/(bend-from)))
			}
		}
	}
}

// evenStep returns a step near the given one that divides both times, so that
// no dock time is lost to rounding, or else the given one.
func evenStep(step, a, b float64) float64 {
	best, longer, nearest := step, max(a, b), math.Log(stepLeeway)
	for n := max(1, math.Floor(longer/step/stepLeeway)); n <= min(longer/step*stepLeeway, maxCells); n++ {
		even := longer / n
		parts := min(a, b) / even
		if apart := math.Abs(math.Log(even / step)); apart < nearest && math.Abs(parts-math.Round(parts)) < wholeCell/20 {
			best, nearest = even, apart
		}
	}
	return best
}

// instant returns a time that is longer than the rounding error of any other.
func (pl *pool) instant() float64 { return tolerance.Rounding * (pl.latest + pl.grid.step) }
