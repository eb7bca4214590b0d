package toolchain

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// Linking is nearly all of a cell's latency. This file holds what makes it shorter.

// externalLinker stands in for the C compiler. Before each link
// the Go linker builds trivial programs to learn whether the compiler takes certain optional
// flags. A cell needs none of them, so the answer is no, at once.
const externalLinker = `#!/bin/sh
case "$*" in
*--build-id=*trivial.c | *-Qunused-arguments*trivial.c) exit 1 ;;
esac
exec %s "$@"
`

func (w *Workspace) writeExternalLinker() error {
	command := w.tools.CC // which the go command quotes as a shell does
	if runtime.GOOS == "linux" && firstExecutable(inFolders("ld.gold", searchPath())) != "" {
		command += " -fuse-ld=gold" // faster than GNU ld
	}
	return os.WriteFile(w.path("cc.sh"), fmt.Appendf(nil, externalLinker, command), 0o700)
}

func (w *Workspace) link(ctx context.Context, archive, target string, flags ...string) error {
	linker := w.tools
	linker.env = append(slices.Clip(linker.env), "GOGC=off") // it lives for a second at most
	_, err := linker.run(ctx, w.Dir(), nil, filepath.Join(w.tools.toolDir, "link"), slices.Concat(flags, []string{
		"-importcfg", "importcfg", "-extld", "./cc.sh",
		"-s", "-w", "-compressdwarf=false", "-o", target, archive,
	})...)
	return err
}
