package vrsp

import (
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/replay"
)

// WithMargin returns a copy of an instance to plan on with a margin: each load arrives later
// by a delay, and each leg takes slowdown times as long. A plan for the copy keeps every rule
// of the instance too. To see what the margin costs and saves, simulate it there:
// Point{Instance: in, Plan: plan}.
func WithMargin(in *Instance, delay, slowdown float64) (*Instance, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if !(delay >= 0 && slowdown >= 1 && max(delay, slowdown) <= replay.MaxDelay) {
		return nil, model.Invalid("the margin is a delay of %v and a slowdown of %v: they must be finite, and at least 0 and 1", delay, slowdown)
	}
	padded := in.Clone()
	for l := range padded.Loads {
		padded.Loads[l].Arrival += delay
	}
	if in.TravelTimes == nil && in.Speed > 0 {
		padded.Speed /= slowdown
		return padded, nil
	}
	padded.TravelTimes = model.TravelTimes(padded)
	for _, row := range padded.TravelTimes {
		for to := range row {
			row[to] *= slowdown
		}
	}
	return padded, nil
}
