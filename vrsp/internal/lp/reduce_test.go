package lp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// solves reports whether some values keep to all bounds and rows.
func solves(p *Program, values []float64) bool {
	for c, x := range values {
		if x < p.Lower[c] || x > p.Upper[c] {
			return false
		}
	}
	for row := range p.Rows {
		sum := 0.0
		for k := p.Start[row]; k < p.Start[row+1]; k++ {
			sum += p.Value[k] * values[p.Index[k]]
		}
		if sum < p.RowLower[row] || sum > p.RowUpper[row] {
			return false
		}
	}
	return true
}

// smallProgram has four binaries, two continuous columns and a few short rows of whole numbers.
func smallProgram(r *rand.Rand) *Program {
	p := &Program{}
	for c := range 4 {
		p.Binary(Label("b", c))
	}
	p.Continuous(Label("bounded"), float64(r.IntN(2)), 3)
	p.Continuous(Label("unbounded"), 0, math.Inf(1))
	for row := range 1 + r.IntN(5) {
		var sum Sum
		for range 1 + r.IntN(3) {
			sum = sum.Plus(float64(r.IntN(6)-2), Var(1+r.IntN(len(p.Columns))))
		}
		add := []func(Name, Sum, float64){p.AtMost, p.AtMost, p.AtLeast, p.AtLeast, p.Equal}[r.IntN(5)]
		add(Label("row", row), sum, float64(r.IntN(4)-1))
	}
	return p
}

func TestReducedHasTheSameSolutions(t *testing.T) {
	solutions, dropped := 0, 0
	for seed := range uint64(1000) {
		p := smallProgram(rand.New(rand.NewPCG(seed, 1)))
		reduced := p.Reduced()
		dropped += len(p.Rows) - len(reduced.Rows)
		for n := range 16 * 8 * 8 {
			values := []float64{float64(n & 1), float64(n >> 1 & 1), float64(n >> 2 & 1), float64(n >> 3 & 1), float64(n>>4&7) / 2, float64(n>>7) / 2}
			want := solves(p, values)
			if solves(reduced, values) != want {
				t.Fatalf("seed %d: that %v is a solution was %v before", seed, values, want)
			}
			if want {
				solutions++
			}
		}
	}
	if solutions < 10_000 || dropped < 500 {
		t.Errorf("only %d solutions were tried, and %d rows dropped", solutions, dropped)
	}
}

// With a at 1, t is at least 5 and at most 4. At 5 − 1e-7 a solver might take it, so it stays.
func TestProbingRulesOutOnlyWhatIsClearlyImpossible(t *testing.T) {
	for most, want := range map[float64]float64{4: 0, 5 - 1e-7: 1, 5: 1} {
		p := &Program{}
		a, time := p.Binary(Label("a")), p.Continuous(Label("t"), 0, 10)
		p.AtLeast(Label("after"), Of(time).Plus(-5, a), 0)
		p.AtMost(Label("before"), Of(time).Plus(10-most, a), 10)
		if got := p.Reduced().Upper; !slices.Equal(got, []float64{want, 10}) {
			t.Errorf("with t at most %v, the upper bounds are %v", most, got)
		}
	}
}
