package vrsp

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
)

// savingPrice is what each vehicle costs that is saved between two points.
func savingPrice(fewer, more Point) float64 {
	return (fewer.Cost - more.Cost) / float64(more.Vehicles-fewer.Vehicles)
}

// chord is the cost at a fleet size on the straight line between two points.
func chord(fewer, more Point, vehicles int) float64 {
	return more.Cost + savingPrice(fewer, more)*float64(more.Vehicles-vehicles)
}

// vertices returns the positions in Points of the lower convex hull's corners.
func (f *Front) vertices() []int {
	var hull []int
	for i, p := range f.Points {
		for n := len(hull); n >= 2; n-- {
			if middle := f.Points[hull[n-1]]; ledger.Below(middle.Cost, chord(f.Points[hull[n-2]], p, middle.Vehicles)) {
				break
			}
			hull = hull[:n-1]
		}
		hull = append(hull, i)
	}
	return hull
}

// Hull returns the corners of the front's lower convex hull, by rising fleet
// size: the points that a weighted sum can choose.
func (f *Front) Hull() []Point {
	var hull []Point
	for _, i := range f.vertices() {
		hull = append(hull, f.Points[i])
	}
	return hull
}

// Unreachable returns the points that no α chooses, whatever η: those above the
// hull, and those on an edge of it, which lose the tie to a smaller fleet.
// The ε-constraint reaches them.
func (f *Front) Unreachable() []Point {
	points := slices.Clone(f.Points)
	for _, i := range slices.Backward(f.vertices()) {
		points = slices.Delete(points, i, i+1)
	}
	return points
}

// MarginalCosts returns, for each point, what each vehicle costs that it saves
// over the next larger point. The last point saves none, and gets NaN.
func (f *Front) MarginalCosts() []float64 {
	costs := make([]float64, len(f.Points))
	for i, p := range f.Points {
		costs[i] = math.NaN()
		if i+1 < len(f.Points) {
			costs[i] = savingPrice(p, f.Points[i+1])
		}
	}
	return costs
}

// Knee returns the point farthest below the line between the front's ends, and
// of equals the smaller fleet. It is nil if no point is below that line, as in
// a front of one or two points.
func (f *Front) Knee() *Point {
	var knee *Point
	deepest := 0.0
	for i := 1; i+1 < len(f.Points); i++ {
		p := &f.Points[i]
		if line := chord(*f.Fullest(), *f.Cheapest(), p.Vehicles); ledger.Below(p.Cost+deepest, line) {
			knee, deepest = p, line-p.Cost
		}
	}
	return knee
}

// Hypervolume returns the area, in vehicles × cost, that the front dominates up
// to a reference point. Of two fronts of one instance, more is better.
func (f *Front) Hypervolume(vehicles int, cost float64) float64 {
	area := 0.0
	for _, p := range f.Points {
		if p.Vehicles < vehicles && p.Cost < cost {
			area += float64(vehicles-p.Vehicles) * (cost - p.Cost)
			cost = p.Cost
		}
	}
	return area
}
