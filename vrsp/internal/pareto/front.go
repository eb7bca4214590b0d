// Package pareto is the geometry of a front of cost against fleet size: what each
// objective chooses, the hull and the knee, the intervals of each parameter, and
// the calibration of η. It works on plain points, and knows nothing of plans.
package pareto

import (
	"math"
	"slices"
)

// Tie is the relative difference within which two costs are equal.
const Tie = 1e-9

// Below reports whether cost a is less than b by more than a tie.
func Below(a, b float64) bool { return a < b*(1-Tie) }

// Rise returns by how many percent a cost has risen; +Inf from a cost of 0.
func Rise(from, to float64) float64 {
	if from == to {
		return 0
	}
	return 100 * (to - from) / from
}

// Point is the least cost of one fleet size.
type Point struct {
	Size     float64 // the room, in vehicles of the largest type
	Idleness float64 // (28): the size less the room that the orders take
	Cost     float64
}

// Weighted returns the weighted sum (26).
func (p Point) Weighted(alpha, eta float64) float64 { return (1-alpha)*p.Cost + alpha*eta*p.Idleness }

// Front holds points by rising fleet size and falling cost. Its methods name a
// point by its position, and give ties to the smaller fleet.
type Front []Point

func (f Front) leastCost() float64 { return f[len(f)-1].Cost }

// ByWeight returns the point that minimises (26), and that minimum.
func (f Front) ByWeight(alpha, eta float64) (point int, least float64) {
	least = math.Inf(1)
	for _, p := range f {
		least = min(least, p.Weighted(alpha, eta))
	}
	return slices.IndexFunc(f, func(p Point) bool { return !Below(least, p.Weighted(alpha, eta)) }), least
}

// ByBudget returns the point that minimises (28) under (29).
func (f Front) ByBudget(budget float64) int {
	return slices.IndexFunc(f, func(p Point) bool { return !Below(budget, p.Cost) })
}

// EtaOfShare returns ⌊share × least cost⌋, the paper's rule for η.
func EtaOfShare(share, leastCost float64) float64 { return math.Floor(share * leastCost * (1 + Tie)) }
