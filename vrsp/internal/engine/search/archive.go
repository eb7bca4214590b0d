package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// archive holds the search's own incumbents, and passes them on to the ledger.
type archive struct {
	*tables
	ledger   *ledger.Ledger
	best     []*solution   // by fleet size: the cheapest plan if it beats all smaller fleets, or nil
	offered  []float64     // by fleet size: the cost of the last plan that the ledger has seen
	checking time.Duration // what an offer takes, as a moving average
	credit   int64         // steps taken, less the work of the offers made
}

func newArchive(t *tables, l *ledger.Ledger) *archive {
	return &archive{tables: t, ledger: l, best: make([]*solution, len(t.Rooms)), offered: slices.Repeat([]float64{math.Inf(1)}, len(t.Rooms))}
}

func (a *archive) cost(size int) float64 {
	if a.best[size] == nil {
		return math.Inf(1)
	}
	return a.best[size].cost
}

// add keeps a feasible plan if it is on the front, and drops those that it beats.
func (a *archive) add(s *solution) {
	if k := s.size; ledger.Below(s.cost, a.cost(k)) {
		a.best[k] = s
	}
	least := math.Inf(1)
	for k := range a.best {
		if ledger.Below(a.cost(k), least) {
			least = a.cost(k)
		} else {
			a.best[k] = nil
		}
	}
}

// front returns the fleet sizes that have a plan, rising.
func (a *archive) front() (sizes []int) {
	for k, s := range a.best {
		if s != nil {
			sizes = append(sizes, k)
		}
	}
	return sizes
}

// cutoffs returns, by fleet size, the cost that a plan must beat to be on the front.
func (a *archive) cutoffs() []float64 {
	cutoffs := make([]float64, len(a.best))
	least := math.Inf(1)
	for k := range cutoffs {
		least = min(least, a.cost(k))
		cutoffs[k] = least
	}
	return cutoffs
}

// offerSome gives the ledger as many new plans as the steps taken have earned.
// Checking a large plan costs as much as thousands of steps.
func (a *archive) offerSome(ctx context.Context, steps int64) error {
	work := int64(3*(a.N+a.soleLines+a.splitLines) + a.N*a.Products/16)
	a.credit = min(a.credit+steps, work*int64(a.N))
	for _, k := range a.unseen() {
		if a.credit >= 0 && ctx.Err() == nil {
			a.credit -= work
			if err := a.offer(k); err != nil {
				return err
			}
		}
	}
	return nil
}

// grace is for how long after its end a search starts to offer another plan.
const grace = 15 * time.Millisecond

// offerRest gives the ledger all new plans, or, once ctx has ended, the most
// valuable ones.
func (a *archive) offerRest(ctx context.Context) error {
	var overtime time.Duration
	for _, k := range a.unseen() {
		if overtime > grace {
			break
		}
		began := time.Now()
		if err := a.offer(k); err != nil {
			return err
		}
		if ctx.Err() != nil {
			overtime += time.Since(began)
		}
	}
	return nil
}

// wanted returns the fleet sizes on the front that the goal asks for.
func (a *archive) wanted() []int {
	front := a.front()
	if a.ledger.Goal.Cheapest {
		return front[max(0, len(front)-1):]
	}
	return front
}

// unseen returns the wanted fleet sizes whose plans the ledger lacks: the ends
// of the front first, then by what they gain on the plans that it has.
func (a *archive) unseen() []int {
	sizes := a.wanted()
	gains, known := make([]float64, len(a.best)), math.Inf(1)
	for k, cost := range a.offered {
		known = min(known, cost)
		if a.best[k] != nil {
			gains[k] = min(known-a.best[k].cost, math.MaxFloat64/2)
		}
	}
	if len(sizes) > 0 {
		gains[sizes[0]], gains[sizes[len(sizes)-1]] = math.MaxFloat64, math.Inf(1)
	}
	slices.SortStableFunc(sizes, func(j, k int) int { return cmp.Compare(gains[k], gains[j]) })
	return slices.DeleteFunc(sizes, func(k int) bool { return a.offered[k] <= a.cost(k) })
}

func (a *archive) offer(size int) error {
	began := time.Now()
	plan, err := dock.Schedule(a.Problem, a.draftOf(a.best[size]))
	if err != nil {
		return fmt.Errorf("%w: the search took a late plan for feasible: %w", crash.ErrInternal, err)
	}
	if err := a.ledger.Offer(plan); err != nil {
		return err
	}
	a.offered[size] = a.cost(size)
	a.checking = (3*cmp.Or(a.checking, time.Since(began)) + time.Since(began)) / 4
	return nil
}
