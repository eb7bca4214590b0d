package format

import (
	"path/filepath"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestEveryBernardesFileOpens(t *testing.T) {
	paths, _ := filepath.Glob(testkit.Data(t, "bernardes", "*", "*.txt"))
	if len(paths) == 0 {
		t.Fatal("no files")
	}
	for _, path := range paths {
		in, err := ReadFile(path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if in.Name != stem(path) {
			t.Log(in.Name, path)
		}
	}
}
