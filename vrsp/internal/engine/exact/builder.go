package exact

import (
	"context"
	"math"
	"math/bits"

	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Limits on the work for a diagram, which counts about one for an arc.
var (
	wholeWork = 400_000    // for the one that all fleet sizes start from; tests lower it
	maxWork   = 12_000_000 // for a node that must have one
)

// builder makes a diagram with a root for any fleet size. A node stands for
// the customers that are left and the exact number of vehicles left for them.
type builder struct {
	diagram
	*catalogue
	byLeader [][]int32 // cargoes by their lowest bit
	large    uint64    // customers of whom no two share a vehicle
	nodes    []map[uint64]built
	sets     []uint64 // by cargo: its customers
	open     []int32  // a stack of what sift keeps
	pending  []arc

	reduced []float64 // by cargo; nil unless only light partitions are wanted

	most, visited, work int
	stopped             func() bool
	failed              bool // it was stopped, or took too much work
}

// built is a node, with the budget within which it has every path.
type built struct {
	node   int32
	budget float64
}

func newBuilder(c *catalogue, cargoes []*cargo, work int, stopped func() bool) *builder {
	b := &builder{
		diagram: diagram{first: []int32{0, 0}, cargoes: cargoes}, catalogue: c,
		byLeader: make([][]int32, c.N), nodes: make([]map[uint64]built, c.N+1), most: work, stopped: stopped,
	}
	for i, g := range cargoes {
		b.sets = append(b.sets, g.customers)
		leader := bits.TrailingZeros64(g.customers)
		b.byLeader[leader] = append(b.byLeader[leader], int32(i))
	}
	for bit, customer := range c.order {
		if 2*c.Pallets[customer] > c.Capacity {
			b.large |= 1 << bit
		}
	}
	return b
}

// all adds the partitions into so many cargoes, and returns their root or none.
func (b *builder) all(vehicles int) int32 {
	return b.node(math.MaxUint64>>(64-b.N), route.FillOf(b.Problem, b.order...), vehicles, 0, nil)
}

// lighter is all for the partitions whose reduced weights add up to less than the
// budget. It may add others too.
func (b *builder) lighter(vehicles int, reduced []float64, budget float64) int32 {
	b.reduced = reduced
	open := make([]int32, len(reduced))
	for i := range open {
		open[i] = int32(i)
	}
	return b.node(math.MaxUint64>>(64-b.N), route.FillOf(b.Problem, b.order...), vehicles, budget, open)
}

// sift returns those of the open cargoes that can still be part of a light partition of
// the customers left, and the customer who is in the fewest of them; none if one is in none.
// The bound gives each customer its least share of a cargo's reduced weight.
func (b *builder) sift(left uint64, least int, budget float64, open []int32) (kept []int32, scarcest int) {
	var shares [maxCustomers]float64
	var counts [maxCustomers]int32
	for rest := left; rest != 0; rest &= rest - 1 {
		shares[bits.TrailingZeros64(rest)] = math.Inf(1)
	}
	mark := len(b.open)
	for _, i := range open {
		if g := b.sets[i]; g&^left == 0 && b.diagram.cargoes[i].Pallets >= least {
			b.open = append(b.open, i)
			share := b.reduced[i] / float64(bits.OnesCount64(g))
			for ; g != 0; g &= g - 1 {
				bit := bits.TrailingZeros64(g)
				shares[bit] = smaller(shares[bit], share)
			}
		}
	}
	for _, share := range shares[:b.N] {
		budget -= share
	}
	if b.work += len(open)/4 + len(b.open) - mark; budget <= 0 {
		return nil, none
	}
	kept = b.open[mark:mark]
	for _, i := range b.open[mark:] {
		over := b.reduced[i]
		for g := b.sets[i]; g != 0; g &= g - 1 {
			over -= shares[bits.TrailingZeros64(g)]
		}
		if over < budget {
			kept = append(kept, i)
			for g := b.sets[i]; g != 0; g &= g - 1 {
				counts[bits.TrailingZeros64(g)]++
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

func (b *builder) node(left uint64, fill route.Fill, vehicles int, budget float64, open []int32) int32 {
	switch {
	case left == 0 && vehicles == 0:
		return 0
	case vehicles == 0 || !fill.FitsIn(b.Problem, vehicles) || bits.OnesCount64(left) < vehicles || bits.OnesCount64(left&b.large) > vehicles:
		return none
	}
	if known, ok := b.nodes[vehicles][left]; ok && known.budget >= budget {
		return known.node
	}
	if b.visited++; len(b.arcs)+b.visited+b.work/8 > b.most || b.visited%256 == 0 && b.stopped() {
		b.failed = true
	}
	if b.failed {
		return none
	}
	mark, opened, customer := len(b.pending), len(b.open), bits.TrailingZeros64(left)
	if b.reduced == nil {
		open = b.byLeader[customer]
	} else {
		open, customer = b.sift(left, fill.Pallets-(vehicles-1)*b.Capacity, budget, open)
	}
	for _, i := range open {
		if g := b.sets[i]; g&^left == 0 && g&(1<<customer) != 0 {
			spare := budget
			if b.reduced != nil {
				spare -= b.reduced[i]
			}
			if to := b.node(left&^g, fill.Less(b.diagram.cargoes[i].Fill), vehicles-1, spare, open); to != none {
				b.pending = append(b.pending, arc{to, i})
			}
		}
	}
	b.open = b.open[:opened]
	v := int32(none)
	if len(b.pending) > mark {
		b.arcs = append(b.arcs, b.pending[mark:]...)
		b.first = append(b.first, int32(len(b.arcs)))
		b.pending, v = b.pending[:mark], b.root()
	}
	if b.nodes[vehicles] == nil {
		b.nodes[vehicles] = map[uint64]built{}
	}
	b.nodes[vehicles][left] = built{v, budget}
	return v
}

// wholeDiagram returns the diagram of all partitions and, by fleet size, its roots.
// If that is too large, it returns a loose one.
func wholeDiagram(ctx context.Context, c *catalogue, maxVehicles int) (*diagram, []int32) {
	b, roots := newBuilder(c, c.cargoes, wholeWork, func() bool { return ctx.Err() != nil }), make([]int32, maxVehicles+1)
	for k := range roots {
		roots[k] = b.all(k)
	}
	if !b.failed {
		return &b.diagram, roots
	}
	clear(roots)
	roots[0] = none
	return &diagram{cargoes: c.cargoes}, roots
}
