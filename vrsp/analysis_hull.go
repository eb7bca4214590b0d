package vrsp

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// shape returns the front as plain points, in the order of Points.
func (f *Front) shape() pareto.Front {
	shape := make(pareto.Front, len(f.Points))
	for i, p := range f.Points {
		shape[i] = f.plain(p.roomIn(f.Instance), p.Cost)
	}
	return shape
}

func (f *Front) plain(room int, cost float64) pareto.Point {
	return pareto.Point{Size: float64(room) / float64(unitOfIdleness(f.Instance)), Idleness: idleness(f.Instance, room), Cost: cost}
}

// Hull returns the corners of the front's lower convex hull, by rising room:
// the points that a weighted sum can choose.
func (f *Front) Hull() []Point {
	var hull []Point
	for _, i := range f.shape().Hull() {
		hull = append(hull, f.Points[i])
	}
	return hull
}

// Unreachable returns the points that no α chooses, whatever η: those above the
// hull, and those on an edge of it, which lose the tie to less room.
// The ε-constraint reaches them.
func (f *Front) Unreachable() []Point {
	points := slices.Clone(f.Points)
	for _, i := range slices.Backward(f.shape().Hull()) {
		points = slices.Delete(points, i, i+1)
	}
	return points
}

// MarginalCosts returns, for each point, what each vehicle costs that it saves
// over the next larger point. In a mixed fleet, a vehicle is as much room as the
// largest type has. The last point saves none, and gets NaN. They are
// estimates unless the front is proven: see MarginalCostRanges.
func (f *Front) MarginalCosts() []float64 { return f.shape().MarginalCosts() }

// MarginalCostRanges returns, for each point, the range that the bounds allow for
// its marginal cost: that of the best plans within the same two rooms. It is
// one number where both points are proven, and empty for the last point.
func (f *Front) MarginalCostRanges() []Interval {
	lower := f.shape()
	for i, p := range f.Points {
		if p.Status != Optimal {
			lower[i].Cost = p.Bound
		}
	}
	return f.shape().MarginalCostRanges(lower)
}

// Knee returns the point farthest below the line between the front's ends, and
// of equals that with less room. It is nil if no point is below that line, as in
// a front of one or two points. Unless the front's Status is Optimal it is an
// estimate, even if the point itself is proven.
func (f *Front) Knee() *Point {
	if i := f.shape().Knee(); i >= 0 {
		return &f.Points[i]
	}
	return nil
}

// Hypervolume returns the area, in vehicles × cost, that the front dominates up
// to a reference point. Of two fronts of one instance, more is better. In a mixed
// fleet, a vehicle is as much room as the largest type has.
func (f *Front) Hypervolume(vehicles int, cost float64) float64 {
	return f.shape().Hypervolume(float64(vehicles), cost)
}
