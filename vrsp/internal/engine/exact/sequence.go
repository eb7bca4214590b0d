package exact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// maxMemory caps the numbers that a sequencer keeps of states it has seen.
const maxMemory = 6_000_000

// sequencer finds the best outbound schedule of one partition, depth first.
//
// Let some cargo have the soonest possible end of all, at dock h. No cost falls
// with time, so a best schedule exists whose next cargo at h starts before that
// end: else the first cargo could move there. Only those are tried.
type sequencer struct {
	*worker
	node      *node
	jobs      []job                // by due time
	later     []float64            // by cell: the least makespanTerm after that cell
	free      []float64            // by dock: when its next vehicle can start loading
	order     []visit              // the schedule so far
	scarce    []*stock             // those that branching has been about
	rivals    map[string][]float64 // see outdone
	key       []byte
	witness   []visit // the schedule that was contested
	moves     []move  // a stack of the moves to try, for all depths
	seen      map[uint64]int32
	states    []float64   // linked lists of: next, cost, makespan, free times
	weights   []float64   // backs the jobs' weights
	depths    []int       // by dock: the vehicles that search has put there
	outlooks  []outlook   // by depth, dock and job
	known     []known     // by depth and dock
	columns   [][]outlook // by dock: those of the last survey
	lifted    []float64
	cutoff    float64
	limit     int // of worker.spent
	halted    bool
	probing   bool // it looks for any schedule below the cutoff, and is reset by the first
	contested bool // the split supply does not suffice for a schedule that was found
	witnessed bool // a schedule was found for a node with loads left to place
}

// job is one cargo of the partition.
type job struct {
	*cargo
	ready   []float64 // by dock
	due     float64   // it leaves no later
	before  float64   // it starts loading before this
	weights []float64 // by dock and cell: the least weight of starting in a later cell
}

// visit is one vehicle of a schedule.
type visit struct {
	*job
	dock      int
	departure float64
}

type move struct {
	job                    int
	departure, cost, guess float64
}

// run searches the schedules of the node's given cargoes for those cheaper than
// the cutoff. It reports false if a witness or the limit has halted it.
func (s *sequencer) run(n *node, partition []int32) bool {
	cells := s.lastCell(n) + 2
	s.node, s.jobs, s.halted = n, s.jobs[:0], false
	for _, i := range partition {
		g := n.cargoes[i]
		due := smaller(g.due, n.latest)
		s.jobs = append(s.jobs, job{cargo: g, ready: n.ready[int(i)*s.OutDocks:][:s.OutDocks], due: due, before: due - g.loading + 1e-12*(s.latest+s.grid.step)})
	}
	s.later = resize(s.later, cells)
	_, terms := s.makespans(n, n.prices)
	for i, best := len(terms)-1, math.Inf(1); i > 0; i-- {
		best = smaller(best, terms[i])
		s.later[s.grid.cell(n.soonest+s.Changeover)+i-1] = best
	}
	s.solve()
	return !s.halted
}

// solve searches the schedules of the jobs, within their times.
func (s *sequencer) solve() {
	n, cells, docks := s.node, len(s.later), s.OutDocks
	slices.SortStableFunc(s.jobs, func(a, b job) int { return cmp.Compare(a.due, b.due) })
	s.weights = resize(s.weights, len(s.jobs)*docks*cells)
	for j := range s.jobs {
		job := &s.jobs[j]
		job.weights = s.weights[j*docks*cells:][:docks*cells]
		last := s.grid.moment(larger(0, job.due-job.loading))
		for h, total := range n.prices {
			best := job.weight(total, last)
			job.weights[h*cells+int(last.cell)+1] = best // for a start that rounds up
			for c, first := int(last.cell), s.grid.cell(job.ready[h]); c >= first; c-- {
				job.weights[h*cells+c] = best
				best = smaller(best, job.costs[c]+(total[c+job.cells]-total[c]))
			}
		}
	}
	s.spent += len(s.weights)
	s.free, s.lifted = resize(s.free, docks), resize(s.lifted, docks)
	s.depths, s.columns = resize(s.depths, docks), resize(s.columns, docks)
	s.known, s.outlooks = resize(s.known, (len(s.jobs)+1)*docks), resize(s.outlooks, (len(s.jobs)+1)*docks*len(s.jobs))
	clear(s.free)
	clear(s.known)
	if len(s.seen) > 0 || s.seen == nil {
		s.seen = map[uint64]int32{}
	}
	s.states = append(s.states[:0], 0)
	all := uint64(math.MaxUint64) >> (64 - len(s.jobs))
	if s.search(all, 0, n.soonest); s.contested {
		s.contested, s.halted = false, false
		s.dispute(all)
	}
}

