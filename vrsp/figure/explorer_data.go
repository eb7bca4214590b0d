package figure

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"

	"gonum.org/v1/plot"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// chartData is what fills the explorer's template.
type chartData struct {
	Set      bool // there are several fronts
	Docks    bool // one of them has work at the docks
	Fleet    bool // one of them has vehicle types
	Caption  []string
	Numbers  []int    // of the fronts, for the menu
	Titles   []string // of the fronts
	Palette  []string // of the routes
	Eta      etaSlider
	Tie, Gap float64
	Price    priceSlider  // of a trade-off
	Bands    []outlineRow // of the trade-offs that are not proven

	// The tables are JSON text, which a saved notebook keeps on one line each.
	Fleets, Places string
	Scenes         []scene
}

type etaSlider struct{ Start, Max, Step float64 }

// scene is what stays the same while one front is shown.
type scene struct {
	Fleets  [2]float64 `json:"fleets"` // the ends of the axes
	Costs   [2]float64 `json:"costs"`
	Times   [2]float64 `json:"times"`
	Horizon *float64   `json:"horizon"` // if it is in view
	Clock   bool       `json:"clock"`   // times are hours of the day
	Map     string     `json:"map"`     // its title
	Axis    string     `json:"axis"`    // the label of the sizes
	Unit    int        `json:"unit"`    // the size of one vehicle
	Notice  string     `json:"notice"`  // why there is no plan
}

// fleetRow is one fleet size of one front: a point, or a bound alone.
type fleetRow struct {
	ID       int     `json:"id"`
	Front    int     `json:"front"`
	Size     int     `json:"size"` // vehicles, or room in a mixed fleet
	Idleness float64 `json:"idleness"`
	Bound    float64 `json:"bound"`
	Least    float64 `json:"least"` // the front's least cost

	// Below is the bound for any smaller size, or nil if no plan is so small.
	Below *float64 `json:"below"`
	// Open is the top of the costs that are still possible, or nil if there are none.
	Open        *float64 `json:"open"`
	FrontProven bool     `json:"front_proven"`
	LeastProven bool     `json:"least_proven"`

	*pointRow
}

type pointRow struct {
	Vehicles  int      `json:"vehicles"`
	Mix       string   `json:"mix"` // the vehicles by type
	Cost      float64  `json:"cost"`
	Proven    bool     `json:"proven"`
	Hull      bool     `json:"hull"`
	Occupancy float64  `json:"occupancy"`
	Rise      *float64 `json:"rise"`
	CO2       *float64 `json:"co2"`
	CO2Rise   *float64 `json:"co2_rise"`
	planColumns
}

// chartDataOf returns what every chart of some instances has. The table gives the caption.
func chartDataOf(t *theme, set vrsp.Set, table *frame.Frame) *chartData {
	d := &chartData{Set: len(set) > 1, Caption: t.note.wrap(t.text(caption(table)), 470), Tie: ledger.Tie, Gap: ledger.Gap}
	for i, in := range set {
		d.Numbers, d.Docks, d.Fleet = append(d.Numbers, i), d.Docks || !in.RoutingOnly, d.Fleet || len(in.Fleet) > 0
	}
	for i, words := range titles(set) {
		title := plain.Line(t.text(words))
		if title == "" || slices.Contains(d.Titles, title) {
			title += " " + t.text(say("(front {1})", whole(i+1)))
		}
		d.Titles = append(d.Titles, title)
	}
	for _, c := range seriesColours {
		d.Palette = append(d.Palette, t.hex(c))
	}
	return d
}

func emptyScene(t *theme, axis phrase, status vrsp.Status) scene {
	unit := [2]float64{0, 1}
	return scene{Fleets: unit, Costs: unit, Times: unit, Unit: 1, Axis: t.text(axis), Notice: t.text(noPlan(status))}
}

func newChartData(t *theme, fronts vrsp.Fronts) (*chartData, error) {
	set := make(vrsp.Set, len(fronts))
	for i, f := range fronts {
		set[i] = f.Instance
	}
	d := chartDataOf(t, set, fronts.Frame())
	d.Eta = etaSlider{Start: 0.1, Max: 0.5, Step: 0.001}
	fleets, places := []fleetRow{}, []placeRow{}
	for i, f := range fronts {
		if len(f.Points) == 0 {
			d.Scenes = append(d.Scenes, emptyScene(t, sizeLabel(f), f.Status))
			continue
		}
		if err := checkPlans(f); err != nil {
			return nil, err
		}
		s := newScene(t, f)
		for _, row := range fleetRows(t, f, s, len(places)) {
			row.ID, row.Front = len(fleets), i
			fleets = append(fleets, row)
		}
		places, d.Scenes = append(places, placeRows(t, f.Instance, len(places))...), append(d.Scenes, s)
	}
	if !d.Set {
		d.Eta = fixedEtaSlider(fronts[0])
	}
	fleetsText, err := json.Marshal(fleets)
	if err != nil {
		return nil, err
	}
	placesText, err := json.Marshal(places)
	d.Fleets, d.Places = string(fleetsText), string(placesText)
	return d, err
}

