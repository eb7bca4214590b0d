package vrsp

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/sobol"
)

// Range is a setting that varies evenly from Low to High.
type Range struct {
	// Setting is named as its flag or its column is: "horizon", "operating-cost",
	// "earliness-cost", "lateness-cost", "travel-cost", "vehicle-cost", "co2-cost"
	// or "transfer-rate", with a hyphen or an underscore.
	Setting   string
	Low, High float64
}

func (r Range) flag() string   { return strings.ReplaceAll(r.Setting, "_", "-") }
func (r Range) column() string { return strings.ReplaceAll(r.Setting, "-", "_") }

// Sampling says which sample of settings to draw.
type Sampling struct {
	Ranges []Range
	// Samples is the number of points. Powers of two spread them best, and a
	// larger sample begins with the smaller one.
	Samples int
	Seed    uint64
	// Sobol adds, to each point, the len(Ranges)+1 more that Sample.Indices needs.
	Sobol bool
}

// maxSamples is far more than can be solved, and still fits in memory.
const maxSamples = 1 << 20

// Sample is a list of settings to solve under.
type Sample struct {
	Sampling
	// Values has a row for each setting to solve under, and in it a value for each range.
	Values [][]float64
}

// Draw spreads points evenly over the ranges, by a scrambled Sobol sequence. The
// same Sampling gives the same values on every machine and in every release.
func (s Sampling) Draw() (*Sample, error) {
	if err := cmp.Or(validateRanges(s.Ranges), validateSamples(s.Samples)); err != nil {
		return nil, err
	}
	draw := sobol.Points
	if s.Sobol {
		draw = sobol.Crossed
	}
	s.Ranges = slices.Clone(s.Ranges)
	values := draw(s.Samples, len(s.Ranges), s.Seed)
	for _, row := range values {
		for d, r := range s.Ranges {
			// The conversion forbids a fused multiply-add, which some machines would round otherwise.
			row[d] = r.Low + float64(row[d]*(r.High-r.Low))
		}
	}
	return &Sample{s, values}, nil
}

func validateSamples(n int) error {
	if n < 1 || n > maxSamples {
		return model.Invalid("the number of samples is %d: it must be from 1 to %d", n, maxSamples)
	}
	return nil
}

func validateRanges(ranges []Range) error {
	if len(ranges) == 0 {
		return model.Invalid("a sample needs the range of at least one setting")
	}
	for i, r := range ranges {
		if err := oneOf("setting of a range", r.flag(), numberNames...); err != nil {
			return err
		}
		if !(0 <= r.Low && r.Low < r.High) || math.IsInf(r.High, 1) {
			return model.Invalid("the range of %s is %v to %v: it must rise from 0 or more to a finite end", r.Setting, r.Low, r.High)
		}
		if slices.ContainsFunc(ranges[:i], func(other Range) bool { return other.flag() == r.flag() }) {
			return model.Invalid("%s has two ranges", r.Setting)
		}
	}
	return nil
}

// validate checks a sample that its user may have filled in or changed.
func (s *Sample) validate() error {
	if s == nil {
		return model.Invalid("there is no sample")
	}
	if i := slices.IndexFunc(s.Values, func(row []float64) bool { return len(row) != len(s.Ranges) }); i >= 0 {
		return model.Invalid("row %d of the sample has %d values for %d ranges", i+1, len(s.Values[i]), len(s.Ranges))
	}
	return validateRanges(s.Ranges)
}

// Options returns an option for each row of Values, which sets all of that row.
// Together they are a row of a study's Grid.
func (s *Sample) Options() []Option {
	if err := s.validate(); err != nil {
		return []Option{func(*config) error { return err }}
	}
	options, ranges := make([]Option, len(s.Values)), slices.Clone(s.Ranges)
	for i, row := range s.Values {
		row = slices.Clone(row)
		options[i] = setting(func(settings *Settings) {
			for d, r := range ranges {
				*numbers(settings)[slices.Index(numberNames, r.flag())] = row[d]
			}
		})
	}
	return options
}
