// Package warm remembers the plans of earlier solves, so that a solve of the same instance
// under other settings can start from them. A study and a slider each keep a Memory, and
// pass it on in a context. A start shortens a proof, and does not change its result.
package warm

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

const (
	// mostSolves is how many a memory holds. It forgets the oldest.
	mostSolves = 256
	// neighbours is the number of earlier solves whose plans a solve starts from.
	neighbours = 3
)

// Memory is safe for concurrent use. A nil Memory holds nothing, and keeps nothing.
type Memory struct {
	mu     sync.Mutex
	solves []solve // the latest first
}

type solve struct {
	of       identity
	settings model.Settings
	drafts   []dock.Draft
}

// identity tells instances apart well enough: an engine passes over a plan that does not suit.
type identity struct {
	name                                string
	customers, loads, products, pallets int
}

func identityOf(p *model.Problem) identity {
	return identity{p.Instance.Name, p.N, p.Loads, p.Products, p.Instance.Pallets()}
}

// Add remembers the front of a ledger.
func (m *Memory) Add(l *ledger.Ledger) {
	if m == nil {
		return
	}
	s := solve{of: identityOf(l.Problem), settings: l.Problem.Instance.Settings}
	for _, e := range l.Points() {
		s.drafts = append(s.drafts, dock.DraftOf(l.Problem, e.Plan))
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if s.drafts != nil {
		m.solves = slices.Insert(m.solves[:min(len(m.solves), mostSolves-1)], 0, s)
	}
}

// Near returns the plans of the problem's instance under the nearest settings.
func (m *Memory) Near(p *model.Problem) (drafts []dock.Draft) {
	if m == nil {
		return nil
	}
	of, settings := identityOf(p), p.Instance.Settings
	m.mu.Lock()
	same := slices.DeleteFunc(slices.Clone(m.solves), func(s solve) bool { return s.of != of })
	m.mu.Unlock()
	slices.SortStableFunc(same, func(a, b solve) int {
		return cmp.Compare(distance(a.settings, settings), distance(b.settings, settings))
	})
	for _, s := range same[:min(neighbours, len(same))] {
		drafts = append(drafts, s.drafts...)
	}
	return drafts
}

// distance adds up the relative differences of the settings, each from 0 to 1.
func distance(a, b model.Settings) (sum float64) {
	for _, pair := range [][2]float64{
		{a.Horizon, b.Horizon}, {a.OperatingCost, b.OperatingCost}, {a.EarlinessCost, b.EarlinessCost}, {a.LatenessCost, b.LatenessCost},
		{a.TravelCost, b.TravelCost}, {a.VehicleCost, b.VehicleCost}, {a.CO2Cost, b.CO2Cost}, {a.TransferRate, b.TransferRate},
	} {
		if x, y := pair[0], pair[1]; x != y {
			sum += 1 - math.Min(x, y)/math.Max(x, y)
		}
	}
	if a.DockDistance != b.DockDistance {
		sum++
	}
	return sum
}

type key struct{}

// With returns a context whose solves start from a memory, and add to it.
func With(ctx context.Context, m *Memory) context.Context { return context.WithValue(ctx, key{}, m) }

// From returns the memory of a context, or nil.
func From(ctx context.Context) *Memory {
	m, _ := ctx.Value(key{}).(*Memory)
	return m
}
