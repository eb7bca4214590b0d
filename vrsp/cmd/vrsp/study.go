package main

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

type studyCmd struct {
	Files []string `arg:"" name:"file" help:"Instances."`
	Store string   `placeholder:"DIR" help:"The folder of the results. A rerun skips what it has proven. Required, except with --range (default: vrsp-store)."`
	Shard *string  `placeholder:"I/N" help:"Do only part I of N, from 1/N to N/N. The parts may run at once."`
	JSON  bool     `help:"Print one JSON object a line, one for each file and combination of settings."`

	Engine   engineFlags       `embed:"" group:"Solving"`
	Settings gridFlags         `embed:"" group:"Settings (repeat a flag to make a grid)"`
	Scenario scenarioGridFlags `embed:"" group:"Scenarios (repeat a flag to make a grid)"`
	Factors  factorFlags       `embed:"" group:"CO₂ factors"`
	Sample   sampleFlags       `embed:"" group:"A sample of settings"`
}

// gridFlags are settingFlags that may be repeated. A comma makes no list,
// since 0,5 may be meant as a half.
type gridFlags struct {
	Horizon       []string  `sep:"none" placeholder:"file|none|NUMBER" help:"When all vehicles are back."`
	OperatingCost []float64 `sep:"none" placeholder:"X" help:"Cost of a unit of time until the last vehicle is loaded."`
	EarlinessCost []float64 `sep:"none" placeholder:"X" help:"Cost of a unit of earliness."`
	LatenessCost  []float64 `sep:"none" placeholder:"X" help:"Cost of a unit of lateness."`
	TravelCost    []float64 `sep:"none" placeholder:"X" help:"Cost of a unit of travel time."`
	VehicleCost   []float64 `sep:"none" placeholder:"X" help:"Fixed cost of each vehicle that is used."`
	CO2Cost       []float64 `name:"co2-cost" sep:"none" placeholder:"X" help:"Cost of a kg of CO₂."`
	TransferRate  []float64 `sep:"none" placeholder:"X" help:"Time to move 1 m³ over a unit of dock distance."`
	DockDistance  []string  `sep:"none" placeholder:"absolute|signed" help:"Dock distance in the transfer rule."`

	readFlags
}

// axis is one row of a grid: one flag, or all those of a sample.
type axis struct {
	flags   []string
	value   func(choice, flag int) string
	options []vrsp.Option
}

// axes returns the flags that were given. A bad value is refused here, once,
// and not for each file.
func (f gridFlags) axes() ([]axis, error) {
	var axes []axis
	var errs []error
	add := func(a axis, err error) {
		errs = append(errs, err)
		if len(a.options) > 0 {
			axes = append(axes, a)
		}
	}
	add(newAxis("horizon", f.Horizon, horizonOption))
	add(numberAxis("operating-cost", f.OperatingCost, vrsp.OperatingCost))
	add(numberAxis("earliness-cost", f.EarlinessCost, vrsp.EarlinessCost))
	add(numberAxis("lateness-cost", f.LatenessCost, vrsp.LatenessCost))
	add(numberAxis("travel-cost", f.TravelCost, vrsp.TravelCost))
	add(numberAxis("vehicle-cost", f.VehicleCost, vrsp.VehicleCost))
	add(numberAxis("co2-cost", f.CO2Cost, vrsp.CO2Cost))
	add(numberAxis("transfer-rate", f.TransferRate, vrsp.TransferRate))
	add(newAxis("dock-distance", f.DockDistance, func(text string) (vrsp.Option, error) {
		if d := vrsp.DockDistance(text); d == vrsp.Absolute || d == vrsp.Signed {
			return vrsp.TransferDistance(d), nil
		}
		return nil, model.Invalid("--dock-distance is %q: it must be absolute or signed", text)
	}))
	return axes, errors.Join(errs...)
}

func newAxis[T any](flag string, values []T, option func(T) (vrsp.Option, error)) (axis, error) {
	a := axis{flags: []string{flag}, value: func(choice, _ int) string { return fmt.Sprint(values[choice]) }}
	for _, value := range values {
		o, err := option(value)
		if err != nil {
			return a, err
		}
		a.options = append(a.options, o)
	}
	return a, nil
}

func numberAxis(flag string, values []float64, setting func(float64) vrsp.Option) (axis, error) {
	return newAxis(flag, values, func(x float64) (vrsp.Option, error) {
		if x >= 0 && !math.IsInf(x, 1) {
			return setting(x), nil
		}
		return nil, model.Invalid("--%s is %v: it must be finite and not negative", flag, x)
	})
}

func parseShard(text string) (shard, shards int, err error) {
	left, right, _ := strings.Cut(text, "/")
	shard, errLeft := strconv.Atoi(left)
	shards, errRight := strconv.Atoi(right)
	if errLeft != nil || errRight != nil || shard < 1 || shard > shards {
		return 0, 0, model.Invalid("--shard is %q: it must be I/N with I from 1 to N, such as 2/8", text)
	}
	return shard, shards, nil
}

// heapFloor is memory that a study holds and never touches. Its many small solves keep
// so little that the garbage collector would otherwise run all the time.
const heapFloor = 32 << 20

func (c *studyCmd) Run(e *env) error {
	floor := make([]byte, heapFloor)
	defer runtime.KeepAlive(floor)
	options, err := optionsOf(c.Engine, c.Factors)
	if err != nil {
		return err
	}
	study, log := vrsp.Study{Store: c.Store}, studyLog{env: e, cmd: c}
	if c.Shard != nil {
		study.Shard, study.Shards, err = parseShard(*c.Shard)
		if err != nil {
			return err
		}
	}
	log.axes, err = c.Settings.axes()
	if err != nil {
		return err
	}
	log.axes, err = c.Scenario.addTo(log.axes)
	if err != nil {
		return err
	}
	log.axes, err = c.Sample.addTo(log.axes, c.Engine.Seed)
	if err != nil {
		return err
	}
	if study.Store == "" {
		if len(c.Sample.Range) == 0 {
			return model.Invalid("a study needs --store DIR, the folder of its results")
		}
		study.Store = defaultStore
		fmt.Fprintf(e.stderr, "The results are stored in %s; --store names another folder.\n", defaultStore)
	}
	for _, a := range log.axes {
		study.Grid = append(study.Grid, a.options)
	}
	// A bad file keeps its place, as nil, so that all shards count alike.
	for _, file := range c.Files {
		in, err := c.Settings.read(e, file)
		if err != nil {
			in = nil
		}
		study.Instances, log.unread = append(study.Instances, in), append(log.unread, err)
	}
	for outcome, err := range study.Outcomes(e.ctx, options...) {
		if err == nil {
			err = log.record(outcome)
		}
		if err != nil {
			return err
		}
	}
	return log.conclude()
}
