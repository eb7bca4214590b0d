// Package fetch copies files whose checksums are known from a web server or a
// folder. It is the only code that downloads data.
package fetch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
	"github.com/crossdock/crossdock/vrsp/internal/progress"
)

// Origin is the base URL of the originals, at the commit that we know.
const Origin = "https://raw.githubusercontent.com/" + originals.Repository + "/" + originals.Commit

const (
	attempts = 3 // for each file
	// patience is how many files in a row may fail, after all their attempts,
	// before the source counts as down.
	patience = 3
	// maxSize, in bytes, is far above that of any original.
	maxSize = 1 << 20
)

// Fetcher copies files from one source.
type Fetcher struct {
	source  source
	pause   time.Duration // before the second attempt; it then doubles
	timeout time.Duration // for each attempt
}

// New returns a fetcher for a base URL or a folder. Either may hold the files
// at their paths in the repository, or side by side.
func New(from string) (*Fetcher, error) {
	s, err := newSource(from)
	if err != nil {
		return nil, err
	}
	return &Fetcher{source: s, pause: 500 * time.Millisecond, timeout: 30 * time.Second}, nil
}

// String names the source, without any password.
func (f *Fetcher) String() string { return f.source.String() }

// Counts says how many files are in place.
type Counts struct {
	Fetched int // by this call
	Present int // already, with the right checksum
}

// Fetch puts the files side by side in dir. A file appears there only whole and
// with the right checksum. One that fails does not stop the others, and the
// error names each.
func (f *Fetcher) Fetch(ctx context.Context, files []originals.File, dir string) (Counts, error) {
	defer progress.Report(ctx, progress.Update{Fraction: 1, Done: true})
	var counts Counts
	var errs []error
	failing := 0
	for i, file := range files {
		target := filepath.Join(dir, file.Base)
		if data, err := os.ReadFile(target); err == nil && file.Matches(data) {
			counts.Present++
			continue
		}
		if failing == patience {
			return counts, errors.Join(append(errs, fmt.Errorf("gave up on %v after %d files in a row", f, patience))...)
		}
		progress.Report(ctx, progress.Update{Label: file.Name, Fraction: float64(i) / float64(len(files))})
		data, err := f.persist(ctx, file)
		if ctx.Err() != nil {
			return counts, fmt.Errorf("interrupted: %w", ctx.Err())
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", file.Base, err))
			if _, passing := errors.AsType[transient](err); passing {
				failing++
			}
			continue
		}
		if err := atomicfile.WriteFile(target, data); err != nil {
			return counts, errors.Join(append(errs, err)...)
		}
		counts.Fetched++
		failing = 0
	}
	return counts, errors.Join(errs...)
}

// transient marks a failure that another attempt may not meet.
type transient struct {
	error
	wait time.Duration // that the server asked for
}

// persist tries for one file until it has it or there is no hope.
func (f *Fetcher) persist(ctx context.Context, file originals.File) ([]byte, error) {
	for attempt := 1; ; attempt++ {
		data, err := f.try(ctx, file)
		failure, passing := errors.AsType[transient](err)
		if !passing {
			return data, err
		}
		if attempt == attempts {
			return nil, fmt.Errorf("%w (tried %d times)", err, attempts)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(max(failure.wait, f.pause<<(attempt-1))):
		}
	}
}

func (f *Fetcher) try(ctx context.Context, file originals.File) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, f.timeout)
	defer cancel()
	data, err := f.source.read(ctx, file.Path)
	if errors.Is(err, fs.ErrNotExist) {
		data, err = f.source.read(ctx, file.Base)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("not found in %v", f)
	case err != nil:
		return nil, err
	case file.Matches(data):
		return data, nil
	}
	err = fmt.Errorf("wrong content: its SHA-256 is not %s", file.SHA256)
	if _, remote := f.source.(server); remote {
		// A reply with no stated length can be cut without any sign of it.
		err = transient{error: err}
	}
	return nil, err
}
