package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

const routingSeconds = "30"

var (
	bestKnownCost = regexp.MustCompile(`(?i)cost:?\s+([0-9.]+)`)
	peerCost      = regexp.MustCompile(`(?m)^\s*\S+\s+Y\s+([0-9.]+)`)
)

func (b *bench) routing() error {
	solutions := b.public("*/*.sol")
	if solutions == nil {
		return errAbsent
	}
	header("file", "best known", "vrsp", "% above", "status", "seconds", "PyVRP", "% above")
	for _, solution := range solutions {
		best, err := bestKnown(solution)
		if err != nil {
			return err
		}
		file := strings.TrimSuffix(solution, ".sol") + ".vrp"
		if filepath.Base(filepath.Dir(solution)) == "solomon" {
			file = strings.TrimSuffix(solution, ".sol") + ".txt"
		}
		m, err := b.measure("solve", file, "--routing-only", "--time-limit", routingSeconds)
		if err != nil {
			return err
		}
		peer, err := b.pyvrp(file)
		if err != nil {
			return err
		}
		r := m.results[0]
		fmt.Printf("| %s | %.1f | %.1f | %.2f | %s | %.1f | %.1f | %.2f |\n", stem(file), best, r.Cost, above(r.Cost, best), r.Status, m.seconds, peer, above(peer, best))
	}
	return nil
}

// above returns by how many percent a cost exceeds the best known.
func above(cost, best float64) float64 { return math.Round(1e6*(cost/best-1))/1e4 + 0 }

func bestKnown(solution string) (float64, error) {
	text, err := os.ReadFile(solution)
	if err != nil {
		return 0, err
	}
	return find(bestKnownCost, text)
}

func find(pattern *regexp.Regexp, text []byte) (float64, error) {
	match := pattern.FindSubmatch(text)
	if match == nil {
		return 0, fmt.Errorf("no cost in %q", text)
	}
	return strconv.ParseFloat(string(match[1]), 64)
}

// pyvrp solves the same problem with PyVRP's command line, which reads only
// VRPLIB and counts in whole numbers: it gets the times in tenths.
func (b *bench) pyvrp(file string) (float64, error) {
	in, err := vrsp.ReadRouting(file)
	if err != nil {
		return 0, err
	}
	peer := filepath.Join(b.scratch, "peer.vrp")
	if err := os.WriteFile(peer, inTenths(in), 0o600); err != nil {
		return 0, err
	}
	cost, err := b.runPyVRP(peer, routingSeconds)
	return cost / 10, err
}

func (b *bench) runPyVRP(file, seconds string, flags ...string) (float64, error) {
	cmd := exec.Command(filepath.Join(filepath.Dir(b.python), "pyvrp"), append([]string{file, "--seed", "1", "--max_runtime", seconds}, flags...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return 0, fmt.Errorf("pyvrp: %w", err)
	}
	return find(peerCost, out)
}

func inTenths(in *vrsp.Instance) []byte {
	depot := vrsp.Customer{Latest: in.Settings.Horizon}
	nodes := append([]vrsp.Customer{depot}, in.Customers...)
	text := fmt.Appendf(nil, "NAME: peer\nDIMENSION: %d\nCAPACITY: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n", len(nodes), in.Capacity)
	for _, row := range model.TravelTimes(in) {
		for _, t := range row {
			text = fmt.Appendf(text, "%.0f ", 10*t)
		}
		text = append(text, '\n')
	}
	section := func(name string, value func(vrsp.Customer) string) {
		text = fmt.Appendf(text, "%s_SECTION\n", name)
		for i, c := range nodes {
			text = fmt.Appendf(text, "%d %s\n", i+1, value(c))
		}
	}
	section("DEMAND", func(c vrsp.Customer) string { return strconv.Itoa(c.Pallets) })
	if !math.IsInf(depot.Latest, 1) {
		section("SERVICE_TIME", func(c vrsp.Customer) string { return fmt.Sprintf("%.0f", 10*c.Service) })
		section("TIME_WINDOW", func(c vrsp.Customer) string { return fmt.Sprintf("%.0f %.0f", 10*c.Earliest, 10*c.Latest) })
	}
	return append(text, "DEPOT_SECTION\n1\n-1\nEOF\n"...)
}
