package exact

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// maxTails caps the partial routes of all cargoes together.
const maxTails = 3_000_000

// route gives each cargo its undominated visiting orders. It builds them from
// the back: a tail is the end of a route, priced by the arrival at its first
// stop, and of the tails with the same customers and first stop only those
// that are cheapest at some time are kept.
func (c *catalogue) route(ctx context.Context, all []*cargo) error {
	home := []route{{curve: curve{last: model.Allow(c.Horizon)}}}
	shorter, tails := map[uint64][]route{}, map[uint64][]route{0: home}
	size, total, lastArrival := 0, 0, c.lastArrival()
	for _, g := range all {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if n := bits.OnesCount64(g.customers); n > size {
			size, shorter, tails = n, tails, map[uint64][]route{}
		}
		leaves := slices.Min(g.soonest) + g.loading
		var mine []route
		for rest := g.customers; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			var kept []route
			for _, tail := range shorter[g.customers&^(1<<bit)] {
				kept = keep(kept, c.visit(c.order[bit], tail), leaves, lastArrival)
			}
			mine = append(mine, kept...)
		}
		for _, tail := range mine {
			first := tail.stops.customer
			g.routes = keep(g.routes, route{tail.before(c.Time[0][first], c.Cost[0][first]), tail.stops}, leaves, c.latest)
		}
		for _, r := range g.routes {
			g.due = max(g.due, r.last)
		}
		tails[g.customers] = mine
		if total += len(mine); total > maxTails {
			return tooLarge("its vehicles can take too many customers each")
		}
	}
	return nil
}

// lastArrival returns a time by which any route without needless waiting has
// reached all its stops.
func (c *catalogue) lastArrival() float64 {
	last := max(c.latest, slices.Max(c.Earliest[1:]))
	for i := range c.N + 1 {
		last += c.Service[i] + slices.Max(c.Time[i])
	}
	return last
}

// visit puts a customer before a tail.
func (c *catalogue) visit(customer int, tail route) route {
	next := 0
	if tail.stops != nil {
		next = tail.stops.customer
	}
	r := route{tail.before(c.Service[customer]+c.Time[customer][next], c.Cost[customer][next]), &stop{customer, tail.stops}}
	if !c.HardWindows {
		r.addWindow(c.Earliest[customer], c.Latest[customer], c.EarlinessCost, c.LatenessCost)
	} else if r.last = min(r.last, model.Allow(c.Latest[customer])); r.last < c.Earliest[customer] {
		r.last = math.Inf(-1)
	}
	return r
}

// keep adds r to routes unless one of them is as good at all times between
// from and to, and drops those that r is as good as.
func keep(routes []route, r route, from, to float64) []route {
	if r.last < from {
		return routes
	}
	to = max(from, to)
	for i := range routes {
		if routes[i].covers(&r.curve, from, to) {
			return routes
		}
	}
	return append(slices.DeleteFunc(routes, func(old route) bool { return r.covers(&old.curve, from, to) }), r)
}
