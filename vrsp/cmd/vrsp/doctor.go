package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/kernel"
	"github.com/crossdock/crossdock/vrsp/internal/lp/highs"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
	"github.com/crossdock/crossdock/vrsp/internal/version"
)

type doctorCmd struct{}

// doctorTimeout is how long the programs that doctor asks may take together.
const doctorTimeout = 2 * time.Minute

func (doctorCmd) Run(e *env) error {
	ctx, cancel := context.WithTimeout(e.ctx, doctorTimeout)
	defer cancel()
	findings := append(kernel.Check(ctx), finding("HiGHS", findHiGHS), finding("Jupyter", func() (string, error) {
		return findJupyter(ctx)
	}), finding("Data", findData))

	var p page
	p.line("vrsp %s", version.String())
	problems := 0
	for _, f := range findings {
		state, text := "ok", f.Detail
		if f.Err != nil {
			state, text = "FIX", f.Err.Error()
			problems++
		}
		p.line("%-4s %-11s %s", state, f.Name, plain.Line(text))
	}
	if err := p.writeTo(e.stdout); err != nil || problems == 0 {
		return err
	}
	return fmt.Errorf("%d to fix, as said above", problems)
}

func finding(name string, find func() (string, error)) kernel.Finding {
	detail, err := find()
	return kernel.Finding{Name: name, Detail: detail, Err: err}
}

func findHiGHS() (string, error) {
	library, err := highs.Load()
	if err != nil {
		return "", err
	}
	return library.Version + " at " + library.Path, nil
}

// findJupyter finds JupyterLab and asks its Jupyter for our kernel.
func findJupyter(ctx context.Context) (string, error) {
	lab, err := jupyterLab()
	if err != nil {
		return "", errors.New("cannot find JupyterLab: run `pip install .` in a clone of the project, which brings it and the kernel")
	}
	answer, err := exec.CommandContext(ctx, filepath.Join(filepath.Dir(lab), "jupyter-kernelspec"), "list", "--json").Output()
	var list struct {
		Kernelspecs map[string]struct {
			Dir string `json:"resource_dir"`
		}
	}
	if err == nil {
		err = json.Unmarshal(answer, &list)
	}
	if err != nil {
		return "", fmt.Errorf("the Jupyter of %s cannot list its kernels (%w): run `pip install --force-reinstall jupyterlab`", lab, err)
	}
	spec, ok := list.Kernelspecs["vrsp"]
	if !ok {
		return "", fmt.Errorf("%s does not know the kernel: run `vrsp kernel --install`", lab)
	}
	return lab + ", with the kernel in " + spec.Dir, nil
}

// jupyterLab looks beside this binary, where pip puts both, and then on PATH.
func jupyterLab() (string, error) {
	const name = "jupyter-lab"
	self, err := os.Executable()
	if err == nil {
		self, err = filepath.EvalSymlinks(self)
	}
	if err == nil {
		if path, err := exec.LookPath(filepath.Join(filepath.Dir(self), name)); err == nil {
			return path, nil
		}
	}
	return exec.LookPath(name)
}

// findData says which instances the notebooks will use. Stand-ins are no fault.
func findData() (string, error) {
	set, err := vrsp.Paper()
	if err != nil {
		return "", err
	}
	if set[0].Source != originals.Original {
		return "the generated stand-ins; for the paper's own instances, run `vrsp fetch`", nil
	}
	dir := os.Getenv(originals.Variable)
	if dir == "" {
		dir, err = originals.UserDir()
	}
	return fmt.Sprintf("the paper's %d originals, in %s", len(set), dir), err
}
