package bound

import (
	"cmp"
	"math"
	"slices"
)

// marks are the times at which the search may cut the range of a load's end.
// Mark i stands for the ends after the mark before it, up to its own time.
type marks struct {
	time     []float64 // rising; the last is later than any end
	earliest []float64 // by mark: no load ends sooner, if it ends after the mark before
	slack    float64   // an end within this of a mark counts as on it
}

func newMarks(in *inbound) marks {
	const count = 160
	total := sum(in.unloading)
	mk := marks{slack: rounding * total, earliest: []float64{0}}
	ends := possibleEnds(in.unloading, mk.slack/float64(1+4*len(in.unloading)))
	busy := total/float64(in.docks) + largest(in.unloading)
	for i := range count {
		time := busy * float64(i) / count
		next := time
		if ends != nil {
			// Ends are sums of unloading times, so there is none between two of these.
			after, _ := slices.BinarySearch(ends, time+mk.slack)
			if after == 0 || after == len(ends) {
				break
			}
			time, next = ends[after-1], ends[after]
		}
		if len(mk.time) == 0 || time > mk.time[len(mk.time)-1] {
			mk.time, mk.earliest = append(mk.time, time), append(mk.earliest, next)
		}
	}
	mk.time = append(mk.time, 2*total)
	return mk
}

// possibleEnds lists the sums of unloading times, those within a tolerance as
// one, or returns nil if they are many.
func possibleEnds(unloading []float64, tolerance float64) []float64 {
	const most = 4096
	ends := []float64{0}
	for _, duration := range unloading {
		for _, end := range ends {
			ends = append(ends, end+duration)
		}
		slices.Sort(ends)
		kept := ends[:1]
		for _, end := range ends[1:] {
			if end-kept[len(kept)-1] > tolerance {
				kept = append(kept, end)
			}
		}
		if ends = kept; len(ends) > most {
			return nil
		}
	}
	return ends
}

// unloader decides whether the inbound docks can meet a deadline for each load.
type unloader struct {
	*inbound
	marks
	due   []job     // by deadline
	busy  []float64 // by dock
	left  []float64 // by job: the work from it on
	least []float64 // by job: the shortest from it on
	steps int
}

func newUnloader(in *inbound) *unloader {
	n := len(in.unloading)
	return &unloader{inbound: in, marks: newMarks(in), busy: make([]float64, in.docks), left: make([]float64, n+1), least: make([]float64, n+1)}
}

// impossible reports whether it is proven that some load ends after its mark.
func (u *unloader) impossible(deadlines []uint8) bool {
	u.due = u.due[:0]
	for l, mark := range deadlines {
		u.due = append(u.due, job{u.unloading[l], u.time[mark] + 2*u.slack})
	}
	slices.SortFunc(u.due, func(a, b job) int {
		return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(b.unloading, a.unloading))
	})
	if u.overloaded() {
		return true
	}
	u.least[len(u.due)] = math.Inf(1)
	for i, j := range slices.Backward(u.due) {
		u.left[i], u.least[i] = u.left[i+1]+j.unloading, min(u.least[i+1], j.unloading)
	}
	clear(u.busy)
	u.steps = 2000
	return !u.place(0)
}

// overloaded compares the work of the first loads with the latest deadlines
// among them, of which each dock can use one.
func (u *unloader) overloaded() bool {
	work, room := 0.0, 0.0
	for i, j := range u.due {
		if work, room = work+j.unloading, room+j.time; i >= u.docks {
			room -= u.due[i-u.docks].time
		}
		if work > room || j.unloading > j.time {
			return true
		}
	}
	return false
}

// place gives the loads from the i-th on a dock each, where they follow in the
// order of their deadlines. It also reports true when it runs out of steps.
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
	j := u.due[i]
	for dock, busy := range u.busy {
		if busy+j.unloading > j.time || slices.Contains(u.busy[:dock], busy) {
			continue
		}
		u.busy[dock] += j.unloading
		fits := u.place(i + 1)
		if u.busy[dock] = busy; fits {
			return true
		}
	}
	return false
}
