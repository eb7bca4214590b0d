package exact

import (
	"math"
	"slices"
)

// weight returns a cargo's cost and the price of its dock time, for a start. It is
// linear within each cell, so the best start is on a grid line or at an end.
func (g *cargo) weight(total []float64, start moment) float64 {
	c, n := int(start.cell), g.cells
	first := g.costs[c] + (total[c+n] - total[c])
	return first + start.part*(g.costs[c+1]+(total[c+n+1]-total[c+1])-first)
}

// slot is a dock, or none for the cheapest, and when loading starts there.
type slot struct {
	moment
	dock int
}

// option is the soonest that a cargo can start at one dock.
type option struct {
	moment
	cost float64 // of starting then; +Inf if that is too late
}

// prepare notes what weigh needs of a node, apart from the prices.
func (w *worker) prepare(n *node) {
	w.options, w.lastStarts = resize(w.options, len(n.ready)), resize(w.lastStarts, len(n.cargoes))
	w.weights, w.slots = resize(w.weights, len(n.cargoes)), resize(w.slots, len(n.cargoes))
	w.firstCell = min(w.grid.cell(n.soonest+w.Changeover), w.lastCell(n))
	for i, g := range n.cargoes {
		due := smaller(g.due, n.latest)
		w.lastStarts[i], w.slots[i] = w.grid.moment(larger(0, due-g.loading)), slot{}
		for j := i * w.OutDocks; j < (i+1)*w.OutDocks; j++ {
			o, leaves := &w.options[j], n.ready[j]+g.loading
			if leaves > due {
				*o = option{cost: math.Inf(1)}
				continue
			}
			if o.moment = w.grid.moment(n.ready[j]); n.loose() {
				o.cost = o.in(g.costs) // a little lower, and much quicker
			} else {
				o.cost = g.cost(leaves)
			}
			w.firstCell = min(w.firstCell, int(o.cell))
		}
	}
}

// block is the number of grid lines that weigh can rule out at once.
const block = 8

// tariffCargoes is the number of a node's cargoes from which tariffs repay their making. Tests lower it.
var tariffCargoes = 100

// tariff holds the price of one length of dock time, at the cheapest dock.
type tariff struct {
	version int
	starts  []float64 // by grid line
	blocks  []float64 // the least of each block of those
}

// tariff returns that of a cargo's length, under the prices that weigh has in hand.
func (w *worker) tariff(g *cargo, p prices, lastCell int) *tariff {
	t := &w.tariffs[g.length]
	if t.version == w.version {
		return t
	}
	t.version, t.starts, t.blocks = w.version, resize(t.starts, w.grid.cells+2), resize(t.blocks, w.grid.cells/block+2)
	starts := t.starts[w.firstCell:max(w.firstCell, lastCell+2-g.cells)]
	for s := range starts {
		starts[s] = math.Inf(1)
	}
	for _, total := range p {
		from, to := total[w.firstCell:][:len(starts)], total[w.firstCell:][min(g.cells, len(total)-w.firstCell):][:len(starts)]
		for s := range starts {
			starts[s] = min(starts[s], to[s]-from[s])
		}
	}
	for at, end := w.firstCell, w.firstCell+len(starts); at < end; at = at | (block - 1) + 1 {
		t.blocks[at/block] = slices.Min(t.starts[at:min(end, at|(block-1)+1)])
	}
	return t
}

// weigh gives each cargo its cheapest slot under the prices.
func (w *worker) weigh(n *node, p prices) {
	w.version++
	lastCell := w.lastCell(n)
	for i, g := range n.cargoes {
		options, last := w.options[i*w.OutDocks:][:w.OutDocks], w.lastStarts[i]
		best, plain, at, everywhere := math.Inf(1), math.Inf(1), slot{}, int32(0)
		for h, o := range options {
			if plain = smaller(plain, o.cost); o.cost < math.MaxFloat64 {
				everywhere = max(everywhere, o.cell+1)
				if weight := g.weight(p[h], o.moment); weight < best {
					best, at = weight, slot{o.moment, h}
				}
			} else {
				everywhere = last.cell + 1
			}
		}
		if len(n.cargoes) < tariffCargoes {
			everywhere = last.cell + 1
		}
		// From this grid line on, every dock is open to the cargo.
		if everywhere <= last.cell {
			t := w.tariff(g, p, lastCell)
			if s := w.slots[i].cell; s >= everywhere && g.costs[s]+t.starts[s] < best {
				best, at = g.costs[s]+t.starts[s], slot{moment{s, 0}, none}
			}
			for s := everywhere; s <= last.cell && g.costs[s] < best; {
				end := min(s|(block-1), last.cell)
				if g.costs[s]+t.blocks[s/block] < best {
					for ; s <= end; s++ {
						if weight := g.costs[s] + t.starts[s]; weight < best {
							best, at = weight, slot{moment{s, 0}, none}
						}
					}
				}
				s = end + 1
			}
		}
		for h, o := range options {
			if o.cost >= best {
				continue
			}
			total := p[h]
			for s := o.cell + 1; s < everywhere && s <= last.cell && g.costs[s] < best; s++ {
				if weight := g.costs[s] + (total[int(s)+g.cells] - total[s]); weight < best {
					best, at = weight, slot{moment{s, 0}, h}
				}
			}
			if g.costs[last.cell] < best {
				if weight := g.weight(total, last); weight < best {
					best, at = weight, slot{last, h}
				}
			}
		}
		w.weights[i], w.slots[i] = larger(best, plain), at
	}
}

// dockOf returns the dock of a cargo's slot.
func (p prices) dockOf(g *cargo, at slot) int {
	if at.dock != none {
		return at.dock
	}
	best := 0
	for h, total := range p {
		if g.weight(total, at.moment) < g.weight(p[best], at.moment) {
			best = h
		}
	}
	return best
}
