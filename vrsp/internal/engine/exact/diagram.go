package exact

import (
	"context"
	"math"
	"math/bits"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// maxArcs caps the diagram of all fleet sizes together.
const maxArcs = 12_000_000

// diagram holds partitions of the customers into cargoes, as the paths from a
// root to node 0. Every arc leads to an earlier node.
type diagram struct {
	first   []int32 // node v's arcs are arcs[first[v]:first[v+1]]
	arcs    []arc
	cargoes []*cargo
}

type arc struct {
	to    int32
	cargo int32 // in diagram.cargoes
}

const none = -1 // no node

func (d *diagram) root() int32 { return int32(len(d.first) - 2) }

func (d *diagram) from(v int32) []arc { return d.arcs[d.first[v]:d.first[v+1]] }

// builder makes one diagram with a root for each fleet size. A node stands for
// the customers that are left and the exact number of vehicles left for them.
type builder struct {
	diagram
	ctx      context.Context
	problem  *model.Problem
	byLowest [][]int32 // cargoes by their lowest bit
	large    uint64    // customers of whom no two share a vehicle
	nodes    []map[uint64]int32
	pending  []arc
	visited  int
	err      error
}

// buildDiagram returns the diagram and, by fleet size, its roots.
func buildDiagram(ctx context.Context, c *catalogue, maxVehicles int) (*diagram, []int32, error) {
	b := builder{diagram: diagram{first: []int32{0, 0}, cargoes: c.cargoes}, ctx: ctx, problem: c.Problem, byLowest: make([][]int32, c.N)}
	for i, g := range c.cargoes {
		low := bits.TrailingZeros64(g.customers)
		b.byLowest[low] = append(b.byLowest[low], int32(i))
	}
	for bit, customer := range c.order {
		if 2*c.Pallets[customer] > c.Capacity {
			b.large |= 1 << bit
		}
	}
	var roots []int32
	for k := range maxVehicles + 1 {
		b.nodes = append(b.nodes, map[uint64]int32{})
		roots = append(roots, b.node(math.MaxUint64>>(64-c.N), route.FillOf(c.Problem, c.order...), k))
	}
	return &b.diagram, roots, b.err
}

func (b *builder) node(left uint64, fill route.Fill, vehicles int) int32 {
	switch {
	case left == 0 && vehicles == 0:
		return 0
	case vehicles == 0 || !fill.FitsIn(b.problem, vehicles) || bits.OnesCount64(left) < vehicles || bits.OnesCount64(left&b.large) > vehicles:
		return none
	}
	if v, known := b.nodes[vehicles][left]; known {
		return v
	}
	if b.visited++; b.err == nil && b.visited%256 == 0 {
		if b.err = b.ctx.Err(); len(b.arcs) > maxArcs || b.visited > maxArcs/4 {
			b.err = tooLarge("its customers can be grouped in too many ways")
		}
	}
	if b.err != nil {
		return none
	}
	mark := len(b.pending)
	for _, i := range b.byLowest[bits.TrailingZeros64(left)] {
		if g := b.cargoes[i]; g.customers&^left == 0 {
			if to := b.node(left&^g.customers, fill.Less(g.Fill), vehicles-1); to != none {
				b.pending = append(b.pending, arc{to, i})
			}
		}
	}
	v := int32(none)
	if len(b.pending) > mark {
		b.arcs = append(b.arcs, b.pending[mark:]...)
		b.first = append(b.first, int32(len(b.arcs)))
		b.pending, v = b.pending[:mark], b.root()
	}
	b.nodes[vehicles][left] = v
	return v
}

// paths is the working memory for shortest paths in diagrams.
type paths struct {
	below, above []float64 // by node: the least weight to node 0, and from the root
	renumbered   []int32
}

func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// shortest returns the least weight of a path from root, given each cargo's.
func (p *paths) shortest(d *diagram, root int32, weights []float64) float64 {
	p.below = resize(p.below, int(root)+1)
	below := p.below
	below[0] = 0
	for v := int32(1); v <= root; v++ {
		least := math.Inf(1)
		for _, a := range d.from(v) {
			if w := weights[a.cargo] + below[a.to]; w < least {
				least = w
			}
		}
		below[v] = least
	}
	return below[root]
}

// follow calls visit for each cargo on the path that shortest has just found.
func (p *paths) follow(d *diagram, weights []float64, visit func(cargo int32)) {
	for v := d.root(); v != 0; {
		for _, a := range d.from(v) {
			if weights[a.cargo]+p.below[a.to] == p.below[v] {
				visit(a.cargo)
				v = a.to
				break
			}
		}
	}
}

// within returns the part of the diagram that lies on paths lighter than limit,
// or nil, and for each of its cargoes the index in d. It must follow shortest.
func (p *paths) within(d *diagram, root int32, weights []float64, limit float64) (*diagram, []int32) {
	p.above, p.renumbered = resize(p.above, int(root)+1), resize(p.renumbered, int(root)+1)
	above, count := p.above, 0
	for v := range above {
		above[v] = math.Inf(1)
	}
	above[root] = 0
	for v := root; v > 0; v-- {
		if math.IsInf(above[v], 1) {
			continue
		}
		for _, a := range d.from(v) {
			if w := above[v] + weights[a.cargo]; w+p.below[a.to] < limit {
				above[a.to] = min(above[a.to], w)
				count++
			}
		}
	}
	out := &diagram{first: []int32{0, 0}, arcs: make([]arc, 0, count)}
	var origin []int32
	index := make([]int32, len(d.cargoes)) // in out.cargoes, from 1
	p.renumbered[0] = 0
	for v := int32(1); v <= root; v++ {
		if p.renumbered[v] = none; math.IsInf(above[v], 1) {
			continue
		}
		for _, a := range d.from(v) {
			if above[v]+weights[a.cargo]+p.below[a.to] >= limit || p.renumbered[a.to] == none {
				continue
			}
			if index[a.cargo] == 0 {
				out.cargoes, origin = append(out.cargoes, d.cargoes[a.cargo]), append(origin, a.cargo)
				index[a.cargo] = int32(len(origin))
			}
			out.arcs = append(out.arcs, arc{p.renumbered[a.to], index[a.cargo] - 1})
		}
		if end := int32(len(out.arcs)); end > out.first[len(out.first)-1] {
			out.first = append(out.first, end)
			p.renumbered[v] = out.root()
		}
	}
	if p.renumbered[root] == none {
		return nil, nil
	}
	return out, origin
}
