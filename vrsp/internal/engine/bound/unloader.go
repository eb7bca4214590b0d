package bound

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
)

// mostLoads is the number of loads up to which their schedule is branched on.
const mostLoads = 64

// unloader tries to prove that the inbound docks cannot meet a deadline for each
// load. If all are there from the start, it is best for any one dock to take its
// loads by their deadlines. The tests that assume so hold for later arrivals
// too, but there only sequence is exact.
type unloader struct {
	*inbound
	marks
	due []deadline // by time

	busy        []float64 // by dock
	left, least []float64 // by place in due: the work from there on, and its shortest load
	steps       int

	lp             *simplex.Solver
	shifts         []uint64  // by column: its loads, as bits
	proof          []float64 // by load: the worths that last proved something
	states, merged []shift
}

type deadline struct {
	load            int
	unloading, time float64
}

// shift is a set of loads that one dock can unload on time.
type shift struct {
	loads       uint64
	busy, worth float64
}

func newUnloader(in *inbound) *unloader {
	n := len(in.unloading)
	return &unloader{
		inbound: in, marks: newMarks(in), busy: make([]float64, in.docks), left: make([]float64, n+1), least: make([]float64, n+1),
		lp: simplex.New(1e-9), proof: make([]float64, n),
	}
}

// impossible reports whether it is proven that some load ends after its mark.
func (u *unloader) impossible(ctx context.Context, deadlines []uint8) bool {
	const mostSteps = 500 // of the plain search, after which shifts do better
	u.due = u.due[:0]
	for l, mark := range deadlines {
		u.due = append(u.due, deadline{l, u.unloading[l], u.time[mark] + 2*u.slack})
	}
	slices.SortFunc(u.due, func(a, b deadline) int {
		return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(b.unloading, a.unloading))
	})
	if u.overloaded() {
		return true
	}
	if _, proven := u.bestShift(u.proof); proven {
		return true
	}
	if largest(u.arrival) > 0 {
		clear(u.busy)
		u.steps = 4 * mostSteps
		if fits := u.sequence(0); u.steps >= 0 {
			return !fits
		}
	}
	u.least[len(u.due)] = inf
	for i, d := range slices.Backward(u.due) {
		u.left[i], u.least[i] = u.left[i+1]+d.unloading, min(u.least[i+1], d.unloading)
	}
	clear(u.busy)
	u.steps = mostSteps
	if fits := u.place(0); u.steps >= 0 {
		return !fits
	}
	return u.tooManyShifts(ctx)
}

// overloaded gives each load the time from its deadline to the last as a tail.
func (u *unloader) overloaded() bool {
	last := u.due[len(u.due)-1].time
	for _, d := range u.due {
		u.left[d.load] = last - d.time
	}
	return u.ready(u.left[:len(u.due)]) > last+u.slack
}

// sequence tries each load that is not done, by place in due, as the next at the
// dock that is free first. It also reports true when it runs out of steps.
func (u *unloader) sequence(done uint64) bool {
	if u.steps--; bits.OnesCount64(done) == len(u.due) || u.steps < 0 {
		return true
	}
	dock := floats.MinIdx(u.busy)
	free, work, firstEnd := u.busy[dock], 0.0, inf
	for i, d := range u.due {
		if done>>i&1 == 0 {
			end, room := max(free, u.arrival[d.load])+d.unloading, 0.0
			for _, busy := range u.busy {
				room += max(0, d.time-busy)
			}
			if work += d.unloading; end > d.time || work > room {
				return false
			}
			firstEnd = min(firstEnd, end)
		}
	}
	for i, d := range u.due {
		// The dock does not wait for a load if it could do another meanwhile.
		if start := max(free, u.arrival[d.load]); done>>i&1 == 0 && start <= firstEnd {
			u.busy[dock] = start + d.unloading
			fits := u.sequence(done | 1<<i)
			if u.busy[dock] = free; fits {
				return true
			}
		}
	}
	return false
}

