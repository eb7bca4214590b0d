package bound

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func read(t testing.TB, elem ...string) *model.Instance {
	t.Helper()
	in, err := format.ReadFile(testkit.Data(t, elem...), format.Options{AnyProblem: true})
	if err != nil {
		t.Fatal(err)
	}
	in.Settings = model.SettingsOf(in)
	return in
}

func TestReferenceFronts(t *testing.T) {
	for _, test := range []struct {
		reference, folder, prefix string
		rounds                    int
		meanGap                   float64
	}{
		{"paper", "paper", "", 150, 0.02},
		{"c15", "c15", "", 100, 0.03},
		{"large", "c25", "C25", 600, 0.05},
		{"large", "c50", "C50", 200, 0.10},
	} {
		t.Run(test.folder, func(t *testing.T) {
			fronts := testkit.Reference(t, test.reference)
			gaps, points := 0.0, 0
			for _, name := range slices.Sorted(maps.Keys(fronts)) {
				if !strings.HasPrefix(name, test.prefix) {
					continue
				}
				in := read(t, "bernardes", test.folder, name+".txt")
				if test.folder != "paper" {
					in.Settings.Horizon = inf
				}
				front := fronts[name]
				l := ledger.New(testkit.Compile(t, in), ledger.Goal{MaxSize: front[len(front)-1].Vehicles})
				lower := bounded(t, l, test.rounds)
				for _, row := range front {
					if lower[row.Vehicles] > row.Cost+1e-4 {
						t.Errorf("%s: the bound for %d vehicles is %v, but a plan costs %v", name, row.Vehicles, lower[row.Vehicles], row.Cost)
					}
					gaps, points = gaps+1-lower[row.Vehicles]/row.Cost, points+1
				}
			}
			mean := gaps / float64(points)
			t.Logf("the mean gap of %d points is %.4f", points, mean)
			if points == 0 || mean > test.meanGap {
				t.Errorf("the mean gap should be at most %v", test.meanGap)
			}
		})
	}
}

func TestRoutingBenchmarks(t *testing.T) {
	testkit.Long(t)
	for _, test := range []struct {
		folder, file   string
		bestKnown, gap float64
	}{
		{"solomon", "C101.txt", 827.3, 0.01},
		{"solomon", "R101.txt", 1637.7, 0.005},
		{"vrplib", "P-n16-k8.vrp", 450, 0.001},
		{"vrplib", "X-n101-k25.vrp", 27591, 0.02},
	} {
		l := ledger.New(testkit.Compile(t, read(t, test.folder, test.file)), ledger.Goal{Cheapest: true})
		if bound := bounded(t, l, 100)[l.Problem.N]; bound > test.bestKnown || bound < test.bestKnown*(1-test.gap) {
			t.Errorf("%s: the bound is %v and the best known cost %v", test.file, bound, test.bestKnown)
		}
	}
}
