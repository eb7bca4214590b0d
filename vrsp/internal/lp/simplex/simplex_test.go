package simplex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// cover is a random program whose first columns are the dear unit columns, and
// whose others have up to four ones.
type cover struct {
	matrix     *mat.Dense
	rhs, costs []float64
}

func newCover(seed uint64, rows, columns int) cover {
	dice := rand.New(rand.NewPCG(seed, 1))
	c := cover{matrix: mat.NewDense(rows, columns, nil), costs: slices.Repeat([]float64{10}, columns)}
	for row := range rows {
		c.matrix.Set(row, row, 1)
		c.rhs = append(c.rhs, 1+dice.Float64()/100) // gonum fails on ties
	}
	for j := rows; j < columns; j++ {
		c.costs[j] = 1 + dice.Float64()
		for range 4 {
			c.matrix.Set(dice.IntN(rows), j, 1)
		}
	}
	return c
}

func (c cover) ours() *Solver {
	rows := len(c.rhs)
	s := New(1e-9)
	s.Reset(c.rhs, c.costs[:rows])
	for j := rows; j < len(c.costs); j++ {
		for row := range rows {
			s.Put(row, c.matrix.At(row, j))
		}
		s.Add(c.costs[j])
	}
	return s
}

func (c cover) gonums(t testing.TB) float64 {
	t.Helper()
	units := make([]int, len(c.rhs))
	for row := range units {
		units[row] = row
	}
	cost, _, err := lp.Simplex(c.costs, c.matrix, c.rhs, 1e-9, units)
	if err != nil {
		t.Fatal(err)
	}
	return cost
}

func TestOptimaEqualGonumsAfterBansToo(t *testing.T) {
	const rows = 12
	for seed := range uint64(40) {
		c := newCover(seed, rows, 80)
		s := c.ours()
		for range 3 {
			s.Solve(t.Context())
			dual := mat.Dot(mat.NewVecDense(rows, s.Dual), mat.NewVecDense(rows, c.rhs))
			if want := c.gonums(t); math.Abs(s.Objective()-want) > 1e-6 || math.Abs(dual-want) > 1e-6 {
				t.Fatalf("seed %d: the cost is %v and that of the duals %v, not %v", seed, s.Objective(), dual, want)
			}
			j := slices.Max(s.Basis)
			s.Ban(j, true)
			c.costs[j] = 1000
		}
	}
}

func BenchmarkCover(b *testing.B) {
	for _, rows := range []int{30, 100} {
		c := newCover(1, rows, 10*rows)
		b.Run(fmt.Sprint("ours/", rows), func(b *testing.B) {
			for b.Loop() {
				c.ours().Solve(b.Context())
			}
		})
		b.Run(fmt.Sprint("gonum/", rows), func(b *testing.B) {
			for b.Loop() {
				c.gonums(b)
			}
		})
	}
}
