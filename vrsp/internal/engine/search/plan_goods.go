package search

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
)

// lot is the units of a product that one customer gets from one load. A
// customer's lots are in the order of their products.
type lot = dock.Draw

// surplus stands for a customer who holds the lots that stay on the floor.
const surplus = 0

// negligible reports whether a lot is only rounding error. Such a lot is kept,
// so that errors do not add up, but no vehicle waits for it or takes it.
func (t *tables) negligible(c int, l lot) bool {
	const share = 1e-11 // well above the error of many reallocations, and below what the checker forgives
	return l.Units < share*min(t.Demand[c][l.Product], t.Supply[l.Load][l.Product])
}

// needsOf turns a customer's lots into needs, in the memory of buffer.
func (t *tables) needsOf(buffer []dock.Need, c int, lots []lot) []dock.Need {
	needs := buffer[:0]
	for _, l := range lots {
		if !t.negligible(c, l) {
			needs = append(needs, dock.NeedOf(t.Problem, l))
		}
	}
	return dock.SumNeeds(needs)
}

// goods is what each customer takes from the loads, and when that can be loaded.
type goods struct {
	*tables
	floor    []dock.Unloaded // the inbound schedule's
	lots     [][]lot         // by customer, of the products that come on several loads; nil if none does
	needs    [][]dock.Need   // by customer, of all products
	soonests []cached        // by customer
	version  int64           // rises when the inbound schedule changes

	changed  []int // the customers whose lots the move under way has changed
	oldLots  [][]lot
	oldNeeds [][]dock.Need
	buffer   []dock.Need
}

// cached is a value, with the version of its source for which it holds.
type cached struct {
	value   float64
	version int64
}

func newGoods(t *tables, floor []dock.Unloaded) goods {
	g := goods{tables: t, floor: floor, needs: t.soleNeeds, soonests: make([]cached, t.N+1)}
	if t.Split {
		g.lots, g.oldLots = make([][]lot, t.N+1), make([][]lot, t.N+1)
		g.needs, g.oldNeeds = make([][]dock.Need, t.N+1), make([][]dock.Need, t.N+1)
	}
	return g
}

// takeBack empties a customer's lots, once in a move, and keeps them for undo.
func (g *goods) takeBack(c int) {
	g.changed = append(g.changed, c)
	g.lots[c], g.oldLots[c] = g.oldLots[c][:0], g.lots[c]
	g.needs[c], g.oldNeeds[c] = g.oldNeeds[c][:0], g.needs[c]
}

// updateNeeds derives a customer's needs from its lots.
func (g *goods) updateNeeds(c int) {
	g.buffer = g.needsOf(g.buffer, c, g.lots[c])
	g.needs[c] = dock.MergeNeeds(g.needs[c][:0], g.soleNeeds[c], g.buffer)
	g.soonests[c].version = 0
}

func (g *goods) undo() {
	for _, c := range g.changed {
		g.lots[c], g.oldLots[c] = g.oldLots[c], g.lots[c]
		g.needs[c], g.oldNeeds[c] = g.oldNeeds[c], g.needs[c]
		g.soonests[c].version = 0
	}
	g.changed = g.changed[:0]
}

// gather sets a vehicle's needs from its stops.
func (g *goods) gather(v *vehicle) {
	v.needs, v.loads = append(v.needs[:0], g.needs[v.stops[0]]...), loadSet{}
	for _, c := range v.stops[1:] {
		v.needs, g.buffer = dock.MergeNeeds(g.buffer[:0], v.needs, g.needs[c]), v.needs
	}
}

// ready returns when a vehicle's goods have all reached an outbound dock.
func (g *goods) ready(v *vehicle, d int) float64 { return g.crossing.Ready(v.needs, g.floor, d) }

// soonest returns a lower bound on ready, at any dock, for a vehicle with these stops.
func (g *goods) soonest(stops []int) float64 {
	soonest := 0.0
	for _, c := range stops {
		known := &g.soonests[c]
		if known.version != g.version {
			*known = cached{g.crossing.Soonest(g.needs[c], g.floor), g.version}
		}
		soonest = dock.Later(soonest, known.value)
	}
	return soonest
}

// loadSet is a Bloom filter: it holds some loads, and may seem to hold others too.
type loadSet [4]uint64

var allLoads = loadSet{math.MaxUint64, math.MaxUint64, math.MaxUint64, math.MaxUint64}

func (s *loadSet) add(load int) { s[load/64%len(s)] |= 1 << (load % 64) }

// drawsFrom reports whether the vehicle may take goods from one of the loads.
func (v *vehicle) drawsFrom(loads *loadSet) bool {
	own := &v.loads
	if own[0]|own[1]|own[2]|own[3] == 0 {
		for _, n := range v.needs {
			own.add(n.Load())
		}
	}
	return own[0]&loads[0]|own[1]&loads[1]|own[2]&loads[2]|own[3]&loads[3] != 0
}
