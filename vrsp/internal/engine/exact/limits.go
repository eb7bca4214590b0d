package exact

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// Limits of the engine.
const (
	maxCustomers   = 64 // the bits of a set
	maxColumns     = 40_000
	maxSizes       = 20_000 // of the fleet
	maxLoads       = 20
	maxAssignments = 600_000
	maxTransfers   = 4_000_000 // transfer times of all columns together
	maxLabels      = 2_000_000 // partial routes of the columns of one size
)

// ErrUnsuited is matched by the error for a problem that is beyond this engine.
var ErrUnsuited = errors.New("the exact engine cannot solve this instance")

func tooLarge(why string) error {
	return model.Invalid("%w: %s; use the auto or the search engine", ErrUnsuited, why)
}

// Size says how large a problem is for this engine.
type Size struct {
	Columns     int // sets of customers that fit a vehicle, once for each type
	Assignments int // ways to give the loads to inbound docks
}

// Measure returns a problem's size, or an error that matches ErrUnsuited. With
// given routes, each counts as one customer and one column.
func Measure(p *model.Problem, routes ...dock.Tour) (Size, error) {
	if cmp.Or(len(routes), p.N) > maxCustomers {
		return Size{}, tooLarge(fmt.Sprintf("it has more than %d customers", maxCustomers))
	}
	loads := len(dock.Carrying(p))
	assignments := math.Pow(float64(p.InDocks), float64(loads))
	if loads > maxLoads || assignments > maxAssignments || assignments*float64(p.InDocks) > 5*maxAssignments {
		return Size{}, tooLarge(fmt.Sprintf("%d loads on %d inbound docks have too many schedules", loads, p.InDocks))
	}
	types, _, width := listTypes(p)
	if p.MaxSize() > maxSizes || width > 64 {
		return Size{}, tooLarge("its types of vehicle make too many different fleets")
	}
	columns := len(routes)
	for i := 0; i < len(types) && routes == nil; i++ {
		columns += route.Count(types[i].vehicle, maxColumns-columns)
	}
	if transfers := columns * loads * p.InDocks * p.OutDocks; columns > maxColumns || transfers*max(1, p.InDocks/8) > maxTransfers {
		return Size{}, tooLarge("too many sets of customers fit a vehicle")
	}
	return Size{columns, int(assignments)}, nil
}

// tuning changes the speed of a proof, and never its costs. Tests lower the
// thresholds so that small instances take every path.
type tuning struct {
	rootWork     int     // for the diagram that all fleet sizes start from; about one for an arc
	trialWork    int     // for a diagram that a node tries to build
	trialColumns int     // the most for which it tries
	coreColumns  int     // that one pass adds to a core
	tableColumns int     // from so many, a node's slot tables repay their making
	sequenceWork int     // about in nanoseconds; after it, a range of makespans is halved
	finestCut    float64 // the least delay, in cells, that is worth a branch on a start time
	off          part    // what an ablation has switched off
}

func usualTuning() *tuning {
	return &tuning{rootWork: 400_000, trialWork: 200_000, trialColumns: 1500, coreColumns: 200, tableColumns: 100, sequenceWork: 15_000_000, finestCut: 4}
}

// part is a set of the ways to be faster that have no threshold.
type part uint

const (
	dockSymmetry part = 1 << iota
	lastLoadDominance
	coarseBranching
	earlyRefutation
	stateDominance
	startBranching
	scheduleDominance
	reservations
)

func (t *tuning) uses(p part) bool { return t.off&p == 0 }
