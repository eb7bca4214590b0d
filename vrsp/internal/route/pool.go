package route

import (
	"cmp"
	"context"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// MaxCustomers is the most that a pool can number.
const MaxCustomers = 255

// Pool lists every column: a set of customers that a vehicle may serve, and that fits it.
//
// Columns come by size. Customers are ranked by pallets, and each column is an
// earlier one with a customer of higher rank than all in it. Column 0 is empty.
type Pool struct {
	Columns []Column

	vehicle *Vehicle
	rank    []int     // by customer
	members []uint8   // of all columns, each by rank
	paths   pathLists // one list a column
	links   []link
}

// Column is one entry of a pool.
type Column struct {
	Fill
	Parent     int32 // the column without its last member
	firstChild int32
	from, to   int32 // in members
}

// Enumerate makes the pool of a vehicle. It returns nil if ctx ends first, or if all columns
// together have more than so many members.
func Enumerate(ctx context.Context, v *Vehicle, mostMembers int) *Pool {
	p := v.p
	if p.N > MaxCustomers {
		return nil
	}
	pool := &Pool{Columns: []Column{{}}, vehicle: v, rank: make([]int, p.N+1)}
	served := slices.DeleteFunc(Ranked(p), func(c int) bool { return !v.Serves(c) })
	for rank, c := range served {
		pool.rank[c] = rank
	}
	for g := 0; g < len(pool.Columns); g++ {
		members, next := pool.Members(g), 0
		if g > 0 {
			next = pool.rank[members[len(members)-1]] + 1
		}
		pool.Columns[g].firstChild = int32(len(pool.Columns))
		for _, c := range served[next:] {
			if fill, from := pool.Columns[g].With(p, c), len(pool.members); v.Fits(fill) {
				pool.members = append(append(pool.members, members...), uint8(c))
				pool.Columns = append(pool.Columns, Column{Fill: fill, Parent: int32(g), from: int32(from), to: int32(len(pool.members))})
			} else if fill.Pallets > v.capacity {
				break
			}
		}
		if len(pool.members) > mostMembers || g%1024 == 0 && ctx.Err() != nil {
			return nil
		}
	}
	return pool
}

// Ranked returns the customers by rising pallets.
func Ranked(p *model.Problem) []int {
	customers := make([]int, p.N)
	for i := range customers {
		customers[i] = i + 1
	}
	slices.SortStableFunc(customers, func(a, b int) int { return cmp.Compare(p.Pallets[a], p.Pallets[b]) })
	return customers
}

// Count returns the number of columns that are not empty, without listing them.
// It gives up just beyond the limit.
func Count(v *Vehicle, limit int) int {
	p, count := v.p, 0
	var extend func(first int, f Fill)
	extend = func(first int, f Fill) {
		for c := first; c <= p.N && count <= limit; c++ {
			if with := f.With(p, c); v.Fits(with) && v.Serves(c) {
				count++
				extend(c+1, with)
			}
		}
	}
	extend(1, Fill{})
	return count
}

// Members returns a column's customers by rank.
func (pool *Pool) Members(g int) []uint8 {
	return pool.members[pool.Columns[g].from:pool.Columns[g].to]
}

// Last returns the member that a column has beyond those of its parent.
func (pool *Pool) Last(g int) int { return int(pool.members[pool.Columns[g].to-1]) }

// Without returns the column of some column's members, less the one at a position.
func (pool *Pool) Without(members []uint8, position int) int {
	g, next := 0, 0
	for i, c := range members {
		if i == position {
			continue
		}
		// The child lies here, or earlier by the number of its siblings that do not fit.
		child := min(int(pool.Columns[g].firstChild)+pool.rank[c]-next, len(pool.Columns)-1)
		for int(pool.Columns[child].Parent) != g || pool.Last(child) != int(c) {
			child--
		}
		g, next = child, pool.rank[c]+1
	}
	return g
}
