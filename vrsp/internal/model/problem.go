package model

import "math"

// Problem is a valid instance laid out for the engines, which only read it.
// Node 0 is the cross-dock and customers are nodes 1 to N. Loads, products and
// docks count from 0.
type Problem struct {
	Instance *Instance // its Settings are filled in

	N, Loads, Products int
	InDocks, OutDocks  int
	Capacity           int

	Pallets                   []int       // by node
	Service, Earliest, Latest []float64   // by node; Latest may be +Inf
	Time, Cost                [][]float64 // travel between nodes; Cost is priced

	Unloading []float64   // by load
	Supply    [][]float64 // by load and product
	Demand    [][]float64 // by node and product
	Sources   [][]int     // by product: the loads that carry it
	Split     bool        // some product comes on several loads

	LoadingTime, Changeover float64
	// Horizon is +Inf for none. Compare a return with Allow(Horizon).
	Horizon                                    float64
	OperatingCost, EarlinessCost, LatenessCost float64
	// HardWindows forbids early and late arrivals. There is then no dock work:
	// every vehicle leaves at 0.
	HardWindows bool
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
	n, s := len(in.Customers), in.Settings
	p := &Problem{
		Instance: in, N: n, Loads: len(in.Loads), Products: len(in.Products),
		InDocks: in.InboundDocks, OutDocks: in.OutboundDocks, Capacity: in.Capacity,
		Pallets: []int{0}, Service: []float64{0}, Earliest: []float64{0}, Latest: []float64{s.Horizon},
		Demand: [][]float64{make([]float64, len(in.Products))}, Sources: make([][]int, len(in.Products)),
		LoadingTime: in.LoadingTime, Changeover: in.Changeover, Horizon: s.Horizon,
		OperatingCost: s.OperatingCost, EarlinessCost: s.EarlinessCost, LatenessCost: s.LatenessCost,
		HardWindows: in.RoutingOnly,
	}
	for _, c := range in.Customers {
		p.Pallets = append(p.Pallets, c.Pallets)
		p.Service = append(p.Service, c.Service)
		p.Earliest = append(p.Earliest, c.Earliest)
		p.Latest = append(p.Latest, c.Latest)
		p.Demand = append(p.Demand, c.Units)
	}
	for l, load := range in.Loads {
		p.Unloading = append(p.Unloading, load.Unloading)
		p.Supply = append(p.Supply, load.Units)
		for product, units := range load.Units {
			if units > 0 {
				p.Sources[product] = append(p.Sources[product], l)
				p.Split = p.Split || len(p.Sources[product]) > 1
			}
		}
	}
	p.Time = TravelTimes(in)
	costs := in.TravelCosts
	if costs == nil {
		costs = p.Time
	}
	p.Cost = square(n+1, func(i, j int) float64 { return s.TravelCost * costs[i][j] })
	return p, nil
}

// TravelTimes returns a valid instance's travel times, given or from its places.
func TravelTimes(in *Instance) [][]float64 {
	if in.TravelTimes != nil {
		return in.TravelTimes
	}
	places := []*Place{in.Place}
	for _, c := range in.Customers {
		places = append(places, c.Place)
	}
	return square(len(places), func(i, j int) float64 {
		return math.Hypot(places[i].X-places[j].X, places[i].Y-places[j].Y)
	})
}

func square(size int, entry func(i, j int) float64) [][]float64 {
	flat, m := make([]float64, size*size), make([][]float64, size)
	for i := range m {
		m[i] = flat[i*size : (i+1)*size]
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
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
