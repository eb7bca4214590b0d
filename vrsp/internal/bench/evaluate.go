package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// evaluate solves each day, and gives the plan's route sheets back as a planner's routes.
func (b *bench) evaluate() error {
	names := days()
	if os.Getenv("VRSP_DAYS") == "" {
		names = append(names, "fleet-40", "fleet-100")
	}
	header("day", "our plan at 30 s", "its routes", "change %", "status", "gap %", "seconds")
	for _, name := range names {
		tables := filepath.Join(b.scratch, name)
		solved, err := b.measure("solve", day(name), "--time-limit", "30s", "--plan", tables)
		if err != nil {
			return err
		}
		m, err := b.measure("evaluate", day(name), filepath.Join(tables, "route_sheets.csv"), "--time-limit", "5s")
		if err != nil {
			return err
		}
		ours, given := solved.results[0], m.results[0]
		if given.Vehicles == 0 {
			fmt.Printf("| %s | %.1f | no plan | | %s | | %.1f |\n", name, ours.Cost, given.Status, m.seconds)
			continue
		}
		fmt.Printf("| %s | %.1f | %.1f | %+.3f | %s | %.2f | %.1f |\n", name, ours.Cost, given.Cost, 100*(given.Cost/ours.Cost-1), given.Status, given.gap(), m.seconds)
	}
	return nil
}
