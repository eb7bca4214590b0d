package vrsp

import (
	"cmp"
	"math"

	"github.com/crossdock/crossdock/vrsp/frame"
)

// statement is a number that the paper states, and ours for it.
type statement struct {
	Topic, Figure string
	Paper, Ours   float64
}

// BesidePaper has a row for each number that the paper states, in the column
// paper, and in the column ours the same figure on these fronts. The topics are
// "headline" (α = 0.5), "components" and "methods". R101 stands for the first
// layout, whose name ends in 01; without it, those rows have no value of ours.
func (fronts Fronts) BesidePaper() *frame.Frame {
	weighted, err := fronts.Sweep(Alphas(0, 0.25, 0.5, 0.75, 1))
	budgeted, otherErr := fronts.Sweep(Epsilons(0.05, 0.1, 0.15, 0.2, 0.25))
	err = cmp.Or(err, otherErr, fronts.ofOneScenario())
	if err != nil {
		return frame.Fail(err)
	}
	rows := append(headline(weighted), components(weighted.Frame())...)
	rows = append(rows, methods(fronts, weighted, budgeted)...)
	return fronts.noted(frame.LoadStructs(rows), nil)
}

func headline(weighted Runs) []statement {
	all := weighted.Frame().Filter("alpha", frame.Eq, evenWeight)
	example := weighted.Match("*01-B").Frame().Filter("alpha", frame.Eq, evenWeight)
	return []statement{
		{"headline", "mean gain in occupancy, points", 8.94, all.Col("occupancy_gain").Mean()},
		{"headline", "mean rise in cost, %", 3.2, all.Col("cost_rise").Mean()},
		{"headline", "largest rise in cost, %", 12.31, all.Col("cost_rise").Max()},
		{"headline", "R101-B: gain, points", 23.83, example.Col("occupancy_gain").Mean()},
		{"headline", "R101-B: rise in cost, %", 1.82, example.Col("cost_rise").Mean()},
		{"headline", "largest gain, points", 23.83, all.Col("occupancy_gain").Max()},
	}
}

// components reads the paper's shares as shares of the runs with α above 0.
func components(weighted *frame.Frame) []statement {
	runs := weighted.Filter("alpha", frame.Greater, 0)
	return []statement{
		{"components", "window penalties rose, % of runs with α > 0", 68.75, 100 * runs.Col("penalties_rose").Mean()},
		{"components", "travel rose, % of runs with α > 0", 41.67, 100 * runs.Col("travel_rose").Mean()},
		{"components", "travel fell, % of runs with α > 0", 40.27, 100 * runs.Col("travel_fell").Mean()},
		{"components", "runs in which travel rose", 60, runs.Col("travel_rose").Sum()},
		{"components", "of those, runs at α = 1", 29, runs.Filter("alpha", frame.Eq, 1).Col("travel_rose").Sum()},
	}
}

// methods counts the paper's "in general" as no number, and its "all" as 36.
func methods(fronts Fronts, weighted, budgeted Runs) []statement {
	inGeneral := math.NaN()
	example := fronts.Match("*01-B").Frame().Col("cost_rise").Max()
	return []statement{
		{"methods", "instances with no gain beyond α = 0.5", inGeneral, fronts.agree(Weighted(evenWeight), Weighted(1))},
		{"methods", "instances on which ε = 0.1 gives the occupancy of α = 0.5", inGeneral, fronts.agree(Epsilon(0.1), Weighted(evenWeight))},
		{"methods", "instances at their best occupancy from ε = 0.15", inGeneral, fronts.agree(Epsilon(0.15), Weighted(1))},
		{"methods", "instances with one occupancy from ε = 0.25 to 1", 36, fronts.agree(Epsilon(0.25), Epsilon(1))},
		{"methods", "R101-B: ε for its best occupancy, %", 15, example},
		{"methods", "ε runs with no answer", 1, float64(len(budgeted) - budgeted.Frame().Col("cost").Count())},
		{"methods", "weighted runs proven optimal", 155, float64(weighted.Frame().Filter("status", frame.Eq, Optimal).Nrow())},
		{"methods", "ε runs proven optimal", 174, float64(budgeted.Frame().Filter("status", frame.Eq, Optimal).Nrow())},
	}
}

// agree counts the fronts on which two objectives choose one plan.
func (fronts Fronts) agree(a, b Option) float64 {
	runs, err := fronts.Sweep(a, b)
	if err != nil {
		return math.NaN()
	}
	count := 0.0
	for i := 0; i < len(runs); i += 2 {
		if runs[i].Plan != nil && runs[i].Plan == runs[i+1].Plan {
			count++
		}
	}
	return count
}
