package engine

import (
	"context"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// offerStarts gives the ledger the plans of Options.Start that suit its problem. Where
// the dock decisions of one are missing or do not suit, its routes get new ones.
func (o Options) offerStarts(ctx context.Context, l *ledger.Ledger) error {
	const share, most = 0.2, time.Second // of the time, for all new dock decisions together
	p := l.Problem
	var undocked [][]dock.Tour
	for _, draft := range o.Start {
		tours := slices.Concat(draft.Outbound...)
		if !keepVehicleRules(p, tours) {
			continue
		}
		taken := suitsDocks(p, draft) && offer(l, draft)
		if !taken {
			undocked = append(undocked, tours)
		}
	}
	return forShare(share, func(ctx context.Context, l *ledger.Ledger) error {
		for i, tours := range undocked {
			docked, given := ledger.New(p, ledger.Goal{Cheapest: true}), Options{Engine: "auto", Threads: o.Threads, Seed: o.Seed, Iterations: o.Iterations, Routes: tours}
			if err := forShare(1/float64(len(undocked)-i), forAtMost(most, given.runRoutes))(ctx, docked); err != nil {
				return err
			}
			for _, e := range docked.Points() {
				_ = l.Offer(e.Plan) // the checker has passed it, on the same problem
			}
		}
		return nil
	})(ctx, l)
}

// offer times a draft, and reports whether the checker has passed its plan.
func offer(l *ledger.Ledger, draft dock.Draft) bool {
	plan, err := dock.Schedule(l.Problem, draft)
	return err == nil && l.Offer(plan) == nil
}

// keepVehicleRules reports whether some tours serve each customer once, in vehicles that exist and can.
func keepVehicleRules(p *model.Problem, tours []dock.Tour) bool {
	fleet, used := route.Fleet(p), make([]int, len(p.Types))
	var served []int
	for _, t := range tours {
		served = append(served, t.Stops...)
		if t.Type < 0 || t.Type >= len(fleet) || len(t.Stops) == 0 || slices.Min(t.Stops) < 1 || slices.Max(t.Stops) > p.N {
			return false
		}
		v := fleet[t.Type]
		used[t.Type]++
		if used[t.Type] > v.Count() || !v.Allows(t.Stops) {
			return false
		}
	}
	slices.Sort(served)
	return len(served) == p.N && len(slices.Compact(served)) == p.N
}

// suitsDocks reports whether a draft names only docks, loads and products that a problem has.
func suitsDocks(p *model.Problem, draft dock.Draft) bool {
	loads := slices.Sorted(slices.Values(slices.Concat(draft.Inbound...)))
	if draft.Inbound == nil || len(draft.Inbound) > p.InDocks || len(draft.Outbound) > p.OutDocks || len(loads) != p.Loads {
		return false
	}
	for want, l := range loads {
		if l != want {
			return false
		}
	}
	return !slices.ContainsFunc(slices.Concat(draft.Outbound...), func(t dock.Tour) bool {
		return slices.ContainsFunc(t.Draws, func(d dock.Draw) bool {
			return d.Load < 0 || d.Load >= p.Loads || d.Product < 0 || d.Product >= p.Products
		})
	})
}
