package route

import (
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// Path is a visiting order with its curve.
type Path struct {
	Curve
	usage Usage // of a label; 0 for a whole route, which keeps the limits
	first int32 // in Pool.links
}

// link is a stop of a path. Paths share their ends; link 0 is the cross-dock.
type link struct {
	customer uint8
	next     int32
}

// Span says for which departures the best paths are wanted, and how much work they may take.
type Span struct {
	// Soonest returns a time before which a column does not leave, nor any that
	// contains it. It is called once for each column, in order.
	Soonest func(column int) float64
	Latest  float64 // no vehicle leaves later

	MostMembers int // of the columns that get paths, together
	MostCurves  int // kept for the columns, or for the ends of those of one size
}

// FindPaths gives the columns the visiting orders that are best for some
// departure, and returns the first column that a limit or ctx leaves without.
//
// It is the dynamic program of Held and Karp, on curves. A label is the end of a
// route, priced by the arrival at its first stop. Of the labels with the same
// customers and first stop, only those are kept that no other dominates, in cost
// and in usage.
func (pool *Pool) FindPaths(ctx context.Context, span Span) int {
	var shorter, current labels
	var s bucket
	p, lastArrival := pool.vehicle.p, pool.lastArrival(span.Latest)
	out, _ := Quickest(p)
	pool.links = []link{{}}
	pool.paths.take(&s)
	for g := 1; g < len(pool.Columns); g++ {
		members, column := pool.Members(g), &pool.Columns[g]
		if g%64 == 0 && ctx.Err() != nil || int(column.to) > span.MostMembers || max(len(current.paths), len(pool.paths.paths)) > span.MostCurves {
			return g
		}
		if len(members) > len(pool.Members(g-1)) {
			shorter, current = current, labels{pathLists{paths: shorter.paths[:0], ends: shorter.ends[:0]}, column.from}
		}
		soonest := span.Soonest(g)
		for position, c := range members {
			s.from = tolerance.Down(soonest + out[c])
			s.to = max(s.from, lastArrival)
			pool.extend(&s, members, position, &shorter)
			for i := range s.kept {
				pool.links = append(pool.links, link{c, s.kept[i].first})
				s.kept[i].first = int32(len(pool.links) - 1)
			}
			current.take(&s)
		}
		s.from, s.to = soonest, max(soonest, span.Latest)
		for position, c := range members {
			for _, label := range current.of(column, position) {
				if label.usage.Plus(pool.vehicle.Uses(0, int(c))).Within(pool.vehicle.limit) {
					s.trial.After(p.Time[0][c], pool.vehicle.Leg(0, int(c), column.Pallets), &label.Curve)
					s.offer(Usage{}, label.first)
				}
			}
		}
		pool.paths.take(&s)
	}
	return len(pool.Columns)
}

// Paths returns what FindPaths has kept for a column: none if it has no route.
func (pool *Pool) Paths(g int) []Path { return pool.paths.list(g) }

// Stops returns a path's customers.
func (pool *Pool) Stops(o *Path) (stops []int) {
	for at := o.first; at != 0; at = pool.links[at].next {
		stops = append(stops, int(pool.links[at].customer))
	}
	return stops
}

// lastArrival returns a time by which any route without needless waiting has
// reached all its stops.
func (pool *Pool) lastArrival(lastDeparture float64) float64 {
	p := pool.vehicle.p
	last := max(lastDeparture, slices.Max(p.Earliest))
	for i := range p.N + 1 {
		last += p.Service[i] + slices.Max(p.Time[i])
	}
	return tolerance.Up(last)
}

// extend puts the member at a position before each label of the others.
func (pool *Pool) extend(s *bucket, members []uint8, position int, shorter *labels) {
	p, first := pool.vehicle.p, int(members[position])
	try := func(next uint8, onBoard int, label *Path) {
		usage := label.usage.Plus(pool.vehicle.Uses(first, int(next)))
		if !usage.Within(pool.vehicle.limit) {
			return
		}
		s.trial.After(p.Service[first]+p.Time[first][next], pool.vehicle.Leg(first, int(next), onBoard), &label.Curve)
		s.trial.Serve(p, first, 0)
		s.offer(usage, label.first)
	}
	if len(members) == 1 {
		try(0, 0, &Path{Curve: Home(p)})
		return
	}
	rest := pool.Without(members, position)
	for i, next := range pool.Members(rest) {
		labels := shorter.of(&pool.Columns[rest], i)
		for j := range labels {
			try(next, pool.Columns[rest].Pallets, &labels[j])
		}
	}
}

// labels holds a list for each member of each column of one size: the paths that
// begin with that member.
type labels struct {
	pathLists
	first int32 // the position in Pool.members to which list 0 belongs
}

func (t *labels) of(column *Column, position int) []Path {
	return t.list(int(column.from-t.first) + position)
}
