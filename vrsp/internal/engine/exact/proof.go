package exact

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/crossdock/crossdock/vrsp/internal/engine/crash"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// proof is the goal of finding, for each fleet size, any plan that improves the
// ledger. Its workers share the cutoffs and a queue of nodes.
type proof struct {
	ledger  *ledger.Ledger
	ceiling float64         // dearer than any plan
	cutoffs []atomic.Uint64 // bits of a float64, by fleet size
	halted  atomic.Bool
	idle    atomic.Bool // a worker waits for a node

	mu        sync.Mutex
	changed   sync.Cond
	queue     []openNode
	running   []openNode // by worker; size is 0 for none
	costs     []float64  // by fleet size: the incumbent's cost, +Inf for none
	unsettled []float64  // by fleet size: the least bound that was left open
	err       error
}

// openNode is a node, or a fleet size whose root is still to make.
type openNode struct {
	size  int
	node  *node
	bound float64
}

// prove searches all fleet sizes of the ledger's goal, and raises the ledger's
// bounds as it goes. It reports whether it has come to the end.
func prove(ctx context.Context, in *inbound, all partitions, l *ledger.Ledger, threads int) (bool, error) {
	p := &proof{ledger: l, ceiling: in.ceiling(), cutoffs: make([]atomic.Uint64, len(all.roots)), running: make([]openNode, threads)}
	p.changed.L = &p.mu
	p.costs = slices.Repeat([]float64{math.Inf(1)}, len(all.roots))
	p.unsettled = slices.Clone(p.costs)
	p.refresh()
	lower, _ := l.Bounds()
	for k, root := range all.roots {
		if root == none || math.IsInf(lower[k], 1) {
			l.RaiseExactly(k, math.Inf(1))
		} else {
			p.queue = append(p.queue, openNode{size: k})
		}
	}
	defer context.AfterFunc(ctx, func() { p.halted.Store(true) })()
	var workers sync.WaitGroup
	for id := range threads {
		workers.Go(func() { p.fail(crash.Catch(func() error { return p.work(id, newWorker(in, p), all) })) })
	}
	workers.Wait()
	return len(p.queue) == 0 && !p.busy(), p.err
}

// work explores nodes until none is left.
func (p *proof) work(id int, w *worker, all partitions) error {
	for t, ok := p.next(id); ok; t, ok = p.next(id) {
		if t.node == nil {
			w.exploreRoot(all, t.size)
		} else {
			w.explore(t.node)
		}
	}
	return nil
}

// busy reports whether a worker has a node.
func (p *proof) busy() bool {
	return slices.ContainsFunc(p.running, func(t openNode) bool { return t.size > 0 })
}

// fail stops all workers if there is an error.
func (p *proof) fail(err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if err != nil {
		p.err = err
		p.halted.Store(true)
		p.changed.Broadcast()
	}
}

// ceiling returns a cost above that of any plan without idle time.
func (pl *pool) ceiling() float64 {
	dearest := 0.0
	for _, c := range pl.columns {
		for _, path := range c.paths {
			dearest = max(dearest, path.Cost(min(path.Last, pl.latest)))
		}
	}
	return cmp.Or(2*(float64(pl.N)*dearest+pl.OperatingCost*pl.latest), 1)
}

// refresh lowers the cutoffs to what the ledger holds. The caller has the lock.
func (p *proof) refresh() {
	_, upper := p.ledger.Bounds()
	for k := range p.costs {
		cost := upper[k]
		if p.ledger.Goal.Cheapest {
			// A smaller fleet is wanted if it ties.
			cost = min(cost, upper[p.ledger.Goal.MaxSize]*(1+2*ledger.Tie))
		}
		p.costs[k] = min(p.costs[k], cost)
		p.cutoffs[k].Store(math.Float64bits(min(p.ceiling, p.costs[k]*(1-tolerance.Improvement))))
	}
}

func (p *proof) cutoff(size int) float64 {
	return math.Float64frombits(p.cutoffs[size].Load())
}

func (p *proof) stopped() bool { return p.halted.Load() }

func (p *proof) leaveOpen(size int, bound float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.unsettled[size] = min(p.unsettled[size], bound*(1-tolerance.Improvement))
}

func (p *proof) accept(plan *model.Plan, err error) {
	if err == nil {
		err = p.ledger.Offer(plan)
	}
	p.fail(err)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.refresh()
}

// share queues the children of a root, so that the bound rises as they close,
// and any node while a worker is idle.
func (p *proof) share(n *node) bool {
	if (n.depth > 1 || n.complete()) && !p.idle.Load() {
		return false
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.queue = append(p.queue, openNode{n.size, n, n.bound})
	p.idle.Store(false)
	p.changed.Signal()
	return true
}

// next ends the worker's node and gives it another: of the smallest fleet, whose
// plans also cut off larger ones, the node with the lowest bound.
func (p *proof) next(id int) (openNode, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.changed.Broadcast()
	if p.stopped() {
		return openNode{}, false // its node stays open
	}
	if k := p.running[id].size; k > 0 {
		p.running[id] = openNode{}
		p.refresh()
		p.raise(k)
	}
	for len(p.queue) == 0 {
		if p.stopped() || !p.busy() {
			return openNode{}, false
		}
		p.idle.Store(true)
		p.changed.Wait()
	}
	best := 0
	for i, t := range p.queue {
		if b := p.queue[best]; t.size < b.size || t.size == b.size && t.bound < b.bound {
			best = i
		}
	}
	p.running[id] = p.queue[best]
	p.queue = slices.Delete(p.queue, best, best+1)
	return p.running[id], true
}

// raise tells the ledger the least bound of a fleet size's open nodes.
func (p *proof) raise(size int) {
	bound := min(p.costs[size], p.unsettled[size])
	for _, nodes := range [][]openNode{p.queue, p.running} {
		for _, t := range nodes {
			if t.size == size {
				bound = min(bound, t.bound*(1-tolerance.Improvement))
			}
		}
	}
	p.ledger.RaiseExactly(size, bound)
}
