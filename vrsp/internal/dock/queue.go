package dock

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// This file has the steps of Leave, forwards and backwards, for loops that time
// the queue of a dock and already know each vehicle's loading time.

// Later is max for two times, of which at most one is negative. Their bits are
// then in the same order, and the maximum of whole numbers is several times faster.
func Later(a, b float64) float64 {
	return math.Float64frombits(uint64(max(int64(math.Float64bits(a)), int64(math.Float64bits(b)))))
}

// Departure returns when a vehicle leaves a dock that is free from a given time.
// At most one of free and ready may be negative.
func Departure(free, ready, loading float64) float64 { return Later(free, ready) + loading }

// LoadingStart returns when loading must start for a given departure.
func LoadingStart(departure, loading float64) float64 { return departure - loading }

// FreeAfter returns when a dock is free again after a departure.
func FreeAfter(p *model.Problem, departure float64) float64 { return departure + p.Changeover }

// DepartureBefore returns the latest departure that leaves a dock free at a given time.
func DepartureBefore(p *model.Problem, free float64) float64 { return free - p.Changeover }

// Headway returns the least time from the departure before a vehicle to its own.
func Headway(p *model.Problem, loading float64) float64 { return p.Changeover + loading }

// LastEnd returns when an inbound dock has worked off its queue.
func LastEnd(p *model.Problem, queue []int) (end float64) {
	for _, load := range queue {
		end = End(p, load, end)
	}
	return end
}
