package vrsp_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

func draw(t *testing.T, s vrsp.Sampling) *vrsp.Sample {
	t.Helper()
	sample, err := s.Draw()
	if err != nil {
		t.Fatal(err)
	}
	return sample
}

// Stores hold fronts under these very numbers, so they may never change.
func TestASeedAlwaysGivesTheSameSample(t *testing.T) {
	s := vrsp.Sampling{Ranges: []vrsp.Range{{Setting: "lateness-cost", Low: 0.5, High: 2}, {Setting: "transfer_rate", Low: 0.2, High: 0.5}}, Samples: 2, Seed: 1}
	const want = "[[1.930540846369695 0.30165775507921355] [0.8035194934927858 0.4081199266365729]]"
	if got := fmt.Sprint(draw(t, s).Values); got != want {
		t.Errorf("got %s", got)
	}
	s.Samples, s.Sobol = 5, true
	crossed := draw(t, s).Values
	if got := fmt.Sprint([][]float64{crossed[0], crossed[4]}); got != want || len(crossed) != 20 || fmt.Sprint(crossed[19]) != "[1.0328075206489302 0.4660210628644563]" {
		t.Errorf("a larger sample for indices has %d rows: %s ... %v", len(crossed), got, crossed[19])
	}
	s.Seed = 2
	if draw(t, s).Values[0][0] == crossed[0][0] {
		t.Error("the seed changes nothing")
	}
}

func TestASampleSetsEachSettingThatItNames(t *testing.T) {
	s := vrsp.Sampling{Samples: 1, Sobol: true}
	for _, name := range []string{"transfer_rate", "horizon", "vehicle_cost", "operating_cost", "earliness_cost", "lateness_cost", "travel_cost", "co2_cost"} {
		s.Ranges = append(s.Ranges, vrsp.Range{Setting: name, Low: 200, High: 300})
	}
	sample := draw(t, s)
	table := northSouthFront(t, "day", vrsp.CO2Factors(1, 2), sample.Options()[0]).Frame()
	for d, r := range s.Ranges {
		if got := table.Col(r.Setting).Max(); got != sample.Values[0][d] || got < 200 || got > 300 {
			t.Errorf("%s is %v, want %v", r.Setting, got, sample.Values[0][d])
		}
	}
}

func TestBadSamplesAreRefused(t *testing.T) {
	good := vrsp.Range{Setting: "travel-cost", High: 1}
	for i, s := range []vrsp.Sampling{
		{Samples: 4}, {Ranges: []vrsp.Range{good}}, {Samples: math.MaxInt, Ranges: []vrsp.Range{good}},
		{Samples: 4, Ranges: []vrsp.Range{good, {Setting: "travel_cost", High: 2}}},
		{Samples: 4, Ranges: []vrsp.Range{{Setting: "dock-distance", High: 2}}},
		{Samples: 4, Ranges: []vrsp.Range{{Setting: "horizon", Low: 2, High: 2}}},
		{Samples: 4, Ranges: []vrsp.Range{{Setting: "horizon", Low: -1, High: 2}}},
		{Samples: 4, Ranges: []vrsp.Range{{Setting: "horizon", High: math.Inf(1)}}},
		{Samples: 4, Ranges: []vrsp.Range{{Setting: "horizon", High: math.NaN()}}},
	} {
		if _, err := s.Draw(); !errors.Is(err, vrsp.ErrInput) {
			t.Errorf("case %d: got %v, want bad input", i, err)
		}
	}
	ragged := &vrsp.Sample{Sampling: vrsp.Sampling{Ranges: []vrsp.Range{good}}, Values: [][]float64{{1, 2}}}
	if _, err := (vrsp.Study{Store: t.TempDir(), Grid: vrsp.Grid{ragged.Options()}}).Run(t.Context()); !errors.Is(err, vrsp.ErrInput) {
		t.Errorf("a ragged sample: got %v, want bad input", err)
	}
}
