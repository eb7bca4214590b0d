package pareto

import (
	"fmt"
	"testing"
)

// made returns a front with one cost for each fleet size from 3 up.
func made(costs ...float64) (f Front) {
	for i, cost := range costs {
		f = append(f, Point{float64(3 + i), 0.5 + float64(i), cost})
	}
	return f
}

func TestGeometry(t *testing.T) {
	f := made(150, 140, 110, 100)
	tied, _ := f.ByWeight(0.5, 10)
	for name, c := range map[string]struct {
		got  any
		want string
	}{
		"hull":                         {f.Hull(), "[0 2 3]"},
		"an edge's point is no corner": {made(30, 20, 10).Hull(), "[0 2]"},
		"knee":                         {f.Knee(), "2"},
		"a line has no knee":           {made(30, 20, 10).Knee(), "-1"},
		"marginal costs":               {f.MarginalCosts(), "[10 30 10 NaN]"},
		"prices":                       {f.PriceIntervals(), "[[20, ∞) none [10, 20) [0, 10)]"},
		"etas":                         {f.EtaIntervals(0.2), "[[80, ∞) none [40, 80) [0, 40)]"},
		"a tie goes to fewer":          {tied, "2"},
		"a budget that is met":         {f.ByBudget(140), "1"},
		"hypervolume":                  {f.Hypervolume(7, 150), "100"},
		"steps of a share":             {Target{Alpha: 0.5}.Steps([]Front{f}), "[[0, 0.1) [0.1, 0.2) [0.2, ∞)]"},
		"a fit in the mean":            {Target{Rise: 5, Fixed: true, Alpha: 0.5}.Fit([]Front{f, made(7)}), "[10, 20)"},
		"a fit in the worst case":      {Target{Rise: 5, Fixed: true, Worst: true, Alpha: 0.5}.Fit([]Front{f, made(7)}), "[0, 10)"},
		"the shortest number":          {Shortest(Interval{Low: 0.0311, High: 0.039}), "0.032"},
	} {
		if got := fmt.Sprint(c.got); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
