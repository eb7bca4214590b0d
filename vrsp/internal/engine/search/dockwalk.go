package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// dockWalk walks over whole cross-dock plans: routes, both dock schedules and
// the allocation. A move changes the plan in place, and ends in keep or undo.
type dockWalk struct {
	*tables
	standing
	allocation
	dice       dice
	fines      fines
	fleet      int       // the most vehicles allowed
	latePrices []float64 // by customer: its own, or the fine if its window is hard

	moves               []move // the deck in use: one of the next two
	allMoves, dockMoves []move

	inbound  [][]int         // by inbound dock: its loads in order
	floor    []dock.Unloaded // by load
	needs    [][]need        // by customer
	routeOf  []*vehicle      // by customer
	queues   []queue         // by outbound dock
	makespan float64         // the last departure

	version      int64     // rises when a departure or a fine changes
	goodsVersion int64     // rises when the inbound schedule changes
	soonests     []stamped // by customer
	shortest     []float64 // by inbound dock: the least time for a need of amount 1

	// What the move under way has changed.
	edits      []edit
	touched    []int // outbound docks
	isTouched  []bool
	oldQueues  []queue
	oldInbound [2][]int

	spareRoutes []*vehicle
	spareNeeds  []need
	spareSlots  []slot
}

func newDockWalk(t *tables) *dockWalk {
	w := &dockWalk{
		tables: t, allMoves: moveDeck(t, true), dockMoves: moveDeck(t, false), needs: t.fixed,
		floor: make([]dock.Unloaded, t.Loads), routeOf: make([]*vehicle, t.N+1), soonests: make([]stamped, t.N+1),
		queues: make([]queue, t.OutDocks), oldQueues: make([]queue, t.OutDocks), isTouched: make([]bool, t.OutDocks),
		latePrices: slices.Clone(t.LatePrice), shortest: make([]float64, t.InDocks),
	}
	if t.Split {
		w.allocation, w.needs = newAllocation(t), make([][]need, t.N+1)
	}
	if t.Instance.TransferTimes == nil {
		for from := range w.shortest {
			w.shortest[from] = math.Inf(1)
			for _, ways := range t.ways {
				w.shortest[from] = min(w.shortest[from], ways[from])
			}
		}
	}
	return w
}

func (w *dockWalk) start(s *sketch, fleet int, d dice) {
	w.dice, w.fleet, w.vehicles = d, fleet, len(s.tours)
	w.inbound = copyRows(w.inbound, s.inbound)
	for dock := range w.inbound {
		w.unload(dock)
	}
	w.goodsVersion++
	for dock := range w.queues {
		q := w.touch(dock)
		for _, s := range q.slots {
			w.spareRoutes = append(w.spareRoutes, s.route)
		}
		q.slots = q.slots[:0]
	}
	for _, tour := range s.tours {
		r := w.newRoute(tour.stops)
		r.measure(w.Problem)
		r.shape(w.Problem)
		w.adopt(r)
		w.queues[tour.dock].slots = append(w.queues[tour.dock].slots, slot{route: r})
	}
	if w.Split {
		w.startLots(s)
	}
	w.gatherAll()
	for dock := range w.queues {
		w.refresh(dock, &allLoads)
		w.retime(&w.queues[dock], 0)
	}
	w.keep()
}

func (w *dockWalk) startLots(s *sketch) {
	if s.lots == nil {
		w.takers = w.takers[:0]
		for _, tour := range s.tours {
			w.takers = append(w.takers, tour.stops...)
		}
		w.dealSupply(w.takers)
		return
	}
	w.lots = copyRows(w.lots, s.lots)
	for c := 1; c <= w.N; c++ {
		w.renew(c)
	}
}

