package replay

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Replay is a plan that is ready to be replayed, with the times of its latest day.
// It is not safe for concurrent use.
type Replay struct {
	p         *model.Problem
	plan      *model.Plan
	planned   model.Costs
	inbound   [][]model.Unloading // by dock, in order
	outbound  [][]vehicle         // by dock, in order
	latePrice []float64           // by node, also where the window is hard

	floor  []dock.Unloaded // by load
	starts []float64       // of the deliveries, by node
}

type vehicle struct {
	*route.Vehicle
	index              int // in the plan's routes
	stops              []model.Stop
	transfers          []transfer
	loading            float64
	planned, departure float64
}

// transfer is the time that all of a vehicle's goods from one load take to cross the floor.
type transfer struct {
	load int
	time float64
}

// New lays out a plan that the checker has passed, with the checker's costs.
func New(p *model.Problem, plan *model.Plan, costs model.Costs) *Replay {
	r := &Replay{
		p: p, plan: plan, planned: costs, latePrice: make([]float64, p.N+1),
		inbound: make([][]model.Unloading, p.InDocks), outbound: make([][]vehicle, p.OutDocks),
		floor: make([]dock.Unloaded, p.Loads), starts: make([]float64, p.N+1),
	}
	for i, c := range p.Instance.Customers {
		r.latePrice[i+1] = *cmp.Or(c.LatenessCost, &p.Instance.Settings.LatenessCost)
	}
	for _, u := range plan.Inbound {
		r.inbound[u.Dock-1] = append(r.inbound[u.Dock-1], u)
		r.floor[u.Load-1].Dock = u.Dock - 1
	}
	fleet := route.Fleet(p)
	for i, given := range plan.Routes {
		v := vehicle{Vehicle: fleet[max(given.Type, 1)-1], index: i, stops: given.Stops, transfers: r.transfersOf(given), planned: given.Departure}
		v.loading = dock.Loading(p, route.FillOf(p, model.CustomersOf(given)...).Pallets)
		r.outbound[given.Dock-1] = append(r.outbound[given.Dock-1], v)
	}
	for _, queue := range r.inbound {
		inOrder(queue, func(u model.Unloading) (float64, float64) { return u.End, p.Unloading[u.Load-1] })
	}
	for _, queue := range r.outbound {
		inOrder(queue, func(v vehicle) (float64, float64) { return v.planned, v.loading })
	}
	return r
}

// inOrder sorts the jobs of one dock by their midpoints, which also places those that take no time.
func inOrder[Job any](jobs []Job, times func(Job) (end, duration float64)) {
	midpoint := func(job Job) float64 {
		end, duration := times(job)
		return end - duration/2
	}
	slices.SortStableFunc(jobs, func(a, b Job) int { return cmp.Compare(midpoint(a), midpoint(b)) })
}

// transfersOf needs a floor on which every load ends at 0.
func (r *Replay) transfersOf(given model.Route) (transfers []transfer) {
	byLoad := make([][]dock.Draw, r.p.Loads)
	for _, t := range given.Transfers {
		if t.Units > 0 {
			byLoad[t.Load-1] = append(byLoad[t.Load-1], dock.Draw{Load: t.Load - 1, Product: t.Product - 1, Units: t.Units})
		}
	}
	for load, draws := range byLoad {
		if draws != nil {
			transfers = append(transfers, transfer{load, dock.Ready(r.p, draws, r.floor, given.Dock-1)})
		}
	}
	return transfers
}
