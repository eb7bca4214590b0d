package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

func day(name string) string {
	return filepath.Join("vrsp/internal/testkit/cases/testdata/days", name+".json")
}

// days are those of 40 to 300 stores, or the ones that $VRSP_DAYS names.
func days() []string {
	const all = "plain-40 plain-40-split real-40 plain-100 plain-100-split real-100 real-100-split plain-300 plain-300-split"
	return strings.Fields(cmp.Or(os.Getenv("VRSP_DAYS"), all))
}

// front measures one front, which must have a plan.
func (b *bench) front(file, limit string, flags ...string) (result, measurement, error) {
	m, err := b.measure(append([]string{"frontier", file, "--time-limit", limit}, flags...)...)
	if err != nil {
		return result{}, m, err
	}
	if len(m.results[0].Points) == 0 {
		err = fmt.Errorf("%s has no plan in %s", file, limit)
	}
	return m.results[0], m, err
}

// gaps prints a row for each file.
func (b *bench) gaps(limit string, files []string, flags ...string) error {
	header("instance", "status", "vehicles", "fleet bound", "least cost", "its gap %", "mean gap %", "seconds", "MB")
	for _, file := range files {
		r, m, err := b.front(file, limit, flags...)
		if err != nil {
			return err
		}
		last := r.cheapest()
		fmt.Printf("| %s | %s | %d-%d | %d | %.1f | %.2f | %.2f | %.1f | %.0f |\n", stem(file), r.Status, r.Points[0].Vehicles, last.Vehicles,
			r.FleetBound, last.Cost, last.gap(), r.meanGap(), m.seconds, m.megabytes)
	}
	return nil
}

func (b *bench) days() error {
	var files []string
	for _, name := range days() {
		files = append(files, day(name))
	}
	return b.gaps("30s", files)
}

func (b *bench) c50() error {
	files := b.public("bernardes/c50/*.txt")
	if files == nil {
		return errAbsent
	}
	return b.gaps("30s", files, "--horizon", "none")
}

func (b *bench) scale() error {
	files, err := b.generated("500-customers", 1, 1, "--customers", "500", "--loads", "100")
	if err == nil {
		err = b.gaps("30s", files)
	}
	if err != nil {
		return err
	}
	fmt.Println()
	files, err = b.generated("2000-stores", 1, 1, "--customers", "2000", "--day", "real")
	if err != nil {
		return err
	}
	return b.gaps("55s", files)
}

func (b *bench) seeds() error {
	spread := func(costs []float64) float64 { return 100 * (slices.Max(costs)/slices.Min(costs) - 1) }
	header("day", "smallest fleet", "spread there %", "least cost", "its spread %", "points")
	for _, name := range days() {
		var fronts []result
		fleet := math.MaxInt
		for seed := 1; seed <= 5; seed++ {
			r, _, err := b.front(day(name), "30s", "--seed", strconv.Itoa(seed))
			if err != nil {
				return err
			}
			fronts, fleet = append(fronts, r), min(fleet, r.Points[0].Vehicles)
		}
		var fullest, cheapest []float64
		var points []int
		for _, r := range fronts {
			fullest, cheapest, points = append(fullest, r.atMost(fleet)), append(cheapest, r.cheapest().Cost), append(points, len(r.Points))
		}
		fmt.Printf("| %s | %d | %.2f | %.1f-%.1f | %.2f | %v |\n", name, fleet, spread(fullest), slices.Min(cheapest), slices.Max(cheapest), spread(cheapest), points)
	}
	return nil
}

func (b *bench) twoSteps() error {
	header("day", "PyVRP, then CP-SAT")
	for _, name := range days() {
		peer, err := b.peer("routes", day(name), "30")
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %s |\n", name, peer)
	}
	return nil
}

// curve draws the mean gap against the time limit.
func (b *bench) curve() error {
	const picture = "out/gaps.png"
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text, p.Legend.Top = "time limit (s)", "mean certified gap (%)", true
	p.X.Scale = plot.LogScale{}
	limits, ticks := []float64{1, 3, 10, 30}, plot.ConstantTicks{}
	for _, limit := range limits {
		ticks = append(ticks, plot.Tick{Value: limit, Label: fmt.Sprint(limit)})
	}
	header("stores", "gap % at 1 s", "3 s", "10 s", "30 s")
	var lines []any
	for _, stores := range []string{"40", "100", "300"} {
		var points plotter.XYs
		for _, limit := range limits {
			r, _, err := b.front(day("plain-"+stores), fmt.Sprint(limit, "s"))
			if err != nil {
				return err
			}
			points = append(points, plotter.XY{X: limit, Y: r.meanGap()})
		}
		fmt.Printf("| %s | %.2f | %.2f | %.2f | %.2f |\n", stores, points[0].Y, points[1].Y, points[2].Y, points[3].Y)
		lines = append(lines, stores+" stores", points)
	}
	if err := cmp.Or(plotutil.AddLinePoints(p, lines...), os.MkdirAll(filepath.Dir(picture), 0o755)); err != nil {
		return err
	}
	p.X.Tick.Marker, p.Y.Min = ticks, 0
	fmt.Println("\nDrawn in", picture)
	return p.Save(13*vg.Centimeter, 8*vg.Centimeter, picture)
}
