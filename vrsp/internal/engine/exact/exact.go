// Package exact proves the whole front of a small problem. docs/exact.md describes the method.
package exact

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Options say how to run.
type Options struct {
	Threads int
	// Start holds plans that are the same on every run, or is nil. Where one of
	// them is optimal, it is the plan of its point.
	Start *ledger.Ledger
}

// ErrUnsuited is matched by the error for a problem that is beyond this engine.
var ErrUnsuited = errors.New("the exact engine cannot solve this instance")

func tooLarge(why string) error {
	return model.Invalid("%w: %s; use the auto or the search engine", ErrUnsuited, why)
}

// Run adds plans and bounds to the ledger until its goal is proven or ctx ends.
// Plans that the ledger has, or gets meanwhile, shorten the proof but do not
// change its result.
func Run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	err := run(ctx, l, opts)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

func run(ctx context.Context, l *ledger.Ledger, opts Options) error {
	opts.Threads = max(1, opts.Threads)
	if _, err := Measure(l.Problem); err != nil {
		return err
	}
	c, err := newCatalogue(ctx, l.Problem)
	if err != nil {
		return err
	}
	all, roots := wholeDiagram(ctx, c, l.Goal.MaxVehicles)
	in := newInbound(c)
	in.coarse = all.loose()
	if done, err := prove(ctx, in, all, roots, l, opts.Threads); !done || err != nil {
		return err
	}
	return settle(ctx, in, all, roots, l, opts)
}

// Limits of the engine.
const (
	maxCustomers   = 64
	maxCargoes     = 40_000
	maxLoads       = 20
	maxAssignments = 600_000
	maxTransfers   = 4_000_000 // transfer times of all cargoes together
)

// Size says how large a problem is for this engine.
type Size struct {
	Cargoes     int // sets of customers that fit a vehicle
	Assignments int // ways to give the loads to inbound docks
}

// Measure returns a problem's size, or an error that matches ErrUnsuited.
func Measure(p *model.Problem) (Size, error) {
	if p.N > maxCustomers {
		return Size{}, tooLarge(fmt.Sprintf("it has more than %d customers", maxCustomers))
	}
	loads := len(dock.Carrying(p))
	assignments := math.Pow(float64(p.InDocks), float64(loads))
	if loads > maxLoads || assignments > maxAssignments || assignments*float64(p.InDocks) > 5*maxAssignments {
		return Size{}, tooLarge(fmt.Sprintf("%d loads on %d inbound docks have too many schedules", loads, p.InDocks))
	}
	cargoes := route.Count(p, maxCargoes)
	if transfers := cargoes * loads * p.InDocks * p.OutDocks; cargoes > maxCargoes || transfers*max(1, p.InDocks/8) > maxTransfers {
		return Size{}, tooLarge("too many sets of customers fit a vehicle")
	}
	return Size{cargoes, int(assignments)}, nil
}
