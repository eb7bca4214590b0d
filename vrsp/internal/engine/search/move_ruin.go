package search

import "slices"

// The size of a ruin.
const (
	fewestRemoved, mostRemoved = 7, 10 // customers in the mean, for short and for long routes
	longestString              = 10    // stops
)

// removeStrings takes runs of stops out of a few trips that pass close to one
// customer, as in the SISR method of Christiaens and Vanden Berghe.
func (w *roadWalk) removeStrings() {
	longest := min(longestString, float64(w.N)/float64(w.vehicles))
	removed := max(fewestRemoved, min(1.5*longest, mostRemoved))
	strings := 1 + int(w.dice.share()*(4*removed/(1+longest)-1))
	w.removed = w.removed[:0]
	seed := w.pick()
	w.removeString(seed, int(longest+0.5))
	for _, c := range w.near[seed] {
		if len(w.touched) >= strings {
			break
		}
		if i := w.tripOf[c]; !w.trips[i].touched {
			w.removeString(c, int(longest+0.5))
		}
	}
}

// pick draws a customer, and favours those of trips that are fined.
func (w *roadWalk) pick() int {
	if !w.feasible() && w.dice.oneIn(4) {
		for i := w.dice.below(len(w.trips)); ; i = (i + 1) % len(w.trips) {
			if t := &w.trips[i]; t.excess > 0 || t.overrun > 0 {
				return t.stops[w.dice.below(len(t.stops))]
			}
		}
	}
	return 1 + w.dice.below(w.N)
}

// removeString takes out a run of stops around a customer. Half the time it
// spares a stretch in the middle of the run.
func (w *roadWalk) removeString(c, longest int) {
	i := w.tripOf[c]
	t := w.touch(i)
	length, spared := 1+w.dice.below(min(longest, len(t.stops))), 0
	if length > 1 && length < len(t.stops) && w.dice.oneIn(2) {
		spared = 1 + w.dice.below(len(t.stops)-length)
	}
	at, span := slices.Index(t.stops, c), length+spared
	low, high := max(0, at-span+1), min(at, len(t.stops)-span)
	first := low + w.dice.below(high-low+1)
	before := 1 + w.dice.below(max(1, length-1))
	w.takeOut(t, first+before+spared, first+span)
	w.takeOut(t, first, first+before)
	w.survey(i)
}

func (w *roadWalk) takeOut(t *trip, from, to int) {
	w.removed = append(w.removed, t.stops[from:to]...)
	t.stops = slices.Delete(t.stops, from, to)
}
