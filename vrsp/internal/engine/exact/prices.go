package exact

import "math"

// prices are Lagrange multipliers on "a dock holds one vehicle in a cell, and
// none after the last changeover". Entry [h][s] is the total price of dock h's
// cells before s. Any prices that are not negative give a true bound: each
// cargo pays for the cells of its cheapest dock and start, and the price of
// all cells up to the makespan is paid back.
type prices [][]float64

func newPrices(docks, cells int) prices {
	flat, p := make([]float64, docks*cells), make(prices, docks)
	for h := range p {
		p[h] = flat[h*cells : (h+1)*cells]
	}
	return p
}

// upTo returns a copy of the first cells.
func (p prices) upTo(cells int) prices {
	out := newPrices(len(p), cells)
	for h := range p {
		copy(out[h], p[h])
	}
	return out
}

// slot is a dock and the cell in which loading starts there.
type slot struct{ dock, cell int32 }

// option is the soonest that a cargo can start at one dock.
type option struct {
	cell int32
	cost float64 // of starting exactly then
}

// firstCell returns the first cell in which a cargo of a prepared node can
// start, or its last changeover can end.
func (w *worker) firstCell(n *node) int {
	first := min(w.grid.cell(n.soonest+w.Changeover), w.lastCell(n))
	for _, o := range w.options {
		if !math.IsInf(o.cost, 1) {
			first = min(first, int(o.cell))
		}
	}
	return first
}

// lastCell returns the cell in which n's last changeover ends, at the latest.
func (w *worker) lastCell(n *node) int { return w.grid.cell(n.latest + w.Changeover) }

// prepare notes what weigh needs of a node, apart from the prices.
func (w *worker) prepare(n *node) {
	w.options, w.weights, w.slots = resize(w.options, len(n.ready)), resize(w.weights, len(n.cargoes)), resize(w.slots, len(n.cargoes))
	for i, g := range n.cargoes {
		for j := i * w.OutDocks; j < (i+1)*w.OutDocks; j++ {
			w.options[j] = option{cost: math.Inf(1)}
			if leaves := n.ready[j] + g.loading; leaves <= n.latest {
				w.options[j] = option{int32(w.grid.cell(n.ready[j])), g.cost(leaves)}
			}
		}
	}
}

// weigh gives each cargo its cheapest slot under the prices.
func (w *worker) weigh(n *node, p prices) {
	for i, g := range n.cargoes {
		best, at := math.Inf(1), slot{}
		last := w.grid.cell(larger(0, n.latest-g.loading))
		for h, o := range w.options[i*w.OutDocks:][:w.OutDocks] {
			if o.cost >= best {
				continue
			}
			costs := g.costs[o.cell : max(last, int(o.cell))+1]
			from, to := p[h][o.cell:][:len(costs)], p[h][int(o.cell)+g.cells:][:len(costs)]
			if weight := o.cost + (to[0] - from[0]); weight < best {
				best, at = weight, slot{int32(h), o.cell}
			}
			for s := 1; s < len(costs) && costs[s] < best; s++ {
				if weight := costs[s] + (to[s] - from[s]); weight < best {
					best, at = weight, slot{int32(h), o.cell + int32(s)}
				}
			}
		}
		w.weights[i], w.slots[i] = best, at
	}
}

// makespanTerm returns the cost of a makespan whose changeover ends in the
// cell, less the price of all cells before it.
func (w *worker) makespanTerm(p prices, cell int, soonest float64) float64 {
	term := w.OperatingCost * larger(soonest, (float64(cell)-nudge)*w.grid.step-w.Changeover)
	for _, total := range p {
		term -= total[cell]
	}
	return term
}

// bestMakespan returns the least makespanTerm in n's range, and its cell.
func (w *worker) bestMakespan(n *node, p prices) (term float64, cell int) {
	term = math.Inf(1)
	for s, last := w.grid.cell(n.soonest+w.Changeover), w.lastCell(n); s <= last; s++ {
		if t := w.makespanTerm(p, s, n.soonest); t < term {
			term, cell = t, s
		}
	}
	return term, cell
}

// relax returns the bound of a prepared node under the prices, in two parts.
func (w *worker) relax(n *node, p prices) (routes, makespan float64, cell int) {
	w.weigh(n, p)
	w.spent += len(n.arcs) + 40*len(n.ready)
	makespan, cell = w.bestMakespan(n, p)
	return w.paths.shortest(n.diagram, n.root(), w.weights), makespan, cell
}
