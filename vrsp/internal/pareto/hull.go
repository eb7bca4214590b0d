package pareto

import "math"

// savingPrice is what each vehicle's worth of room costs that is saved between two points.
func savingPrice(fewer, more Point) float64 {
	return (fewer.Cost - more.Cost) / (more.Size - fewer.Size)
}

// chord is the cost at a fleet size on the straight line between two points.
func chord(fewer, more Point, size float64) float64 {
	return more.Cost + savingPrice(fewer, more)*(more.Size-size)
}

// Hull returns the corners of the lower convex hull.
func (f Front) Hull() []int {
	var hull []int
	for i, p := range f {
		for n := len(hull); n >= 2; n-- {
			if middle := f[hull[n-1]]; Below(middle.Cost, chord(f[hull[n-2]], p, middle.Size)) {
				break
			}
			hull = hull[:n-1]
		}
		hull = append(hull, i)
	}
	return hull
}

// MarginalCosts returns the slope from each point to the next; NaN for the last.
func (f Front) MarginalCosts() []float64 {
	costs := make([]float64, len(f))
	for i, p := range f {
		costs[i] = math.NaN()
		if i+1 < len(f) {
			costs[i] = savingPrice(p, f[i+1])
		}
	}
	return costs
}

// MarginalCostRanges returns the slopes that are possible if each cost may be as
// low as that of the same point of lower. A larger fleet never costs more.
func (f Front) MarginalCostRanges(lower Front) []Interval {
	ranges := make([]Interval, len(f))
	for i := range len(f) - 1 {
		ranges[i] = Interval{Low: max(0, savingPrice(lower[i], f[i+1])), High: savingPrice(f[i], lower[i+1]), Closed: true}
	}
	return ranges
}

// Knee returns the point farthest below the line between the ends, or -1.
func (f Front) Knee() int {
	knee, deepest := -1, 0.0
	for i := 1; i+1 < len(f); i++ {
		if line := chord(f[0], f[len(f)-1], f[i].Size); Below(f[i].Cost+deepest, line) {
			knee, deepest = i, line-f[i].Cost
		}
	}
	return knee
}

// Hypervolume returns the area that the front dominates up to a reference point.
func (f Front) Hypervolume(size float64, cost float64) float64 {
	area := 0.0
	for _, p := range f {
		if p.Size < size && p.Cost < cost {
			area += (size - p.Size) * (cost - p.Cost)
			cost = p.Cost
		}
	}
	return area
}
