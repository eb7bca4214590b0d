package exact

import (
	"cmp"
	"context"
	"math"
	"math/bits"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// partitions is a diagram with a root for each fleet size, or none where there is no partition.
type partitions struct {
	*diagram
	roots []int32
}

// allPartitions returns every partition. If they are too many, the diagram is not built.
func allPartitions(ctx context.Context, pl *pool, maxSize int) partitions {
	b, roots := newBuilder(pl, pl.columns, pl.rootWork, func() bool { return ctx.Err() != nil }), make([]int32, maxSize+1)
	for k := range roots {
		roots[k] = b.root(k, 0, nil)
	}
	if !b.failed {
		return partitions{&b.out, roots}
	}
	clear(roots)
	roots[0] = none
	return partitions{&diagram{columns: pl.columns}, roots}
}

// builder compiles a diagram depth first, and merges the vertices of equal states.
type builder struct {
	*pool
	out       diagram
	byLeader  [][]int32         // the columns, by their lowest bit
	large     uint64            // customers of whom no two share a vehicle
	leastRoom [maxCustomers]int // by bit: of a vehicle that serves the customer
	known     map[state]known
	pending   []arc  // a stack of the arcs of unfinished vertices
	sieve     *sieve // nil unless only cheap partitions are wanted

	visited, maxWork int
	stopped          func() bool
	failed           bool // it was stopped, or took too much work
}

// state is what a vertex stands for: the customers that are left, the exact room of
// the vehicles for them, and how many are left of the types that have a limit.
type state struct {
	customers, counts uint64
	room              int
}

// known is a vertex, with the budget within which it has every path.
type known struct {
	vertex int32
	budget float64
}

func newBuilder(pl *pool, columns []*column, maxWork int, stopped func() bool) *builder {
	b := &builder{
		pool: pl, out: diagram{first: []int32{0, 0}, columns: columns},
		byLeader: make([][]int32, pl.N), known: map[state]known{}, maxWork: maxWork, stopped: stopped,
	}
	for i, c := range columns {
		b.byLeader[c.leader()] = append(b.byLeader[c.leader()], int32(i))
		for rest := c.customers; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			b.leastRoom[bit] = min(cmp.Or(b.leastRoom[bit], c.room), c.room)
		}
	}
	for bit, customer := range pl.order {
		if 2*pl.Pallets[customer] > pl.anyType.Capacity() {
			b.large |= 1 << bit
		}
	}
	return b
}

// root returns the vertex of all customers with a fleet size.
func (b *builder) root(size int, budget float64, candidates []int32) int32 {
	return b.vertex(state{b.everyone(), b.counts, b.Rooms[size]}, b.fill, budget, candidates)
}

// possible reports whether a state may have a path, by its room alone.
func (b *builder) possible(s state, fill route.Fill) bool {
	if s.room == 0 || s.room < fill.Pallets || s.room > bits.OnesCount64(s.customers)*b.anyType.Capacity() {
		return false
	}
	needed := 0
	for rest := s.customers & b.large; rest != 0; rest &= rest - 1 {
		needed += b.leastRoom[bits.TrailingZeros64(rest)]
	}
	return needed <= s.room && b.anyType.FitsIn(fill, s.room/b.types[0].room)
}

// cheaper adds the partitions whose reduced costs add up to less than the budget,
// and may add others too. It returns their root, or none.
func (b *builder) cheaper(size int, reduced []float64, budget float64) int32 {
	b.sieve = &sieve{reduced: reduced}
	candidates := make([]int32, len(reduced))
	for i, c := range b.out.columns {
		candidates[i] = int32(i)
		b.sieve.sets, b.sieve.idle = append(b.sieve.sets, c.customers), append(b.sieve.idle, c.room-c.Pallets)
	}
	return b.root(size, budget, candidates)
}

