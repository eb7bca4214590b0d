package exact

import (
	"math"
)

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