// fixedEtaSlider starts at the paper's η, and goes past the dearest vehicle.
func fixedEtaSlider(f *vrsp.Front) etaSlider {
	s, err := f.Choose(vrsp.Weighted(0.5))
	if err != nil || s.Plan == nil {
		return etaSlider{Max: 1, Step: 0.01}
	}
	reach := 0.3 * f.Cheapest().Cost
	for _, price := range f.MarginalCosts()[:len(f.Points)-1] {
		reach = max(reach, 1.25*price)
	}
	reach = cmp.Or(reach, 1)
	// The paper's η is whole, and a slider can only start on one of its steps.
	step := min(1, math.Pow10(int(math.Floor(math.Log10(reach)))-1))
	return etaSlider{Start: s.Eta, Max: math.Ceil(reach), Step: step}
}

// planScene returns the part of a scene that the map and the schedule need.
func planScene(t *theme, in *vrsp.Instance, points []vrsp.Point) scene {
	s := scene{Clock: in.Clock, Map: t.text(say("Routes")), Unit: 1}
	if coordinates(in) == nil {
		s.Map = t.text(say("Routes (places scaled from travel times)"))
	}
	end := 0.0
	for i := range points {
		end = max(end, newGanttChart(&points[i]).end())
	}
	s.Times = [2]float64{chartTime(in, 0), chartTime(in, 1.02*cmp.Or(end, 1))}
	if in.Settings.Horizon <= end {
		s.Horizon = new(chartTime(in, in.Settings.Horizon))
	}
	return s
}

func newScene(t *theme, f *vrsp.Front) scene {
	in := f.Instance
	s := planScene(t, in, f.Points)
	s.Axis = t.text(sizeLabel(f))
	if byRoom(in) {
		s.Unit = model.LargestCapacity(in)
	}
	fewest, most := float64(sizeOf(f, *f.Fullest())), float64(sizeOf(f, *f.Cheapest()))
	var costs []float64
	for _, g := range openGaps(f) {
		fewest, most, costs = min(fewest, float64(g.size)), max(most, float64(g.size)), append(costs, g.bottom)
	}
	for _, p := range f.Points {
		costs = append(costs, p.Cost)
	}
	var axis plot.Axis
	cover(&axis, 0.16, 0.16, costs...)
	spare := max(0.6, (most-fewest)/25)
	s.Fleets, s.Costs = [2]float64{fewest - spare, most + spare}, [2]float64{axis.Min, axis.Max}
	return s
}

// fleetRows has a row for every fleet size that a choice, or its proof, rests on.
func fleetRows(t *theme, f *vrsp.Front, s scene, firstPlace int) []fleetRow {
	in, cheapest, gaps, hull := f.Instance, f.Cheapest(), openGaps(f), f.Hull()
	var rows []fleetRow
	for _, k := range steps(f) {
		row := fleetRow{
			Size: k, Idleness: float64(k*model.LargestCapacity(in)/s.Unit-in.Pallets()) / float64(model.LargestCapacity(in)),
			Bound: boundAt(f, k), Below: ifFinite(boundAt(f, k-1)), Least: cheapest.Cost,
			FrontProven: f.Status == vrsp.Optimal, LeastProven: ledger.Closed(f.Bound(math.MaxInt), cheapest.Cost),
		}
		if i := slices.IndexFunc(gaps, func(g gap) bool { return g.size == k }); i >= 0 {
			row.Open = new(min(gaps[i].top, s.Costs[1]))
		}
		isThis := func(p vrsp.Point) bool { return sizeOf(f, p) == k }
		if i := slices.IndexFunc(f.Points, isThis); i >= 0 {
			p := &f.Points[i]
			delta := p.Against(cheapest)
			row.pointRow = &pointRow{
				Vehicles: p.Vehicles, Mix: plain.Line(t.text(mixOf(p))), Cost: p.Cost, Proven: p.Status == vrsp.Optimal, Hull: slices.ContainsFunc(hull, isThis),
				Occupancy: p.Occupancy, Rise: ifFinite(delta.CostRise),
				planColumns: newPlanColumns(t, p, firstPlace),
			}
			if delta.CO2Rise != nil {
				row.CO2Rise = ifFinite(*delta.CO2Rise)
			}
			if model.HasDistances(in) { // else it is not in kg
				row.CO2 = p.CO2
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// mixOf counts a plan's vehicles by type, if its instance has a fleet.
func mixOf(p *vrsp.Point) phrase {
	var parts []phrase
	counts := p.Fleet()
	for _, t := range p.Instance.Fleet {
		if counts[t.Name] > 0 {
			parts = append(parts, joined(" × ", whole(counts[t.Name]), named(t.Name)))
		}
	}
	return joined(" + ", parts...)
}

// ifFinite gives nil for a number that JSON cannot hold.
func ifFinite(x float64) *float64 {
	if !finite(x) {
		return nil
	}
	return &x
}
