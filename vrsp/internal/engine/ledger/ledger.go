// Package ledger is the record that the engines share while they solve one
// problem: for each fleet size, the best checked plan and a lower bound. Every
// status that a user sees follows from it.
//
// A fleet size, k, is a position in Problem.Rooms: with vehicles of one capacity, it
// is their number. A plan that costs no less than one of a smaller size is of no
// interest, so the bound of one size alone need not hold for such a plan.
package ledger

import (
	"fmt"
	"math"
	"sync"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

const (
	// Tie is the relative difference within which two costs are equal.
	Tie = pareto.Tie
	// Gap is the relative gap within which a plan is optimal.
	Gap = 1e-6
)

// Goal says which part of the front is wanted. Its zero value is all of it.
type Goal struct {
	Cheapest bool // only the least cost, not each smaller fleet
	MaxSize  int  // no larger fleet matters; 0 for any
}

// Entry is a plan that the checker has passed, with the checker's costs.
type Entry struct {
	Plan  *model.Plan
	Costs model.Costs
	Size  int // of its fleet
}

// Ledger is safe for concurrent use.
type Ledger struct {
	Problem *model.Problem
	Goal    Goal // its MaxSize is from 1 to Problem.MaxSize()

	mu    sync.Mutex
	best  []*Entry  // by exact fleet size
	lower []float64 // by exact fleet size; +Inf where no plan exists
}

// New returns a ledger that knows only that the pallets must fit.
func New(p *model.Problem, goal Goal) *Ledger {
	if goal.MaxSize <= 0 || goal.MaxSize > p.MaxSize() {
		goal.MaxSize = p.MaxSize()
	}
	l := &Ledger{Problem: p, Goal: goal, best: make([]*Entry, len(p.Rooms)), lower: make([]float64, len(p.Rooms))}
	l.Raise(p.SizeOf(max(1, p.Instance.Pallets())-1), math.Inf(1))
	return l
}

// Offer checks a plan and keeps it if it is the cheapest of its fleet size.
// An error means that the checker rejected it, which is a bug in the engine.
func (l *Ledger) Offer(plan *model.Plan) error {
	e, err := l.check(plan)
	if err == nil {
		l.keep(e)
	}
	return err
}

// Settle replaces a plan that is proven optimal by one that ties with it, and
// makes the bound equal to the new cost to the last bit.
func (l *Ledger) Settle(plan *model.Plan) error {
	e, err := l.check(plan)
	if err != nil {
		return err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	cost := e.Costs.Total()
	l.best[e.Size] = e
	for j, bound := range l.lower {
		if bound < cost && !Below(bound, cost) {
			l.lower[j] = cost
		}
	}
	return nil
}

func (l *Ledger) check(plan *model.Plan) (*Entry, error) {
	costs, err := model.CheckValid(l.Problem.Instance, plan)
	if err != nil {
		return nil, fmt.Errorf("%w: the checker rejected an engine's plan: %w", crash.ErrInternal, err)
	}
	return &Entry{plan, costs, l.Problem.SizeOf(model.Room(l.Problem.Instance, plan.Routes...))}, nil
}

func (l *Ledger) keep(e *Entry) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if k := e.Size; l.best[k] == nil || e.Costs.Total() < l.best[k].Costs.Total() {
		l.best[k] = e
	}
}

// Raise records that no plan of fleet size k or less costs less than bound.
// +Inf says that there is no such plan.
func (l *Ledger) Raise(k int, bound float64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for j, lower := range l.lower[:min(k+1, len(l.lower))] {
		if bound > lower {
			l.lower[j] = bound
		}
	}
}

// RaiseExactly is Raise for plans of fleet size k.
func (l *Ledger) RaiseExactly(k int, bound float64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if bound > l.lower[k] {
		l.lower[k] = bound
	}
}

// Merge adds all that another ledger of the same problem knows.
func (l *Ledger) Merge(other *Ledger) {
	for k := range l.Problem.Rooms {
		other.mu.Lock()
		e, bound := other.best[k], other.lower[k]
		other.mu.Unlock()
		if e != nil {
			l.keep(e)
		}
		l.RaiseExactly(k, bound)
	}
}

// Best returns the cheapest plan of fleet size k, or nil.
func (l *Ledger) Best(k int) *Entry {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.best[k]
}

// Bounds returns, for each fleet size, a lower bound on the cost with at
// most that size, and the least such cost found. Either may be +Inf.
func (l *Ledger) Bounds() (lower, upper []float64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	lower, upper = make([]float64, len(l.best)), make([]float64, len(l.best))
	low, up := math.Inf(1), math.Inf(1)
	for k, e := range l.best {
		if e != nil {
			up = min(up, e.Costs.Total())
		}
		low = min(low, l.lower[k])
		lower[k], upper[k] = low, up
	}
	return lower, upper
}

// Points returns the plans that are cheaper, by more than a tie, than all with
// less room, by rising fleet size up to the goal's.
func (l *Ledger) Points() []*Entry {
	l.mu.Lock()
	defer l.mu.Unlock()
	var points []*Entry
	for _, e := range l.best[:l.Goal.MaxSize+1] {
		if e != nil && (len(points) == 0 || Below(e.Costs.Total(), points[len(points)-1].Costs.Total())) {
			points = append(points, e)
		}
	}
	return points
}

// Proven reports whether nothing that the goal asks for is left open.
func (l *Ledger) Proven() bool {
	lower, upper := l.Bounds()
	for k := l.Goal.MaxSize; k > 0; k-- {
		if !Closed(lower[k], upper[k]) {
			return false
		}
		if l.Goal.Cheapest {
			break
		}
	}
	return true
}

// Err reports a bound that a checked plan contradicts. No result of such a
// ledger can be trusted.
func (l *Ledger) Err() error {
	lower, upper := l.Bounds()
	for k := range lower {
		if Refutes(upper[k], lower[k]) {
			return fmt.Errorf("%w: with room for at most %d pallets, a checked plan costs %v but the lower bound is %v", crash.ErrInternal, l.Problem.Rooms[k], upper[k], lower[k])
		}
	}
	return nil
}

// noise is the absolute error allowed in a cost, which matters only at 0.
const noise = 1e-9

// Below reports whether cost a is less than b by more than a tie.
func Below(a, b float64) bool { return pareto.Below(a, b) }

// Refutes reports whether the cost of a checked plan shows a lower bound to be false.
func Refutes(cost, bound float64) bool { return bound > cost*(1+Gap)+noise }

// Closed reports whether a lower bound proves a cost optimal, or, where both
// are +Inf, that no plan exists.
func Closed(bound, cost float64) bool { return bound >= cost*(1-Gap) || cost-bound <= noise/1000 }
