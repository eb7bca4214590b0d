package figure_test

import (
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
)

func simulated(fronts ...*vrsp.Front) vrsp.Simulations {
	var plans []vrsp.Point
	for _, f := range fronts {
		plans = append(plans, f.Points...)
	}
	return must(vrsp.SimulateAll(context.Background(), plans, vrsp.Delays{Arrival: vrsp.Uniform(0, 30), Slowdown: vrsp.Uniform(1, 1.3), Draws: 200}))
}

// padded returns a dearer plan with the same routes: each vehicle is a quarter of an hour later.
func padded(p vrsp.Point) vrsp.Point {
	const later = 15
	plan := &vrsp.Plan{Inbound: p.Plan.Inbound, Routes: slices.Clone(p.Plan.Routes)}
	for i := range plan.Routes {
		r := &plan.Routes[i]
		r.Departure, r.Stops = r.Departure+later, slices.Clone(r.Stops)
		for j := range r.Stops {
			r.Stops[j].Arrival += later
		}
	}
	return vrsp.Point{Instance: p.Instance, Plan: plan}
}
