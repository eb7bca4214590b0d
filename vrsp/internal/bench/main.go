// Command bench measures the figures of docs/performance.md and prints them as
// Markdown. `make bench` runs it from the checkout's root; arguments name the
// parts to run. It times the real binary, $VRSP_BIN, from start to exit.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
)

type part struct {
	name, title string
	run         func(*bench) error
}

var parts = []part{
	{"paper", "The paper's 36 fronts", (*bench).paper},
	{"study", "A sample of 64 settings on the paper's 36", (*bench).sampledStudy},
	{"tradeoffs", "Trade-offs on the paper's 36", (*bench).paperCurves},
	{"daytradeoffs", "Trade-offs of 60 s beside solves of 30 s", (*bench).dayCurves},
	{"c15", "Other files of 15 customers", (*bench).c15},
	{"prices", "The paper's 36 with one price at 0 or 10", (*bench).prices},
	{"split", "Split supply, and a real day of 12 stores", (*bench).split},
	{"c25", "25 customers, no horizon", (*bench).c25},
	{"cpsat", "Beside CP-SAT on the whole model", (*bench).wholeModel},
	{"search", "The search alone on the paper's 36, 1 s each", (*bench).searchAlone},
	{"c50", "50 customers at 30 s, no horizon", (*bench).c50},
	{"days", "Days of 40 to 300 stores at 30 s", (*bench).days},
	{"peer", "The same days by the peer", (*bench).twoSteps},
	{"seeds", "The same days with five seeds", (*bench).seeds},
	{"curve", "Gap against time", (*bench).curve},
	{"routing", "Plain routing at 30 s, beside PyVRP", (*bench).routing},
	{"fleets", "Mixed fleets: the paper's 36 with three sizes, and days at 30 s", (*bench).fleets},
	{"hfvrp", "Routing with mixed fleets at 60 s, beside PyVRP", (*bench).mixedRouting},
	{"scale", "500 customers and 100 loads; 2,000 stores", (*bench).scale},
	{"evaluate", "The routes of our own plans for those days, evaluated in 5 s", (*bench).evaluate},
	{"simulate", "10,000 draws of a plan for 100 stores", goBenchmark("./vrsp", "Simulate")},
	{"milp", "The MILP at 7 customers", goBenchmark("./vrsp", "SevenCustomers")},
	{"read", "Reading files", goBenchmark("./vrsp/internal/format/xlsx", "Read")},
	{"kernel", "The kernel's latencies", (*bench).kernel},
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(wanted []string) error {
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no part %q: choose from %s", name, strings.Join(names, ", "))
		}
	}
	data, err := publicData()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "vrsp-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := &bench{
		binary:   cmp.Or(os.Getenv("VRSP_BIN"), ".venv/bin/vrsp"),
		baseline: os.Getenv("VRSP_BASELINE"),
		python:   cmp.Or(os.Getenv("VRSP_PYTHON"), ".venv/bin/python"),
		data:     data,
		scratch:  scratch,
	}
	fmt.Printf("%d cores, %s/%s, %s\n", runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH, runtime.Version())
	for _, p := range parts {
		if len(wanted) == 0 || slices.Contains(wanted, p.name) {
			fmt.Printf("\n## %s\n\n", p.title)
			err := p.run(b)
			if errors.Is(err, errAbsent) && !underCI() {
				fmt.Println("Skipped:", err)
			} else if err != nil {
				return fmt.Errorf("%s: %w", p.name, err)
			}
		}
	}
	return nil
}

func underCI() bool { return os.Getenv("CI") == "true" }

// publicData returns the folder of the public files, or "" if none is given.
func publicData() (string, error) {
	folder := os.Getenv("VRSP_TESTDATA")
	if folder == "" {
		if underCI() {
			return "", errAbsent
		}
		fmt.Println("VRSP_TESTDATA is not set: parts that use the public files take stand-ins, or are skipped.")
		return "", nil
	}
	if _, err := os.Stat(folder); err != nil {
		return "", fmt.Errorf("VRSP_TESTDATA: %w", err)
	}
	return folder, nil
}

// command runs a program whose output is the part's.
func command(name string, args ...string) error {
	cmd := exec.Command(name, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

func (b *bench) kernel() error {
	return command(b.python, "tests/kernel/benchmark.py", "--binary", b.binary)
}

func goBenchmark(pkg, pattern string) func(*bench) error {
	return func(*bench) error {
		return command("go", "test", "-run", "^$", "-bench", pattern, "-benchtime", "1x", "-timeout", "1h", pkg)
	}
}
