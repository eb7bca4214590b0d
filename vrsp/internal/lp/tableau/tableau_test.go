package tableau

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// random fills the program, and returns it in gonum's standard form too. Its last
// rows keep each variable at or under 3.
func random(p *Program, seed uint64, rows, variables int) (c []float64, a *mat.Dense, b []float64) {
	dice := rand.New(rand.NewPCG(seed, 7))
	p.Reset()
	c, a = make([]float64, 2*variables+rows), mat.NewDense(rows+variables, 2*variables+rows, nil)
	for v := range variables {
		c[v] = max(0, 2*dice.Float64()-0.3)
		p.Variable(c[v], 3)
	}
	for r := range rows + variables {
		least := -3.0
		if r < rows {
			least = 2*dice.Float64() - 1
		}
		b = append(b, least)
		p.Row(least)
		a.Set(r, variables+r, -1)
		for v := range variables {
			if r < rows && dice.IntN(3) > 0 {
				a.Set(r, v, 2*dice.Float64()-0.9)
			} else if r == rows+v {
				a.Set(r, v, -1)
			}
			p.Add(r, v, a.At(r, v))
		}
	}
	return c, a, b
}

func TestEqualsGonum(t *testing.T) {
	var p Program
	solved, impossible := 0, 0
	for seed := range uint64(400) {
		c, a, b := random(&p, seed, 2+int(seed%7), 2+int(seed%5))
		want, _, err := lp.Simplex(c, a, b, 1e-11, nil)
		if err != nil {
			want = math.Inf(1)
			impossible++
		}
		got := p.Solve(math.Inf(1))
		if got != want && !(math.Abs(got-want) < 1e-8) {
			t.Fatalf("seed %d: %v, want %v (%v)", seed, got, want, err)
		}
		if err == nil && want > 0.01 {
			solved++
			if early := p.Solve(want / 2); early < want/2 || early > want+1e-8 {
				t.Fatalf("seed %d: %v with a limit of half of %v", seed, early, want)
			}
		}
	}
	if solved < 100 || impossible < 40 {
		t.Errorf("%d solved and %d impossible: the sample is too tame", solved, impossible)
	}
}

func BenchmarkSolve(b *testing.B) {
	var p Program
	c, a, least := random(&p, 1, 20, 20)
	b.Run("tableau", func(b *testing.B) {
		for b.Loop() {
			p.Solve(math.Inf(1))
		}
	})
	b.Run("gonum", func(b *testing.B) {
		for b.Loop() {
			if _, _, err := lp.Simplex(c, a, least, 1e-11, nil); err != nil {
				b.Fatal(err)
			}
		}
	})
}
