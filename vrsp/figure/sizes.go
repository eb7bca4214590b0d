package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A plan's size is its number of vehicles. Where they differ in capacity, two points
// of a front may have as many, and the size is the room: the pallets that they hold.

func byRoom(in *vrsp.Instance) bool { return in != nil && !model.SameCapacity(in) }

func anyByRoom(fronts vrsp.Fronts) bool {
	return slices.ContainsFunc(fronts, func(f *vrsp.Front) bool { return f != nil && byRoom(f.Instance) })
}

// sizeOf returns the size of a point of a front.
func sizeOf(f *vrsp.Front, p vrsp.Point) int {
	if byRoom(f.Instance) {
		return p.Room
	}
	return p.Vehicles
}

func sizeLabel(f *vrsp.Front) phrase {
	if byRoom(f.Instance) {
		return say("Fleet capacity (pallets)")
	}
	return say("Vehicles")
}

// boundAt returns a cost that no plan of at most that size beats.
func boundAt(f *vrsp.Front, size int) float64 {
	if byRoom(f.Instance) {
		return f.BoundAtRoom(size)
	}
	return f.Bound(size)
}

// steps returns the sizes at which the bound or the least cost found may fall, for a
// front with a point.
func steps(f *vrsp.Front) (sizes []int) {
	if !byRoom(f.Instance) {
		// Past the cheapest plan, go on while the bound still falls.
		for k := min(max(f.FleetBound, 1), f.Fullest().Vehicles); k <= f.Cheapest().Vehicles || f.Bound(k-1) > f.Bound(math.MaxInt); k++ {
			sizes = append(sizes, k)
		}
		return sizes
	}
	for _, b := range f.Bounds() {
		sizes = append(sizes, b.Room)
	}
	for _, p := range f.Points {
		sizes = append(sizes, p.Room)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// gap is the range of cost in which a size may have a better plan. Its top is +Inf
// if no plan so small is known.
type gap struct {
	size        int
	left, right float64 // on the axis of sizes: a bound on room holds up to the next step
	bottom, top float64
}

func openGaps(f *vrsp.Front) (gaps []gap) {
	if f.Status == vrsp.Optimal {
		return nil
	}
	const halfGap = 0.15
	top, points, sizes := math.Inf(1), f.Points, steps(f)
	for i, size := range sizes {
		if len(points) > 0 && sizeOf(f, points[0]) <= size {
			top, points = points[0].Cost, points[1:]
		}
		g := gap{size, float64(size) - halfGap, float64(size) + halfGap, boundAt(f, size), top}
		if byRoom(f.Instance) {
			g.left, g.right = float64(size), math.Inf(1)
			if i+1 < len(sizes) {
				g.right = float64(sizes[i+1])
			}
		}
		if g.bottom < top*(1-ledger.Gap) {
			gaps = append(gaps, g)
		}
	}
	return gaps
}

// sizeAxis leaves room for a label beside the first and the last size.
func sizeAxis(axis *plot.Axis, sizes []float64) {
	spare := max(0.6, (slices.Max(sizes)-slices.Min(sizes))/8)
	axis.Min, axis.Max, axis.Tick.Marker = slices.Min(sizes)-spare, slices.Max(sizes)+1.4*spare, roundTicks{whole: true}
}

// sizeLanes makes an axis with a lane for each point of a front.
func sizeLanes(axis *plot.Axis, f *vrsp.Front) {
	names := make([]phrase, len(f.Points))
	for i, point := range f.Points {
		names[i] = whole(sizeOf(f, point))
	}
	lanes(axis, names)
	if len(names) == 1 {
		axis.Min, axis.Max = -1, 1
	}
}

// explainStars says what the stars of labelBar mean.
func (f *Figure) explainStars(fronts vrsp.Fronts) *Figure {
	if slices.ContainsFunc(fronts, unproven) {
		f.explain(say("* Not proven optimal."))
	}
	return f
}

// barsWidth returns the width that a panel needs for a numbered bar at each point.
func barsWidth(fronts vrsp.Fronts) (width vg.Length) {
	width = narrowPanel
	const axis, bar = 30, 13
	for _, f := range fronts {
		if f != nil {
			width = max(width, vg.Length(axis+bar*len(f.Points)))
		}
	}
	return width
}
