package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// decimals is the rounding of the reference costs.
const decimals = 5.1e-5

// study returns the paper's files where they are present, and else the stand-ins.
func (b *bench) study() ([]string, error) {
	if files := b.public("bernardes/paper/*.txt"); files != nil {
		return files, nil
	}
	fmt.Print("On the stand-ins, which have no reference.\n\n")
	return filepath.Glob("instances/S*.txt")
}

func (b *bench) paper() error {
	files, err := b.study()
	if err != nil {
		return err
	}
	reference, args := b.reference("paper"), append([]string{"frontier"}, files...)
	header("run", "proven", "equal to the reference", "seconds", "MB", "the baseline's seconds")
	for run := 1; run <= 5; run++ {
		m, err := b.measure(args...)
		if err != nil {
			return err
		}
		proven, equal, before := 0, 0, "-"
		for i, r := range m.results {
			proven += count(r.Status == "optimal")
			equal += count(r.equals(reference[stem(files[i])]))
		}
		if b.baseline != "" {
			old, err := (&bench{binary: b.baseline}).measure(args...)
			if err != nil {
				return err
			}
			before = fmt.Sprintf("%.2f", old.seconds)
		}
		fmt.Printf("| %d | %d of %d | %d | %.2f | %.0f | %s |\n", run, proven, len(files), equal, m.seconds, m.megabytes, before)
	}
	return nil
}

var summaryColumns = []string{"proven", "equal to the reference", "median seconds", "most seconds", "most MB"}

// summary solves files one by one, and ends a row with the summaryColumns.
func (b *bench) summary(files []string, reference references, flags ...string) error {
	var seconds []float64
	proven, equal, megabytes := 0, 0, 0.0
	for _, file := range files {
		m, err := b.measure(append([]string{"frontier", file}, flags...)...)
		if err != nil {
			return err
		}
		proven += count(m.results[0].Status == "optimal")
		equal += count(m.results[0].equals(reference[stem(file)]))
		seconds, megabytes = append(seconds, m.seconds), max(megabytes, m.megabytes)
	}
	slices.Sort(seconds)
	fmt.Printf("| %d of %d | %d of %d | %.2f | %.2f | %.0f |\n", proven, len(files), equal, len(reference), seconds[len(seconds)/2], slices.Max(seconds), megabytes)
	return nil
}

func (b *bench) c15() error {
	files := b.public("bernardes/c15/*.txt")
	if files == nil {
		return errAbsent
	}
	header(summaryColumns...)
	return b.summary(files, b.reference("c15"), "--horizon", "none")
}

func (b *bench) prices() error {
	files, err := b.study()
	if err != nil {
		return err
	}
	header(append([]string{"price"}, summaryColumns...)...)
	for _, price := range []string{"operating", "earliness", "lateness", "travel"} {
		for _, value := range []string{"0", "10"} {
			fmt.Printf("| %s %s ", price, value)
			if err := b.summary(files, nil, "--"+price+"-cost", value, "--time-limit", "60s"); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *bench) split() error {
	files, err := b.generated("split", 21, 30, "--customers", "15", "--loads", "5", "--split-share", "0.3")
	if err != nil {
		return err
	}
	return b.proofs(append(files, day("plain-15-split"), day("real-12")), "--time-limit", "60s")
}

func (b *bench) c25() error {
	files := b.public("bernardes/c25/*.txt")
	if files == nil {
		var err error
		files, err = b.generated("c25", 1, 6, "--customers", "25", "--loads", "10")
		if err != nil {
			return err
		}
	}
	return b.proofs(files, "--horizon", "none", "--time-limit", "120s")
}

func (b *bench) proofs(files []string, flags ...string) error {
	header("instance", "status", "vehicles: cost", "mean gap %", "seconds", "MB")
	for _, file := range files {
		m, err := b.measure(append([]string{"frontier", file}, flags...)...)
		if err != nil {
			return err
		}
		r, front := m.results[0], []string(nil)
		for _, p := range r.Points {
			front = append(front, fmt.Sprintf("%d: %.2f", p.Vehicles, p.Cost))
		}
		fmt.Printf("| %s | %s | %s | %.2f | %.1f | %.0f |\n", stem(file), r.Status, strings.Join(front, "; "), r.meanGap(), m.seconds, m.megabytes)
	}
	return nil
}

func (b *bench) searchAlone() error {
	files, reference := b.public("bernardes/paper/*.txt"), b.reference("paper")
	if files == nil {
		return errAbsent
	}
	points, near, exact, worst, longest := 0, 0, 0, 0.0, 0.0
	for _, file := range files {
		m, err := b.measure("frontier", file, "--engine", "search", "--time-limit", "1s")
		if err != nil {
			return err
		}
		longest = max(longest, m.seconds)
		for _, row := range reference[stem(file)] {
			above := m.results[0].atMost(row.Vehicles) - row.Cost
			points, near, exact = points+1, near+count(above <= 0.001*row.Cost), exact+count(above <= decimals)
			worst = max(worst, 100*above/row.Cost)
		}
	}
	header("points", "within 0.1%", "optimal", "worst, % above", "most seconds")
	fmt.Printf("| %d | %d | %d | %.3f | %.2f |\n", points, near, exact, worst, longest)
	return nil
}
