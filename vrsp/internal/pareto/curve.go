package pareto

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"
)

// Line is what one plan costs as the price of one term varies.
type Line struct {
	Other  float64 // the cost at a price of 0
	Amount float64 // what the price multiplies
}

// At returns the cost at a price. At +Inf, where only the amount counts, it returns the amount.
func (l Line) At(price float64) float64 {
	if math.IsInf(price, 1) {
		return l.Amount
	}
	return l.Other + price*l.Amount
}

// crossing returns the price at which a line with less amount catches up with another.
func crossing(more, less Line) float64 {
	return (less.Other - more.Other) / (more.Amount - less.Amount)
}

// breakpoint is crossing, or the short decimal that only rounding keeps it from. Plans do tie
// at such prices, as where a unit of lateness replaces one of earliness, and the last bits of
// their costs must not decide which of them that price chooses.
func breakpoint(more, less Line) float64 {
	const digits, rounding = 6, Tie / 10
	price := crossing(more, less)
	short, err := strconv.ParseFloat(strconv.FormatFloat(price, 'g', digits, 64), 64)
	if err == nil && math.Abs(short-price) <= rounding*price {
		return short
	}
	return price
}

// Noise holds the absolute errors of other costs and of amounts. They matter near 0,
// where nothing is a relative tie.
type Noise struct{ Other, Amount float64 }

func (n Noise) cheaper(a, b Line) bool { return Below(a.Other+n.Other, b.Other) }
func (n Noise) less(a, b Line) bool    { return Below(a.Amount+n.Amount, b.Amount) }

// Same reports whether two lines tie in both coordinates.
func (n Noise) Same(a, b Line) bool {
	return !n.cheaper(a, b) && !n.cheaper(b, a) && !n.less(a, b) && !n.less(b, a)
}

// Corners returns the positions of the lines that are the cheapest at some price, by
// rising price: the corners of the lower convex hull of other cost against amount. A
// tie in one coordinate goes to the line that is better in the other, and a line that
// only ties with its two neighbours is no corner.
func Corners(lines []Line, noise Noise) []int {
	order := make([]int, len(lines))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(lines[i].Other, lines[j].Other) })
	var hull []int
	for _, i := range order {
		next := lines[i]
		if len(hull) > 0 && !noise.less(next, lines[hull[len(hull)-1]]) {
			continue
		}
		for n := len(hull); n > 0; n-- {
			last := lines[hull[n-1]]
			if noise.cheaper(last, next) && (n == 1 || bends(lines[hull[n-2]], last, next)) {
				break
			}
			hull = hull[:n-1]
		}
		hull = append(hull, i)
	}
	return hull
}

// bends reports whether a line is cheaper than its neighbours at the price where they tie.
func bends(before, middle, after Line) bool {
	price := crossing(before, after)
	return Below(middle.At(price), before.At(price))
}

// Curve holds corners by rising price, and so by falling amount and rising other cost.
type Curve []Line

// At returns the least cost at a price, which is concave in the price. It is +Inf if there is no line.
func (c Curve) At(price float64) float64 {
	least := math.Inf(1)
	for _, l := range c {
		least = min(least, l.At(price))
	}
	return least
}

// Breakpoints returns 0, each price at which the cheapest line changes, and +Inf.
// Corner i is the cheapest from the price at i to that at i+1.
func (c Curve) Breakpoints() []float64 {
	prices := []float64{0}
	for i := 1; i < len(c); i++ {
		prices = append(prices, breakpoint(c[i-1], c[i]))
	}
	return append(prices, math.Inf(1))
}

// ByPrice returns the corner that is the cheapest at a price. A tie goes to the lesser amount.
func (c Curve) ByPrice(price float64) int {
	return sort.Search(len(c)-1, func(i int) bool { return price < breakpoint(c[i], c[i+1]) })
}

// ByBudget returns the corner of least amount whose other cost is within a budget, or -1.
func (c Curve) ByBudget(budget float64) int {
	return sort.Search(len(c), func(i int) bool { return Below(budget, c[i].Other) }) - 1
}

// ByCap returns the corner of least other cost whose amount is within a cap, or -1.
func (c Curve) ByCap(most float64) int {
	return slices.IndexFunc(c, func(l Line) bool { return !Below(most, l.Amount) })
}

// Gap returns the largest share by which a lower curve is below this one, at any price.
// Between two breakpoints this curve is straight and the other concave, so it is largest at one.
func (c Curve) Gap(lower Curve) float64 {
	gap := 0.0
	for _, price := range c.Breakpoints() {
		gap = max(gap, c.GapAt(price, lower))
	}
	return gap
}

// GapAt is Gap at one price.
func (c Curve) GapAt(price float64, lower Curve) float64 {
	cost, bound := c.At(price), lower.At(price)
	if bound >= cost {
		return 0
	}
	return 1 - bound/cost
}

// Bound says that no plan costs less than Cost at a Price. At +Inf it bounds the amount.
type Bound struct{ Price, Cost float64 }

// Envelope returns the highest curve that some bounds prove. The least cost is concave
// in the price, so it lies above the chord between any two bounds, and it rises by at
// least the least amount. No cost and no amount is negative.
func Envelope(bounds []Bound) Curve {
	sorted := slices.SortedFunc(slices.Values(bounds), func(a, b Bound) int { return cmp.Compare(a.Price, b.Price) })
	from, leastAmount := Bound{}, 0.0
	for _, b := range sorted {
		if b.Price == 0 {
			from.Cost = max(from.Cost, b.Cost)
		} else if math.IsInf(b.Price, 1) {
			leastAmount = max(leastAmount, b.Cost)
		}
	}
	var lower Curve
	for {
		// The steepest chord from here, as in gift wrapping.
		to, slope := from, leastAmount
		for _, b := range sorted {
			if b.Price > from.Price && !math.IsInf(b.Price, 1) && b.Cost-from.Cost > slope*(b.Price-from.Price) {
				to, slope = b, (b.Cost-from.Cost)/(b.Price-from.Price)
			}
		}
		lower = append(lower, Line{Other: max(0, from.Cost-slope*from.Price), Amount: slope})
		if to == from {
			return lower
		}
		from = to
	}
}
