package vrsp

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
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
	// or "transfer-rate", with a hyphen or an underscore. It may also be a scenario's
	// "demand-factor" or "window-factor", or "inbound-docks", "outbound-docks" or
	// "capacity". Those three take each whole number from Low to High equally often.
	Setting   string
	Low, High float64
}

func (r Range) flag() string   { return strings.ReplaceAll(r.Setting, "_", "-") }
func (r Range) column() string { return strings.ReplaceAll(r.Setting, "-", "_") }

// at returns the value that lies a share of the way through the range, for a share below 1.
func (r Range) at(share float64) float64 {
	if wholeScenarios[r.flag()] != nil {
		return r.Low + math.Floor(share*(r.High-r.Low+1))
	}
	// The conversion forbids a fused multiply-add, which some machines would round otherwise.
	return r.Low + float64(share*(r.High-r.Low))
}

// The scenarios that are numbers, as their flags spell them.
var (
	wholeScenarios  = map[string]func(int) Option{"inbound-docks": InboundDocks, "outbound-docks": OutboundDocks, "capacity": Capacity}
	factorScenarios = map[string]func(float64) Option{"demand-factor": DemandFactor, "window-factor": WindowFactor}
	scenarioNames   = slices.Concat(slices.Sorted(maps.Keys(wholeScenarios)), slices.Sorted(maps.Keys(factorScenarios)))
)

// option sets the range's setting to a value.
func (r Range) option(x float64) Option {
	whole, factor := wholeScenarios[r.flag()], factorScenarios[r.flag()]
	switch {
	case whole != nil && (x != math.Trunc(x) || math.Abs(x) > math.MaxInt32):
		return changing(model.Invalid("%s is %v: it must be a whole number of at most %d", r.Setting, x, int(model.MaxCapacity)), nil)
	case whole != nil:
		return whole(int(x))
	case factor != nil:
		return factor(x)
	}
	return setting(func(s *Settings) { *numbers(s)[slices.Index(numberNames, r.flag())] = x })
}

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
			row[d] = r.at(row[d])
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
		if err := oneOf("setting of a range", r.flag(), slices.Concat(numberNames, scenarioNames)...); err != nil {
			return err
		}
		if !(0 <= r.Low && r.Low < r.High) || math.IsInf(r.High, 1) {
			return model.Invalid("the range of %s is %v to %v: it must rise from 0 or more to a finite end", r.Setting, r.Low, r.High)
		}
		if _, err := configure([]Option{r.option(r.Low), r.option(r.High)}); err != nil {
			return fmt.Errorf("the range of %s is %v to %v: %w", r.Setting, r.Low, r.High, err)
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
	options := make([]Option, len(s.Values))
	for i, row := range s.Values {
		parts := make([]Option, len(row))
		for d, r := range s.Ranges {
			parts[d] = r.option(row[d])
		}
		options[i] = func(c *config) (errs error) {
			for _, part := range parts {
				errs = errors.Join(errs, part(c))
			}
			return errs
		}
	}
	return options
}
