package exact

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// allSubsets is the number of split products up to which every set of them is a group.
const allSubsets = 3

// listGroups lists the sets of split products that are bounded together: each alone,
// all, and if they are few, every other set.
func (s *supply) listGroups() {
	var all []int
	for i := range s.products {
		for _, group := range s.groups {
			if len(s.products) <= allSubsets {
				s.groups = append(s.groups, append(slices.Clip(group), i))
			}
		}
		s.groups, all = append(s.groups, []int{i}), append(all, i)
	}
	if len(all) > allSubsets {
		s.groups = append(s.groups, all)
	}
}

// bundle is a column's order of a group of split products, with the loads that have any.
type bundle struct {
	amount  float64 // units, each times its product's scale
	sources []source
}

// source is a load that has some of a bundle.
type source struct {
	load     int
	most     float64
	unitTime []float64 // as in lot, for the quickest product
}

func (b bundle) less(amount float64) bundle { return bundle{b.amount - amount, b.sources} }

// splitOrder is what a column orders of the split products.
type splitOrder struct {
	split    []float64 // units, by product
	sources  uint32    // the loads that have any of them
	bundles  []bundle  // by group
	distinct []*bundle // those that differ
}

func (s *supply) addBundles(o *splitOrder) {
	if !slices.ContainsFunc(o.split, func(units float64) bool { return units > 0 }) {
		o.bundles = s.noBundles
		return
	}
	o.bundles = make([]bundle, len(s.groups))
	for i, group := range s.groups {
		b, ordered := &o.bundles[i], 0
		for _, product := range group {
			p, units := &s.products[product], o.split[product]
			if units == 0 {
				continue
			}
			b.amount, ordered = b.amount+tolerance.Down(p.scale*units), ordered+1
			for _, one := range p.lots {
				o.sources |= 1 << one.load
				b.add(source{one.load, p.scale * min(one.units, units), one.scaled})
			}
		}
		if ordered == len(group) || ordered > 1 && len(group) > allSubsets {
			o.distinct = append(o.distinct, b)
		}
	}
}

func (b *bundle) add(t source) {
	at := slices.IndexFunc(b.sources, func(other source) bool { return other.load == t.load })
	if at < 0 {
		b.sources = append(b.sources, t)
		return
	}
	both := &b.sources[at]
	both.most, both.unitTime = both.most+t.most, slices.Clone(both.unitTime)
	for i, unit := range t.unitTime {
		both.unitTime[i] = min(both.unitTime[i], unit)
	}
}

// stock is what some loads have of a group of split products. Whatever a vehicle has
// no time to take from the other loads, it takes from the stock.
type stock struct {
	group  int
	loads  uint32
	amount float64
}

// listStocks takes every set of a group's loads where they are few, and else each
// load alone and all but each.
func (s *supply) listStocks() {
	const fewLoads = 5
	for i, group := range s.groups {
		var loads []int
		var amounts [maxLoads]float64
		for _, product := range group {
			for _, one := range s.products[product].lots {
				amounts[one.load] += one.units * s.products[product].scale
				if !slices.Contains(loads, one.load) {
					loads = append(loads, one.load)
				}
			}
		}
		all := uint(1)<<len(loads) - 1
		var sets []uint
		for set := uint(1); set < all && len(loads) <= fewLoads; set++ {
			sets = append(sets, set)
		}
		for j := 0; j < len(loads) && len(loads) > fewLoads; j++ {
			sets = append(sets, 1<<j, all&^(1<<j))
		}
		for _, set := range sets {
			st := stock{group: i}
			for j, l := range loads {
				if set&(1<<j) != 0 {
					st.loads, st.amount = st.loads|1<<l, st.amount+tolerance.Up(amounts[l])
				}
			}
			s.stocks = append(s.stocks, st)
		}
	}
}
