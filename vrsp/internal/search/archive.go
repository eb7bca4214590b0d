package search

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// archive holds the search's own incumbents, and passes them on to the ledger.
type archive struct {
	*tables
	ledger   *ledger.Ledger
	best     []*sketch     // by fleet size: the cheapest feasible plan, or nil
	offered  []*sketch     // by fleet size: the last one that the ledger has seen
	checking time.Duration // what an offer takes
	credit   int64         // steps taken, less the price of the offers made
}

func newArchive(t *tables, l *ledger.Ledger) *archive {
	return &archive{tables: t, ledger: l, best: make([]*sketch, t.N+1), offered: make([]*sketch, t.N+1)}
}

func (a *archive) cost(fleet int) float64 {
	if a.best[fleet] == nil {
		return math.Inf(1)
	}
	return a.best[fleet].cost
}

// add keeps a feasible plan if it is the cheapest of its fleet size.
func (a *archive) add(s *sketch) {
	if k := len(s.tours); ledger.Below(s.cost, a.cost(k)) {
		a.best[k] = s
	}
}

// adopt takes over the better plans of other engines.
func (a *archive) adopt() {
	for k := 1; k <= a.ledger.Goal.MaxVehicles; k++ {
		if e := a.ledger.Best(k); e != nil && ledger.Below(e.Costs.Total(), a.cost(k)) {
			a.best[k] = a.sketchOf(e.Plan, e.Costs.Total())
			a.offered[k] = a.best[k]
		}
	}
}

// front returns the fleet sizes whose plans beat all smaller ones, rising.
func (a *archive) front() []int {
	var sizes []int
	least := math.Inf(1)
	for k := range a.best {
		if ledger.Below(a.cost(k), least) {
			sizes, least = append(sizes, k), a.cost(k)
		}
	}
	return sizes
}

// bars returns, by fleet size, the cost below which a plan is worth saving:
// it must be the best of its size, and not far off the front.
func (a *archive) bars() []float64 {
	bars := make([]float64, len(a.best))
	least := math.Inf(1)
	for k := range bars {
		least = min(least, a.cost(k))
		bars[k] = min(a.cost(k), least+a.coarse)
	}
	return bars
}

// offerSome gives the ledger as many new plans as the steps taken have earned.
// Checking a large plan costs as much as thousands of steps.
func (a *archive) offerSome(ctx context.Context, steps int64) error {
	price := int64(3*(a.N+a.soleLines+a.splitLines) + a.N*a.Products/16)
	a.credit = min(a.credit+steps, price*int64(a.N))
	for _, k := range a.unseen() {
		if a.credit < 0 || ctx.Err() != nil {
			break
		}
		a.credit -= price
		if err := a.offer(k); err != nil {
			return err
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
	for k, s := range a.offered {
		if s != nil {
			known = min(known, s.cost)
		}
		if a.best[k] != nil {
			gains[k] = min(known-a.best[k].cost, math.MaxFloat64/2)
		}
	}
	if len(sizes) > 0 {
		gains[sizes[0]], gains[sizes[len(sizes)-1]] = math.MaxFloat64, math.Inf(1)
	}
	slices.SortStableFunc(sizes, func(j, k int) int { return cmp.Compare(gains[k], gains[j]) })
	return slices.DeleteFunc(sizes, func(k int) bool { return a.offered[k] == a.best[k] })
}

func (a *archive) offer(fleet int) error {
	began := time.Now()
	plan, err := a.Schedule(a.draftOf(a.best[fleet]))
	if errors.Is(err, model.ErrLate) {
		// The plan meets a deadline only by the rounding in our sums.
		a.best[fleet] = a.offered[fleet]
		return nil
	}
	if err := a.ledger.Offer(plan); err != nil {
		return err
	}
	a.offered[fleet] = a.best[fleet]
	a.checking = (3*cmp.Or(a.checking, time.Since(began)) + time.Since(began)) / 4
	return nil
}
