package figure

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"math"

	"gonum.org/v1/plot"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

//go:embed explorer_curve.tmpl
var curveTemplates string

// ExploreTradeoff makes a Vega-Lite chart whose slider is the price, on a logarithmic scale
// from 0 to past the last corner. It shows the routes and the dock schedule of the plan
// that AtPrice chooses, or of one that is clicked. Several curves get a menu.
func ExploreTradeoff(curves ...*vrsp.Curve) *Explorer {
	return explore(chartSource{curveTemplates, func(t *theme) (*chartData, error) { return curveChartData(t, curves) }}, Tradeoff(curves...))
}

// priceSlider is in powers of ten. Its lowest position stands for a price of 0.
type priceSlider struct{ Start, Min, Max float64 }

// cornerRow is one corner of one curve.
type cornerRow struct {
	ID     int      `json:"id"`
	Front  int      `json:"front"` // the curve's number
	Amount float64  `json:"amount"`
	Other  float64  `json:"other"`
	Low    float64  `json:"low"`
	High   *float64 `json:"high"`
	pointRow
}

// outlineRow is one point on the outline of a curve's band.
type outlineRow struct {
	Front  int     `json:"front"`
	Order  int     `json:"order"`
	Amount float64 `json:"amount"`
	Other  float64 `json:"other"`
}

func curveChartData(t *theme, curves vrsp.Curves) (*chartData, error) {
	set := make(vrsp.Set, len(curves))
	for i, c := range curves {
		set[i] = c.Instance
	}
	d := chartDataOf(t, set, curves.Frame())
	d.Price, d.Bands = priceSliderOf(curves), []outlineRow{}
	rows, places := []cornerRow{}, []placeRow{}
	for i, c := range curves {
		if curves[0].Of != c.Of {
			d.Titles[i] += ": " + plain.Line(t.text(amountLabel(c)))
		}
		if len(c.Points) == 0 {
			d.Scenes = append(d.Scenes, emptyScene(t, amountLabel(c), c.Status))
			continue
		}
		var points []vrsp.Point
		for _, p := range c.Points {
			if err := checkPlan(c.Instance, p.Plan); err != nil {
				return nil, err
			}
			points = append(points, p.Point)
			rows = append(rows, cornerRow{len(rows), i, p.Amount, p.OtherCost, p.Prices.Low, ifFinite(p.Prices.High), pointRow{
				Vehicles: p.Vehicles, Mix: plain.Line(t.text(mixOf(&p.Point))), Cost: p.Cost, Proven: c.Status == vrsp.Optimal,
				Occupancy: p.Occupancy, planColumns: newPlanColumns(t, &p.Point, len(places)),
			}})
		}
		var x, y plot.Axis
		curveAxes(c, &x, &y)
		s := planScene(t, c.Instance, points)
		s.Axis, s.Fleets, s.Costs = t.text(amountLabel(c)), [2]float64{x.Min, x.Max}, [2]float64{y.Min, y.Max}
		places, d.Scenes = append(places, placeRows(t, c.Instance, len(places))...), append(d.Scenes, s)
		if c.Status != vrsp.Optimal {
			for order, at := range band(c, x.Max, y.Max) {
				d.Bands = append(d.Bands, outlineRow{i, order, at.x, at.y})
			}
		}
	}
	rowsText, err := json.Marshal(rows)
	placesText, placesErr := json.Marshal(places)
	d.Fleets, d.Places = string(rowsText), string(placesText)
	return d, cmp.Or(err, placesErr)
}

// priceSliderOf starts at the first curve's own price, and goes past every breakpoint.
func priceSliderOf(curves vrsp.Curves) priceSlider {
	own := curves[0].OwnPrice()
	least, most := cmp.Or(own, 1), cmp.Or(own, 1)
	for _, c := range curves {
		for _, p := range c.Points {
			if p.Prices.Low > 0 {
				least, most = min(least, p.Prices.Low), max(most, p.Prices.Low)
			}
		}
	}
	const margin = 0.3 // about a factor of two
	low := math.Floor(math.Log10(least) - margin)
	return priceSlider{Start: max(low, math.Log10(own)), Min: low, Max: math.Ceil(math.Log10(most) + margin)}
}
