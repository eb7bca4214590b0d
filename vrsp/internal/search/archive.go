package search

import (
	"errors"
	"math"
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
	checking time.Duration // what the last offer took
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

// offer gives the ledger the plans of the front that it has not seen.
func (a *archive) offer() error {
	front := a.front()
	if a.ledger.Goal.Cheapest {
		front = front[max(0, len(front)-1):]
	}
	for _, k := range front {
		if a.offered[k] == a.best[k] {
			continue
		}
		began := time.Now()
		plan, err := a.Schedule(a.draftOf(a.best[k]))
		if errors.Is(err, model.ErrLate) {
			// The plan meets a deadline only by the rounding in our sums.
			a.best[k] = a.offered[k]
			continue
		}
		if err := a.ledger.Offer(plan); err != nil {
			return err
		}
		a.offered[k], a.checking = a.best[k], time.Since(began)
	}
	return nil
}
