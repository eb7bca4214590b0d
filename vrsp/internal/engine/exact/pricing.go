package exact

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// pricer gives each column of a node the dock and the start of least Lagrangian cost.
type pricer struct {
	*pool
	firstCell   int          // no column starts sooner, and no last changeover ends
	firstStarts []firstStart // by column and dock
	lastStarts  []moment     // by column
	tables      []slotTable
	version     int // counts the calls of price

	costs []float64 // by column: the least Lagrangian cost
	slots []slot    // by column: where it has that cost
}

// slot is a dock, or none for the cheapest, and when loading starts there.
type slot struct {
	moment
	dock int
}

// firstStart is the soonest that a column can start at one dock.
type firstStart struct {
	moment
	cost float64 // of starting then; +Inf if that is too late
}

// prepare notes what price needs of a node, apart from the duals.
func (p *pricer) prepare(n *node) {
	p.firstStarts, p.lastStarts = resize(p.firstStarts, len(n.ready)), resize(p.lastStarts, len(n.columns))
	p.costs, p.slots = resize(p.costs, len(n.columns)), resize(p.slots, len(n.columns))
	p.firstCell = min(p.closing(n.soonest), p.closing(n.latest))
	for i, c := range n.columns {
		due := smaller(c.due, n.latest)
		p.lastStarts[i], p.slots[i] = p.grid.moment(larger(0, dock.LoadingStart(due, c.loading))), slot{}
		for j := i * p.OutDocks; j < (i+1)*p.OutDocks; j++ {
			first, leaves := &p.firstStarts[j], dock.LoadingEnd(n.ready[j], c.loading)
			if leaves > due {
				*first = firstStart{cost: math.Inf(1)}
				continue
			}
			first.moment = p.grid.moment(n.ready[j])
			if n.built() {
				first.cost = c.cost(leaves)
			} else {
				first.cost = first.in(c.costs) // a little lower, and much quicker
			}
			p.firstCell = min(p.firstCell, int(first.cell))
		}
	}
}

// priceWithoutQueues gives each column the cost of starting as soon as it is ready.
func (p *pricer) priceWithoutQueues() {
	for i := range p.costs {
		p.costs[i] = math.Inf(1)
		for _, first := range p.firstStarts[i*p.OutDocks:][:p.OutDocks] {
			p.costs[i] = smaller(p.costs[i], first.cost)
		}
	}
}

// price sets the costs and the slots under some duals. Costs never fall with time, so
// each scan along the grid ends where the cost alone reaches the best so far.
func (p *pricer) price(n *node, d dockDuals) {
	p.version++
	lastCell := p.closing(n.latest)
	for i, c := range n.columns {
		firsts, last := p.firstStarts[i*p.OutDocks:][:p.OutDocks], p.lastStarts[i]
		best, plain, at := math.Inf(1), math.Inf(1), slot{}
		everywhere := int32(0) // from this grid line on, every dock is open to the column
		for h, first := range firsts {
			plain = smaller(plain, first.cost)
			if first.cost > math.MaxFloat64 {
				everywhere = last.cell + 1
				continue
			}
			everywhere = max(everywhere, first.cell+1)
			if cost := c.lagrangian(d[h], first.moment); cost < best {
				best, at = cost, slot{first.moment, h}
			}
		}
		if len(n.columns) < p.tableColumns {
			everywhere = last.cell + 1
		}
		if everywhere <= last.cell {
			if cost, s := p.table(c, d, lastCell).cheapest(c, everywhere, last.cell, p.slots[i].cell, best); cost < best {
				best, at = cost, slot{moment{s, 0}, none}
			}
		}
		for h, first := range firsts {
			if first.cost >= best {
				continue
			}
			sums := d[h]
			if cost, s := c.scan(sums, first.cell+1, min(everywhere, last.cell+1), best); cost < best {
				best, at = cost, slot{moment{s, 0}, h}
			}
			if c.costs[last.cell] < best {
				if cost := c.lagrangian(sums, last); cost < best {
					best, at = cost, slot{last, h}
				}
			}
		}
		p.costs[i], p.slots[i] = larger(best, plain), at
	}
}

// scan returns a column's least Lagrangian cost at a dock on the grid lines from first to
// before end, and its line, if that is below best.
func (c *column) scan(sums []float64, first, end int32, best float64) (cost float64, at int32) {
	if first >= end {
		return best, 0
	}
	costs := c.costs[first:end]
	from, to := sums[first:][:len(costs)], sums[int(first)+c.cells:][:len(costs)]
	for s, plain := range costs {
		if plain >= best {
			break
		}
		if cost := plain + (to[s] - from[s]); cost < best {
			best, at = cost, first+int32(s)
		}
	}
	return best, at
}

// block is the number of grid lines that a slot table can rule out at once.
const block = 8

// slotTable holds the duals of one length of dock time, at the cheapest dock. All
// columns of that length share it.
type slotTable struct {
	version int
	starts  []float64 // by grid line
	blocks  []float64 // the least of each block of those
}

// table returns the slot table of a column, under the duals that price has in hand.
func (p *pricer) table(c *column, d dockDuals, lastCell int) *slotTable {
	t := &p.tables[c.table]
	if t.version == p.version {
		return t
	}
	t.version, t.starts, t.blocks = p.version, resize(t.starts, p.grid.cells+2), resize(t.blocks, p.grid.cells/block+2)
	starts := t.starts[p.firstCell:max(p.firstCell, lastCell+2-c.cells)]
	for s := range starts {
		starts[s] = math.Inf(1)
	}
	for _, sums := range d {
		sums = sums[p.firstCell:]
		from, to := sums[:len(starts)], sums[min(c.cells, len(sums)):][:len(starts)]
		for s := range starts {
			starts[s] = min(starts[s], to[s]-from[s])
		}
	}
	for at, end := p.firstCell, p.firstCell+len(starts); at < end; at = at | (block - 1) + 1 {
		t.blocks[at/block] = slices.Min(t.starts[at:min(end, at|(block-1)+1)])
	}
	return t
}

// cheapest returns a column's least Lagrangian cost on the grid lines from first to
// last, and its line, if that is below best. It tries a likely line first.
func (t *slotTable) cheapest(c *column, first, last, likely int32, best float64) (cost float64, at int32) {
	if likely >= first && c.costs[likely]+t.starts[likely] < best {
		best, at = c.costs[likely]+t.starts[likely], likely
	}
	for s := first; s <= last && c.costs[s] < best; {
		end := min(s|(block-1), last)
		if c.costs[s]+t.blocks[s/block] < best {
			for ; s <= end; s++ {
				if cost := c.costs[s] + t.starts[s]; cost < best {
					best, at = cost, s
				}
			}
		}
		s = end + 1
	}
	return best, at
}

// dockOf returns the dock of a column's slot.
func (d dockDuals) dockOf(c *column, at slot) int {
	if at.dock != none {
		return at.dock
	}
	best := 0
	for h, sums := range d {
		if c.lagrangian(sums, at.moment) < c.lagrangian(d[best], at.moment) {
			best = h
		}
	}
	return best
}
