package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
)

var paperMark = mark{line: stroke(rust, 0.9, 3, 2), shape: circle, fill: white, edge: rust, radius: 1.8}

// largestVehicle says what a price or η is paid for in a mixed fleet.
var largestVehicle = say("A vehicle counts as the capacity of the largest type.")

// AlphaEta maps the fleet that the weighted sum chooses over α and η, a panel
// for each front. The borders are exact: along each, a vehicle has one price.
// In a mixed fleet the regions are of room, and a vehicle is one of the largest type.
// A line marks the paper's η, with its α between 0 and 1.
func AlphaEta(fronts ...*vrsp.Front) *Figure {
	mixed := anyByRoom(fronts)
	size := func(p vrsp.Point) int {
		if mixed {
			return p.Room
		}
		return p.Vehicles
	}
	saved := func(f *vrsp.Front, p vrsp.Point) int { return size(*f.Cheapest()) - size(p) }
	var savings []int
	for _, f := range fronts {
		if f != nil {
			for _, point := range f.Hull() {
				savings = append(savings, saved(f, point))
			}
		}
	}
	slices.Sort(savings)
	savings = slices.Compact(savings)
	etas := etaRange(fronts)
	f := ofFronts(fronts, narrowPanel, func(f *vrsp.Front, title phrase) strip {
		return alphaEtaPlot(f, title, etas, size, func(p vrsp.Point) mark { return regionMark(slices.Index(savings, saved(f, p)), len(savings)) })
	})
	meaning := say("A region's number is the fleet size that is chosen there.")
	for rank, n := range savings {
		m := regionMark(rank, len(savings))
		m.edge = silver
		f.key(!mixed, say("Vehicles saved: {1}", whole(n)), m)
	}
	if mixed {
		meaning = say("A region's number is the fleet capacity that is chosen there, in pallets. The darker it is, the more is saved.")
		f.explain(largestVehicle)
	}
	return f.key(len(savings) > 0, say("The paper's η and α"), paperMark).explain(meaning)
}

// regionMark is darker as more is saved.
func regionMark(rank, of int) mark {
	hatches := []hatch{noHatch, rising, noHatch, falling, noHatch, upright}
	return mark{fill: blend(rgb(0xf3f7fb), rgb(0x5c9bd1), float64(rank)/float64(max(1, of-1))), hatch: hatches[rank%len(hatches)]}
}

// paperEtaOf is 0 for a front with no plan.
func paperEtaOf(f *vrsp.Front) float64 {
	s, err := f.Choose(vrsp.Weighted(0.5))
	if err != nil {
		return 0
	}
	return s.Eta
}

// etaRange takes in the paper's η and every border at α = 0.5, on all fronts.
func etaRange(fronts vrsp.Fronts) vrsp.Interval {
	var etas []float64
	for _, f := range fronts {
		if f != nil {
			etas = append(etas, paperEtaOf(f))
			for _, prices := range f.PriceIntervals() {
				etas = append(etas, prices.Low)
			}
		}
	}
	etas = slices.DeleteFunc(etas, func(eta float64) bool { return eta <= 0 })
	if len(etas) == 0 {
		etas = []float64{1}
	}
	return vrsp.Interval{Low: slices.Min(etas) / 3, High: slices.Max(etas) * 8}
}

func alphaEtaPlot(f *vrsp.Front, title phrase, etas vrsp.Interval, size func(vrsp.Point) int, shade func(vrsp.Point) mark) strip {
	p := newPlot(title, parameters[vrsp.ByWeight], say("η (cost per vehicle)"))
	p.X.Min, p.X.Max = 0, 1
	p.X.Tick.Marker = namedTicks{{Label: "0"}, {Value: 0.25, Label: "0.25"}, {Value: 0.5, Label: "0.5"}, {Value: 0.75, Label: "0.75"}, {Value: 1, Label: "1"}}
	paperEta, intervals := paperEtaOf(f), f.PriceIntervals()
	p.Y.Min, p.Y.Max, p.Y.Scale, p.Y.Tick.Marker = etas.Low, etas.High, plot.LogScale{}, logTicks{}
	p.Add(layer(func(pen *pen) {
		// From the cheapest point on, each region is painted over the one before.
		for i, prices := range slices.Backward(intervals) {
			if !prices.Empty() {
				paintAbove(pen, prices.Low, shade(f.Points[i]))
			}
		}
		if paperEta > 0 {
			pen.across(paperMark.line, paperEta)
			pen.taken = append(pen.taken, vg.Rectangle{Min: pen.at(0, paperEta), Max: pen.at(1, paperEta)})
			for _, alpha := range []float64{0.25, 0.5, 0.75} {
				pen.marker(paperMark, alpha, paperEta)
			}
		}
		for i, prices := range intervals {
			if !prices.Empty() {
				labelRegion(pen, prices, whole(size(f.Points[i])), shade(f.Points[i]))
			}
		}
	}))
	return p
}

// paintAbove fills the region in which a vehicle has at least a price.
func paintAbove(p *pen, price float64, shade mark) {
	const steps = 48
	bottom, top := p.plot.Y.Min, p.plot.Y.Max
	border := make([]xy, steps+1)
	for i := range border {
		eta := bottom * math.Pow(top/bottom, float64(i)/steps)
		border[i] = xy{price / (price + eta), eta}
	}
	p.area(shade, append(border, xy{1, top}, xy{1, bottom})...)
	if price > 0 {
		p.line(stroke(navy, 0.5), border...)
	}
}

// labelRegion writes a size where its region has the most room for it.
func labelRegion(p *pen, prices vrsp.Interval, text phrase, shade mark) {
	half := vg.Point{X: p.small.width(p.text(text))/2 + 1, Y: 4}
	priceAt := func(at vg.Point) float64 {
		alpha := valueAt(p.plot.X, float64((at.X-p.Min.X)/p.Size().X))
		return alpha / (1 - alpha) * valueAt(p.plot.Y, float64((at.Y-p.Min.Y)/p.Size().Y))
	}
	// The price rises to the right and upwards, so two corners tell.
	fits := func(centre, half vg.Point) bool {
		r := vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
		return p.free(r) && prices.Contains(priceAt(r.Min)) && prices.Contains(priceAt(r.Max))
	}
	var best *vg.Point
	scale := vg.Length(1)
	for y := p.Min.Y; y < p.Max.Y; y += 2 {
		for x := p.Min.X; x < p.Max.X; x += 2 {
			for at := (vg.Point{X: x, Y: y}); fits(at, half.Scale(scale)); scale *= 1.05 {
				best = &at
			}
		}
	}
	if best != nil {
		p.labelOn(shade, p.small, *best, text)
	}
}
