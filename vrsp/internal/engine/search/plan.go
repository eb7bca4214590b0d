package search

import "slices"

// planState is the state of a whole cross-dock plan: routes, both dock schedules
// and the allocation. A move changes it in place, and ends in accept or reject.
type planState struct {
	*tables
	evaluation
	rng     rng
	most    int    // vehicles allowed
	retypes bool   // the move under way chooses the types of the routes that it edits
	moves   []move // those in use, each as often as it should be drawn

	in        inbound
	goods     goods
	allocator allocator
	routes    routeEditor
	out       outbound
}

func newPlanState(t *tables) *planState {
	s := &planState{tables: t, in: newInbound(t.Problem)}
	s.goods = newGoods(t, s.in.floor)
	s.allocator = allocator{goods: &s.goods, pools: make([][]lot, t.Products), waiting: make([]int, t.Products)}
	s.routes = routeEditor{tables: t, of: make([]*vehicle, t.N+1), latePrices: slices.Clone(t.LatePrice)}
	s.out = outbound{p: t.Problem, goods: &s.goods, queues: make([]queue, t.OutDocks), old: make([]queue, t.OutDocks)}
	return s
}

func (s *planState) reset(from *solution, size int, r rng) {
	s.rng, s.most = r, s.mostVehicles(size)
	s.routes.yard.reset(s.tables, size, from.tours)
	s.in.reset(from.inbound)
	s.goods.version++
	if s.Split {
		s.allocator.reset(from)
	}
	for d := range s.out.queues {
		q := s.out.touch(d)
		for _, old := range q.slots {
			s.routes.recycle(old.route)
		}
		q.slots = q.slots[:0]
	}
	for _, tour := range from.tours {
		v, q := s.routes.newRoute(tour.kind, tour.stops), &s.out.queues[tour.dock]
		v.measure(s.tables)
		v.curve.Set(s.Problem, v.stops, v.travel)
		s.routes.assign(v)
		s.goods.gather(v)
		q.slots = append(q.slots, s.out.slotFor(v, tour.dock))
	}
	s.setPenalties(s.out.penalties)
}

func (s *planState) setPenalties(p penalties) {
	s.out.penalties = p
	for c, hard := range s.Hard {
		if hard {
			s.routes.latePrices[c] = p.timeWarp
		}
	}
	for d := range s.out.queues {
		s.out.retime(s.out.touch(d), 0)
	}
	s.accept()
}

func (s *planState) step(threshold float64) bool {
	return s.moves[s.rng.intN(len(s.moves))](s, s.objective+threshold)
}

// acceptBelow accepts the move if the objective is now less than limit, or else rejects it.
func (s *planState) acceptBelow(limit float64) bool {
	if objective, _ := s.out.totals(); objective < limit {
		return s.accept()
	}
	return s.reject()
}

// accept ends a move with its changes in place, and returns true.
func (s *planState) accept() bool {
	s.routes.commit()
	s.goods.changed = s.goods.changed[:0]
	s.evaluation = s.out.commit()
	return true
}

// reject takes back what a move did to routes, outbound docks and lots, and returns false.
func (s *planState) reject() bool {
	s.routes.undo()
	s.out.undo()
	s.goods.undo()
	return false
}

func (s *planState) roomLeft() int { return s.routes.yard.room }

func (s *planState) save(dst *solution) {
	dst.cost, dst.travel, dst.tours = s.cost(), 0, dst.tours[:0]
	dst.inbound, dst.lots = copyRows(dst.inbound, s.in.rows), copyRows(dst.lots, s.goods.lots)
	for d, q := range s.out.queues {
		for _, slot := range q.slots {
			dst.addTour(tour{dock: d, stops: slot.route.stops, kind: slot.route.kind})
			dst.travel += slot.route.travel
		}
	}
}