// place tries each dock for the loads from the i-th on. It also reports true
// when it runs out of steps.
func (u *unloader) place(i int) bool {
	if u.steps--; i == len(u.due) || u.steps < 0 {
		return true
	}
	room, last := 0.0, u.due[len(u.due)-1].time
	for _, busy := range u.busy {
		if last-busy >= u.least[i] {
			room += last - busy
		}
	}
	if room < u.left[i] {
		return false
	}
	d := u.due[i]
	for dock, busy := range u.busy {
		if busy+d.unloading > d.time || slices.Contains(u.busy[:dock], busy) {
			continue
		}
		u.busy[dock] += d.unloading
		fits := u.place(i + 1)
		if u.busy[dock] = busy; fits {
			return true
		}
	}
	return false
}

// tooManyShifts covers the loads with shares of shifts, in search of worths
// that prove the docks too few. It starts from the shifts of its last call.
func (u *unloader) tooManyShifts(ctx context.Context) bool {
	loads := len(u.due)
	if len(u.shifts) == 0 || len(u.shifts) > 12*loads {
		ones := slices.Repeat([]float64{1}, loads)
		u.lp.Reset(ones, ones)
		u.shifts = append(u.shifts[:0], make([]uint64, loads)...)
	}
	for j := loads; j < len(u.shifts); j++ {
		u.lp.Ban(j, !u.onTime(u.shifts[j]))
	}
	for range 20 * loads {
		if !u.lp.Solve(ctx) || u.lp.Objective() < float64(u.docks)+1e-6 {
			break
		}
		best, proven := u.bestShift(u.lp.Dual)
		if proven {
			copy(u.proof, u.lp.Dual)
			return true
		}
		if best.worth < 1+1e-8 {
			break
		}
		for l := range loads {
			u.lp.Put(l, float64(best.loads>>l&1))
		}
		u.lp.Add(1)
		u.shifts = append(u.shifts, best.loads)
	}
	return false
}

func (u *unloader) onTime(loads uint64) bool {
	busy := 0.0
	for _, d := range u.due {
		if loads>>d.load&1 == 1 {
			if busy += d.unloading; busy > d.time {
				return false
			}
		}
	}
	return true
}

// bestShift returns the shift of most worth, and whether all loads are worth
// more than the docks can then unload. It returns nothing if that is too hard.
func (u *unloader) bestShift(worth []float64) (best shift, proven bool) {
	const mostStates = 1000
	total := 0.0
	u.states = append(u.states[:0], shift{})
	for _, d := range u.due {
		if worth[d.load] > 0 {
			total += worth[d.load]
			if u.extend(d, worth[d.load]); len(u.states) > mostStates {
				return shift{}, false
			}
		}
	}
	best = u.states[len(u.states)-1]
	return best, total > float64(u.docks)*best.worth*(1+1e-8)
}

// extend lets each shift take one more load. It keeps, by rising length, those
// that are worth more than all shorter ones.
func (u *unloader) extend(d deadline, worth float64) {
	u.merged = u.merged[:0]
	keep := func(s shift) {
		switch last := len(u.merged) - 1; {
		case last >= 0 && s.worth <= u.merged[last].worth:
		case last >= 0 && s.busy <= u.merged[last].busy+u.slack/mostLoads:
			s.busy = u.merged[last].busy
			u.merged[last] = s
		default:
			u.merged = append(u.merged, s)
		}
	}
	without := u.states
	for _, s := range u.states {
		with := shift{s.loads | 1<<d.load, s.busy + d.unloading, s.worth + worth}
		if with.busy > d.time {
			break
		}
		for ; len(without) > 0 && without[0].busy <= with.busy; without = without[1:] {
			keep(without[0])
		}
		keep(with)
	}
	for _, s := range without {
		keep(s)
	}
	u.states, u.merged = u.merged, u.states
}
