package replay

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// MaxDelay bounds a delay and a slowdown, so that every cost stays finite.
const MaxDelay = 1e12

// NoDelays returns a day that goes as planned.
func NoDelays(p *model.Problem) *Delays {
	ones := slices.Repeat([]float64{1}, p.N+1)
	return &Delays{make([]float64, p.Loads), ones, slices.Clone(ones)}
}

// A Source sets the delays of one draw after another, counted from 0. It gets the
// same Delays each time, which start as NoDelays.
type Source func(draw int, d *Delays)

// Random draws each delay by inverse transform from a quantile function; nil is for none.
//
// The numbers depend on the seed and the size of the instance, but not on the plan:
// they are common random numbers. A load, or the leg to a customer, is as late in one
// plan as in any other. Loads and legs have a stream each, so that a change in one
// distribution leaves the draws of the other as they are.
func Random(seed uint64, arrival, slowdown func(p float64) float64) Source {
	loads, legs := stream(seed, 'a'), stream(seed, 's')
	return func(_ int, d *Delays) {
		fill(d.Arrival, arrival, loads)
		fill(d.To[1:], slowdown, legs)
		fill(d.Back[1:], slowdown, legs)
	}
}

func stream(seed uint64, name byte) *rand.ChaCha8 {
	key := [32]byte{31: name}
	binary.LittleEndian.PutUint64(key[:], seed)
	return rand.NewChaCha8(key)
}

func fill(values []float64, quantile func(float64) float64, random *rand.ChaCha8) {
	if quantile == nil {
		return
	}
	const bits = 52
	for i := range values {
		// The middle of a step is never 0 or 1, where a quantile may be infinite.
		values[i] = quantile((float64(random.Uint64()>>(64-bits)) + 0.5) / (1 << bits))
	}
}

// check refuses delays that mean nothing.
func (d *Delays) check(in *model.Instance, draw int) error {
	for l, delay := range d.Arrival {
		if !(delay >= -MaxDelay && delay <= MaxDelay) {
			return model.Invalid("in draw %d, the delay of load %s is %v: it must be a number from %g to %g", draw+1, in.LoadName(l+1), delay, -MaxDelay, MaxDelay)
		}
	}
	for c := 1; c < len(d.To); c++ {
		for _, factor := range [...]float64{d.To[c], d.Back[c]} {
			if !(factor > 0 && factor <= MaxDelay) {
				return model.Invalid("in draw %d, the slowdown of a leg at customer %s is %v: %s", draw+1, in.CustomerName(c), factor, SlowdownRule)
			}
		}
	}
	return nil
}

// SlowdownRule ends the message about a bad slowdown.
const SlowdownRule = "it multiplies a travel time, so it must be a finite number above 0, such as 1 for no change or 1.15 for 15% longer"
