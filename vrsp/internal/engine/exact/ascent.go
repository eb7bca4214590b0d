package exact

import (
	"math"
)

// The subgradient method's constants. They change its speed, never a result.
const (
	maxRounds  = 48
	hardRounds = 150   // for a node that is hard
	review     = 8     // rounds between two looks at the progress
	hope       = 3     // reviews within which the cutoff must be in sight
	memory     = 0.6   // the share of the last direction in the next
	firstStep  = 1.3   // as a share of Polyak's step
	patience   = 4     // rounds without progress before the step shrinks
	shrink     = 0.6   // by this factor
	overshoot  = 0.002 // aim this share above the cutoff, so as to pass it
	reach      = 0.08  // but at most this share above the bound
	// own is the share of a dock's step that follows its own use, and not that of all
	// docks. They are nearly alike, so the relaxed plan flocks to whichever is cheapest.
	own       = 0.15
	worthPace = 3 // how much faster a customer's worth moves than a cell's price
)

// ascend improves a prepared node's prices by deflected subgradient steps,
// until the bound reaches the cutoff or seems unable to.
func (w *worker) ascend(n *node, cutoff float64) {
	rounds := maxRounds
	if n.hard {
		rounds = hardRounds
	}
	cells := w.lastCell(n) + 4
	if w.trial == nil {
		w.common = make([]float64, w.grid.cells+2)
		w.trial, w.best = newPrices(w.OutDocks, w.grid.cells+2), newPrices(w.OutDocks, w.grid.cells+2)
		w.direction, w.usage = newPrices(w.OutDocks, w.grid.cells+2), newPrices(w.OutDocks, w.grid.cells+2)
	}
	first := w.firstCell
	for h, total := range w.trial {
		copy(total, n.prices[h][:min(cells, len(n.prices[h]))])
		clear(w.direction[h][:cells])
		for first > 0 && total[first] > 0 {
			first--
		}
	}
	var worths []float64
	w.cover.trial, w.cover.direction = append(w.cover.trial[:0], n.worths...), resize(w.cover.direction, w.N)
	clear(w.cover.direction)
	best, scale, stalled, improved := math.Inf(-1), firstStep, 0, false
	mark := best
	for round := range rounds {
		routes, makespan, end := w.relax(n, w.trial, w.cover.trial)
		bound := routes + makespan
		if bound > best {
			best, stalled, improved = bound, 0, round > 0
			worths = append(worths[:0], w.cover.trial...)
			for h := range w.best {
				copy(w.best[h], w.trial[h][:cells])
			}
		} else if stalled++; stalled >= patience {
			scale, stalled = scale*shrink, 0
		}
		if best >= cutoff || w.stopped() {
			break
		}
		if round%review == review-1 && !n.hard {
			if (best-mark)*hope < cutoff-best {
				break
			}
			mark = best
		}
		target := min(cutoff*(1+overshoot), best+reach*max(best, cutoff/100))
		if !w.step(n, first, w.grid.moment(end+w.Changeover), cells, scale*(target-bound), round == 0) {
			break
		}
	}
	if n.bound = max(n.bound, best); improved && (best < cutoff || n.loose()) {
		n.prices, n.worths = w.best.upTo(cells), worths
	}
}

// step raises the price of time that the relaxed plan uses twice or after its
// makespan, and lowers that of time that it leaves idle. It reports whether
// there is any. Cells before the first are neither used nor priced.
func (w *worker) step(n *node, first int, end moment, cells int, rise float64, fresh bool) bool {
	keep := memory
	if fresh {
		keep = 0
	}
	norm := w.aim(n, first, end, cells, keep)
	if n.loose() {
		norm += w.aimWorths(n, keep)
	}
	if norm < 1e-12 {
		return false
	}
	length := rise / norm * (1 - keep)
	for bit := range w.cover.trial {
		w.cover.trial[bit] += length * worthPace * w.cover.direction[bit]
	}
	common := w.common[first : cells-1]
	for h, total := range w.trial {
		before, sum := 0.0, 0.0
		direction, after := w.direction[h][first:][:len(common)], total[first+1:][:len(common)]
		for s, d := range direction {
			sum += clip(after[s]-before+length*(own*d+common[s]), true)
			before, after[s] = after[s], sum
		}
	}
	return true
}

// aim turns the docks' directions towards the relaxed plan's use of them, and notes
// what they have in common. It returns the bound's slope along the step.
func (w *worker) aim(n *node, first int, end moment, cells int, keep float64) (norm float64) {
	common, share := w.common[first:cells-1], (1-own)/float64(w.OutDocks)
	clear(common)
	for h := range w.usage {
		clear(w.usage[h][first:cells])
	}
	w.follow(n, func(i int32) {
		g, at := n.cargoes[i], w.slots[i]
		usage := w.usage[w.trial.dockOf(g, at)]
		at.add(usage, 1)
		at.add(usage[g.cells:], -1)
	})
	for h, total := range w.trial {
		end.add(w.usage[h], 1)
		direction, excess := w.direction[h][first:][:len(common)], -1.0
		usage, before, after := w.usage[h][first:][:len(common)], total[first:][:len(common)], total[first+1:][:len(common)]
		for s := range common {
			excess += usage[s]
			d := clip(keep*direction[s]+(1-keep)*excess, after[s] == before[s])
			direction[s], common[s], norm = d, common[s]+d, norm+own*d*d
		}
	}
	for s, sum := range common {
		common[s], norm = share*sum, norm+share*sum*sum
	}
	return norm
}

// clip returns 0 for a negative x if asked to, and else x. It compiles without
// a branch, which the processor would often guess wrong.
func clip(x float64, asked bool) float64 {
	bits := math.Float64bits(x)
	var negative uint64
	if asked {
		negative = uint64(int64(bits) >> 63)
	}
	return math.Float64frombits(bits &^ negative)
}
