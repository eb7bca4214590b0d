package milp

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// These valid inequalities rule out no plan, only fractions of plans. Wherever they
// count on w, it is 1 just for two loads, or vehicles, at one dock in that order.

// fleetIsLargeEnough asks for so many vehicles and, where their capacities differ, so much room.
func (b *builder) fleetIsLargeEnough(vehicles, room int) {
	b.AtLeast(label("fleet_bound"), b.fleet(), float64(vehicles))
	if !model.SameCapacity(b.Instance) {
		b.AtLeast(label("room_bound"), b.room(1), float64(max(room, b.Instance.Pallets())))
	}
}

// loadsQueue makes a load wait for all those before it, and counts the pairs
// that must share a dock.
func (b *builder) loadsQueue() {
	var pairs lp.Sum
	for l := range b.Loads {
		sum := lp.Of(b.ut[l])
		for m := range b.Loads {
			sum, pairs = sum.Plus(-b.Unloading[m], b.wIn[m][l]), pairs.Plus(1, b.wIn[m][l])
			if m < l {
				b.AtMost(label("in_once", m+1, l+1), lp.Of(b.wIn[m][l], b.wIn[l][m]), 1)
			}
		}
		b.AtLeast(label("in_queue", l+1), sum, slices.Min(b.Arrival)+b.Unloading[l])
	}
	fewest := 0
	for l := range b.Loads {
		fewest += l / b.InDocks
	}
	b.AtLeast(label("in_pairs"), pairs, float64(fewest))
}

// dockWorkEndsFirst puts the last departure after each load, and after the work
// that each inbound dock gets from each arrival on. A load that is empty, or
// that the others can stand in for, may come last and holds nobody up.
func (b *builder) dockWorkEndsFirst() {
	var arrivals []float64
	for l, drawn := range b.facts.drawn {
		if drawn {
			b.AtLeast(label("in_tail", l+1), lp.Of(b.dtMax).Plus(-1, b.ut[l]), b.facts.tail[l])
			arrivals = append(arrivals, b.Arrival[l])
		}
	}
	slices.Sort(arrivals)
	for k, from := range slices.Compact(arrivals) {
		for f := range b.InDocks {
			sum, shortest := lp.Of(b.dtMax), math.Inf(1)
			for l, drawn := range b.facts.drawn {
				if drawn && b.Arrival[l] >= from {
					sum, shortest = sum.Plus(-b.Unloading[l], b.zIn[l][f]), min(shortest, b.facts.tail[l])
				}
			}
			name := label("in_work", f+1)
			if k > 0 {
				name = label("in_work", f+1, k+1)
			}
			b.AtLeast(name, sum, from+shortest)
		}
	}
}

// vehiclesQueue puts the last departure after all the vehicles that follow one,
// and has each vehicle beyond one a dock follow another.
func (b *builder) vehiclesQueue() {
	if !b.queues() {
		return
	}
	var pairs lp.Sum
	for i := range b.customers {
		sum := lp.Of(b.dtMax).Plus(-1, b.dt[i])
		for j := range b.customers {
			sum, pairs = sum.Plus(-b.Changeover-b.loading(j), b.wOut[i][j]), pairs.Plus(1, b.wOut[i][j])
			if j != i {
				b.AtMost(label("out_once", i, j), lp.Of(b.wOut[i][j], b.wOut[j][i]).Plus(-1, b.x[0][i]), 0)
			}
		}
		b.AtLeast(label("out_queue", i), sum, 0)
	}
	b.AtLeast(label("out_pairs"), pairs.PlusSum(-1, b.fleet()), -float64(b.OutDocks))
}

// clashingWindows charges for an arc on which a vehicle that is not early at i
// is late at j. The variable share is the part of the clash that i takes.
// A hard window has no et or lt, so its customer can take none.
func (b *builder) clashingWindows() {
	early, late := make([]lp.Sum, b.N+1), make([]lp.Sum, b.N+1)
	for i, j := range b.pairs {
		clash := b.Earliest[i] + b.leg(i, j) - b.Latest[j]
		if b.x[i][j] == 0 || clash <= 0 {
			continue
		}
		share := b.time(label("share", i, j), unlimited)
		b.AtMost(label("clash", i, j), lp.Of(share).Plus(-clash, b.x[i][j]), 0)
		early[i], late[j] = early[i].Plus(1, share), late[j].Plus(clash, b.x[i][j]).Plus(-1, share)
	}
	for i := range b.customers {
		if len(early[i]) > 0 {
			b.AtLeast(label("clash_early", i), lp.Of(b.et[i]).PlusSum(-1, early[i]), 0)
		}
		if len(late[i]) > 0 {
			b.AtLeast(label("clash_late", i), lp.Of(b.lt[i]).PlusSum(-1, late[i]), 0)
		}
	}
}
