package bound

import (
	"cmp"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// unused is the transfer time from a load that a vehicle need not wait for.
const unused = -1

// inbound is the inbound side with every transfer at its quickest, which makes
// the docks alike. It leaves out empty loads, which nobody waits for, and
// numbers the others from 0. It serves one goroutine.
type inbound struct {
	p         *model.Problem
	docks     int
	unloading []float64 // by load
	source    []int     // by product: its only load, or unused
	split     []int     // the products that come on several loads
	quickest  []float64 // by product: the time to move a unit
	slowest   []float64
	jobs      []job
}

// job is a load with a time that belongs to it: a transfer or a deadline.
type job struct{ unloading, time float64 }

func newInbound(p *model.Problem) *inbound {
	in := &inbound{p: p, source: slices.Repeat([]int{unused}, p.Products)}
	number := slices.Repeat([]int{unused}, p.Loads)
	for product, sources := range p.Sources {
		for _, l := range sources {
			if number[l] == unused {
				number[l] = len(in.unloading)
				in.unloading = append(in.unloading, p.Unloading[l])
			}
		}
		if len(sources) == 1 {
			in.source[product] = number[sources[0]]
		} else if len(sources) > 1 {
			in.split = append(in.split, product)
		}
		quickest, slowest := unitTimes(p, product)
		in.quickest, in.slowest = append(in.quickest, quickest), append(in.slowest, slowest)
	}
	in.docks = max(1, min(p.InDocks, len(in.unloading)))
	return in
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

// transfers fills in, by load, the least time to move what a customer can get
// from no other load.
func (in *inbound) transfers(c int, times []float64) {
	for l := range times {
		times[l] = unused
	}
	for product, units := range in.p.Demand[c] {
		if l := in.source[product]; units > 0 && l != unused {
			times[l] = max(times[l], 0) + units*in.quickest[product]
		}
	}
}

// ready bounds the time by which loads can be unloaded and their transfers
// done. Of any loads, each dock's last is followed by its own transfer.
func (in *inbound) ready(transfers []float64) float64 {
	const sorted = 64 // loads beyond which sorting gains too little
	ready, work, shortest := 0.0, 0.0, inf
	in.jobs = in.jobs[:0]
	for l, transfer := range transfers {
		if transfer != unused {
			in.jobs = append(in.jobs, job{in.unloading[l], transfer})
			ready = max(ready, in.unloading[l]+transfer)
			work, shortest = work+in.unloading[l], min(shortest, transfer)
		}
	}
	if len(in.jobs) <= in.docks {
		return ready
	}
	if len(in.jobs) > sorted {
		return max(ready, work/float64(in.docks)+shortest)
	}
	slices.SortFunc(in.jobs, func(a, b job) int { return cmp.Compare(b.time, a.time) })
	work = 0
	for i, j := range in.jobs {
		if work += j.unloading; i < in.docks {
			continue
		}
		busy := work
		for _, last := range in.jobs[i+1-in.docks : i+1] {
			busy += last.time
		}
		ready = max(ready, busy/float64(in.docks))
	}
	return ready
}

// splitReady bounds the time by which a customer has something of each product
// that comes on several loads.
func (in *inbound) splitReady(c int) float64 {
	const looked = 16 // loads of one product beyond which the first is soon anyway
	ready := 0.0
	for _, product := range in.split {
		if sources := in.p.Sources[product]; in.p.Demand[c][product] > 0 && len(sources) <= looked {
			first := inf
			for _, l := range sources {
				first = min(first, in.p.Unloading[l])
			}
			ready = max(ready, first)
		}
	}
	return ready
}

// lastReady returns a time by which all goods are ready, whatever the schedule.
func (in *inbound) lastReady() float64 {
	ready := sum(in.p.Unloading)
	for product, sources := range in.p.Sources {
		for _, l := range sources {
			ready += in.p.Supply[l][product] * in.slowest[product] * (1 + 2*model.BalanceTolerance)
		}
	}
	return ready
}

func sum(values []float64) float64 {
	total := 0.0
	for _, v := range values {
		total += v
	}
	return total
}
