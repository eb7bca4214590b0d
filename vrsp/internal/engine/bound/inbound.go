package bound

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// unused is the transfer time from a load that a vehicle need not wait for.
const unused = -1

// inbound is the inbound side with every transfer at its quickest, which makes
// the docks alike. It has only the loads that every plan draws from, and numbers
// them from 0: without the others, no load ends later. It serves one goroutine.
type inbound struct {
	p                  *model.Problem
	docks              int
	loads              []int     // their numbers in p
	arrival, unloading []float64 // by load
	source             []int     // by product: its only load, or unused
	sources            [][]int   // by product: its loads in p, by their soonest end
	ordered            []float64 // by product
	quickest, slowest  []float64 // by product: the time to move a unit

	jobs         []job
	heads, tails []float64
}

// job is a load with the time that must follow its end.
type job struct{ arrival, unloading, tail float64 }

func newInbound(p *model.Problem) *inbound {
	in := &inbound{p: p, source: slices.Repeat([]int{unused}, p.Products), ordered: make([]float64, p.Products)}
	for _, order := range p.Demand {
		floats.Add(in.ordered, order)
	}
	number := slices.Repeat([]int{unused}, p.Loads)
	for product, sources := range p.Sources {
		supply := 0.0
		for _, l := range sources {
			supply += p.Supply[l][product]
		}
		for _, l := range sources {
			if number[l] == unused && supply-p.Supply[l][product] < in.atLeast(product, in.ordered[product]) {
				number[l], in.loads = len(in.loads), append(in.loads, l)
				in.arrival, in.unloading = append(in.arrival, p.Arrival[l]), append(in.unloading, p.Unloading[l])
			}
		}
		if len(sources) == 1 {
			in.source[product] = number[sources[0]]
		}
		in.sources = append(in.sources, slices.SortedStableFunc(slices.Values(sources), func(a, b int) int {
			return cmp.Compare(dock.End(p, a, 0), dock.End(p, b, 0))
		}))
		quickest, slowest := unitTimes(p, product)
		in.quickest, in.slowest = append(in.quickest, quickest), append(in.slowest, slowest)
	}
	in.docks = max(1, min(p.InDocks, len(in.loads)))
	return in
}

// atLeast returns less of a product than the checker accepts for so many units.
func (in *inbound) atLeast(product int, units float64) float64 {
	return units - 4*model.BalanceTolerance*in.ordered[product]
}

// unitTimes returns the range of a product's transfer time over all docks.
func unitTimes(p *model.Problem, product int) (quickest, slowest float64) {
	quickest = inf
	if p.Instance.TransferTimes != nil {
		for _, row := range p.Instance.TransferTimes[product] {
			quickest, slowest = min(quickest, slices.Min(row)), max(slowest, slices.Max(row))
		}
		return quickest, slowest
	}
	// The rule depends only on how far apart the docks are, and is extreme at these.
	for _, docks := range [...][2]int{{0, 0}, {p.InDocks - 1, 0}, {0, p.OutDocks - 1}} {
		t := p.UnitTime(product, docks[0], docks[1])
		quickest, slowest = min(quickest, t), max(slowest, t)
	}
	return max(quickest, 0), slowest
}

// soonestEnd returns when a load ends if it need not queue.
func (in *inbound) soonestEnd(l int) float64 { return in.arrival[l] + in.unloading[l] }

// transfers returns, by load, the least time to move what a customer can get
// from no other load.
func (in *inbound) transfers(c int) []float64 {
	times := slices.Repeat([]float64{unused}, len(in.loads))
	for product, units := range in.p.Demand[c] {
		if l := in.source[product]; units > 0 && l != unused {
			times[l] = max(times[l], 0) + units*in.quickest[product]
		}
	}
	return times
}

// ready bounds the time by which loads can be unloaded and their transfers done.
func (in *inbound) ready(transfers []float64) float64 {
	ready, late := 0.0, false
	in.jobs = in.jobs[:0]
	for l, transfer := range transfers {
		if transfer != unused {
			in.jobs = append(in.jobs, job{in.arrival[l], in.unloading[l], transfer})
			ready, late = max(ready, in.soonestEnd(l)+transfer), late || in.arrival[l] > 0
		}
	}
	if len(in.jobs) <= in.docks {
		return ready
	}
	slices.SortFunc(in.jobs, func(a, b job) int { return cmp.Compare(b.tail, a.tail) })
	if ready = max(ready, in.queued()); late {
		slices.SortFunc(in.jobs, func(a, b job) int { return cmp.Compare(b.arrival, a.arrival) })
		ready = max(ready, in.queued())
	}
	return ready
}

// queued is Carlier's bound, for the first jobs up to each one. Some best
// schedule of those uses every dock, and each dock waits for its first job's
// arrival and is followed by its last job's tail.
func (in *inbound) queued() (ready float64) {
	work := 0.0
	in.heads, in.tails = in.heads[:0], in.tails[:0]
	// admit keeps, by falling size, the least values so far: one for each dock.
	admit := func(least []float64, value float64) []float64 {
		if len(least) == in.docks {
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
		in.heads, in.tails = admit(in.heads, j.arrival), admit(in.tails, j.tail)
		if work += j.unloading; i >= in.docks {
			ready = max(ready, work/float64(in.docks))
		}
	}
	return ready
}

// stocked returns the load, of p, before whose soonest end the floor cannot have
// had so many units of a product. Some vehicle that gets them waits that long.
func (in *inbound) stocked(product int, units float64) (load int) {
	units = in.atLeast(product, units)
	for _, load = range in.sources[product] {
		if units -= in.p.Supply[load][product]; units <= 0 {
			break
		}
	}
	return load
}

// awaited returns the last of the loads that stock an order, and its soonest
// end. The load is unused if the order is empty.
func (in *inbound) awaited(order []float64) (load int, end float64) {
	load = unused
	for product, units := range order {
		if units > 0 {
			if l := in.stocked(product, units); load == unused || dock.End(in.p, l, 0) > end {
				load, end = l, dock.End(in.p, l, 0)
			}
		}
	}
	return load, end
}

// lastReady returns a time by which all goods are ready, whatever the schedule.
func (in *inbound) lastReady() float64 {
	ready := largest(in.p.Arrival) + floats.Sum(in.p.Unloading)
	for product, units := range in.ordered {
		ready += units * in.slowest[product] * (1 + 4*model.BalanceTolerance)
	}
	return ready
}
