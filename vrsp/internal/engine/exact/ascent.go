package exact

import "math"

// The subgradient method's constants. They change its speed, never a result.
const (
	maxRounds  = 48
	hardRounds = 150   // for a node that is hard
	review     = 12    // rounds between two looks at the progress
	hope       = 3     // reviews within which the cutoff must be in sight
	memory     = 0.6   // the share of the last direction in the next
	firstStep  = 0.7   // as a share of Polyak's step
	patience   = 4     // rounds without progress before the step shrinks
	shrink     = 0.6   // by this factor
	overshoot  = 0.002 // aim this share above the cutoff, so as to pass it
	reach      = 0.03  // but at most this share above the bound
)

// ascend improves a prepared node's prices by deflected subgradient steps,
// until the bound reaches the cutoff or seems unable to.
func (w *worker) ascend(n *node, cutoff float64) {
	rounds := maxRounds
	if n.hard {
		rounds = hardRounds
	}
	cells := w.lastCell(n) + 3
	if w.trial == nil {
		w.trial, w.best = newPrices(w.OutDocks, w.grid.cells+2), newPrices(w.OutDocks, w.grid.cells+2)
		w.direction, w.usage = newPrices(w.OutDocks, w.grid.cells+2), newPrices(w.OutDocks, w.grid.cells+2)
	}
	first := w.firstCell(n)
	for h, total := range w.trial {
		copy(total, n.prices[h][:min(cells, len(n.prices[h]))])
		clear(w.direction[h][:cells])
		for first > 0 && total[first] > 0 {
			first--
		}
	}
	best, scale, stalled, improved := math.Inf(-1), firstStep, 0, false
	mark := best
	for round := range rounds {
		routes, makespan, end := w.relax(n, w.trial)
		bound := routes + makespan
		if bound > best {
			best, stalled, improved = bound, 0, round > 0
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
		if !w.step(n, first, end, cells, scale*(target-bound), round == 0) {
			break
		}
	}
	if n.bound = max(n.bound, best); improved && best < cutoff {
		n.prices = w.best.upTo(cells)
	}
}

// step raises the price of cells that the relaxed plan uses twice or after its
// makespan, and lowers that of cells that it leaves idle. It reports whether
// there are any. Cells before the first are neither used nor priced.
func (w *worker) step(n *node, first, end, cells int, rise float64, fresh bool) bool {
	for h := range w.usage {
		clear(w.usage[h][first:cells])
	}
	w.paths.follow(n.diagram, w.weights, func(i int32) {
		at := w.slots[i]
		w.usage[at.dock][at.cell]++
		w.usage[at.dock][int(at.cell)+n.cargoes[i].cells]--
	})
	keep := memory
	if fresh {
		keep = 0
	}
	norm := 0.0
	for h, total := range w.trial {
		w.usage[h][end]++
		direction, excess := w.direction[h][first:cells-1], -1.0
		usage, before, after := w.usage[h][first:][:len(direction)], total[first:][:len(direction)], total[first+1:][:len(direction)]
		for s := range direction {
			excess += usage[s]
			d := clip(keep*direction[s]+(1-keep)*excess, after[s] == before[s])
			direction[s] = d
			norm += d * d
		}
	}
	if norm < 1e-12 {
		return false
	}
	length := rise / norm
	if !fresh {
		length *= 1 - memory
	}
	for h, total := range w.trial {
		before, sum := 0.0, 0.0
		direction := w.direction[h][first : cells-1]
		after := total[first+1:][:len(direction)]
		for s, d := range direction {
			sum += clip(after[s]-before+length*d, true)
			before, after[s] = after[s], sum
		}
	}
	return true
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
