package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp"
)

// TestAsProcess makes the test binary act as vrsp, for the tests that signal it.
func TestAsProcess(t *testing.T) {
	if flag.NArg() == 0 {
		t.Skip("only other tests start this")
	}
	os.Args = append([]string{"vrsp"}, flag.Args()...)
	main()
}

func asProcess(t *testing.T, args ...string) *exec.Cmd {
	return exec.CommandContext(t.Context(), os.Args[0], append([]string{"-test.run=^TestAsProcess$", "--"}, args...)...)
}

// expectExit runs a command line in this process and returns what it printed.
func expectExit(t *testing.T, code int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	if got := run(t.Context(), args, &out, &errs); got != code {
		t.Fatalf("%v: exit %d, want %d\n%s%s", args, got, code, &out, &errs)
	}
	return out.String(), errs.String()
}

// generatedFiles writes an instance for each number of customers.
func generatedFiles(t *testing.T, customers ...int) []string {
	dir, files := t.TempDir(), []string{}
	for i, n := range customers {
		files = append(files, filepath.Join(dir, fmt.Sprintf("day%d.txt", i)))
		in, err := vrsp.Generate(vrsp.Recipe{Name: fmt.Sprint("day", i), Seed: uint64(i), Customers: n})
		if err == nil {
			err = vrsp.Write(files[i], in)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return files
}

// gridStudy returns the arguments, less the store, of a study of 128 small fronts.
func gridStudy(t *testing.T) []string {
	args := append([]string{"study", "--json"}, generatedFiles(t, slices.Repeat([]int{6}, 8)...)...)
	for _, x := range []string{"0.5", "1", "2", "3"} {
		args = append(args, "--operating-cost", x, "--lateness-cost", x)
	}
	return slices.Clip(args)
}

func storedFronts(t *testing.T, dir string) vrsp.Fronts {
	t.Helper()
	fronts, err := vrsp.OpenStore(dir)
	if err != nil {
		t.Fatal(err)
	}
	return fronts
}

// expectPlainRun requires a finished store to answer as a plain run does.
func expectPlainRun(t *testing.T, args []string, dir string) {
	t.Helper()
	want, _ := expectExit(t, 0, append(args, "--store", t.TempDir())...)
	got, summary := expectExit(t, 0, append(args, "--store", dir)...)
	if diff := cmp.Diff(want, got); diff != "" || summary != "0 solved, 128 from the store, 0 failed\n" {
		t.Error(summary, diff)
	}
}

// signalAfter starts a command, reads some lines, waits and sends it a signal.
// It returns how many lines it printed in all.
func signalAfter(t *testing.T, cmd *exec.Cmd, lines int, wait time.Duration, signal os.Signal) (printed int) {
	t.Helper()
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	for reader := bufio.NewReader(stdout); ; printed++ {
		if printed == lines {
			time.Sleep(wait)
			_ = cmd.Process.Signal(signal)
		}
		if _, err := reader.ReadString('\n'); err != nil {
			_ = cmd.Wait()
			return printed
		}
	}
}

func TestStudySurvivesTwentyKills(t *testing.T) {
	args, dir, random := gridStudy(t), t.TempDir(), rand.New(rand.NewPCG(1, 2))
	for kill := range 20 {
		// A full pipe holds the process back, so it cannot finish before the signal.
		cmd := asProcess(t, append(args, "--store", dir)...)
		printed := signalAfter(t, cmd, 4*kill+random.IntN(4), time.Duration(random.IntN(10_000))*time.Microsecond, syscall.SIGKILL)
		if cmd.ProcessState.Exited() {
			t.Fatalf("kill %d: the study ended by itself: %v", kill, cmd.ProcessState)
		}
		if stored := len(storedFronts(t, dir)); stored < printed {
			t.Fatalf("kill %d: %d fronts were printed and %d stored", kill, printed, stored)
		}
	}
	expectExit(t, 0, append(args, "--store", dir)...)
	expectPlainRun(t, args, dir)
}

func TestStudyInFourConcurrentShards(t *testing.T) {
	args, dir := gridStudy(t), filepath.Join(t.TempDir(), "new")
	var shards [4]*exec.Cmd
	var summaries [4]strings.Builder
	for i := range shards {
		shards[i] = asProcess(t, append(args, "--store", dir, "--shard", fmt.Sprintf("%d/4", i+1))...)
		shards[i].Stderr = &summaries[i]
		if err := shards[i].Start(); err != nil {
			t.Fatal(err)
		}
	}
	for i, shard := range shards {
		if err := shard.Wait(); err != nil || summaries[i].String() != "32 solved, 0 from the store, 0 failed\n" {
			t.Errorf("shard %d: %v: %s", i+1, err, &summaries[i])
		}
	}
	expectPlainRun(t, args, dir)
}

func TestStudyAfterCtrlC(t *testing.T) {
	dir := t.TempDir()
	cmd := asProcess(t, append([]string{"study", "--json", "--store", dir, "--time-limit", "10m"}, generatedFiles(t, 5, 60, 5)...)...)
	signalAfter(t, cmd, 1, 300*time.Millisecond, os.Interrupt)
	fronts := storedFronts(t, dir)
	if cmd.ProcessState.ExitCode() != 1 || len(fronts) == 0 || fronts[0].Status != vrsp.Optimal {
		t.Fatalf("%v, with %d fronts stored", cmd.ProcessState, len(fronts))
	}
	for _, front := range fronts[1:] {
		if front.Instance.Name != "day1" || front.Status != vrsp.Feasible {
			t.Errorf("%s is stored as %s", front.Instance.Name, front.Status)
		}
	}
}

func TestStudyOnAFullDisk(t *testing.T) {
	dir, files := t.TempDir(), generatedFiles(t, 5, 5, 5)
	expectExit(t, 0, "study", "--store", dir, files[0])

	// A limit on the size of files makes a write fail halfway, as a full disk does.
	args := append([]string{"study", "--json", "--store", dir}, files...)
	cmd := exec.CommandContext(t.Context(), "sh", append([]string{"-c", `ulimit -f 1 && exec "$@"`, "sh"}, asProcess(t, args...).Args...)...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	stdout, _ := cmd.Output()
	if cmd.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), "cannot write") {
		t.Fatalf("%v: %s", cmd.ProcessState, &stderr)
	}
	left, _ := filepath.Glob(filepath.Join(dir, "*", "*"))
	if printed := bytes.Count(stdout, []byte(`"points":[{`)); printed != 2 || len(left) != 1 {
		t.Errorf("%d fronts printed, want the stored one and the one just solved; files: %v", printed, left)
	}
	if _, summary := expectExit(t, 0, args...); summary != "2 solved, 1 from the store, 0 failed\n" {
		t.Error(summary)
	}
}

func TestStudyPrintsALineForEachFileAndCombination(t *testing.T) {
	files := generatedFiles(t, 5, 5, 5)
	if err := os.Truncate(files[1], 200); err != nil {
		t.Fatal(err)
	}
	stdout, stderr := expectExit(t, 2, append([]string{"study", "--json", "--store", t.TempDir(), "--horizon", "none", "--horizon", "1"}, files...)...)
	var got []string
	for line := range strings.Lines(stdout) {
		var front struct {
			Instance, Status, Error string
			Settings, Grid          map[string]any
		}
		if err := json.Unmarshal([]byte(line), &front); err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprintln(front.Instance, front.Status, front.Settings["horizon"], front.Grid, front.Error != ""))
	}
	want := []string{
		"day0 optimal <nil> map[] false\n", "day0 infeasible 1 map[] false\n",
		"day1 unknown <nil> map[horizon:none] true\n", "day1 unknown <nil> map[horizon:1] true\n",
		"day2 optimal <nil> map[] false\n", "day2 infeasible 1 map[] false\n",
	}
	if diff := cmp.Diff(want, got); diff != "" || !strings.Contains(stderr, files[1]) {
		t.Error(diff, stderr)
	}
}

func TestStudyRefusesBadFlags(t *testing.T) {
	file, dir := generatedFiles(t, 4)[0], filepath.Join(t.TempDir(), "store")
	for _, bad := range []string{
		"--shard=0/4", "--shard=5/4", "--shard=1", "--shard=", "--shard=a/b", "--horizon=soon", "--travel-cost=-1",
		"--travel-cost=NaN", "--travel-cost=0,5", "--dock-distance=far", "--time-limit=0",
	} {
		expectExit(t, 2, "study", file, "--store", dir, bad)
	}
	expectExit(t, 2, "study", file)
	if _, err := os.Stat(dir); err == nil {
		t.Error("a refused study made its store")
	}
}
