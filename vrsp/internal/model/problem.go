package model

import (
	"cmp"
	"math"
	"slices"
)

// Problem is a valid instance laid out for the engines, which only read it.
// Node 0 is the cross-dock and customers are nodes 1 to N. Loads, products and
// docks count from 0.
type Problem struct {
	Instance *Instance // its Settings are filled in

	N, Loads, Products int
	InDocks, OutDocks  int

	// Types has one entry where all vehicles are alike.
	Types []Type
	// Type is that one. Of several, it is a relaxation: it can do all that any can, and costs no more.
	Type
	// Rooms lists, rising from 0, the pallets that the vehicles of a plan can hold
	// together. A fleet size is a position in it. Where all vehicles have the same
	// capacity, the fleet size is the number of vehicles, from 0 to N.
	Rooms []int

	Pallets                   []int       // by node
	Weight                    []float64   // by node
	Service, Earliest, Latest []float64   // by node; Latest may be +Inf
	Hard                      []bool      // by node: the delivery must start inside the window
	EarlyPrice, LatePrice     []float64   // by node, for a unit of time; 0 where the window is hard
	Time                      [][]float64 // of travel between nodes
	// Distance is nil unless a range or a price on CO₂ needs it. Time stands in
	// where the instance has no distances.
	Distance [][]float64

	Unloading, Arrival []float64 // by load; Arrival is never negative
	// Supply is by load and product. What one load has beyond all the orders of
	// a product is left out, so supply equals demand unless the problem is Split.
	Supply  [][]float64
	Demand  [][]float64 // by node and product
	Sources [][]int     // by product: the loads that supply it
	Split   bool        // some product has several sources
	Surplus bool        // the instance has more of some product than is ordered

	LoadingTime, Changeover float64
	// Horizon is +Inf for none. Compare a return with Allow(Horizon).
	Horizon       float64
	OperatingCost float64
	// RoutingOnly says that there is no dock work, so that every vehicle leaves
	// at 0, and that every window is hard.
	RoutingOnly bool
}

// Allow returns the latest time that meets a deadline. It is later by rounding
// error only, and well within what the checker accepts.
func Allow(deadline float64) float64 { return deadline * (1 + 1e-11) }

// Compile validates an instance and lays it out. The problem shares memory
// with the instance, which must not change afterwards.
func Compile(given *Instance) (*Problem, error) {
	if err := given.Validate(); err != nil {
		return nil, err
	}
	in := new(*given)
	in.Settings = SettingsOf(in)
	s := in.Settings
	p := &Problem{
		Instance: in, N: len(in.Customers), Loads: len(in.Loads), Products: len(in.Products),
		InDocks: in.InboundDocks, OutDocks: in.OutboundDocks,
		LoadingTime: in.LoadingTime, Changeover: in.Changeover, Horizon: s.Horizon,
		OperatingCost: s.OperatingCost, RoutingOnly: in.RoutingOnly,
	}
	p.addNode(Customer{Latest: s.Horizon, Units: make([]float64, p.Products), EarlinessCost: new(0.0), LatenessCost: new(0.0)})
	for _, c := range in.Customers {
		p.addNode(c)
	}
	p.addLoads()
	p.Time = TravelTimes(in)
	p.addTypes()
	if err := p.addRooms(); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Problem) addNode(c Customer) {
	s, hard := p.Instance.Settings, c.Hard || p.RoutingOnly
	early, late := *cmp.Or(c.EarlinessCost, &s.EarlinessCost), *cmp.Or(c.LatenessCost, &s.LatenessCost)
	if hard {
		early, late = 0, 0
	}
	p.Pallets = append(p.Pallets, c.Pallets)
	p.Weight = append(p.Weight, c.Weight)
	p.Service = append(p.Service, c.Service)
	p.Earliest = append(p.Earliest, c.Earliest)
	p.Latest = append(p.Latest, c.Latest)
	p.Hard = append(p.Hard, hard)
	p.EarlyPrice = append(p.EarlyPrice, early)
	p.LatePrice = append(p.LatePrice, late)
	p.Demand = append(p.Demand, c.Units)
}

func (p *Problem) addLoads() {
	supply, demand := totals(p.Instance)
	p.Sources = make([][]int, p.Products)
	for l, load := range p.Instance.Loads {
		p.Unloading = append(p.Unloading, load.Unloading)
		p.Arrival = append(p.Arrival, max(0, load.Arrival))
		units := slices.Clone(load.Units)
		for product := range units {
			if exceeds(supply[product], demand[product]) {
				units[product], p.Surplus = min(units[product], demand[product]), true
			}
			if units[product] > 0 {
				p.Sources[product] = append(p.Sources[product], l)
				p.Split = p.Split || len(p.Sources[product]) > 1
			}
		}
		p.Supply = append(p.Supply, units)
	}
}

// UnitTime returns the time to move one unit of a product from an inbound dock
// to an outbound dock.
func (p *Problem) UnitTime(product, from, to int) float64 {
	in := p.Instance
	if in.TransferTimes != nil {
		return in.TransferTimes[product][from][to]
	}
	return in.Settings.TransferRate * in.Products[product].Volume * p.DockDistance(from, to)
}

// DockDistance returns the distance in the transfer rule. Where the instance
// has no TransferTimes, UnitTime is proportional to it for every product.
func (p *Problem) DockDistance(from, to int) float64 {
	apart := float64(from - to)
	if p.Instance.Settings.DockDistance == Absolute {
		apart = math.Abs(apart)
	}
	return 10 + 2*apart
}
