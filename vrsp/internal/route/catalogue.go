package route

import (
	"cmp"
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// MaxCustomers is the most that a catalogue can number.
const MaxCustomers = 255

// Catalogue lists every cargo: a set of customers that fits one vehicle.
//
// Cargoes come by size. Customers are ranked by pallets, and each cargo is an
// earlier one with a customer of higher rank than all in it. Cargo 0 is empty.
type Catalogue struct {
	Cargoes []Cargo
	Ranked  []int // the customers by rank

	p       *model.Problem
	rank    []int   // by customer
	members []uint8 // of all cargoes, each by rank
	orders  shelf   // one list a cargo
	links   []link
}

// Cargo is one entry of a catalogue.
type Cargo struct {
	Fill
	Parent     int32 // the cargo without its last member
	firstChild int32
	from, to   int32 // in members
}

// List makes the catalogue. It returns nil if ctx ends first, or if all cargoes
// together have more than so many members.
func List(ctx context.Context, p *model.Problem, mostMembers int) *Catalogue {
	if p.N > MaxCustomers {
		return nil
	}
	cat := &Catalogue{Cargoes: []Cargo{{}}, Ranked: ranked(p), p: p, rank: make([]int, p.N+1)}
	for rank, c := range cat.Ranked {
		cat.rank[c] = rank
	}
	for g := 0; g < len(cat.Cargoes); g++ {
		members, next := cat.Members(g), 0
		if g > 0 {
			next = cat.rank[members[len(members)-1]] + 1
		}
		cat.Cargoes[g].firstChild = int32(len(cat.Cargoes))
		for _, c := range cat.Ranked[next:] {
			if fill, from := cat.Cargoes[g].With(p, c), len(cat.members); fill.Fits(p) {
				cat.members = append(append(cat.members, members...), uint8(c))
				cat.Cargoes = append(cat.Cargoes, Cargo{Fill: fill, Parent: int32(g), from: int32(from), to: int32(len(cat.members))})
			} else if fill.Pallets > p.Capacity {
				break
			}
		}
		if len(cat.members) > mostMembers || g%1024 == 0 && ctx.Err() != nil {
			return nil
		}
	}
	return cat
}

func ranked(p *model.Problem) []int {
	customers := make([]int, p.N)
	for i := range customers {
		customers[i] = i + 1
	}
	slices.SortStableFunc(customers, func(a, b int) int { return cmp.Compare(p.Pallets[a], p.Pallets[b]) })
	return customers
}

// Count returns the number of cargoes that are not empty, without listing them.
// It gives up just beyond the limit.
func Count(p *model.Problem, limit int) int {
	count := 0
	var extend func(first int, f Fill)
	extend = func(first int, f Fill) {
		for c := first; c <= p.N && count <= limit; c++ {
			if with := f.With(p, c); with.Fits(p) {
				count++
				extend(c+1, with)
			}
		}
	}
	extend(1, Fill{})
	return count
}

// Members returns a cargo's customers by rank.
func (cat *Catalogue) Members(g int) []uint8 {
	return cat.members[cat.Cargoes[g].from:cat.Cargoes[g].to]
}

// Last returns the member that a cargo has beyond those of its parent.
func (cat *Catalogue) Last(g int) int { return int(cat.members[cat.Cargoes[g].to-1]) }

// Without returns the cargo of some cargo's members, less the one at a position.
func (cat *Catalogue) Without(members []uint8, position int) int {
	g, next := 0, 0
	for i, c := range members {
		if i == position {
			continue
		}
		// The child lies here, or earlier by the number of its siblings that do not fit.
		child := min(int(cat.Cargoes[g].firstChild)+cat.rank[c]-next, len(cat.Cargoes)-1)
		for int(cat.Cargoes[child].Parent) != g || cat.Last(child) != int(c) {
			child--
		}
		g, next = child, cat.rank[c]+1
	}
	return g
}
