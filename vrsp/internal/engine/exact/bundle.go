package exact

import "slices"

// allSubsets is the number of split products up to which every set of them is a group.
const allSubsets = 3

// listGroups lists the sets of split products that are bounded together: each alone,
// all, and if they are few, every other set.
func (c *catalogue) listGroups() {
	var all []int
	for i := range c.products {
		for _, group := range c.groups {
			if len(c.products) <= allSubsets {
				c.groups = append(c.groups, append(slices.Clip(group), i))
			}
		}
		c.groups, all = append(c.groups, []int{i}), append(all, i)
	}
	if len(all) > allSubsets {
		c.groups = append(c.groups, all)
	}
}

// bundle is a cargo's order of a group of split products, with the loads that have any.
type bundle struct {
	amount float64 // units, each times its product's scale
	taps   []tap
}

// tap is a load as a source of a bundle.
type tap struct {
	load int
	most float64
	unit []float64 // as in lot, for the quickest product
}

func (b bundle) less(amount float64) bundle { return bundle{b.amount - amount, b.taps} }

// bundle gives a cargo its bundles.
func (c *catalogue) bundle(g *cargo) {
	if !slices.ContainsFunc(g.split, func(units float64) bool { return units > 0 }) {
		g.bundles = c.noBundles
		return
	}
	g.bundles = make([]bundle, len(c.groups))
	for i, group := range c.groups {
		b, ordered := &g.bundles[i], 0
		for _, product := range group {
			p, units := &c.products[product], g.split[product]
			if units == 0 {
				continue
			}
			b.amount, ordered = b.amount+p.scale*units*(1-1e-13), ordered+1
			for _, one := range p.lots {
				g.tapped |= 1 << one.load
				b.add(tap{one.load, p.scale * min(one.units, units), one.scaled})
			}
		}
		if ordered == len(group) || ordered > 1 && len(group) > allSubsets {
			g.distinct = append(g.distinct, b)
		}
	}
}

func (b *bundle) add(t tap) {
	at := slices.IndexFunc(b.taps, func(other tap) bool { return other.load == t.load })
	if at < 0 {
		b.taps = append(b.taps, t)
		return
	}
	both := &b.taps[at]
	both.most, both.unit = both.most+t.most, slices.Clone(both.unit)
	for i, unit := range t.unit {
		both.unit[i] = min(both.unit[i], unit)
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
func (c *catalogue) listStocks() {
	for i, group := range c.groups {
		var loads []int
		var amounts [maxLoads]float64
		for _, product := range group {
			for _, one := range c.products[product].lots {
				if amounts[one.load] += one.units * c.products[product].scale; !slices.Contains(loads, one.load) {
					loads = append(loads, one.load)
				}
			}
		}
		all := uint(1)<<len(loads) - 1
		var sets []uint
		for set := uint(1); set < all && len(loads) <= 5; set++ {
			sets = append(sets, set)
		}
		for j := 0; j < len(loads) && len(loads) > 5; j++ {
			sets = append(sets, 1<<j, all&^(1<<j))
		}
		for _, set := range sets {
			st := stock{group: i}
			for j, l := range loads {
				if set&(1<<j) != 0 {
					st.loads, st.amount = st.loads|1<<l, st.amount+amounts[l]*(1+1e-13)
				}
			}
			c.stocks = append(c.stocks, st)
		}
	}
}
