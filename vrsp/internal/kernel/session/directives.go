package session

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/cell"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/worker"
)

// stage says when a directive runs in a cell that has Go code too.
type stage int

const (
	beforeGo stage = iota
	withGo         // in order with the statements, as part of the compiled cell
	afterGo
)

// directive describes one of the lines that start with %, ! or $.
type directive struct {
	name     string
	argument string // as %help shows it; empty if it takes none
	summary  string
	stage    stage
}

var directives = []directive{
	{cell.Chdir, "[FOLDER]", "change the working folder", withGo},
	{"help", "", "show this text", afterGo},
	{cell.Parameter, "NAME JSON", "set a name to a value of the type that it has", withGo},
	{"replace", "MODULE => FOLDER", "take a module from elsewhere, as in a go.mod", beforeGo},
	{"require", "MODULE@VERSION", "pin a module, before its first import", beforeGo},
	{"reset", "", "forget all values, imports and declarations", beforeGo},
	{cell.Time, "[CODE]", "show how long the cell takes", afterGo},
	{"who", "", "list what the cells have declared", afterGo},
	{"%bash", "[OPTIONS]", "run the rest of the cell in bash", withGo},
	{"%sh", "[OPTIONS]", "run the rest of the cell in sh", withGo},
	{cell.Shell, "COMMAND", "run a shell line; $COMMAND does the same", withGo},
}

const introduction = `Cells are compiled Go. Mix imports, declarations and statements; all of them last.
A last expression is displayed. If it ends in an error that is not nil, the cell fails.
Tab completes, and Shift-Tab shows a signature and its doc comment.

`

func (d directive) usage() string {
	if d.name == cell.Shell {
		return d.name + d.argument
	}
	return strings.TrimSpace("%" + d.name + " " + d.argument)
}

func findDirective(name string) (directive, bool) {
	i := slices.IndexFunc(directives, func(d directive) bool { return d.name == name })
	if i < 0 {
		return directive{}, false
	}
	return directives[i], true
}

// checkDirectives refuses a cell with a bad directive before any of the cell has run.
func checkDirectives(used []cell.Directive) error {
	for _, use := range used {
		d, known := findDirective(use.Name)
		if _, takesCell := findDirective("%" + use.Name); takesCell {
			return fmt.Errorf("write %%%%%s, on the first line of the cell", use.Name)
		}
		if !known {
			return fmt.Errorf("unknown command %%%s: %%help lists the commands", use.Name)
		}
		if d.argument == "" && use.Argument != "" && use.Argument != "-f" {
			return fmt.Errorf("%%%s takes no argument", use.Name)
		}
	}
	return nil
}

// runDirectives runs the cell's directives of the given stages, in the cell's order.
func (e *execution) runDirectives(ctx context.Context, stages ...stage) error {
	for _, use := range e.src.Directives {
		if d, _ := findDirective(use.Name); slices.Contains(stages, d.stage) {
			if err := e.runDirective(ctx, use); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *execution) runDirective(ctx context.Context, d cell.Directive) (err error) {
	switch d.Name {
	case cell.Shell:
		_, err = e.run(ctx, worker.Job{Shell: d.Argument})
	case cell.Chdir:
		_, err = e.run(ctx, worker.Job{Chdir: &d.Argument})
	case "%bash", "%sh":
		err = e.runScript(ctx, d)
	case "replace":
		err = e.workspace.Replace(ctx, e.folder(), d.Argument)
	case "require":
		err = e.workspace.Require(ctx, d.Argument)
	case "reset":
		e.reset()
	case "who":
		names := e.scope.Names()
		if len(names) == 0 {
			names = []string{"Nothing is declared."}
		}
		e.sink.Stream(output.Stdout, strings.Join(names, "\n")+"\n")
	case "help":
		e.sink.Stream(output.Stdout, help())
	}
	return err
}

// runScript hands a script over in a file, which leaves standard input to its commands.
func (e *execution) runScript(ctx context.Context, d cell.Directive) error {
	file := filepath.Join(e.workspace.Dir(), "script")
	if err := os.WriteFile(file, []byte(d.Script), 0o600); err != nil {
		return err
	}
	command := fmt.Sprintf("exec %s %s '%s'", d.Name[1:], d.Argument, strings.ReplaceAll(file, "'", `'\''`))
	_, err := e.run(ctx, worker.Job{Shell: command})
	if failure, ok := errors.AsType[*output.Failure](err); ok {
		failure.Message = strings.Replace(failure.Message, command, "%"+d.Name, 1)
	}
	return err
}

func help() string {
	const row = "%-26s %s\n"
	text := introduction +
		fmt.Sprintf(row, "ctx", "the cell's context, which an interrupt cancels") +
		fmt.Sprintf(row, "Display(v)", "show a value from the middle of a cell")
	for _, d := range directives {
		text += fmt.Sprintf(row, d.usage(), d.summary)
	}
	return text
}
