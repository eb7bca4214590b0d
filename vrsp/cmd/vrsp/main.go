// Command vrsp is the command line of crossdock and its Jupyter kernel.
//
// It exits with 0 when it has answered, also where the answer is "infeasible",
// with 2 on bad input or usage, and with 1 on anything else.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

// commandLine lists the commands in the order of the help. Each has a method Run(*env) error.
type commandLine struct {
	Version kong.VersionFlag `help:"Print the version."`

	Frontier frontierCmd `cmd:"" help:"Find the least cost for each fleet size, or for each room of a mixed fleet."`
	Solve    solveCmd    `cmd:"" help:"Find one plan: by cost, weighted sum, ε-constraint or fleet limit."`
	Sweep    sweepCmd    `cmd:"" help:"Solve the weighted sum or the ε-constraint over a range of values."`
	Tradeoff tradeoffCmd `cmd:"" help:"Find the best plan for every price of lateness, earliness, operating time, travel or CO₂."`
	Evaluate evaluateCmd `cmd:"" help:"Price routes of your own, with the best docks, transfers and times for them."`
	Simulate simulateCmd `cmd:"" help:"Replay plans under late loads and slow roads."`
	Check    checkCmd    `cmd:"" help:"Say what was understood of an instance, or verify a plan and recompute its cost."`
	Study    studyCmd    `cmd:"" help:"Find and store the fronts of instances under a grid or a sample of settings."`
	Export   exportCmd   `cmd:"" help:"Write the MILP as LP or MPS, for another solver."`
	Convert  convertCmd  `cmd:"" help:"Write an instance in another format."`
	Generate generateCmd `cmd:"" help:"Make an instance from a seed, or a workbook to start from."`
	Fetch    fetchCmd    `cmd:"" help:"Download the paper's 36 original instances."`
	Init     initCmd     `cmd:"" help:"Write the notebooks and the example into a folder, and prepare the kernel."`
	Doctor   doctorCmd   `cmd:"" help:"Check Go, the C compiler, HiGHS, Jupyter and the data, and say what to fix."`
	Kernel   kernelCmd   `cmd:"" help:"Run the Go kernel for Jupyter, or set it up."`
}

// env is the world that a command runs in.
type env struct {
	ctx    context.Context // ends on Ctrl-C; carries the progress bar
	stdout io.Writer       // results
	stderr io.Writer       // progress and warnings
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run carries out a command line and returns its exit code.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	answered := false // by --help or --version
	parsed, err := kong.Must(new(commandLine),
		kong.Name("vrsp"),
		kong.Description("Schedule a cross-dock, route its vehicles, and find what fuller vehicles cost."),
		kong.Vars{"version": "vrsp " + version.String()},
		kong.Writers(stdout, stderr),
		kong.Exit(func(int) { answered = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.WithHyphenPrefixedParameters(true), // so that -1 is judged as a number
	).Parse(args)
	if answered {
		return 0
	}
	if err != nil {
		fmt.Fprintf(stderr, "vrsp: %v\nSee 'vrsp --help' or 'vrsp COMMAND --help'.\n", err)
		return 2
	}
	e := &env{ctx, stdout, stderr}
	defer showProgress(e)()
	err = parsed.Run(e)
	if err == nil {
		return 0
	}
	fmt.Fprintf(e.stderr, "vrsp: %v\n", err)
	if errors.Is(err, vrsp.ErrInput) && !errors.Is(err, vrsp.ErrInternal) {
		return 2
	}
	return 1
}

// interrupted is the error of a command that Ctrl-C has cut short.
func (e *env) interrupted() error {
	if e.ctx.Err() != nil {
		return errors.New("interrupted: the results show what was known by then")
	}
	return nil
}
