package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	native "github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// twoStops is a routing problem in which one vehicle costs 25 in the order 1, 2
// and 27 the other way, and two vehicles cost 22.
func twoStops() *model.Instance {
	open := model.Customer{Pallets: 1, Latest: math.Inf(1)}
	return &model.Instance{
		Name: "two stops", RoutingOnly: true, InboundDocks: 1, OutboundDocks: 1, Capacity: 2,
		Customers:   []model.Customer{open, open},
		TravelTimes: [][]float64{{0, 5, 6}, {5, 0, 14}, {6, 16, 0}},
	}
}

// fixture is a store with the slot of twoStops.
type fixture struct {
	*testing.T
	dir      string
	slot     *Slot
	warnings []string
}

func newFixture(t *testing.T) *fixture { return fixtureOf(t, twoStops()) }

func fixtureOf(t *testing.T, in *model.Instance) *fixture {
	f := &fixture{T: t, dir: filepath.Join(t.TempDir(), "store")}
	s, err := Create(f.dir, f.warn)
	f.must(err)
	p, err := model.Compile(in)
	f.must(err)
	f.slot, err = s.Slot(p)
	f.must(err)
	return f
}

func (f *fixture) warn(err error) { f.warnings = append(f.warnings, err.Error()) }

func (f *fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

// found returns a ledger with bounds for one vehicle and for two, and with a
// plan for each list of routes.
func (f *fixture) found(one, two float64, plans ...[][]int) *ledger.Ledger {
	p := f.slot.problem
	l := ledger.New(p, ledger.Goal{})
	l.Raise(1, one)
	l.Raise(2, two)
	for _, routes := range plans {
		plan := &model.Plan{}
		for _, customers := range routes {
			route, at, now := model.Route{Dock: 1}, 0, 0.0
			for _, c := range customers {
				now, at = now+p.Time[at][c], c
				route.Stops = append(route.Stops, model.Stop{Customer: c, Arrival: now})
			}
			plan.Routes = append(plan.Routes, route)
		}
		f.must(l.Offer(plan))
	}
	return l
}

var (
	forward  = [][]int{{1, 2}}
	backward = [][]int{{2, 1}}
	apart    = [][]int{{1}, {2}}
	swapped  = [][]int{{2}, {1}}
)

// add stores a run that ends at the second given by its seed.
func (f *fixture) add(seed uint64, l *ledger.Ledger) {
	f.must(f.slot.Add(l, Run{Seed: seed, Finished: time.Unix(int64(seed), 0)}))
}

func (f *fixture) load() *Result {
	r, err := f.slot.Load()
	f.must(err)
	return r
}

func (f *fixture) files(folder string) []string {
	files, err := filepath.Glob(filepath.Join(f.dir, folder, "*"))
	f.must(err)
	return files
}

func (f *fixture) expectBounds(lower, upper []float64) {
	f.Helper()
	gotLower, gotUpper := f.load().Ledger.Bounds()
	if diff := cmp.Diff([][]float64{lower, upper}, [][]float64{gotLower[1:], gotUpper[1:]}); diff != "" {
		f.Error(diff)
	}
}

func (f *fixture) expectWarning(want string) {
	f.Helper()
	if len(f.warnings) != 1 || !strings.Contains(f.warnings[0], want) {
		f.Errorf("got warnings %q, want one with %q", f.warnings, want)
	}
	f.warnings = nil
}

func TestRunsAddUpAndAWorseOneChangesNothing(t *testing.T) {
	f := newFixture(t)
	if f.load() != nil {
		t.Fatal("an empty store has a result")
	}
	f.add(1, f.found(25, 10, backward))
	f.add(2, f.found(12, 12, forward))
	f.expectBounds([]float64{25, 12}, []float64{25, 25})
	f.add(3, f.found(0, 0, backward))
	f.expectBounds([]float64{25, 12}, []float64{25, 25})
	if r := f.load(); r.Ledger.Proven() || r.Run.Seed != 3 {
		t.Errorf("proven: %v, by run %d", r.Ledger.Proven(), r.Run.Seed)
	}
	f.add(4, f.found(22, 22, apart))
	if !f.load().Ledger.Proven() {
		t.Error("together, the runs prove the front")
	}
}

func TestTiesGoToTheRunThatProvedTheFront(t *testing.T) {
	f := newFixture(t)
	f.add(1, f.found(0, 0, swapped))
	f.add(2, f.found(25, 22, forward, apart))
	f.add(3, f.found(0, 0, swapped))
	if r := f.load(); r.Run.Seed != 2 || r.Ledger.Best(2).Plan.Routes[0].Stops[0].Customer != 1 {
		t.Errorf("got %+v of run %d", r.Ledger.Best(2).Plan, r.Run.Seed)
	}
}

func TestWhatIsSettled(t *testing.T) {
	made := Run{Engine: "search", Seed: 1, TimeLimit: 10, Version: "1"}
	for _, c := range []struct {
		name    string
		change  func(made, next *Run)
		settled bool
	}{
		{"the same", func(_, _ *Run) {}, true},
		{"less time", func(_, r *Run) { r.TimeLimit = 5 }, true},
		{"more time", func(_, r *Run) { r.TimeLimit = 20 }, false},
		{"another seed", func(_, r *Run) { r.Seed = 2 }, false},
		{"another engine", func(_, r *Run) { r.Engine = "milp" }, false},
		{"other iterations", func(_, r *Run) { r.Iterations = 5 }, false},
		{"another version", func(_, r *Run) { r.Version = "2" }, false},
		{"interrupted", func(r, _ *Run) { r.Interrupted = true }, false},
	} {
		f, first, next := newFixture(t), made, made
		c.change(&first, &next)
		f.must(f.slot.Add(f.found(0, 0, forward), first))
		if f.load().Settles(next) != c.settled {
			t.Errorf("%s: want settled = %v", c.name, c.settled)
		}
		f.add(9, f.found(25, 22, forward, apart))
		if !f.load().Settles(next) {
			t.Errorf("%s: a proven front is not settled", c.name)
		}
	}
}

func TestConcurrentWritersLoseNothing(t *testing.T) {
	f := newFixture(t)
	var writers sync.WaitGroup
	for i := range 20 {
		l := f.found(float64(i+1), float64(i), [][][]int{forward, backward, apart}[i%3])
		writers.Go(func() {
			err := f.slot.Add(l, Run{Seed: uint64(i)})
			if _, errLoad := f.slot.Load(); errors.Join(err, errLoad) != nil {
				t.Error(err, errLoad)
			}
		})
	}
	writers.Wait()
	f.expectBounds([]float64{20, 19}, []float64{25, 22})
	if f.warnings != nil {
		t.Error(f.warnings)
	}
}

func TestEveryCutAndEveryChangedByteIsCaught(t *testing.T) {
	f := newFixture(t)
	data, _, err := encodeEntry(f.slot.content, f.found(24, 21, forward, apart), Run{})
	f.must(err)
	_, err = decodeEntry(data, f.slot.key)
	f.must(err)
	for i := range len(data) - 1 {
		changed := bytes.Clone(data)
		changed[i] ^= 1
		for _, damaged := range [][]byte{data[:i], changed} {
			if _, err := decodeEntry(damaged, f.slot.key); err == nil {
				t.Fatalf("accepted %s", damaged)
			}
		}
	}
}

// reseal edits an entry's text and gives it a checksum that fits.
func reseal(data []byte, old, replacement string) []byte {
	var e envelope
	_ = json.Unmarshal(data, &e)
	e.Entry = bytes.Replace(e.Entry, []byte(old), []byte(replacement), 1)
	return fmt.Appendf(nil, `{"format":1,"checksum":%q,"entry":%s}`, digest(e.Entry), e.Entry)
}

func TestADamagedEntryIsReportedAndSetAside(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{`"points":[`, `"points":`, "not whole JSON"},
		{`"arrival":19`, `"arrival":9`, "the checker rejects"},
		{`"cost":25`, `"cost":24`, "a cost of 24"},
		{`[null,24,21]`, `[null,24]`, "2 bounds"},
		{`"capacity":2`, `"capacity":3`, "another instance"},
	} {
		f := newFixture(t)
		f.add(1, f.found(24, 21, forward, apart))
		path := f.files(f.slot.key)[0]
		data, err := os.ReadFile(path)
		f.must(errors.Join(err, os.WriteFile(path, reseal(data, c.old, c.replacement), 0o666)))

		if results, err := ReadAll(f.dir, f.warn); err != nil || results != nil || len(f.files(f.slot.key)) != 1 {
			t.Errorf("%s: ReadAll gave %v, %v, or moved the file", c.want, results, err)
		}
		f.expectWarning(c.want)
		if f.load() != nil || len(f.files(f.slot.key)) != 0 || len(f.files(damagedFolder)) != 1 {
			t.Errorf("%s: the entry was used, or not set aside", c.want)
		}
		f.expectWarning(c.want)
	}
}

