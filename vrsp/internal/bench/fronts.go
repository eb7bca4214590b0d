package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// decimals is the rounding of the reference costs.
const decimals = 5.1e-5

// family returns some Bernardes files and a table of reference fronts.
func (b *bench) family(pattern, reference string) ([]string, map[string][]testkit.Row, error) {
	files, err := b.files(filepath.Join("bernardes", pattern))
	if err != nil {
		return nil, nil, err
	}
	rows, err := testkit.ReadReference(filepath.Join(b.data, "reference", reference+".csv"))
	return files, rows, err
}

func (r result) equals(rows []testkit.Row) bool {
	return slices.EqualFunc(r.Points, rows, func(p point, row testkit.Row) bool {
		return p.Vehicles == row.Vehicles && math.Abs(p.Cost-row.Cost) <= decimals
	})
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func (b *bench) paper() error {
	files, reference, err := b.family("paper/*.txt", "paper")
	if err != nil {
		return err
	}
	header("run", "proven", "equal to the reference", "seconds", "MB")
	for run := 1; run <= 3; run++ {
		m, err := b.measure(append([]string{"frontier"}, files...)...)
		if err != nil {
			return err
		}
		proven, equal := 0, 0
		for i, r := range m.results {
			proven += count(r.Status == "optimal")
			equal += count(r.equals(reference[stem(files[i])]))
		}
		fmt.Printf("| %d | %d of %d | %d | %.2f | %.0f |\n", run, proven, len(files), equal, m.seconds, m.megabytes)
	}
	return nil
}

func (b *bench) c15() error {
	files, reference, err := b.family("c15/*.txt", "c15")
	if err != nil {
		return err
	}
	var seconds []float64
	proven, equal, megabytes := 0, 0, 0.0
	for _, file := range files {
		m, err := b.measure("frontier", file, "--horizon", "none")
		if err != nil {
			return err
		}
		proven += count(m.results[0].Status == "optimal")
		equal += count(m.results[0].equals(reference[stem(file)]))
		seconds, megabytes = append(seconds, m.seconds), max(megabytes, m.megabytes)
	}
	slices.Sort(seconds)
	header("proven", "equal to the reference", "median seconds", "most seconds", "most MB")
	fmt.Printf("| %d of %d | %d of %d | %.2f | %.2f | %.0f |\n", proven, len(files), equal, len(reference), seconds[len(seconds)/2], slices.Max(seconds), megabytes)
	return nil
}

func (b *bench) searchAlone() error {
	files, reference, err := b.family("paper/*.txt", "paper")
	if err != nil {
		return err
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

func (b *bench) large(family, limit string) error {
	files, reference, err := b.family(family+"/*.txt", "large")
	if err != nil {
		return err
	}
	header("file", "status", "vehicles", "fleet bound", "least cost", "mean gap %", "reference rows met", "seconds", "MB")
	var gaps float64
	var points, rows, met int
	for _, file := range files {
		m, err := b.measure("frontier", file, "--horizon", "none", "--time-limit", limit)
		if err != nil {
			return err
		}
		r, gap, good := m.results[0], 0.0, 0
		if len(r.Points) == 0 {
			return fmt.Errorf("%s has no plan", file)
		}
		for _, p := range r.Points {
			gap += p.gap()
		}
		for _, row := range reference[stem(file)] {
			good += count(r.atMost(row.Vehicles) <= row.Cost+decimals)
		}
		last := r.Points[len(r.Points)-1]
		fmt.Printf("| %s | %s | %d-%d | %d | %.2f | %.2f | %d of %d | %.2f | %.0f |\n", stem(file), r.Status, r.Points[0].Vehicles, last.Vehicles,
			r.FleetBound, last.Cost, gap/float64(len(r.Points)), good, len(reference[stem(file)]), m.seconds, m.megabytes)
		gaps, points, rows, met = gaps+gap, points+len(r.Points), rows+len(reference[stem(file)]), met+good
	}
	fmt.Printf("\nMean certified gap over %d points: %.2f%%. Reference rows matched or beaten: %d of %d.\n", points, gaps/float64(points), met, rows)
	return nil
}

func (b *bench) proofs() error {
	files, err := b.files("bernardes/c25/*_I2_*.txt")
	if err != nil {
		return err
	}
	header("file", "status", "vehicles: cost", "seconds", "MB")
	for _, file := range files {
		m, err := b.measure("frontier", file, "--horizon", "none", "--time-limit", "10m")
		if err != nil {
			return err
		}
		front := ""
		for _, p := range m.results[0].Points {
			front += fmt.Sprintf("%d: %.2f; ", p.Vehicles, p.Cost)
		}
		fmt.Printf("| %s | %s | %s | %.1f | %.0f |\n", stem(file), m.results[0].Status, front[:max(0, len(front)-2)], m.seconds, m.megabytes)
	}
	return nil
}

func (b *bench) scale() error {
	file := filepath.Join(b.scratch, "large.json")
	if err := command(b.binary, "generate", "--customers", "500", "--loads", "100", file); err != nil {
		return err
	}
	header("time limit", "points", "fewest vehicles", "fleet bound", "least cost", "its gap %", "seconds", "MB")
	for _, limit := range []string{"1s", "10s"} {
		m, err := b.measure("frontier", file, "--time-limit", limit)
		if err != nil {
			return err
		}
		r := m.results[0]
		if len(r.Points) == 0 {
			return fmt.Errorf("no plan in %s", limit)
		}
		last := r.Points[len(r.Points)-1]
		fmt.Printf("| %s | %d | %d | %d | %.0f | %.1f | %.2f | %.0f |\n", limit, len(r.Points), r.Points[0].Vehicles, r.FleetBound, last.Cost, last.gap(), m.seconds, m.megabytes)
	}
	return nil
}
