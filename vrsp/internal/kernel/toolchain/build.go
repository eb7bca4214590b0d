package toolchain

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const workerPackage = Module + "/vrsp/internal/kernel/worker"

// BuildWorker links the worker and returns its path. It is made of the same archives
// as the cells, so their versions agree and no package is compiled twice.
func (w *Workspace) BuildWorker(ctx context.Context) (string, error) {
	roots := []string{workerPackage, "runtime/cgo"}
	if err := w.compile(ctx, roots); err != nil {
		return "", err
	}
	if export, err := os.ReadFile(w.lookup(workerPackage).Export); err == nil && !bytes.HasPrefix(export, []byte("!<arch>")) {
		return "", fmt.Errorf("%s does not say where its compiled packages are: set GOTOOLCHAIN=go1.26.8 for the kernel", w.tools.Version)
	}
	if err := w.writeExternalLinker(); err != nil {
		return "", err
	}
	source := fmt.Sprintf("package main\n\nimport %q\n\nfunc main() { worker.Main() }\n", workerPackage)
	archive, err := w.compileMain(ctx, "main", source)
	if err != nil {
		return "", err
	}
	binary := w.path("vrsp-worker")
	if err := w.link(ctx, archive, binary, "-buildmode=pie"); err != nil {
		return "", err
	}
	w.hold(roots)
	w.inWorker = map[string]bool{}
	for path := range w.loaded {
		w.inWorker[path] = true
	}
	return binary, nil
}

// BuildCell builds a cell as a plugin, which the caller must load, and returns its
// path. The plugin loads all the imports, whether the source uses them or not.
func (w *Workspace) BuildCell(ctx context.Context, pkg, source string, imports []string) (string, error) {
	if err := w.compile(ctx, slices.AppendSeq(slices.Clone(imports), maps.Keys(w.loaded))); err != nil {
		return "", err
	}
	archive, err := w.compileMain(ctx, pkg, source)
	if err != nil {
		return "", err
	}
	w.cells[pkg] = archive
	// The imports go in a package of their own, or each cell that imports this one would link them.
	loader, source := pkg+"_loader", "package main\n"
	for _, path := range append([]string{pkg}, imports...) {
		source += fmt.Sprintf("import _ %q\n", path)
	}
	archive, err = w.compileMain(ctx, loader, source)
	if err != nil {
		return "", err
	}
	plugin := strings.TrimSuffix(archive, ".a") + ".so"
	if err := w.link(ctx, archive, plugin, "-buildmode=plugin", "-pluginpath", loader); err != nil {
		return "", err
	}
	w.hold(imports)
	return plugin, nil
}

// Mismatch is that of the workspace's toolchain.
func (w *Workspace) Mismatch() error { return w.tools.Mismatch() }

// hold records that the worker has these packages, whose versions are then fixed.
func (w *Workspace) hold(roots []string) {
	for _, path := range w.closure(roots...) {
		if p := w.lookup(path); p != nil && p.Export != "" {
			w.mu.Lock()
			w.loaded[path] = p.Export
			w.mu.Unlock()
		}
	}
}

// compileMain compiles one file of package main under the import path pkg.
func (w *Workspace) compileMain(ctx context.Context, pkg, source string) (archive string, err error) {
	file, archive := w.path("main.go.txt"), w.path(path.Base(pkg)+".a")
	if err := errors.Join(os.WriteFile(file, []byte(source), 0o600), w.writeImportConfig()); err != nil {
		return "", err
	}
	_, err = w.tools.run(ctx, w.Dir(), nil, filepath.Join(w.tools.toolDir, "compile"),
		"-p", pkg, "-importcfg", "importcfg", "-trimpath", w.Dir(), "-dynlink", "-dwarf=false", "-complete",
		"-pack", "-o", archive, filepath.Base(file))
	return archive, err
}

// writeImportConfig tells the compiler and the linker where every archive is.
func (w *Workspace) writeImportConfig() error {
	var config []byte
	w.mu.Lock()
	for path, p := range w.packages {
		if p.Export != "" {
			config = fmt.Appendf(config, "packagefile %s=%s\n", path, p.Export)
		}
	}
	w.mu.Unlock()
	for path, archive := range w.cells {
		config = fmt.Appendf(config, "packagefile %s=%s\n", path, archive)
	}
	return os.WriteFile(w.path("importcfg"), config, 0o600)
}
