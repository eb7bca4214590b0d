package milp

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// This file has the limits on work and range, which are not in the paper. Each is a
// flow that grows along a route, as in Kara, "Arc based integer programming
// formulations for the distance constrained vehicle routing problem", 2011.

// routeLimit is the limit of one type on its work, or on its range.
type routeLimit struct {
	name string // of its variables, and the start of its rows' names
	kind int    // the type
	most float64
	legs [][]float64 // what each leg uses of it
}

// routeLimits returns the limits that some route might break, in the user's units.
func routeLimits(p *model.Problem) []routeLimit {
	var limits []routeLimit
	add := func(name string, kind int, most float64, leg func(i, j int) float64) {
		if math.IsInf(most, 1) {
			return
		}
		legs, longest := table[float64](p.N+1, p.N+1), 0.0
		for i := range legs {
			for j := range legs[i] {
				legs[i][j] = min(leg(i, j), 2*most) // a longer leg breaks it just the same
			}
			longest += slices.Max(legs[i])
		}
		if longest > most {
			limits = append(limits, routeLimit{name, kind, most, legs})
		}
	}
	for k, t := range p.Types {
		add("work", k, t.MaxWork, func(i, j int) float64 { return p.Service[i] + p.Time[i][j] })
		add("range", k, t.MaxDistance, func(i, j int) float64 { return p.Distance[i][j] })
	}
	return limits
}

// routesKeepLimits adds, for each limit and each arc from a customer, what a vehicle
// has used at the arc's end.
func (b *builder) routesKeepLimits() {
	for _, limit := range b.routeLimits {
		used := table[lp.Var](b.N+1, b.N+2)
		for i, j := range arcsOf(b.xk[limit.kind]) {
			if i > 0 {
				used[i][j] = b.Continuous(label(limit.name, i, j, limit.kind+1), unlimited.low, unlimited.high)
			}
		}
		b.usageAddsUp(limit, used)
		b.usageIsLimited(limit, used)
	}
}

// usageAddsUp adds the leg from a customer to what was used on reaching it.
func (b *builder) usageAddsUp(limit routeLimit, used [][]lp.Var) {
	xk := b.xk[limit.kind]
	for i := range b.customers {
		sum := lp.Of(used[i]...).PlusSum(-1, into(used, i)).Plus(-limit.legs[0][i], xk[0][i])
		for j, x := range xk[i] {
			sum = sum.Plus(-limit.legs[i][b.place(j)], x)
		}
		b.Equal(label(limit.name+"_sum", i, limit.kind+1), sum, 0)
	}
}

// usageIsLimited keeps to the limit on an arc that the type drives, and to 0 on any other.
func (b *builder) usageIsLimited(limit routeLimit, used [][]lp.Var) {
	for i, j := range arcsOf(used) {
		b.AtMost(label(limit.name+"_most", i, j, limit.kind+1), lp.Of(used[i][j]).Plus(-limit.most, b.xk[limit.kind][i][j]), 0)
	}
}
