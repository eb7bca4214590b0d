package exact

import "math"

const (
	cellsPerVehicle = 12        // for its loading and changeover, roughly
	maxCells        = 2048      // of the grid
	maxCostCells    = 6_000_000 // of all cargoes' cost tables together
	// nudge keeps a time that is on a grid line from rounding into the cell before.
	nudge = 1e-9
)

// grid cuts time into the cells in which outbound docks are priced. A vehicle
// that starts loading in cell s, and whose loading and changeover last n whole
// cells, is said to use cells s to s+n-1. Vehicles that follow each other at a
// dock then never share a cell, whatever the unit of time.
type grid struct {
	step  float64
	cells int // reach past the last changeover
}

func (g grid) cell(t float64) int { return int(t/g.step + nudge) }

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
	c.grid.cells = c.grid.cell(span) + 2
	for _, g := range c.cargoes {
		g.cells = c.grid.cell(g.loading + c.Changeover)
		g.costs = make([]float64, c.grid.cells)
		for s := range g.costs {
			g.costs[s] = g.cost((float64(s)-nudge)*c.grid.step + g.loading)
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
		if apart := math.Abs(math.Log(even / step)); apart < off && math.Abs(parts-math.Round(parts)) < nudge/100 {
			best, off = even, apart
		}
	}
	return best
}
