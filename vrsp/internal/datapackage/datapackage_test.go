package datapackage

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/columns"
)

func write(t *testing.T, dir, name, content string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
		t.Error(err)
	}
}

func content(dir, name string) string {
	data, _ := os.ReadFile(filepath.Join(dir, name))
	return string(data)
}

func save(t *testing.T, dir, name string, c columns.Column) {
	t.Helper()
	write(t, dir, name, c.Name+"\n")
	if err := Add(Table{filepath.Join(dir, name), []columns.Column{c}}); err != nil {
		t.Error(err)
	}
}

var gap = columns.Column{Name: "gap", Type: columns.Number, Unit: "%", Meaning: "Ours."}

func TestTablesAddUpInAnyOrderAndSideBySide(t *testing.T) {
	const tables = 8
	inTurn, atOnce := t.TempDir(), t.TempDir()
	var saving sync.WaitGroup
	for i := range tables {
		save(t, inTurn, fmt.Sprint(tables-1-i, ".csv"), gap)
		saving.Go(func() { save(t, atOnce, fmt.Sprint(i, ".csv"), gap) })
	}
	saving.Wait()
	save(t, inTurn, "3.csv", gap)
	if got := content(atOnce, descriptor); got != content(inTurn, descriptor) || strings.Count(got, `"path"`) != tables {
		t.Errorf("side by side:\n%s\nin turn:\n%s", got, content(inTurn, descriptor))
	}
}

func TestAUsersPackageIsNeverLost(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, descriptor, `{"title": "<Mine>", "id": 12345678901234567890, "resources": [{"name": "runs", "path": "far/away.csv"}]}`)
	save(t, dir, "runs.csv", gap)
	for _, want := range []string{"<Mine>", "12345678901234567890", "far/away.csv", `"runs-2"`, "Ours."} {
		if !strings.Contains(content(dir, descriptor), want) {
			t.Errorf("%s is not in %s", want, content(dir, descriptor))
		}
	}
	for _, own := range []string{"notes", "null", `{} {}`, `{"resources": 1}`, `{"resources": [1]}`, `{"resources": [{"path": "./runs.csv"}]}`} {
		dir := t.TempDir()
		write(t, dir, descriptor, own)
		save(t, dir, "runs.csv", gap)
		if content(dir, descriptor) != own || !strings.Contains(content(dir, aside), "Ours.") {
			t.Errorf("%s has become %s, beside %s", own, content(dir, descriptor), content(dir, aside))
		}
	}
}

func TestSavingAgainKeepsTheUsersWordsAndDropsOurs(t *testing.T) {
	dir, own := t.TempDir(), columns.Column{Name: "gap", Type: columns.Number}
	save(t, dir, "gone.csv", gap)
	save(t, dir, "runs.csv", gap)
	if err := os.Remove(filepath.Join(dir, "gone.csv")); err != nil {
		t.Fatal(err)
	}
	save(t, dir, "runs.csv", own)
	write(t, dir, descriptor, strings.Replace(content(dir, descriptor), `"name": "gap"`, `"description": "Theirs.", "name": "gap"`, 1))
	save(t, dir, "runs.csv", own)
	if got := content(dir, descriptor); strings.Contains(got, "Ours.") || strings.Contains(got, "gone") || !strings.Contains(got, "Theirs.") {
		t.Errorf("got %s", got)
	}
}
