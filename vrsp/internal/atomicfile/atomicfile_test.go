package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func content(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestAFailureReplacesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	first, second := filepath.Join(dir, "a"), filepath.Join(dir, "b")
	if err := WriteFile(first, []byte("old")); err != nil {
		t.Fatal(err)
	}
	broken := errors.New("broken")
	err := WriteAll(
		File{first, func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err }},
		File{second, func(io.Writer) error { return broken }},
	)
	if !errors.Is(err, broken) {
		t.Errorf("error = %v", err)
	}
	if left, _ := os.ReadDir(dir); len(left) != 1 || content(t, first) != "old" {
		t.Errorf("the folder holds %v, and a holds %q", left, content(t, first))
	}
}

func TestLinkAndPermissionsAreKept(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link), WriteFile(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	info, _ := os.Stat(target)
	if !Same(target, link) || Same(target, dir) || content(t, target) != "new" || info.Mode().Perm() != 0o600 {
		t.Errorf("the target holds %q with mode %v", content(t, target), info.Mode())
	}
}
