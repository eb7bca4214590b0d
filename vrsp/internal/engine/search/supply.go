package search

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// supplyState is the state of both dock schedules for fixed routes and split
// supply, under a surrogate objective.
//
// A vehicle waits as long for one unit as for a whole load, so the cost does not
// show that a schedule is nearly much better. This state schedules the outbound
// docks backwards from a target makespan, allocates the goods in that order, and
// minimises the weighted tardiness of the units. It only estimates the true cost,
// as it takes every transfer to go the shortest way.
type supplyState struct {
	*tables
	evaluation
	rng       rng
	penalties penalties

	yard   yard
	in     inbound
	out    sequences[*job]
	jobs   []*job  // by their latest start
	stocks []stock // by product

	perUnit      float64 // one over the split units of a mean vehicle
	target, lead float64 // the target is so long before the least makespan so far
}

// job is the loading of a vehicle. The vehicle's needs are those of the products that come on one load.
type job struct {
	vehicle
	orders []lot   // of the other products, from no load yet
	due    float64 // it costs more if it leaves later
	start  float64 // at the latest
	ready  float64 // when its goods are there
}

// stock is a product that comes on several loads.
type stock struct {
	lots     []lot // what is left, by the end of their loads
	next     int   // the first that is not used up
	unitTime float64
}

func (s *supplyState) reset(from *solution, size int, r rng) {
	*s = supplyState{tables: s.tables, rng: r, in: newInbound(s.Problem), stocks: make([]stock, s.Products), target: math.Inf(1)}
	s.yard.reset(s.tables, size, from.tours)
	s.in.reset(from.inbound)
	for _, l := range s.splitSupply {
		s.stocks[l.Product] = stock{lots: append(s.stocks[l.Product].lots, l), unitTime: s.UnitTime(l.Product, 0, 0)}
	}
	s.out.rows = make([][]*job, s.OutDocks)
	units := 0.0
	for _, tour := range from.tours {
		j := s.newJob(tour.kind, tour.stops)
		for _, order := range j.orders {
			units += order.Units
		}
		s.jobs, s.out.rows[tour.dock] = append(s.jobs, j), append(s.out.rows[tour.dock], j)
	}
	s.perUnit, s.lead = float64(len(s.jobs))/units, s.time*s.rng.logUniform(0.15, 1.2)
	s.evaluate(s.tardiness())
}

func (t *tables) newJob(kind int, stops []int) *job {
	j := &job{vehicle: vehicle{stops: stops, kind: kind}}
	j.measure(t)
	j.curve.Set(t.Problem, stops, j.travel)
	j.due = j.curve.Last
	if kinks := j.curve.Kinks; len(kinks) > 0 {
		j.due = min(j.due, kinks[len(kinks)-1].At)
	}
	for _, c := range stops {
		j.needs, j.due = dock.MergeNeeds(nil, j.needs, t.soleNeeds[c]), max(j.due, t.releases[c])
		for _, product := range t.splitOrders[c] {
			j.orders = addLot(j.orders, lot{Product: product, Units: t.Demand[c][product]})
		}
	}
	return j
}

func (s *supplyState) setPenalties(p penalties) {
	s.penalties = p
	s.evaluate(s.tardiness())
}

func (s *supplyState) step(threshold float64) bool {
	undo, changed := s.out.restore, true
	if s.rng.oneIn(3) {
		undo, changed = s.in.undo, s.in.change(&s.rng, s.time)
	} else {
		s.moveJob()
	}
	if !changed {
		return false
	}
	tardiness := s.tardiness()
	if tardiness >= s.objective+threshold {
		undo()
		return false
	}
	s.evaluate(tardiness)
	return true
}

// moveJob swaps two jobs, or inserts one anywhere at a dock.
func (s *supplyState) moveJob() {
	j := oneOf(&s.rng, s.jobs)
	s.out.backUp(slices.IndexFunc(s.out.rows, func(row []*job) bool { return slices.Contains(row, j) }), s.rng.intN(s.OutDocks))
	from, to := &s.out.rows[s.out.changed[0]], &s.out.rows[s.out.changed[1]]
	if i := slices.Index(*from, j); len(*to) == 0 || s.rng.oneIn(5) {
		*from = slices.Delete(*from, i, i+1)
		*to = slices.Insert(*to, s.rng.intN(len(*to)+1), j)
	} else {
		k := s.rng.intN(len(*to))
		(*from)[i], (*to)[k] = (*to)[k], j
	}
}

