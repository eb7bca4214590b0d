// Command bench measures the figures of docs/performance.md and prints them as
// Markdown. `make bench` runs it from the checkout's root; arguments name the
// parts to run. It times the real binary, $VRSP_BIN, from start to exit.
package main

import (
	"cmp"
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
	{"c15", "Other files of 15 customers", (*bench).c15},
	{"search", "The search alone on the paper's 36, 1 s each", (*bench).searchAlone},
	{"c25", "25 customers at 10 s", func(b *bench) error { return b.large("c25", "10s") }},
	{"c50", "50 customers at 30 s", func(b *bench) error { return b.large("c50", "30s") }},
	{"proofs", "25 customers with large orders, 10 minutes each", (*bench).proofs},
	{"routing", "Plain routing at 30 s, beside PyVRP", (*bench).routing},
	{"scale", "500 customers and 100 loads", (*bench).scale},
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
	scratch, err := os.MkdirTemp("", "vrsp-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := &bench{
		binary:  cmp.Or(os.Getenv("VRSP_BIN"), ".venv/bin/vrsp"),
		python:  cmp.Or(os.Getenv("VRSP_PYTHON"), ".venv/bin/python"),
		data:    cmp.Or(os.Getenv("VRSP_TESTDATA"), "../shared/data"),
		scratch: scratch,
	}
	fmt.Printf("%d cores, %s/%s, %s\n", runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH, runtime.Version())
	for _, p := range parts {
		if len(wanted) == 0 || slices.Contains(wanted, p.name) {
			fmt.Printf("\n## %s\n\n", p.title)
			if err := p.run(b); err != nil {
				return fmt.Errorf("%s: %w", p.name, err)
			}
		}
	}
	return nil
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
