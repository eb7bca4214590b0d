package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// bench knows where the programs and the data are.
type bench struct{ binary, baseline, python, data, scratch string }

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

	// Of a trade-off's corner.
	Amount    float64
	OtherCost float64 `json:"other_cost"`
}

func (p point) gap() float64 { return 100 * (p.Cost - p.Bound) / p.Cost }

func (r result) equals(rows []testkit.Row) bool {
	return slices.EqualFunc(r.Points, rows, func(p point, row testkit.Row) bool {
		return p.Vehicles == row.Vehicles && math.Abs(p.Cost-row.Cost) <= decimals
	})
}

func (r result) cheapest() point { return r.Points[len(r.Points)-1] }

func (r result) meanGap() (mean float64) {
	for _, p := range r.Points {
		mean += p.gap() / float64(len(r.Points))
	}
	return mean
}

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

// errAbsent skips a part that has nothing to run on without the public files.
var errAbsent = errors.New("the public files are absent: set VRSP_TESTDATA")

// public returns the public files that match a pattern; nil if they are absent.
func (b *bench) public(pattern string) []string {
	if b.data == "" {
		return nil
	}
	files, _ := filepath.Glob(filepath.Join(b.data, pattern))
	return files
}

type references = map[string][]testkit.Row

// reference returns fronts by file name; nil if they are absent.
func (b *bench) reference(name string) references {
	if b.data == "" {
		return nil
	}
	rows, _ := testkit.ReadReference(filepath.Join(b.data, "reference", name+".csv"))
	return rows
}

// generated makes an instance for each seed from first to last.
func (b *bench) generated(name string, first, last int, recipe ...string) (files []string, err error) {
	for seed := first; seed <= last; seed++ {
		file := filepath.Join(b.scratch, fmt.Sprintf("%s-%d.json", name, seed))
		if out, err := exec.Command(b.binary, append([]string{"generate", file, "--seed", fmt.Sprint(seed)}, recipe...)...).CombinedOutput(); err != nil {
			return nil, fmt.Errorf("generate: %w: %s", err, out)
		}
		files = append(files, file)
	}
	return files, nil
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

func header(columns ...string) {
	fmt.Printf("| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}