// found handles a schedule below the cutoff, and reports whether to search on. While
// loads are left to place, a schedule is no plan, and only shows that there may be one.
func (s *sequencer) found(cost, makespan float64) (more bool) {
	switch {
	case s.probing:
		s.probing = false
	case !s.node.whole():
		s.witnessed = true
	default:
		s.contested = !s.realise(s.node, s.order, cost, makespan) && s.Split
		s.witness = append(s.witness[:0], s.order...)
		return !s.contested
	}
	return false
}

func (s *sequencer) search(left uint64, cost, makespan float64) {
	if left == 0 {
		if cost += s.OperatingCost * makespan; cost < s.cutoff {
			s.halted = !s.found(cost, makespan)
		}
		return
	}
	if s.spent += 150 + 10*s.OutDocks*bits.OnesCount64(left); s.spent > s.limit || s.stopped() {
		s.halted = true
		return
	}
	first, dock, makespan, open := s.survey(left, cost, makespan)
	state := len(s.states)
	if !open || s.dominated(left, cost, makespan) {
		return
	}
	mark, free, noted := len(s.moves), s.free[dock], len(s.states) > state
	s.listMoves(left, first, dock)
	for m, end := mark, len(s.moves); m < end && !s.halted; m++ {
		move := s.moves[m]
		s.free[dock] = move.departure + s.Changeover
		s.order = append(s.order, visit{&s.jobs[move.job], dock, move.departure})
		s.depths[dock]++
		s.search(left&^(1<<move.job), cost+move.cost, larger(makespan, move.departure))
		s.depths[dock]--
		s.order = s.order[:len(s.order)-1]
	}
	if s.free[dock], s.moves = free, s.moves[:mark]; s.halted && noted {
		s.seen[left] = int32(s.states[state]) // it is not refuted, and dominates no other
	}
}

// dominated reports whether a state with the same jobs left, and no worse in
// any way, has been searched. If not, it remembers this one.
func (s *sequencer) dominated(left uint64, cost, makespan float64) bool {
	head := s.seen[left]
	for at := head; at != 0; at = int32(s.states[at]) {
		state := s.states[at+1:][:2+len(s.lifted)]
		s.spent += 4
		if state[0]+s.OperatingCost*larger(0, state[1]-makespan) > cost+cost*1e-14 {
			continue
		}
		h := 0
		for h < len(s.lifted) && state[2+h] <= s.lifted[h] {
			h++
		}
		if h == len(s.lifted) {
			return true
		}
	}
	if len(s.states) < maxMemory {
		s.seen[left] = int32(len(s.states))
		s.states = append(append(s.states, float64(head), cost, makespan), s.lifted...)
	}
	return false
}

// listMoves pushes the jobs that may go next at the dock, the best guess first.
func (s *sequencer) listMoves(left uint64, first, dock int) {
	mark, total, column := len(s.moves), s.node.prices[dock], s.columns[dock]
	end := column[first].start + s.jobs[first].loading + s.Changeover
	for rest := left; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		if job, o := &s.jobs[j], column[j]; o.start < end || j == first {
			s.moves = append(s.moves, move{j, o.start + job.loading, o.cost, o.now - o.weight + s.grid.moment(o.start).in(total)})
		}
	}
	slices.SortStableFunc(s.moves[mark:], func(a, b move) int { return cmp.Compare(a.guess, b.guess) })
}
