package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// fleets proves the paper's instances with three sizes of vehicle, and solves the days that have a fleet.
func (b *bench) fleets() error {
	files, err := b.study()
	if err != nil {
		return err
	}
	fleet := filepath.Join(b.scratch, "fleet.csv")
	if err := os.WriteFile(fleet, []byte("type,capacity\nlarge,16\nmedium,12\nsmall,8\n"), 0o600); err != nil {
		return err
	}
	m, err := b.measure(append([]string{"frontier", "--fleet", fleet}, files...)...)
	if err != nil {
		return err
	}
	proven, points := 0, 0
	for _, r := range m.results {
		proven, points = proven+count(r.Status == "optimal"), points+len(r.Points)
	}
	header("proven", "points", "seconds", "MB")
	fmt.Printf("| %d of %d | %d | %.1f | %.0f |\n\n", proven, len(files), points, m.seconds, m.megabytes)
	return b.gaps("30s", []string{day("fleet-12"), day("fleet-40"), day("fleet-100")})
}

// mixedRouting solves the HFVRP files, and gives PyVRP the same files and time.
func (b *bench) mixedRouting() error {
	const (
		seconds = "60"
		// PyVRP's "exact" rounding counts in thousandths, and the files' costs are stored times 100.
		peerUnit = 1e5
	)
	files := b.public("hfvrp/*.vrp")
	if files == nil {
		return errAbsent
	}
	header("file", "best known", "vrsp", "% above", "its gap %", "MB", "PyVRP", "% above")
	for _, file := range files {
		best, err := bestKnown(filepath.Join(filepath.Dir(file), "best", strings.TrimSuffix(filepath.Base(file), ".vrp")+".sol"))
		if err != nil {
			return err
		}
		m, err := b.measure("solve", file, "--routing-only", "--time-limit", seconds)
		if err != nil {
			return err
		}
		peer, err := b.runPyVRP(file, seconds, "--round_func", "exact")
		if err != nil {
			return err
		}
		r, peer := m.results[0], peer/peerUnit
		fmt.Printf("| %s | %.2f | %.2f | %.2f | %.1f | %.0f | %.2f | %.2f |\n", stem(file), best, r.Cost, above(r.Cost, best), r.gap(), m.megabytes, peer, above(peer, best))
	}
	return nil
}
