package search

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// sequences is what each dock works off, in order. A move changes two of them,
// which may be the same, and can be undone.
type sequences[T any] struct {
	rows    [][]T
	changed [2]int
	old     [2][]T // the changed rows, as before the move
}

func (s *sequences[T]) backUp(a, b int) {
	s.changed, s.old[0], s.old[1] = [2]int{a, b}, append(s.old[0][:0], s.rows[a]...), append(s.old[1][:0], s.rows[b]...)
}

func (s *sequences[T]) restore() {
	for i, d := range s.changed {
		s.rows[d] = append(s.rows[d][:0], s.old[i]...)
	}
}

// inbound is the schedule of the loads at the inbound docks.
type inbound struct {
	sequences[int]
	p     *model.Problem
	floor []dock.Unloaded // by load
}

func newInbound(p *model.Problem) inbound {
	return inbound{p: p, floor: make([]dock.Unloaded, p.Loads)}
}

func (in *inbound) reset(loads [][]int) {
	in.rows = copyRows(in.rows, loads)
	for d, row := range in.rows {
		dock.Unload(in.p, d, row, in.floor)
	}
}

// retime times the loads of the changed docks.
func (in *inbound) retime() {
	for _, d := range in.changed {
		dock.Unload(in.p, d, in.rows[d], in.floor)
	}
}

func (in *inbound) undo() {
	in.restore()
	in.retime()
}

// moved returns the loads from the first change on, at each changed dock.
func (in *inbound) moved() (moved loadSet) {
	for i, d := range in.changed {
		kept, old, row := 0, in.old[i], in.rows[d]
		for kept < min(len(old), len(row)) && old[kept] == row[kept] {
			kept++
		}
		for _, load := range row[kept:] {
			moved.add(load)
		}
	}
	return moved
}

// change makes a random change to the schedule. It tries a few times for one that
// does not make the unloading end much later, as most do, because drawing costs
// little beside timing all vehicles.
func (in *inbound) change(r *rng, timeScale float64) (changed bool) {
	const meanDelay, mostTries = 0.3, 12
	allowed := 0.0
	for _, row := range in.rows {
		if len(row) > 0 {
			allowed = dock.Later(allowed, in.floor[row[len(row)-1]].End)
		}
	}
	allowed += meanDelay * timeScale * r.exponential()
	for tries := 1 + r.intN(mostTries); ; tries-- {
		load := r.intN(in.p.Loads)
		from, to := in.floor[load].Dock, r.intN(in.p.InDocks)
		in.crossExchange(r, load, from, to)
		changed = !slices.Equal(in.rows[from], in.old[0])
		if tries == 1 || changed && max(dock.LastEnd(in.p, in.rows[from]), dock.LastEnd(in.p, in.rows[to])) <= allowed {
			in.retime()
			return changed
		}
		in.restore()
	}
}

// crossExchange swaps a segment of loads at one dock for a segment, which may be
// empty, at another. Within one dock, it swaps two loads or moves one.
func (in *inbound) crossExchange(r *rng, load, from, to int) {
	in.backUp(from, to)
	one, other := in.old[0], in.old[1]
	i, j := slices.Index(one, load), r.intN(len(other)+1)
	if from == to {
		row, j := in.rows[from], r.intN(len(one))
		if r.oneIn(2) {
			row[i], row[j] = row[j], row[i]
		} else {
			in.rows[from] = slices.Insert(slices.Delete(row, i, i+1), j, load)
		}
		return
	}
	iEnd, jEnd := i+1, j
	switch r.intN(8) {
	case 0: // all loads
		i, j, iEnd, jEnd = 0, 0, len(one), len(other)
	case 1: // all later loads
		iEnd, jEnd = len(one), len(other)
	case 2, 3: // up to two for up to two
		iEnd, jEnd = min(len(one), i+1+r.intN(2)), min(len(other), j+1+r.intN(2))
	case 4, 5, 6: // one for one
		j = r.intN(max(1, len(other)))
		jEnd = min(len(other), j+1)
	}
	in.rows[from] = append(append(in.rows[from][:i], other[j:jEnd]...), one[iEnd:]...)
	in.rows[to] = append(append(in.rows[to][:j], one[i:iEnd]...), other[jEnd:]...)
}
