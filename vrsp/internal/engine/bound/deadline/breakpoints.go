package deadline

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/engine/bound/relax"
)

// Breakpoints are the times at which a branch may cut the range of a load's end.
// Breakpoint i stands for the ends after the one before it, up to its own time.
type Breakpoints struct {
	Earliest []float64 // by breakpoint: no load ends sooner, if it ends after the one before
	times    []float64 // rising; the last is later than any end
	slack    float64   // an end within this of a breakpoint counts as on it
}

func newBreakpoints(in *relax.Inbound) Breakpoints {
	const count = 160 // they are numbered in a byte
	first, last := slices.Min(in.Arrival), slices.Max(in.Arrival)
	total := last + floats.Sum(in.Unloading)
	busy := last + (total-last)/float64(in.Docks) + slices.Max(in.Unloading)
	b := Breakpoints{Earliest: []float64{0}, slack: relax.Margin * total}
	// Each load may add the tolerance to an end's error, so that stays well within the slack.
	ends := possibleEnds(in, b.slack/float64(1+4*len(in.Loads)))
	for i := range count {
		time := first + (busy-first)*float64(i)/count
		next := time
		if ends != nil {
			after, _ := slices.BinarySearch(ends, time+b.slack)
			if after == 0 || after == len(ends) {
				break
			}
			time, next = ends[after-1], ends[after] // no load ends between these
		}
		if len(b.times) == 0 || time > b.times[len(b.times)-1] {
			b.times, b.Earliest = append(b.times, time), append(b.Earliest, next)
		}
	}
	b.times = append(b.times, 2*total)
	return b
}

// Range returns the breakpoints of a soonest end, and of the latest that there is.
func (b *Breakpoints) Range(soonest float64) (first, last uint8) {
	i, _ := slices.BinarySearch(b.times, soonest-b.slack)
	return uint8(i), uint8(len(b.times) - 1)
}

// possibleEnds lists the sums of an arrival and unloading times, those within a
// tolerance as the least of them, or returns nil if they are many.
func possibleEnds(in *relax.Inbound, tolerance float64) []float64 {
	const most = 4096
	ends := append([]float64{0}, in.Arrival...)
	for _, duration := range in.Unloading {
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
		ends = kept
		if len(ends) > most {
			return nil
		}
	}
	return ends
}
