package bound

import (
	"slices"

	"gonum.org/v1/gonum/floats"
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
	last := largest(in.arrival)
	total := last + floats.Sum(in.unloading)
	mk := marks{slack: rounding * total, earliest: []float64{0}}
	ends := possibleEnds(in, mk.slack/float64(1+4*len(in.unloading)))
	first, busy := last, last+(total-last)/float64(in.docks)+largest(in.unloading)
	for _, arrival := range in.arrival {
		first = min(first, arrival)
	}
	for i := range count {
		time := first + (busy-first)*float64(i)/count
		next := time
		if ends != nil {
			// There is no end between two of these.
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

// possibleEnds lists the sums of an arrival and unloading times, those within a
// tolerance as one, or returns nil if they are many.
func possibleEnds(in *inbound, tolerance float64) []float64 {
	const most = 4096
	ends := append([]float64{0}, in.arrival...)
	for _, duration := range in.unloading {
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
