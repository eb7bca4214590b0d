package bound

import "github.com/crossdock/crossdock/vrsp/internal/model"

// Visit holds times that no plan improves on for one customer.
type Visit struct {
	Reached float64 // its vehicle gets there
	Back    float64 // and is back at the cross-dock
	Load    int     // of the loads that it must wait for, the one that can end last; -1 for none
}

// Soonest returns a visit for each node.
func Soonest(p *model.Problem) []Visit {
	lim := newLimits(p)
	visits := make([]Visit, p.N+1)
	for c := 1; c <= p.N; c++ {
		v := &visits[c]
		v.Reached, v.Back = lim.reached(c), lim.firstVisit(c)+p.Service[c]+lim.timeBack[c]
		v.Load, _ = lim.inbound.awaited(p.Demand[c])
	}
	return visits
}
