package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// bench knows where the programs and the data are.
type bench struct{ binary, python, data, scratch string }

// result is what the benchmarks read of a front's or a solution's JSON.
type result struct {
	point
	Points     []point
	FleetBound int `json:"fleet_bound"`
}

type point struct {
	Status      string
	Vehicles    int
	Cost, Bound float64
}

func (p point) gap() float64 { return 100 * (p.Cost - p.Bound) / p.Cost }

// atMost returns the front's least cost with at most so many vehicles.
func (r result) atMost(vehicles int) float64 {
	cost := math.Inf(1)
	for _, p := range r.Points {
		if p.Vehicles <= vehicles {
			cost = p.Cost
		}
	}
	return cost
}

// measurement is one run of the binary.
type measurement struct {
	results   []result
	seconds   float64
	megabytes float64 // peak resident memory
}

func (b *bench) measure(args ...string) (measurement, error) {
	cmd := exec.Command(b.binary, append(args, "--json")...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	out, err := cmd.Output()
	if err != nil {
		return measurement{}, fmt.Errorf("vrsp %s: %w", strings.Join(args, " "), err)
	}
	m := measurement{seconds: time.Since(start).Seconds(), megabytes: peakMegabytes(cmd.ProcessState)}
	for line := range bytes.Lines(out) {
		var r result
		if err := json.Unmarshal(line, &r); err != nil {
			return m, err
		}
		m.results = append(m.results, r)
	}
	return m, nil
}

func (b *bench) files(pattern string) ([]string, error) {
	files, err := filepath.Glob(filepath.Join(b.data, pattern))
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("there is no %s in %s: set VRSP_TESTDATA", pattern, b.data)
	}
	return files, err
}

func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

func header(columns ...string) {
	fmt.Printf("| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}
