package figure_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
)

// curveOf is a trade-off on smallDay. Its figure does not depend on which of the plans that tie it has.
func curveOf(t *testing.T, of vrsp.Term, options ...vrsp.Option) *vrsp.Curve {
	return must(vrsp.Tradeoff(t.Context(), smallDay("Monday"), of, options...))
}

// openCurve is a curve written by hand, which has no bounds.
func openCurve() *vrsp.Curve {
	in := smallDay("Tuesday")
	in.Settings = vrsp.DefaultSettings()
	return &vrsp.Curve{Instance: in, Of: vrsp.OfLateness, Status: vrsp.Feasible, Points: []vrsp.Corner{
		{Amount: 100, OtherCost: 500, Prices: vrsp.Interval{High: 0.5}},
		{Amount: 60, OtherCost: 520, Prices: vrsp.Interval{Low: 0.5, High: 4}},
		{Amount: 45, OtherCost: 580, Prices: vrsp.Interval{Low: 4, High: math.Inf(1)}},
	}}
}

func TestTradeoffExplorerHasAChartAndAPicture(t *testing.T) {
	rough := curveOf(t, vrsp.OfLateness, vrsp.Engine("search"), vrsp.Iterations(5))
	rough.Instance.Name, rough.Status = awkwardName, vrsp.Feasible
	e := figure.ExploreTradeoff(curveOf(t, vrsp.OfCO2), rough, curveOf(t, vrsp.OfTravel, vrsp.Horizon(1)))
	for want, e := range map[string]*figure.Explorer{"Price, as a power of ten": e, "Preço, em potência de dez": e.In(figure.Style{Language: "pt"})} {
		forms := e.SimpleRender()
		chart, _ := forms["application/vnd.vegalite.v5+json"].(json.RawMessage)
		if text := string(chart); !json.Valid(chart) || forms["image/png"] == nil || !strings.Contains(text, want) || !strings.Contains(text, `"gaps"`) || strings.Contains(text, "<b>") {
			t.Errorf("%s: %v", want, forms["text/plain"])
		}
	}
	for want, e := range map[string]*figure.Explorer{"nothing to draw": figure.ExploreTradeoff(), "no curve": figure.ExploreTradeoff(nil), "plan": figure.ExploreTradeoff(openCurve())} {
		if err := e.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
