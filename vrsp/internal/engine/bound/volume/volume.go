// Package volume maximises a Lagrangian function by the volume algorithm of Barahona
// and Anbil (2000): it steps from the best multipliers so far along a running mean
// of subgradients. It only suggests multipliers, so no proof depends on it.
package volume

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	firstPace, mostPace, leastPace = 0.5, 2, 1e-4 // the ascent ends below the last
	faster, slower                 = 1.2, 0.6     // factors of the pace

	patience = 12    // failures before the pace drops
	memory   = 0.92  // the weight of the old direction in the new
	reach    = 0.05  // the share of the value that a step at pace 1 aims to gain
	flat     = 1e-12 // the squared length of a direction that counts as none
)

// Ascent is the state of one maximisation.
type Ascent struct {
	Trial, Best []float64 // multipliers
	Value       float64   // at Best

	direction   []float64
	free        int
	scale, pace float64
	failures    int
}

// New starts an ascent. Scale is a typical value, which sizes the steps for as
// long as the value is smaller. So many multipliers, from the first, are free. The
// others belong to inequalities, and are never negative.
func New(start []float64, scale float64, free int) *Ascent {
	return &Ascent{Trial: slices.Clone(start), Best: slices.Clone(start), Value: math.Inf(-1), free: free, scale: scale, pace: firstPace}
}

// Step takes the value and a subgradient at Trial, and moves Trial. It reports
// false once it has converged.
func (a *Ascent) Step(value float64, subgradient []float64) bool {
	if a.direction == nil {
		a.direction = slices.Clone(subgradient)
	}
	if value > a.Value {
		if floats.Dot(a.direction, subgradient) >= 0 {
			a.pace = min(mostPace, faster*a.pace)
		}
		copy(a.Best, a.Trial)
		a.Value, a.failures = value, 0
	} else {
		a.failures++
		if a.failures%patience == 0 {
			a.pace *= slower
		}
	}
	floats.Scale(memory, a.direction)
	floats.AddScaled(a.direction, 1-memory, subgradient)
	square := 0.0
	for i, d := range a.direction {
		if i < a.free || d > 0 || a.Best[i] > 0 {
			square += d * d
		}
	}
	if square < flat || a.pace < leastPace {
		return false
	}
	floats.AddScaledTo(a.Trial, a.Best, a.pace*reach*max(math.Abs(a.Value), a.scale)/square, a.direction)
	for i, multiplier := range a.Trial {
		if i >= a.free && multiplier < 0 {
			a.Trial[i] = 0
		}
	}
	return true
}
