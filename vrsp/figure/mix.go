package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Mix draws how many vehicles of each type each point sends, a panel for each front.
// A type looks the same in all panels.
func Mix(fronts ...*vrsp.Front) *Figure {
	var types vehicleKinds
	for _, f := range fronts {
		if f != nil && f.Instance != nil {
			types.add(model.TypesOf(f.Instance)...)
			if err := checkPlans(f); err != nil {
				return errorf("%w", err)
			}
		}
	}
	f := ofFronts(fronts, barsWidth(fronts), func(f *vrsp.Front, title phrase) strip { return mixPlot(f, title, types) })
	if f.err != nil {
		return f
	}
	for i, kind := range types {
		f.key(true, kind.label(), seriesBar(i))
	}
	return f.explainStars(fronts).explain(say("The percentage over a bar is the plan's occupancy."))
}

func mixPlot(f *vrsp.Front, title phrase, types vehicleKinds) strip {
	p, most := newPlot(title, sizeLabel(f), say("Vehicles sent")), 0
	for _, point := range f.Points {
		most = max(most, point.Vehicles)
	}
	sizeLanes(&p.X, f)
	cover(&p.Y, 0, 0.2, 0, float64(most))
	p.Y.Tick.Marker = roundTicks{whole: true}
	p.Add(layer(func(pen *pen) {
		pen.grid()
		for i, point := range f.Points {
			counts := make([]int, len(types))
			for _, route := range point.Plan.Routes {
				counts[types.index(model.TypeOf(f.Instance, route))]++
			}
			x, bottom := float64(i), 0.0
			for kind, count := range counts {
				if count > 0 {
					pen.labelledBox(seriesBar(kind), x-halfBar, bottom, x+halfBar, bottom+float64(count), whole(count))
					bottom += float64(count)
				}
			}
			labelBar(pen, x, bottom, numeral("%.0f%%", point.Occupancy), point.Status)
		}
	}))
	return p
}

// halfBar is half the width of a bar in a lane.
const halfBar = 0.38

// labelBar writes over a point's bar, with a star if it is not proven. Where the
// text is wider than the lane, only that star is left.
func labelBar(p *pen, x, top float64, text phrase, status vrsp.Status) {
	var star phrase
	if status != vrsp.Optimal {
		star = verbatim("*")
	}
	text = joined("", text, star)
	if p.note.width(p.text(text))+1 >= p.at(1, 0).X-p.at(0, 0).X {
		text = star
	}
	if text != nil {
		p.label(p.note.in(ink), p.at(x, top).Sub(vg.Point{Y: 2}), text, above)
	}
}

// vehicleKind is what a legend tells of a vehicle type.
type vehicleKind struct {
	name     string
	capacity int
}

func kindOf(t vrsp.VehicleType) vehicleKind { return vehicleKind{t.Name, t.Capacity} }

func (k vehicleKind) label() phrase {
	if k.name == "" {
		return say("Capacity {1}", whole(k.capacity))
	}
	return say("{1} (capacity {2})", named(k.name), whole(k.capacity))
}

// vehicleKinds are those of a whole figure, each once.
type vehicleKinds []vehicleKind

func (kinds *vehicleKinds) add(types ...vrsp.VehicleType) {
	for _, t := range types {
		if kinds.index(t) < 0 {
			*kinds = append(*kinds, kindOf(t))
		}
	}
}

func (kinds vehicleKinds) index(t vrsp.VehicleType) int { return slices.Index(kinds, kindOf(t)) }

// vehicleName is the number of a plan's vehicle, counted from 0, with its type if
// the instance has a fleet.
func vehicleName(p *vrsp.Point, r int) phrase {
	if len(p.Instance.Fleet) == 0 {
		return whole(r + 1)
	}
	return say("{1} ({2})", whole(r+1), named(model.TypeOf(p.Instance, p.Plan.Routes[r]).Name))
}
