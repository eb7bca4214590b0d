package nb_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/nb"
)

func expectPanic(t *testing.T, words string, cell func()) {
	t.Helper()
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, words) {
			t.Errorf("got %s, want a panic about %s", got, words)
		}
	}()
	cell()
}

func TestInstances(t *testing.T) {
	dir := t.TempDir()
	for name, path := range map[string]string{"b": "1.json", "a": "2.json", "c": "tables"} {
		if err := vrsp.Write(filepath.Join(dir, path), nb.Must(vrsp.Generate(vrsp.Recipe{Name: name, Customers: 3}))); err != nil {
			t.Fatal(err)
		}
	}
	for data, want := range map[string]string{".": "[a b]", "1.json": "[b]", "*": "[a b c]", "tables": "[c]"} {
		if got := fmt.Sprint(nb.Instances(filepath.Join(dir, data), vrsp.Read).Frame().Col("instance").Records()); got != want {
			t.Errorf("%s names %s, want %s", data, got, want)
		}
	}
	if set := nb.Instances("", vrsp.Read); len(set) != 36 {
		t.Errorf("the study's set has %d instances", len(set))
	}
	expectPanic(t, "typo", func() { nb.Instances(filepath.Join(dir, "typo*"), vrsp.Read) })
}

func TestKeep(t *testing.T) {
	out, table := filepath.Join(t.TempDir(), "out"), frame.New(frame.Ints("n", 7))
	if nb.Keep(out, "n.csv", table) != table || !strings.Contains(string(nb.Must(os.ReadFile(filepath.Join(out, "n.csv")))), "7") {
		t.Error("the table was not saved and returned")
	}
	expectPanic(t, "typo", func() { nb.Keep(out, "n.csv", table.Select("typo")) })
}
