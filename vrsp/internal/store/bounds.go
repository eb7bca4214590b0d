package store

import (
	"errors"
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// A step is a lower bound on the cost with at most some room. A mixed fleet can have
// thousands of rooms, so only the last of those that share a bound is stored.
type step struct {
	Room  int      `json:"room"`
	Bound *float64 `json:"bound"` // null where no plan exists
}

// maxSteps is the most that are stored, apart from those that a status rests on.
const maxSteps = 200

// setBounds takes the bounds of a ledger.
func (b *body) setBounds(l *ledger.Ledger) {
	if len(l.Problem.Instance.Fleet) > 0 {
		b.Steps = stepsOf(l)
		return
	}
	lower, _ := l.Bounds()
	for _, bound := range lower {
		b.Bounds = append(b.Bounds, finite(bound))
	}
}

// stepsOf lists the bounds by rising room. Of more than maxSteps it keeps an even
// selection, and those that end at a plan, just before one, or where plans may begin.
// A room whose step is left out gets the next one, which is lower and so still true.
func stepsOf(l *ledger.Ledger) []step {
	lower, upper := l.Bounds()
	last := len(lower) - 1
	improves := func(k int) bool { return k > 0 && upper[k] < upper[k-1] }
	var ends []int // of each run of fleet sizes with one bound
	needed := map[int]bool{}
	for k, bound := range lower {
		if k == last || improves(k) || improves(k+1) || math.IsInf(bound, 1) {
			needed[len(ends)] = true
		}
		if k == last || lower[k+1] < bound {
			ends = append(ends, k)
		}
	}
	var steps []step
	stride := (len(ends) + maxSteps - 1) / maxSteps
	for i, k := range ends {
		if needed[i] || i%stride == 0 {
			steps = append(steps, step{l.Problem.Rooms[k], finite(lower[k])})
		}
	}
	return steps
}

// raise gives a ledger the stored bounds.
func (b *body) raise(l *ledger.Ledger) error {
	p := l.Problem
	if len(p.Instance.Fleet) == 0 {
		if len(b.Bounds) != p.N+1 {
			return fmt.Errorf("it has %d bounds for %d customers", len(b.Bounds), p.N)
		}
		for k, bound := range b.Bounds {
			l.Raise(k, orInfinite(bound))
		}
		return nil
	}
	if len(b.Steps) == 0 {
		return errors.New("it has no bounds by room")
	}
	for _, s := range b.Steps {
		if s.Room < 0 {
			return fmt.Errorf("it has a bound for a room of %d", s.Room)
		}
		l.Raise(p.SizeOf(s.Room), orInfinite(s.Bound))
	}
	return nil
}

// finite turns +Inf, which JSON lacks, into null.
func finite(x float64) *float64 {
	if math.IsInf(x, 1) {
		return nil
	}
	return &x
}

func orInfinite(x *float64) float64 {
	if x == nil {
		return math.Inf(1)
	}
	return *x
}
