package search

import "slices"

// move tries one change, and accepts it if the objective is then less than limit.
type move func(s *planState, limit float64) (accepted bool)

// listMoves lists all moves, and those that leave the routes as they are. Each
// is listed as often as it should be drawn.
func (t *tables) listMoves() (all, atDocks []move) {
	add := func(name component, weight int, m move) {
		if name != t.without {
			all = append(all, slices.Repeat([]move{m}, weight)...)
		}
	}
	add("relocate", 16, (*planState).relocate)
	add("exchange", 24, (*planState).exchange)
	add("ejection-chain", 12, (*planState).ejectionChain)
	// The fewer vehicles the pallets need, the longer the routes.
	add("reorder", min(24, 2+t.N/t.fewest), (*planState).reorder)
	if t.mixed {
		add("split", 3, retyping((*planState).split))
		add("join", 3, retyping((*planState).join))
	}
	if len(t.types) > 1 {
		add("change-type", 2, (*planState).changeType)
		add("swap-types", 3, (*planState).swapTypes)
		add("retyping", 8, retyping((*planState).relocate))
		add("retyping", 8, retyping((*planState).exchange))
		add("retyping", 2, retyping((*planState).ejectionChain))
	}
	onRoutes := len(all)
	add("requeue", 4, (*planState).requeue)
	add("swap-turns", 8, (*planState).swapTurns)
	if t.OutDocks > 1 {
		add("swap-queues", 2, (*planState).swapQueues)
	}
	// A few loads have few orders, unless their goods can be allocated in many ways.
	if t.Split {
		add("reschedule-inbound", min(18, 2*t.Loads), (*planState).rescheduleInbound)
		add("swap-lots", 16, (*planState).swapLots)
		add("reallocate", 6, (*planState).reallocate)
	} else if t.Loads > 0 {
		add("reschedule-inbound", min(18, 2+t.Loads*t.Loads/6), (*planState).rescheduleInbound)
	}
	return all, all[onRoutes:]
}

// pick draws a customer. It favours those of vehicles that violate a constraint,
// which a large plan would otherwise seldom come to.
func (s *planState) pick() int {
	if s.feasible() || !s.rng.oneIn(4) {
		return s.rng.customer(s.N)
	}
	queues, d := s.out.queues, s.rng.intN(s.OutDocks)
	for !queues[d].overloaded && !queues[d].overdue {
		d = (d + 1) % s.OutDocks
	}
	slots := queues[d].slots
	turn := s.rng.intN(len(slots))
	for slots[turn].route.excess == 0 && slots[turn].route.curve.Allows(slots[turn].leaves) {
		turn = (turn + 1) % len(slots)
	}
	return oneOf(&s.rng, slots[turn].route.stops)
}

// partner draws a customer to go with another, most often a close one.
func (s *planState) partner(c int) int {
	near := s.near[c]
	if len(near) == 0 || s.rng.oneIn(8) {
		return s.rng.customer(s.N)
	}
	return near[s.rng.intN(1+s.rng.intN(len(near)))]
}

// peer draws a vehicle that leaves at about the same time as v, or nil. It may be v.
func (s *planState) peer(v *vehicle) *vehicle {
	q := &s.out.queues[s.rng.intN(s.OutDocks)]
	if len(q.slots) == 0 {
		return nil
	}
	turn := q.turnAt(s.out.departure(v)) - 2 + s.rng.intN(3)
	if s.rng.oneIn(4) {
		turn = s.rng.intN(len(q.slots))
	}
	return q.slots[max(0, min(turn, len(q.slots)-1))].route
}
