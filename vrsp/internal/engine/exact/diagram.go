package exact

import "math"

// diagram is a decision diagram whose paths, from a root to vertex 0, are partitions
// of the customers into columns. Every arc leads to an earlier vertex.
//
// A diagram that is not built has only its columns, and stands for all partitions into them.
type diagram struct {
	columns []*column
	first   []int32 // vertex v's arcs are arcs[first[v]:first[v+1]]
	arcs    []arc
}

type arc struct {
	to     int32
	column int32 // in diagram.columns
}

func (d *diagram) built() bool { return d.first != nil }

// root returns the last vertex.
func (d *diagram) root() int32 { return int32(len(d.first) - 2) }

func (d *diagram) from(v int32) []arc { return d.arcs[d.first[v]:d.first[v+1]] }

// shortestPaths is the working memory for shortest paths in diagrams.
type shortestPaths struct {
	below, above []float64 // by vertex: the least cost to vertex 0, and from the root
	renumbered   []int32
}

// solve returns the least cost of a path from root, given each column's.
func (p *shortestPaths) solve(d *diagram, root int32, costs []float64) float64 {
	p.below = resize(p.below, int(root)+1)
	below := p.below
	below[0] = 0
	for v := int32(1); v <= root; v++ {
		least := math.Inf(1)
		for _, a := range d.from(v) {
			if cost := costs[a.column] + below[a.to]; cost < least {
				least = cost
			}
		}
		below[v] = least
	}
	return below[root]
}

// follow calls visit for each column on the path that solve has just found.
func (p *shortestPaths) follow(d *diagram, costs []float64, visit func(column int32)) {
	for v := d.root(); v != 0; {
		for _, a := range d.from(v) {
			if costs[a.column]+p.below[a.to] == p.below[v] {
				visit(a.column)
				v = a.to
				break
			}
		}
	}
}

// filter returns the part of the diagram that lies on paths cheaper than limit,
// or nil, and for each of its columns the index in d. It must follow solve.
func (p *shortestPaths) filter(d *diagram, root int32, costs []float64, limit float64) (*diagram, []int32) {
	p.above, p.renumbered = resize(p.above, int(root)+1), resize(p.renumbered, int(root)+1)
	above, count := p.above, 0
	for v := range above {
		above[v], p.renumbered[v] = math.Inf(1), none
	}
	above[root], p.renumbered[0] = 0, 0
	for v := root; v > 0; v-- {
		if math.IsInf(above[v], 1) {
			continue
		}
		for _, a := range d.from(v) {
			if cost := above[v] + costs[a.column]; cost+p.below[a.to] < limit {
				above[a.to] = min(above[a.to], cost)
				count++
			}
		}
	}
	out := &diagram{first: []int32{0, 0}, arcs: make([]arc, 0, count)}
	var origin []int32
	index := make([]int32, len(d.columns)) // in out.columns, from 1
	for v := int32(1); v <= root; v++ {
		if math.IsInf(above[v], 1) {
			continue
		}
		for _, a := range d.from(v) {
			if above[v]+costs[a.column]+p.below[a.to] >= limit || p.renumbered[a.to] == none {
				continue
			}
			if index[a.column] == 0 {
				out.columns, origin = append(out.columns, d.columns[a.column]), append(origin, a.column)
				index[a.column] = int32(len(origin))
			}
			out.arcs = append(out.arcs, arc{p.renumbered[a.to], index[a.column] - 1})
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
