package dock

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Need is what a customer or a vehicle takes from one load, in a form that is
// faster to time than draws. A list of needs is in order of load and product.
//
// Under the transfer rule all products are pooled: product is 0, and amount is the
// time for each unit of dock distance. With explicit transfer times, it is in units.
type Need struct {
	load, product int32
	amount        float64
}

// Load returns the load that the goods come from.
func (n Need) Load() int { return int(n.load) }

func (n Need) key() int64 { return int64(n.load)<<32 | int64(n.product) }

// NeedOf returns the need of one draw.
func NeedOf(p *model.Problem, d Draw) Need {
	in := p.Instance
	if in.TransferTimes != nil {
		return Need{int32(d.Load), int32(d.Product), d.Units}
	}
	return Need{int32(d.Load), 0, d.Units * in.Products[d.Product].Volume * in.Settings.TransferRate}
}

// SumNeeds puts needs in order and adds up those that are alike, in place.
func SumNeeds(needs []Need) []Need {
	slices.SortFunc(needs, func(a, b Need) int { return cmp.Compare(a.key(), b.key()) })
	sums := needs[:0]
	for _, n := range needs {
		if last := len(sums) - 1; last >= 0 && sums[last].key() == n.key() {
			sums[last].amount += n.amount
		} else {
			sums = append(sums, n)
		}
	}
	return sums
}

// MergeNeeds appends the sum of two ordered lists to dst.
func MergeNeeds(dst, a, b []Need) []Need {
	for len(a) > 0 && len(b) > 0 {
		switch x, y := a[0], b[0]; {
		case x.key() < y.key():
			dst, a = append(dst, x), a[1:]
		case x.key() > y.key():
			dst, b = append(dst, y), b[1:]
		default:
			x.amount += y.amount
			dst, a, b = append(dst, x), a[1:], b[1:]
		}
	}
	return append(append(dst, a...), b...)
}

// Crossing times the way of needs across the floor.
type Crossing struct {
	unitTimes [][][]float64 // the instance's TransferTimes; nil under the transfer rule
	distances [][]float64   // by outbound and inbound dock
	shortest  []float64     // by inbound dock: the least of those; 0 with unitTimes
}

// NewCrossing lays out the distances of a problem's floor.
func NewCrossing(p *model.Problem) Crossing {
	c := Crossing{p.Instance.TransferTimes, make([][]float64, p.OutDocks), make([]float64, p.InDocks)}
	for to := range c.distances {
		for from := range p.InDocks {
			distance := p.DockDistance(from, to)
			c.distances[to] = append(c.distances[to], distance)
			if c.unitTimes == nil && (to == 0 || distance < c.shortest[from]) {
				c.shortest[from] = distance
			}
		}
	}
	return c
}

// Ready returns when some needs have all reached an outbound dock. It differs from
// the package's Ready, which takes draws, by rounding only.
func (c *Crossing) Ready(needs []Need, floor []Unloaded, dock int) float64 {
	if c.unitTimes == nil {
		return lastArrival(needs, floor, c.distances[dock])
	}
	ready, done, load := 0.0, 0.0, int32(-1)
	for _, n := range needs {
		from := floor[n.load]
		if n.load != load {
			load, done = n.load, from.End
		}
		done = Crossed(done, n.amount, c.unitTimes[n.product][from.Dock][dock])
		ready = max(ready, done)
	}
	return ready
}

// Soonest returns a lower bound on Ready at every outbound dock.
func (c *Crossing) Soonest(needs []Need, floor []Unloaded) float64 {
	return lastArrival(needs, floor, c.shortest)
}

// SoonestOf is Soonest for one need.
func (c *Crossing) SoonestOf(n Need, floor []Unloaded) float64 {
	from := floor[n.load]
	return Crossed(from.End, n.amount, c.shortest[from.Dock])
}

// Crossed returns when an amount of goods that set out at a time have crossed the floor.
func Crossed(start, amount, unitTime float64) float64 { return start + amount*unitTime }

func lastArrival(needs []Need, floor []Unloaded, distances []float64) float64 {
	last := int64(0) // the bits of a time, as in Later
	for _, n := range needs {
		from := floor[n.load]
		last = max(last, int64(math.Float64bits(Crossed(from.End, n.amount, distances[from.Dock]))))
	}
	return math.Float64frombits(uint64(last))
}