// tardiness schedules the jobs backwards, allocates the goods, and returns the objective.
func (s *supplyState) tardiness() float64 {
	for d, row := range s.out.rows {
		leaves := s.target
		for _, j := range slices.Backward(row) {
			j.dock, j.start = d, dock.LoadingStart(min(leaves, j.due), j.loading)
			leaves = dock.DepartureBefore(s.Problem, j.start)
		}
	}
	for i, j := range s.jobs { // An insertion sort, as few have moved.
		for ; i > 0 && s.jobs[i-1].start > j.start; i-- {
			s.jobs[i] = s.jobs[i-1]
		}
		s.jobs[i] = j
	}
	s.restock()
	late := 0.0
	for _, j := range s.jobs {
		late += s.supply(j)
	}
	return 2 * late * s.minDelta / s.time
}

// restock fills the stocks again, and sorts them likewise.
func (s *supplyState) restock() {
	floor := s.in.floor
	for product := range s.stocks {
		lots := s.stocks[product].lots
		for i, l := range lots {
			l.Units = s.Supply[l.Load][product]
			for ; i > 0 && floor[lots[i-1].Load].End > floor[l.Load].End; i-- {
				lots[i] = lots[i-1]
			}
			lots[i] = l
		}
		s.stocks[product].next = 0
	}
}

// supply gives a job the first goods that are left. It returns how late they are,
// weighted by their share of a mean vehicle; any delay counts as a usual one more.
func (s *supplyState) supply(j *job) (late float64) {
	const soleShare = 0.25 // the weight of the products that one load alone carries
	const usedUp = 1e-9    // of an order: a rest that is only rounding error
	j.ready = 0
	arrive := func(time, share float64) {
		if time > j.ready {
			j.ready = time
		}
		if time > j.start {
			late += share * (time - j.start + s.time)
		}
	}
	for _, n := range j.needs {
		arrive(s.crossing.SoonestOf(n, s.in.floor), soleShare)
	}
	for _, order := range j.orders {
		stock, rest := &s.stocks[order.Product], usedUp*order.Units
		for stock.next < len(stock.lots) && order.Units > rest {
			l := &stock.lots[stock.next]
			units := min(order.Units, l.Units)
			arrive(dock.Crossed(s.in.floor[l.Load].End, units, stock.unitTime), units*s.perUnit)
			order.Units, l.Units = order.Units-units, l.Units-units
			if l.Units <= rest {
				stock.next++
			}
		}
	}
	return late
}

// evaluate times forwards the schedule whose tardiness has just been found, and lowers the target if it can.
func (s *supplyState) evaluate(tardiness float64) {
	cost, makespan := 0.0, 0.0
	for _, row := range s.out.rows {
		var leaves, free float64
		for _, j := range row {
			leaves, free = dock.Leave(s.Problem, free, j.ready, j.fill.Pallets)
			cost += j.cost(leaves, &s.penalties)
		}
		makespan = max(makespan, leaves)
	}
	if target := makespan - s.lead; target < s.target {
		s.target = target
		s.evaluate(s.tardiness())
		return
	}
	s.evaluation = evaluation{objective: tardiness, guidance: tardiness - cost - s.OperatingCost*makespan, vehicles: len(s.jobs)}
}

func (s *supplyState) roomLeft() int { return s.yard.room }

func (s *supplyState) save(dst *solution) {
	s.tardiness() // A rejected move may have left the jobs in its own order.
	dst.cost, dst.inbound, dst.tours = s.cost(), copyRows(dst.inbound, s.in.rows), dst.tours[:0]
	for _, j := range s.jobs {
		dst.addTour(tour{dock: j.dock, stops: j.stops, kind: j.kind})
	}
}
