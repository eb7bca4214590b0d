package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

const (
	defaultSamples = 64
	// defaultStore takes the results of a sample for which no store is named.
	defaultStore = "vrsp-store"
)

// sampleFlags vary settings together, over ranges.
type sampleFlags struct {
	Range      []string `sep:"none" placeholder:"SETTING=LOW:HIGH" help:"Vary a setting evenly over a range, such as lateness-cost=0.5:2. Repeat it for more settings."`
	Samples    *int     `placeholder:"N" help:"The size of the sample, best a power of two (default: 64). A larger one begins with the smaller."`
	Sobol      bool     `help:"Also solve the settings that Sobol indices need: N × (ranges + 2) in all."`
	SampleSeed *uint64  `placeholder:"N" help:"Seed of the sample (default: that of --seed)."`
}

// addTo puts the sample, if there is one, after the axes of a grid.
func (f sampleFlags) addTo(axes []axis, seed uint64) ([]axis, error) {
	if len(f.Range) == 0 {
		if f.Samples != nil || f.Sobol || f.SampleSeed != nil {
			return nil, model.Invalid("--samples, --sobol and --sample-seed need a --range")
		}
		return axes, nil
	}
	sampling := vrsp.Sampling{Samples: *cmp.Or(f.Samples, new(defaultSamples)), Seed: *cmp.Or(f.SampleSeed, &seed), Sobol: f.Sobol}
	var sampled axis
	for _, text := range f.Range {
		r, err := parseRange(text)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(axes, func(a axis) bool { return a.flags[0] == r.Setting }) {
			return nil, model.Invalid("%s has both a --range and a --%[1]s: give one", r.Setting)
		}
		sampling.Ranges, sampled.flags = append(sampling.Ranges, r), append(sampled.flags, r.Setting)
	}
	sample, err := sampling.Draw()
	if err != nil {
		return nil, err
	}
	sampled.options = sample.Options()
	sampled.value = func(choice, flag int) string { return fmt.Sprint(sample.Values[choice][flag]) }
	return append(axes, sampled), nil
}

func parseRange(text string) (vrsp.Range, error) {
	setting, ends, _ := strings.Cut(text, "=")
	left, right, _ := strings.Cut(ends, ":")
	low, errLow := strconv.ParseFloat(left, 64)
	high, errHigh := strconv.ParseFloat(right, 64)
	if errLow != nil || errHigh != nil {
		return vrsp.Range{}, model.Invalid("--range is %q: it must be SETTING=LOW:HIGH, such as lateness-cost=0.5:2", text)
	}
	return vrsp.Range{Setting: strings.ReplaceAll(setting, "_", "-"), Low: low, High: high}, nil
}
