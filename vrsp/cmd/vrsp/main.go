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

// commands holds what register has added.
var commands []func() kong.Option

// register adds a command: a kong struct T with a method Run(*env) error.
func register[T any](name, help string) {
	commands = append(commands, func() kong.Option { return kong.DynamicCommand(name, help, "", new(T)) })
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
	var cli struct {
		Version kong.VersionFlag `help:"Print the version."`
	}
	answered := false // by --help or --version
	options := []kong.Option{
		kong.Name("vrsp"),
		kong.Description("Schedule a cross-dock, route its vehicles, and find what fuller vehicles cost."),
		kong.Vars{"version": "vrsp " + version.String()},
		kong.Writers(stdout, stderr),
		kong.Exit(func(int) { answered = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.WithHyphenPrefixedParameters(true), // so that -1 is judged as a number
	}
	for _, command := range commands {
		options = append(options, command())
	}
	parsed, err := kong.Must(&cli, options...).Parse(args)
	if answered {
		return 0
	}
	if err != nil {
		fmt.Fprintf(stderr, "vrsp: %v\nSee 'vrsp --help' or 'vrsp COMMAND --help'.\n", err)
		return 2
	}
	e := &env{ctx, stdout, stderr}
	defer showProgress(e)()
	if err = parsed.Run(e); err == nil {
		return 0
	}
	fmt.Fprintf(e.stderr, "vrsp: %v\n", err)
	if errors.Is(err, vrsp.ErrInput) {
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
