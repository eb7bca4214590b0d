package relax

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// None stands for no load, and for the transfer time from a load that a vehicle
// need not wait for.
const None = -1

// unitsMargin is the share of a product by which supply errs large. The checker
// forgives an imbalance at both ends of a transfer; this is twice their sum.
const unitsMargin = 4 * model.BalanceTolerance

// Inbound is the inbound side with every transfer at its quickest, which makes
// the docks alike. It has only the loads that every plan draws from, and numbers
// them from 0: without the others, no load ends later. It serves one goroutine.
type Inbound struct {
	Docks              int
	Loads              []int     // their numbers in the problem
	Arrival, Unloading []float64 // by load

	p        *model.Problem
	ordered  []float64 // by product
	products []product

	jobs         []job // scratch for Ready, as are heads and tails
	heads, tails []float64
}

// product says where a product comes from, and how fast.
type product struct {
	sole              int     // its only load, or None
	sources           []int   // its loads in the problem, by their soonest end
	quickest, slowest float64 // the time to move a unit
}

// job is a load as Carlier sees it: its arrival is the head, and its transfer the tail.
type job struct{ head, unloading, tail float64 }

func newInbound(p *model.Problem) *Inbound {
	in := &Inbound{p: p, ordered: make([]float64, p.Products), products: make([]product, p.Products)}
	for _, order := range p.Demand {
		floats.Add(in.ordered, order)
	}
	number := slices.Repeat([]int{None}, p.Loads)
	for i, sources := range p.Sources {
		supply := 0.0
		for _, l := range sources {
			supply += p.Supply[l][i]
		}
		for _, l := range sources {
			if number[l] == None && supply-p.Supply[l][i] < in.atLeast(i, in.ordered[i]) {
				number[l], in.Loads = len(in.Loads), append(in.Loads, l)
				in.Arrival, in.Unloading = append(in.Arrival, p.Arrival[l]), append(in.Unloading, p.Unloading[l])
			}
		}
		pr := product{sole: None, sources: slices.Clone(sources)}
		if len(sources) == 1 {
			pr.sole = number[sources[0]]
		}
		slices.SortStableFunc(pr.sources, func(a, b int) int { return Compare(dock.End(p, a, 0), dock.End(p, b, 0)) })
		pr.quickest, pr.slowest = dock.UnitTimeRange(p, i)
		in.products[i] = pr
	}
	in.Docks = max(1, min(p.InDocks, len(in.Loads)))
	return in
}

// atLeast returns less of a product than the checker accepts for so many units.
func (in *Inbound) atLeast(product int, units float64) float64 {
	return units - unitsMargin*in.ordered[product]
}

// End returns when a load ends at a dock that is free from a given time.
func (in *Inbound) End(load int, free float64) float64 { return dock.End(in.p, in.Loads[load], free) }

// transfers returns, by load, the least time to move what a customer can get
// from no other load.
func (in *Inbound) transfers(c int) []float64 {
	times := slices.Repeat([]float64{None}, len(in.Loads))
	for i, units := range in.p.Demand[c] {
		if l := in.products[i].sole; units > 0 && l != None {
			times[l] = dock.Crossed(max(times[l], 0), units, in.products[i].quickest)
		}
	}
	return times
}

// release bounds the time at which an order with these transfers is ready.
func (in *Inbound) release(order, transfers []float64) float64 {
	_, end := in.Awaited(order)
	return max(end, in.Ready(transfers))
}

// Ready bounds the time by which loads can be unloaded and their transfers done.
func (in *Inbound) Ready(transfers []float64) float64 {
	ready, arrivals := 0.0, false
	in.jobs = in.jobs[:0]
	for l, transfer := range transfers {
		if transfer != None {
			in.jobs = append(in.jobs, job{in.Arrival[l], in.Unloading[l], transfer})
			ready, arrivals = max(ready, in.End(l, 0)+transfer), arrivals || in.Arrival[l] > 0
		}
	}
	if len(in.jobs) <= in.Docks {
		return ready
	}
	slices.SortFunc(in.jobs, func(a, b job) int { return Compare(b.tail, a.tail) })
	ready = max(ready, in.carlier())
	if arrivals {
		slices.SortFunc(in.jobs, func(a, b job) int { return Compare(b.head, a.head) })
		ready = max(ready, in.carlier())
	}
	return ready
}

// carlier returns the best of Carlier's bounds for the first jobs up to each one.
// Some best schedule of those uses every dock, and each dock waits for its first
// job's head and is followed by its last job's tail.
func (in *Inbound) carlier() (ready float64) {
	work := 0.0
	in.heads, in.tails = in.heads[:0], in.tails[:0]
	// admit keeps, by falling size, the least values so far: one for each dock.
	admit := func(least []float64, value float64) []float64 {
		if len(least) == in.Docks {
			if value >= least[0] {
				return least
			}
			work -= least[0]
			least = slices.Delete(least, 0, 1)
		}
		i := len(least)
		for i > 0 && least[i-1] < value {
			i--
		}
		work += value
		return slices.Insert(least, i, value)
	}
	for i, j := range in.jobs {
		in.heads, in.tails = admit(in.heads, j.head), admit(in.tails, j.tail)
		work += j.unloading
		if i >= in.Docks {
			ready = max(ready, work/float64(in.Docks))
		}
	}
	return ready
}

// Awaited returns the load, of the problem, before whose soonest end the floor
// cannot have had all of an order, and that end. It is None if the order is empty.
func (in *Inbound) Awaited(order []float64) (load int, end float64) {
	load = None
	for i, units := range order {
		if units <= 0 {
			continue
		}
		lacking, last := in.atLeast(i, units), 0
		for _, last = range in.products[i].sources {
			lacking -= in.p.Supply[last][i]
			if lacking <= 0 {
				break
			}
		}
		if soonest := dock.End(in.p, last, 0); load == None || soonest > end {
			load, end = last, soonest
		}
	}
	return load, end
}

// lastReady returns a time by which all goods are ready, whatever the schedule.
func (in *Inbound) lastReady() float64 {
	ready := slices.Max(append([]float64{0}, in.p.Arrival...)) + floats.Sum(in.p.Unloading)
	for i, units := range in.ordered {
		ready += dock.Crossed(0, units, in.products[i].slowest) * (1 + unitsMargin)
	}
	return ready
}
