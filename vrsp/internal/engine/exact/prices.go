package exact

import "math"

// prices are Lagrange multipliers on "a dock holds one vehicle at a time, and none
// after the last changeover". Entry [h][s] is the total price of dock h's time before
// cell s, and within a cell time has one price. Any prices that are not negative give
// a true bound: each cargo pays for the time of its cheapest dock and start, and the
// price of all time up to the makespan is paid back.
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

// lastCell returns the cell in which n's last changeover ends, at the latest.
func (w *worker) lastCell(n *node) int { return w.grid.cell(n.latest + w.Changeover) }

// makespanTerm returns the cost of a makespan, less the price of all dock time up to
// the end of its changeover. It is linear within each cell.
func (w *worker) makespanTerm(p prices, makespan float64) float64 {
	term, end := w.OperatingCost*makespan, w.grid.moment(makespan+w.Changeover)
	for _, total := range p {
		term -= end.in(total)
	}
	return term
}

// makespans returns the ends of n's range of makespans, and between them those whose
// changeover ends on a grid line, with their terms. The next call overwrites them.
func (w *worker) makespans(n *node, p prices) (times, terms []float64) {
	times, terms = append(w.times[:0], n.soonest), append(w.terms[:0], w.makespanTerm(p, n.soonest))
	for s, last := w.grid.cell(n.soonest+w.Changeover)+1, w.lastCell(n); s <= last; s++ {
		time := float64(s)*w.grid.step - w.Changeover
		term := w.OperatingCost * time
		for _, total := range p {
			term -= total[s]
		}
		times, terms = append(times, time), append(terms, term)
	}
	w.times, w.terms = append(times, n.latest), append(terms, w.makespanTerm(p, n.latest))
	return w.times, w.terms
}

// narrowMakespan drops from the ends of n's range the makespans whose term reaches
// the limit. It reports whether any is left.
func (w *worker) narrowMakespan(n *node, limit float64) bool {
	times, terms := w.makespans(n, n.prices)
	first, last := 0, len(times)-1
	for first <= last && terms[first] >= limit {
		first++
	}
	if first > last {
		return false
	}
	for terms[last] >= limit {
		last--
	}
	crossing := func(in, out int) float64 {
		return times[in] + (times[out]-times[in])*min(1, (limit-terms[in])/(terms[out]-terms[in])+1e-3)
	}
	if first > 0 {
		n.soonest = max(n.soonest, crossing(first, first-1)*(1-1e-13))
	}
	if last < len(times)-1 {
		n.latest = min(n.latest, crossing(last, last+1)*(1+1e-13))
	}
	return true
}

// relax returns the bound of a prepared node under the prices, in two parts, and the
// makespan of the second.
func (w *worker) relax(n *node, p prices, worths []float64) (routes, term, makespan float64) {
	w.weigh(n, p)
	w.spent += len(n.arcs) + 40*len(n.ready)
	times, terms := w.makespans(n, p)
	term = math.Inf(1)
	for i, t := range terms {
		if t < term {
			term, makespan = t, times[i]
		}
	}
	return w.lightest(n, n.root(), worths), term, makespan
}