// vertex returns the vertex of a state whose orders have a fill, or none if it has no path.
// The budget and the candidate columns matter only with a sieve.
func (b *builder) vertex(s state, fill route.Fill, budget float64, candidates []int32) int32 {
	switch {
	case s.customers == 0 && s.room == 0:
		return 0
	case len(b.types) == 0 || !b.possible(s, fill):
		return none
	}
	if k, ok := b.known[s]; ok && k.budget >= budget {
		return k.vertex
	}
	if b.exhausted() {
		return none
	}
	mark, customer := len(b.pending), bits.TrailingZeros64(s.customers)
	if b.sieve == nil {
		candidates = b.byLeader[customer]
	} else {
		defer b.sieve.truncate(len(b.sieve.stack))
		candidates, customer = b.sieve.sift(s.customers, s.room-fill.Pallets, budget, candidates)
	}
	for _, i := range candidates {
		if c := b.out.columns[i]; c.customers&^s.customers == 0 && c.customers&(1<<customer) != 0 && s.counts&c.mask >= c.one {
			rest, spare := state{s.customers &^ c.customers, s.counts - c.one, s.room - c.room}, budget
			if b.sieve != nil {
				spare -= b.sieve.reduced[i]
			}
			if to := b.vertex(rest, fill.Less(c.Fill), spare, candidates); to != none {
				b.pending = append(b.pending, arc{to, i})
			}
		}
	}
	v := int32(none)
	if len(b.pending) > mark {
		b.out.arcs = append(b.out.arcs, b.pending[mark:]...)
		b.out.first = append(b.out.first, int32(len(b.out.arcs)))
		b.pending, v = b.pending[:mark], b.out.root()
	}
	b.known[s] = known{v, budget}
	return v
}

// exhausted counts a visit, and reports whether the builder has failed.
func (b *builder) exhausted() bool {
	b.visited++
	work := len(b.out.arcs) + b.visited
	if b.sieve != nil {
		work += b.sieve.work / 8
	}
	b.failed = b.failed || work > b.maxWork || b.visited%256 == 0 && b.stopped()
	return b.failed
}

// sieve drops the columns that cannot be part of a cheap partition of some customers.
// Its bound gives each customer its least share of a column's reduced cost.
type sieve struct {
	sets    []uint64  // by column: its customers
	idle    []int     // by column: its room less its pallets
	reduced []float64 // by column
	stack   []int32   // backs what sift returns
	work    int
}

// sift returns the candidates that are left, which leave no more room idle than given, and the
// customer who is in the fewest of them: the one to branch on.
func (s *sieve) sift(left uint64, idle int, budget float64, candidates []int32) (kept []int32, scarcest int) {
	var shares [maxCustomers]float64
	var counts [maxCustomers]int32
	for rest := left; rest != 0; rest &= rest - 1 {
		shares[bits.TrailingZeros64(rest)] = math.Inf(1)
	}
	mark := len(s.stack)
	for _, i := range candidates {
		if set := s.sets[i]; set&^left == 0 && s.idle[i] <= idle {
			s.stack = append(s.stack, i)
			share := s.reduced[i] / float64(bits.OnesCount64(set))
			for ; set != 0; set &= set - 1 {
				bit := bits.TrailingZeros64(set)
				shares[bit] = smaller(shares[bit], share)
			}
		}
	}
	for _, share := range shares[:bits.Len64(left)] {
		budget -= share
	}
	s.work += len(candidates)/4 + len(s.stack) - mark
	if budget <= 0 {
		return nil, none
	}
	kept = s.stack[mark:mark]
	for _, i := range s.stack[mark:] {
		over := s.reduced[i]
		for set := s.sets[i]; set != 0; set &= set - 1 {
			over -= shares[bits.TrailingZeros64(set)]
		}
		if over < budget {
			kept = append(kept, i)
			for set := s.sets[i]; set != 0; set &= set - 1 {
				counts[bits.TrailingZeros64(set)]++
			}
		}
	}
	scarcest = bits.TrailingZeros64(left)
	for rest := left; rest != 0; rest &= rest - 1 {
		if bit := bits.TrailingZeros64(rest); counts[bit] < counts[scarcest] {
			scarcest = bit
		}
	}
	return kept, scarcest
}

// truncate frees all that sift has returned since the stack was so long.
func (s *sieve) truncate(length int) { s.stack = s.stack[:length] }
