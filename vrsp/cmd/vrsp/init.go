package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/crossdock/crossdock/instances"
	"github.com/crossdock/crossdock/notebooks"
	"github.com/crossdock/crossdock/vrsp/internal/kernel"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

type initCmd struct {
	Dir    string `arg:"" help:"The folder. It is made if there is none; no file in it is overwritten."`
	NoWarm bool   `help:"Only write the files. The kernel prepares itself when it first starts."`
}

func (c *initCmd) Run(e *env) error {
	if info, err := os.Stat(c.Dir); c.Dir == "" || err == nil && !info.IsDir() {
		return model.Invalid("%q is not a folder", c.Dir)
	}
	if err := c.writeFiles(e.stdout); err != nil {
		return err
	}
	if !c.NoWarm {
		fmt.Fprintln(e.stderr, "Fetching Go modules and warming the build cache. The first time, this takes minutes.")
		ctx := e.ctx
		if _, hasBar := e.stderr.(aside); !hasBar {
			ctx = progress.With(ctx, logTenths(e.stderr))
		}
		if err := kernel.Warm(ctx); err != nil {
			return fmt.Errorf("the files are written, but the kernel is not ready (see vrsp doctor): %w", err)
		}
	}
	fmt.Fprintf(e.stdout, "Next: run jupyter lab in %s\n", c.Dir)
	return nil
}

// writeFiles writes the files that the folder lacks, and says what became of each.
func (c *initCmd) writeFiles(w io.Writer) error {
	files, err := starterFiles()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.Dir, 0o777); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(c.Dir, name)
		switch err := writeNew(path, files[name]); {
		case errors.Is(err, fs.ErrExist):
			fmt.Fprintf(w, "kept  %s, which was there\n", path)
		case err != nil:
			return err
		default:
			fmt.Fprintf(w, "wrote %s\n", path)
		}
	}
	return nil
}

// starterFiles returns the notebooks and the example, by name.
func starterFiles() (map[string][]byte, error) {
	files := map[string][]byte{"example.xlsx": instances.Example()}
	names, err := fs.Glob(notebooks.FS, "*.ipynb")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		files[name], err = fs.ReadFile(notebooks.FS, name)
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// writeNew writes a file if its name is free. After a failure it leaves no part
// of it, which a second try would keep.
func writeNew(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	err = errors.Join(err, f.Close())
	if err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// logTenths shows progress where no bar can be drawn, with a line for each tenth.
func logTenths(w io.Writer) progress.Sink {
	var mu sync.Mutex
	shown := -1
	return func(u progress.Update) {
		mu.Lock()
		defer mu.Unlock()
		if tenths := int(10 * u.Fraction); u.Done {
			shown = -1
		} else if tenths > shown {
			shown = tenths
			fmt.Fprintf(w, "%3d%% %s\n", 10*tenths, u.Label)
		}
	}
}
