package main

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
)

// exampleFactors are those of a rigid truck over 17 t.
var exampleFactors = []string{"--co2-empty", "0.774", "--co2-full", "1.109"}

// paperCurves proves the trade-offs of lateness and of CO₂ on the paper's instances.
func (b *bench) paperCurves() error {
	files, err := b.study()
	if err != nil {
		return err
	}
	header("term", "proven", "corners", "seconds", "MB")
	for _, term := range []string{"lateness", "co2"} {
		m, err := b.measure(slices.Concat([]string{"tradeoff", "--of", term}, exampleFactors, files)...)
		if err != nil {
			return err
		}
		proven, corners := 0, 0
		for _, r := range m.results {
			proven, corners = proven+count(r.Status == "optimal"), corners+len(r.Points)
		}
		fmt.Printf("| %s | %d of %d | %d | %.1f | %.0f |\n", term, proven, len(files), corners, m.seconds, m.megabytes)
	}
	return nil
}

// dayCurves holds a curve of 60 s against solves of 30 s at five prices.
func (b *bench) dayCurves() error {
	header("day", "term", "corners", "price", "the curve's cost", "the solve's cost", "dearer by %")
	for _, name := range []string{"real-40", "fleet-100"} {
		if err := b.dayCurve(name, "lateness", 0, 0.2, 1, 5, 25); err != nil {
			return err
		}
		if err := b.dayCurve(name, "co2", 0, 0.1, 0.5, 2, 10); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) dayCurve(name, term string, prices ...float64) error {
	curve, err := b.measure("tradeoff", day(name), "--of", term, "--time-limit", "60s")
	if err != nil {
		return err
	}
	corners := curve.results[0].Points
	for _, price := range prices {
		solve, err := b.measure("solve", day(name), "--"+term+"-cost", fmt.Sprint(price), "--time-limit", "30s")
		if err != nil {
			return err
		}
		least, alone := math.Inf(1), solve.results[0].Cost
		for _, p := range corners {
			least = min(least, p.OtherCost+price*p.Amount)
		}
		fmt.Printf("| %s | %s | %d | %g | %.1f | %.1f | %+.2f |\n", name, term, len(corners), price, least, alone, 100*(least/alone-1))
	}
	return nil
}

// sampledStudy solves 64 settings on the paper's instances, and then lets the baseline do the same.
func (b *bench) sampledStudy() error {
	files, err := b.study()
	if err != nil {
		return err
	}
	study := func(binary, store string) (measurement, error) {
		return (&bench{binary: binary}).measure(append([]string{
			"study", "--store", filepath.Join(b.scratch, store), "--samples", "64",
			"--range", "operating-cost=0.5:2", "--range", "earliness-cost=0.5:2", "--range", "lateness-cost=0.5:2",
		}, files...)...)
	}
	header("fronts", "proven", "seconds", "equal to the baseline's", "the baseline's seconds", "ratio")
	m, err := study(b.binary, "study")
	if err != nil {
		return err
	}
	proven, paired := 0, "- | - | -"
	for _, r := range m.results {
		proven += count(r.Status == "optimal")
	}
	if b.baseline != "" {
		old, err := study(b.baseline, "baseline-study")
		if err != nil {
			return err
		}
		if len(old.results) != len(m.results) {
			return errors.New("the baseline has another number of fronts")
		}
		equal := 0
		for i, r := range m.results {
			equal += count(r.Status == old.results[i].Status && slices.EqualFunc(r.Points, old.results[i].Points, func(p, q point) bool {
				return p.Vehicles == q.Vehicles && math.Abs(p.Cost-q.Cost) <= decimals
			}))
		}
		paired = fmt.Sprintf("%d | %.1f | %.2f", equal, old.seconds, m.seconds/old.seconds)
	}
	fmt.Printf("| %d | %d | %.1f | %s |\n", len(m.results), proven, m.seconds, paired)
	return nil
}
