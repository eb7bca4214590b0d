package milp

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// This file has the vehicle types, which are not in the paper. Each arc is split
// by type, as in Baldacci, Battarra and Vigo, "Routing a heterogeneous fleet of
// vehicles", 2008. With one type there is nothing to split, and xk is x itself.

// fleetVars give the vehicles their types. Both are by type, and then by two nodes.
type fleetVars struct {
	xk      [][][]lp.Var // a vehicle of the type drives the arc; xk[k][0][j] gives vehicle j the type k
	onBoard [][][]lp.Var // the pallets that it carries there; only where they have a cost
}

// typeVariables adds xk. A type has no arc at a customer that does not take it. Only
// the arcs from the cross-dock are binary, since typeIsKept makes the rest follow.
func (b *builder) typeVariables() {
	if len(b.Types) == 1 {
		b.xk = [][][]lp.Var{b.x}
		return
	}
	for k, t := range b.Types {
		xk := table[lp.Var](b.N+1, b.N+2)
		for i, j := range arcsOf(b.x) {
			switch {
			case !t.Serves[i] || !t.Serves[b.place(j)]:
			case b.has(fewerArcs) && !b.fitIn(k, i, b.place(j)):
			case i == 0:
				xk[i][j] = b.Binary(label("xk", i, j, k+1))
			default:
				xk[i][j] = b.Continuous(label("xk", i, j, k+1), 0, 1)
			}
		}
		b.xk = append(b.xk, xk)
	}
}

// arcHasType gives each arc that is driven one type.
func (b *builder) arcHasType() {
	for i, j := range arcsOf(b.x) {
		var sum lp.Sum
		for _, xk := range b.xk {
			sum = sum.Plus(1, xk[i][j])
		}
		b.Equal(label("type", i, j), sum.Plus(-1, b.x[i][j]), 0)
	}
}

// typeIsKept says that the type that reaches a customer leaves it.
func (b *builder) typeIsKept() {
	for k, xk := range b.xk {
		for i := range b.customers {
			b.Equal(label("same_type", i, k+1), into(xk, i).PlusSum(-1, lp.Of(xk[i]...)), 0)
		}
	}
}

// typeHasCount sends no more vehicles of a type than there are.
func (b *builder) typeHasCount() {
	for k, t := range b.Types {
		if t.Count < b.N {
			b.AtMost(label("count", k+1), lp.Of(b.xk[k][0]...), float64(t.Count))
		}
	}
}

// ofVehicle is an amount that depends on the type of vehicle j, or 0 if it is not sent.
func (b *builder) ofVehicle(j int, amount func(model.Type) float64) lp.Sum {
	var sum lp.Sum
	for k, t := range b.Types {
		sum = sum.Plus(amount(t), b.xk[k][0][j])
	}
	return sum
}

// room is the sum of the capacities of the vehicles sent, in units of so many pallets.
func (b *builder) room(unit int) lp.Sum {
	var sum lp.Sum
	for j := range b.customers {
		sum = append(sum, b.ofVehicle(j, func(t model.Type) float64 { return float64(t.Capacity) / float64(unit) })...)
	}
	return sum
}

// weightLimits returns the weight capacity of each type. Where only some types have one,
// that of the others is the weight of all orders.
func weightLimits(p *model.Problem) []float64 {
	limited := slices.ContainsFunc(p.Types, func(t model.Type) bool { return !math.IsInf(t.WeightCapacity, 1) })
	limits := make([]float64, len(p.Types))
	for k, t := range p.Types {
		limits[k] = t.WeightCapacity
		if limited && math.IsInf(t.WeightCapacity, 1) {
			limits[k] = total(p.Weight)
		}
	}
	return limits
}

// arcsOf yields the two nodes of each arc that has a variable.
func arcsOf(x [][]lp.Var) func(func(int, int) bool) {
	return func(yield func(int, int) bool) {
		for i, arcs := range x {
			for j, v := range arcs {
				if v != 0 && !yield(i, j) {
					return
				}
			}
		}
	}
}

// into is the sum of the variables on the arcs into a node.
func into(x [][]lp.Var, j int) lp.Sum {
	var sum lp.Sum
	for _, arcs := range x {
		sum = sum.Plus(1, arcs[j])
	}
	return sum
}
