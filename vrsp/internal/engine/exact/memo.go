package exact

import "github.com/crossdock/crossdock/vrsp/internal/tolerance"

// maxMemo caps the numbers that a memo keeps.
const maxMemo = 6_000_000

// memo remembers the partial schedules that have been searched, for dominance.
type memo struct {
	heads map[uint64]int32 // by the set of jobs left: its latest entry
	// entries holds linked lists. An entry is the position of the next or 0, the cost,
	// the makespan, and when each dock can next be used.
	entries []float64
}

func (m *memo) reset() {
	if len(m.heads) > 0 || m.heads == nil {
		m.heads = map[uint64]int32{}
	}
	m.entries = append(m.entries[:0], 0)
}

// dominates reports whether an entry has the same jobs left, no dock that is free later,
// and no higher cost, even after paying for a longer makespan. Costs that differ by
// rounding count as equal, which loses no plan that is an improvement.
func (m *memo) dominates(left uint64, cost, makespan, operatingCost float64, free []float64) (found bool, compared int) {
	cost = tolerance.Up(cost)
	for at := m.heads[left]; at != 0; at = int32(m.entries[at]) {
		entry := m.entries[at+1:][:2+len(free)]
		compared++
		if entry[0]+operatingCost*larger(0, entry[1]-makespan) <= cost && noLater(entry[2:], free) {
			return true, compared
		}
	}
	return false, compared
}

func noLater(a, b []float64) bool {
	for h := range b {
		if a[h] > b[h] {
			return false
		}
	}
	return true
}

// add returns the new entry, or none if the memo is full.
func (m *memo) add(left uint64, cost, makespan float64, free []float64) int32 {
	if len(m.entries) >= maxMemo {
		return none
	}
	entry := int32(len(m.entries))
	m.entries = append(append(m.entries, float64(m.heads[left]), cost, makespan), free...)
	m.heads[left] = entry
	return entry
}

// remove takes back the latest entry of a set of jobs.
func (m *memo) remove(left uint64, entry int32) {
	if entry != none {
		m.heads[left] = int32(m.entries[entry])
	}
}
