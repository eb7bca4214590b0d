//go:build unix

package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"go/token"
	"os"
	"path/filepath"
	"runtime"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/toolchain"
)

// Warm fetches the project's modules and compiles what cells commonly import, so that
// a kernel starts fast and needs no network. It reports to the progress sink of ctx.
func Warm(ctx context.Context) (err error) {
	workspace, err := toolchain.Open(ctx, token.NewFileSet())
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, workspace.Close()) }()
	if err := workspace.Download(ctx); err != nil {
		return err
	}
	if err := workspace.Preload(ctx); err != nil {
		return err
	}
	_, err = workspace.BuildWorker(ctx)
	return err
}

// Check reports on the project's source, Go and, if Go is there to name it, the C compiler.
func Check(ctx context.Context) []Finding {
	source, err := toolchain.FindSource()
	findings := []Finding{{"Source", source, err}}
	tools, err := toolchain.FindGo(ctx, source)
	if err != nil {
		return append(findings, Finding{Name: "Go", Err: err})
	}
	compiler, err := tools.FindCC()
	return append(findings, Finding{"Go", tools.Version + " at " + tools.Command, tools.Mismatch()}, Finding{"C compiler", compiler, err})
}

// Install writes a kernelspec that starts the running binary, and returns its folder.
// It goes under prefix/share/jupyter, or, with no prefix, in the user's Jupyter data.
func Install(prefix string) (dir string, err error) {
	binary, err := os.Executable()
	if err != nil {
		return "", err
	}
	data := filepath.Join(prefix, "share", "jupyter")
	if prefix == "" {
		data, err = userData()
		if err != nil {
			return "", err
		}
	}
	spec := map[string]any{
		"argv":           []string{binary, "kernel", "{connection_file}"},
		"display_name":   "Go (vrsp)",
		"language":       "go",
		"interrupt_mode": "message",
	}
	if os.Getenv("VRSP_SOURCE") != "" { // Jupyter may be started without it
		source, err := toolchain.FindSource()
		if err != nil {
			return "", err
		}
		spec["env"] = map[string]string{"VRSP_SOURCE": source}
	}
	text, err := json.MarshalIndent(spec, "", "  ")
	if err != nil {
		return "", err
	}
	dir = filepath.Join(data, "kernels", "vrsp")
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	return dir, os.WriteFile(filepath.Join(dir, "kernel.json"), append(text, '\n'), 0o644)
}

// userData returns the folder in which Jupyter keeps the user's data.
func userData() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" && runtime.GOOS != "darwin" {
		return filepath.Join(dir, "jupyter"), nil
	}
	home, err := os.UserHomeDir()
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Jupyter"), err
	}
	return filepath.Join(home, ".local", "share", "jupyter"), err
}