func TestANewerEntryAndStrayFilesAreLeftAlone(t *testing.T) {
	f := newFixture(t)
	f.add(1, f.found(0, 0, forward))
	for name, content := range map[string]string{"new.json": `{"checksum":[],"format":4}`, ".a.json123": `{"form`, "notes.txt": "hello"} {
		f.must(os.WriteFile(filepath.Join(f.dir, f.slot.key, name), []byte(content), 0o666))
	}
	f.expectBounds([]float64{0, 0}, []float64{25, 25})
	f.expectWarning("a later release")
	if len(f.files(f.slot.key)) != 4 {
		t.Error("a file was moved")
	}
}

func TestAnInstanceComesBackWhole(t *testing.T) {
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{Customers: 4, Split: seed%2 == 0, RoutingOnly: seed%5 == 0})
		in.Settings = model.SettingsOf(in)
		data, err := native.Content(in)
		if err != nil {
			t.Fatal(err)
		}
		back, err := native.ReadContent("f", data)
		if err != nil {
			t.Fatal(err)
		}
		back.Name = in.Name
		if diff := cmp.Diff(in, back, cmpopts.EquateEmpty()); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
	}
}

// A field that the key missed would let two instances share one result.
func TestTheKeyDependsOnEveryFieldButTheLabels(t *testing.T) {
	in := &model.Instance{
		Products: make([]model.Product, 1), Loads: []model.Load{{Units: []float64{0}, Extra: make([]model.Field, 1)}},
		Customers: []model.Customer{{Units: []float64{0}, Extra: make([]model.Field, 1), VehicleTypes: []string{""}}},
		Fleet:     make([]model.VehicleType, 1), Distances: [][]float64{{0}}, Warnings: []string{""},
		TravelTimes: [][]float64{{0}}, TravelCosts: [][]float64{{0}}, TransferTimes: [][][]float64{{{0}}},
		Settings: model.Settings{Horizon: 1},
	}
	key := func() string {
		data, err := native.Content(in)
		if err != nil {
			t.Fatal(err)
		}
		return digest(data)
	}
	var visit func(path string, v reflect.Value)
	visit = func(path string, v reflect.Value) {
		if path == ".Scenario" {
			return // a label of the content; keyOf adds its name
		}
		before := key()
		switch v.Kind() {
		case reflect.Struct:
			for i := range v.NumField() {
				visit(path+"."+v.Type().Field(i).Name, v.Field(i))
			}
			return
		case reflect.Pointer:
			if v.IsNil() {
				v.Set(reflect.New(v.Type().Elem()))
				defer v.SetZero() // a place is of one kind at a time
				if key() == before {
					t.Errorf("%s: the key is the same with and without it", path)
				}
			}
			visit(path, v.Elem())
			return
		case reflect.Slice:
			visit(path, v.Index(0))
			return
		case reflect.Bool:
			v.SetBool(true)
		case reflect.String:
			v.SetString("changed")
		default:
			v.Set(reflect.ValueOf(7).Convert(v.Type()))
		}
		if label := slices.Contains([]string{".Name", ".Source", ".Layout", ".Group", ".Warnings", ".StatedVehicles"}, path) || strings.Contains(path, ".Extra."); label != (key() == before) {
			t.Errorf("%s: the key changed: %v", path, key() != before)
		}
	}
	visit("", reflect.ValueOf(in))
}
