package route

import "math"

// Violation says how far a route is from one that the vehicle may drive, windows
// aside. It is 0 if the route keeps every rule, and else in pallets, so that a search
// can put one penalty on it: the sum of Excess, Refusal and Overuse.
func (v *Vehicle) Violation(stops []int, f Fill) float64 {
	return v.Excess(f) + v.Refusal(stops...) + v.Overuse(v.UsageOf(stops))
}

// Allows reports whether a route keeps every rule of the vehicle, windows aside.
func (v *Vehicle) Allows(stops []int) bool { return v.Violation(stops, FillOf(v.p, stops...)) == 0 }

// Refusal adds up the pallets of the customers that do not take this type, and at
// least one for each of them.
func (v *Vehicle) Refusal(customers ...int) float64 {
	pallets := 0
	for _, c := range customers {
		if !v.Serves(c) {
			pallets += max(1, v.p.Pallets[c])
		}
	}
	return float64(pallets)
}

// Overuse says by how much a route exceeds the limits on work and range, in pallets;
// each limit counts as all the vehicle's pallets. It is 0 if the route keeps both.
func (v *Vehicle) Overuse(u Usage) float64 {
	over := 0.0
	if u.Work > v.limit.Work {
		over += u.Work/v.given.MaxWork - 1
	}
	if u.Distance > v.limit.Distance {
		over += u.Distance/v.given.MaxDistance - 1
	}
	return over * float64(v.capacity)
}

// HasLimit reports whether the vehicle's work or its range is limited.
func (v *Vehicle) HasLimit() bool { return min(v.limit.Work, v.limit.Distance) <= math.MaxFloat64 }
