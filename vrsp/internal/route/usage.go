package route

import "math"

// Usage is what a route, or a part of one, uses of a vehicle's limits on work and range.
type Usage struct {
	Work     float64 // driving and service times, but no waiting
	Distance float64
}

// Plus joins two parts of a route.
func (u Usage) Plus(other Usage) Usage {
	return Usage{u.Work + other.Work, u.Distance + other.Distance}
}

// Less takes a part off a route.
func (u Usage) Less(other Usage) Usage {
	return Usage{u.Work - other.Work, u.Distance - other.Distance}
}

// Within reports whether u is no more than another in either respect.
func (u Usage) Within(other Usage) bool { return u.Work <= other.Work && u.Distance <= other.Distance }

// Limit returns the most that a route may use, with model.Allow's margin; +Inf for no limit.
func (v *Vehicle) Limit() Usage { return v.limit }

// Uses returns the usage of serving one node and driving on to the next. It is 0 in a
// respect that has no limit, so that routes never differ in that.
func (v *Vehicle) Uses(from, to int) (u Usage) {
	if v.limit.Work <= math.MaxFloat64 {
		u.Work = v.p.Service[from] + v.p.Time[from][to]
	}
	if v.limit.Distance <= math.MaxFloat64 {
		u.Distance = v.p.Distance[from][to]
	}
	return u
}

// UsageOf adds up Uses from the cross-dock to the stops and back.
func (v *Vehicle) UsageOf(stops []int) Usage {
	u, from := Usage{}, 0
	for _, c := range stops {
		u, from = u.Plus(v.Uses(from, c)), c
	}
	return u.Plus(v.Uses(from, 0))
}
