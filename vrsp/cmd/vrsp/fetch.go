package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/fetch"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

type fetchCmd struct {
	From *string `placeholder:"URL|DIR" help:"Another base URL, or a folder, that holds the files (default: their GitHub repository)."`
	To   string  `placeholder:"DIR" help:"Where to put them (default: your data folder, where the library looks)."`
}

const credit = `The instances are by E. D. Bernardes, and come from github.com/%s
at commit %s. That repository states no licence:
ask its authors before you pass the files on.
`

func (c *fetchCmd) Run(e *env) error {
	// A pointer, so that an empty --from is an error and not a download.
	fetcher, err := fetch.New(*cmp.Or(c.From, new(fetch.Origin)))
	if err != nil {
		return err
	}
	userDir, err := originals.UserDir()
	if err != nil && c.To == "" {
		return fmt.Errorf("%w: name a folder with --to", err)
	}
	dir, files := cmp.Or(c.To, userDir), originals.Files()
	fmt.Fprintf(e.stdout, credit, originals.Repository, originals.Commit)
	fmt.Fprintf(e.stderr, "Fetching from %v\n", fetcher)
	counts, err := fetcher.Fetch(e.ctx, files, dir)
	fmt.Fprintf(e.stdout, "%d of %d files are in %s, each with the right SHA-256 (%d fetched now).\n",
		counts.Fetched+counts.Present, len(files), dir, counts.Fetched)
	if err != nil {
		return fmt.Errorf("%w\nRun vrsp fetch again to get what is missing", err)
	}
	if !atomicfile.Same(dir, cmp.Or(os.Getenv(originals.Variable), userDir)) {
		fmt.Fprintf(e.stdout, "To use them, set %s to that folder.\n", originals.Variable)
	}
	return nil
}
