package vrsp

import (
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/columns"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// kgInTonne turns a price for a kg of CO₂ into one for a tonne.
const kgInTonne = 1000

type cornerColumns struct {
	PriceLow, PriceHigh, Amount, OtherCost float64
	AmountFall, OtherCostRise              float64
	AbatementCost                          *float64
	AtOwnPrice                             bool
	CurveGap                               float64
}

type cornerRow struct {
	instanceColumns
	Term   Term
	Status Status
	*cornerColumns
	*planColumns
	MaxVehicles, MaxRoom *int
	Settings
}

// Frame is Curves.Frame for one curve.
func (c *Curve) Frame() *frame.Frame { return Curves{c}.Frame() }

// Frame has a row for each corner, with its changes against the corner for a price of 0.
// The status is the curve's. A curve with no corner has one row, with no numbers.
func (curves Curves) Frame() *frame.Frame {
	if err := curves.validate(); err != nil {
		return frame.Fail(err)
	}
	var rows []cornerRow
	var instances Set
	for _, c := range curves {
		instances = append(instances, slices.Repeat(Set{c.Instance}, max(1, len(c.Points)))...)
		r := cornerRow{
			instanceColumns: newInstanceColumns(c.Instance), Term: c.Of, Status: c.Status, Settings: c.Instance.Settings,
			MaxVehicles: only(c.MaxVehicles > 0, c.MaxVehicles), MaxRoom: only(c.MaxRoom > 0, c.MaxRoom),
		}
		if len(c.Points) == 0 {
			rows = append(rows, r)
		}
		for i, p := range c.Points {
			r.cornerColumns, r.planColumns = c.columnsOf(i), newPlanColumns(p.Point)
			rows = append(rows, r)
		}
	}
	// A corner's bound and gap under the instance's own settings would read as those of the curve.
	return curves.noted(frame.LoadStructs(rows).Drop("bound", "gap"), instances)
}

func (c *Curve) columnsOf(i int) *cornerColumns {
	p, first, shape, lower := c.Points[i], c.Points[0], c.shape(), c.lowerOrZero()
	return &cornerColumns{
		PriceLow: p.Prices.Low, PriceHigh: p.Prices.High, Amount: p.Amount, OtherCost: p.OtherCost,
		AmountFall: 0 - pareto.Rise(first.Amount, p.Amount), OtherCostRise: pareto.Rise(first.OtherCost, p.OtherCost),
		AbatementCost: only(c.Of == OfCO2 && i > 0, kgInTonne*p.Prices.Low),
		AtOwnPrice:    p.Prices.Contains(c.OwnPrice()),
		CurveGap:      100 * max(shape.GapAt(p.Prices.Low, lower), shape.GapAt(p.Prices.High, lower)),
	}
}

// Summary has a row for each curve: the prices that keep the plan for the instance's own
// price, and how the plan of least amount differs from that for a price of 0.
func (curves Curves) Summary() *frame.Frame {
	if err := curves.validate(); err != nil {
		return frame.Fail(err)
	}
	type ends struct {
		PriceLow, PriceHigh, MostAmount, LeastAmount, AmountFall, OtherCostRise, CurveGap float64
	}
	type row struct {
		instanceColumns
		Term     Term
		Status   Status
		Points   int
		OwnPrice float64
		*ends
	}
	rows := make([]row, len(curves))
	for i, c := range curves {
		rows[i] = row{newInstanceColumns(c.Instance), c.Of, c.Status, len(c.Points), c.OwnPrice(), nil}
		if len(c.Points) > 0 {
			own, last := c.Points[c.shape().ByPrice(c.OwnPrice())].Prices, c.columnsOf(len(c.Points)-1)
			rows[i].ends = &ends{own.Low, own.High, c.Points[0].Amount, last.Amount, last.AmountFall, last.OtherCostRise, 100 * c.Gap()}
		}
	}
	return curves.noted(frame.LoadStructs(rows), curves.instances())
}

func (curves Curves) instances() Set {
	return text.Each(curves, func(c *Curve) *Instance { return c.Instance })
}

// noted is withNotes for a table of curves.
func (curves Curves) noted(f *frame.Frame, rows Set) *frame.Frame {
	set, statuses := curves.instances(), text.Each(curves, func(c *Curve) Status { return c.Status })
	var warnings []string
	for _, c := range curves {
		warnings = append(warnings, attributed(c.Instance, c.Warnings, severalNames(set))...)
	}
	f = defined(withNotes(f, rows, set, statuses, warnings...), columns.Curves)
	f = withSolvers(f, text.Each(curves, func(c *Curve) Solver { return c.Solver }), statuses)
	if !slices.Contains(statuses, Feasible) {
		return f
	}
	return f.WithNote("estimates", "the intervals of prices, as better plans may exist where a curve is not proven")
}

// Notes is Front.Notes for the curve's instance.
func (c *Curve) Notes() []string { return notesOn(c.Instance) }

// gapIfOpen keeps the column curve_gap only where some curve is not proven.
func (curves Curves) gapIfOpen(columns ...string) []string {
	if slices.ContainsFunc(curves, func(c *Curve) bool { return c.Status == Feasible }) {
		return append(columns, "curve_gap")
	}
	return columns
}

func (c *Curve) card() card {
	table := c.Frame()
	if table.Err() != nil {
		return card{table: table}
	}
	columns := Curves{c}.gapIfOpen("price_low", "price_high", "amount", "other_cost", "cost", "vehicles", "fleet", "occupancy", "amount_fall", "other_cost_rise", "abatement_cost")
	lines := []string{fmt.Sprintf("Trade-off of %s on %s%s: %s", c.Of, c.Instance.Name, c.describeLimit(), c.Status)}
	if c.Reason != "" {
		lines = append(lines, c.Reason)
	}
	if c.Status == Feasible {
		lines = append(lines, fmt.Sprintf("no plan has an other cost below %.7g or an amount below %.7g", c.Bound(0), c.Bound(math.Inf(1))))
	}
	return card{lines, mainColumns(table, columns...)}
}

func (c *Curve) describeLimit() string {
	switch {
	case c.MaxVehicles > 0:
		return fmt.Sprintf(", with a fleet of at most %d", c.MaxVehicles)
	case c.MaxRoom > 0:
		return fmt.Sprintf(", with room for at most %d pallets", c.MaxRoom)
	}
	return ""
}

// String returns a table of the corners.
func (c *Curve) String() string { return c.card().String() }

// HTML returns a table of the corners, for notebooks.
func (c *Curve) HTML() string { return c.card().HTML() }

func (curves Curves) card() card {
	table := curves.Summary()
	if table.Err() != nil {
		return card{table: table}
	}
	return card{
		[]string{"The prices are those that keep the plan for the own price. Fall and rise (%) are of the least amount against a price of 0."},
		mainColumns(table, curves.gapIfOpen("instance", "term", "status", "points", "own_price", "price_low", "price_high", "amount_fall", "other_cost_rise")...),
	}
}

// String returns the main columns of Summary.
func (curves Curves) String() string { return curves.card().String() }

// HTML returns the main columns of Summary, for notebooks.
func (curves Curves) HTML() string { return curves.card().HTML() }

func (p Corner) card() card {
	c := p.Point.card()
	chosen := fmt.Sprintf("the cheapest at prices in %v: amount %.7g, other cost %.7g. Under the instance's own settings:", p.Prices, p.Amount, p.OtherCost)
	c.lines = slices.Insert(c.lines, 0, chosen)
	return c
}

// String is Point.String with the prices that choose the plan.
func (p Corner) String() string { return p.card().String() }

// HTML is Point.HTML with the prices that choose the plan.
func (p Corner) HTML() string { return p.card().HTML() }
