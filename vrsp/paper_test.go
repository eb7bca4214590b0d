package vrsp_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

var rewriteStandIns = flag.Bool("rewrite-stand-ins", false, "write instances/S*.txt anew from the generator")

// The generator's own tests show that each of these has a plan.
func TestStandInsAreWhatTheGeneratorGives(t *testing.T) {
	for _, recipe := range generate.StandIns() {
		in, err := vrsp.Generate(recipe)
		if err != nil {
			t.Fatal(err)
		}
		path := filepath.Join("..", "instances", in.Name+".txt")
		if *rewriteStandIns {
			if err := vrsp.Write(path, in); err != nil {
				t.Fatal(err)
			}
		}
		var want bytes.Buffer
		if err := format.Encode(&want, format.Bernardes, in); err != nil {
			t.Fatal(err)
		}
		if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want.Bytes()) {
			t.Errorf("%s is not what the generator gives (error %v)", path, err)
		}
	}
}

func TestACopyOfAFormerStandInKeepsItsLabel(t *testing.T) {
	path := filepath.Join(t.TempDir(), "saved.json")
	former, err := vrsp.Generate(vrsp.Recipe{Name: "S01-B", Seed: 1, ProductShare: 0.4})
	err = errors.Join(err, vrsp.Write(path, former))
	if err != nil {
		t.Fatal(err)
	}
	if in, err := vrsp.Read(path); err != nil || in.Source != "stand-in" {
		t.Errorf("read %v, error %v", in, err)
	}
}

// requirePaper checks the names, the order and the source of what Paper returns.
func requirePaper(t *testing.T, prefix, source string) {
	t.Helper()
	set, err := vrsp.Paper()
	if err != nil || len(set) != 36 {
		t.Fatalf("%d instances, error %v", len(set), err)
	}
	for i, in := range set {
		solved := in.Clone()
		solved.Settings.Horizon++ // as by an option
		if model.SourceOf(solved) != "" || model.SourceOfSolved(solved) != source {
			t.Errorf("%s under another horizon: its fingerprints are not the listed ones", in.Name)
		}
		if want := fmt.Sprintf("%s%02d-%c", prefix, 1+i/3, 'A'+i%3); in.Name != want || in.Source != source {
			t.Errorf("instance %d is %s (%s), want %s (%s)", i, in.Name, in.Source, want, source)
		}
	}
}

func requirePaperError(t *testing.T, want string) {
	t.Helper()
	if _, err := vrsp.Paper(); !errors.Is(err, vrsp.ErrInput) || !strings.Contains(err.Error(), want) {
		t.Errorf("error %v, want %q", err, want)
	}
}

func TestPaperWithoutTheOriginals(t *testing.T) {
	t.Setenv("XDG_DATA_HOME", t.TempDir())
	t.Setenv("VRSP_DATA", "")
	requirePaper(t, "S", "stand-in")

	dir := t.TempDir()
	t.Setenv("VRSP_DATA", dir)
	requirePaperError(t, "lacks 36 of the paper's 36 files")

	for _, file := range originals.Files() {
		in, err := vrsp.Generate(vrsp.Recipe{Name: file.Name})
		err = errors.Join(err, vrsp.Write(filepath.Join(dir, file.Base), in))
		if err != nil {
			t.Fatal(err)
		}
	}
	requirePaperError(t, "not those of the paper's R101-A")
}

func TestPaperWithTheOriginals(t *testing.T) {
	source, home := testkit.Data(t, "bernardes", "paper"), t.TempDir()
	t.Setenv("XDG_DATA_HOME", home)
	t.Setenv("VRSP_DATA", source)
	requirePaper(t, "R1", "original")

	dir := filepath.Join(home, "crossdock")
	if err := os.CopyFS(dir, os.DirFS(source)); err != nil {
		t.Fatal(err)
	}
	for _, file := range originals.Files() {
		if data, _ := os.ReadFile(filepath.Join(dir, file.Base)); !file.Matches(data) || file.Matches(data[1:]) {
			t.Errorf("the checksum of %s is wrong", file.Name)
		}
	}
	t.Setenv("VRSP_DATA", "")
	requirePaper(t, "R1", "original")

	if err := os.Remove(filepath.Join(dir, originals.Files()[35].Base)); err != nil {
		t.Fatal(err)
	}
	requirePaper(t, "S", "stand-in")
	t.Setenv("VRSP_DATA", dir)
	requirePaperError(t, "lacks 1 of the paper's 36 files, such as 10_C15_I2_OD3_P10_S5_100_R112.txt")
}