// byDeparture lists the customers in the order in which their loading starts.
func (w *dockWalk) byDeparture() []int {
	w.spareSlots, w.takers = w.spareSlots[:0], w.takers[:0]
	for _, q := range w.queues {
		w.spareSlots = append(w.spareSlots, q.slots...)
	}
	slices.SortFunc(w.spareSlots, func(a, b slot) int { return cmp.Compare(a.leaves-a.route.loading, b.leaves-b.route.loading) })
	for _, s := range w.spareSlots {
		w.takers = append(w.takers, s.route.stops...)
	}
	return w.takers
}

func (w *dockWalk) gatherAll() {
	for _, q := range w.queues {
		for _, s := range q.slots {
			w.gather(s.route)
		}
	}
}

// unload times the loads of some inbound docks.
func (w *dockWalk) unload(docks ...int) {
	for _, at := range docks {
		dock.Unload(w.Problem, at, w.inbound[at], w.floor)
	}
}

// refresh times the vehicles of an outbound dock after some loads have moved, and
// reports whether that concerns any.
func (w *dockWalk) refresh(dock int, moved *loadSet) bool {
	q, first := &w.queues[dock], -1
	for i := range q.slots {
		if r := q.slots[i].route; r.drawsFrom(moved) {
			if first < 0 {
				first = i
				w.touch(dock)
			}
			q.slots[i].ready = w.ready(r.needs, dock)
		}
	}
	if first >= 0 {
		w.retime(q, first)
	}
	return first >= 0
}

func (w *dockWalk) setFines(f fines) {
	w.fines = f
	for c, hard := range w.Hard {
		if hard {
			w.latePrices[c] = f.time
		}
	}
	for dock := range w.queues {
		w.retime(w.touch(dock), 0)
	}
	w.keep()
}

func (w *dockWalk) step(slack float64) bool {
	return w.moves[w.dice.below(len(w.moves))](w, w.cost+slack)
}

// settle keeps the move if the plan costs less than limit, or else undoes it.
func (w *dockWalk) settle(limit float64) bool {
	if cost, _ := w.totals(); cost < limit {
		return w.keep()
	}
	return w.undo()
}

// keep ends a move with its changes in place, and returns true.
func (w *dockWalk) keep() bool {
	for _, e := range w.edits {
		w.apply(e)
	}
	for _, dock := range w.touched {
		q := &w.queues[dock]
		q.overloaded, q.overdue, q.pressure, w.isTouched[dock] = 0, 0, 0, false
		for turn, s := range q.slots {
			s.route.dock, s.route.turn = dock, turn
			q.pressure += w.fines.pressure(s.leaves)
			if s.route.excess > 0 {
				q.overloaded++
			}
			if !s.route.curve.Allows(s.leaves) {
				q.overdue++
			}
		}
	}
	w.edits, w.touched, w.redealt = w.edits[:0], w.touched[:0], w.redealt[:0]
	w.overloaded, w.overdue, w.pressure = false, false, 0
	for i := range w.queues {
		w.pressure += w.queues[i].pressure
		w.overloaded = w.overloaded || w.queues[i].overloaded > 0
		w.overdue = w.overdue || w.queues[i].overdue > 0
	}
	w.cost, w.makespan = w.totals()
	w.version++
	return true
}

// undo takes back what a move did to routes, queues and lots, and returns false.
func (w *dockWalk) undo() bool {
	for _, e := range w.edits {
		w.spareRoutes = append(w.spareRoutes, e.route)
	}
	for _, dock := range w.touched {
		w.queues[dock], w.oldQueues[dock], w.isTouched[dock] = w.oldQueues[dock], w.queues[dock], false
	}
	w.edits, w.touched = w.edits[:0], w.touched[:0]
	w.undoLots()
	return false
}

func (w *dockWalk) save(s *sketch) {
	s.cost, s.inbound, s.tours = w.cost-w.pressure, copyRows(s.inbound, w.inbound), s.tours[:0]
	s.travel = 0
	for dock, q := range w.queues {
		for _, slot := range q.slots {
			s.addTour(dock, slot.route.stops)
			s.travel += slot.route.travel
		}
	}
	if w.Split {
		s.lots = copyRows(s.lots, w.lots)
	}
}
