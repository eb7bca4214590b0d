package vrsp

import (
	"cmp"
	"math"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/pareto"
)

// Curve is the trade-off between the amount of one term and all other cost, on one instance.
type Curve struct {
	Instance *Instance // a copy, with the settings in force
	Of       Term
	// Status is Optimal if it is proven that no plan is cheaper than the curve at any price.
	Status Status
	// Points come by rising price, and so by falling amount and rising other cost. They
	// are the corners of a lower convex hull: a plan that no price chooses is not among them.
	Points []Corner
	// MaxVehicles and MaxRoom are the limits on the fleet, or 0.
	MaxVehicles, MaxRoom int

	Reason   string // why no plan exists, where that is known
	Solver   Solver
	Elapsed  time.Duration
	Warnings []string // as those of a Front

	lower  pareto.Curve
	origin origin
}

// Corner is a plan that is the cheapest on an interval of prices. At a price it costs
// OtherCost + price × Amount. The Cost, Bound and Status of its Point are those under
// the instance's own settings, where another corner may be cheaper.
type Corner struct {
	Point
	Amount    float64  // of the term
	OtherCost float64  // all the other terms together
	Prices    Interval // High is +Inf for the last corner; a tie goes to the lesser amount
}

// Curves holds one curve for each instance of a set.
type Curves []*Curve

// OwnPrice returns the term's price in the settings of the instance.
func (c *Curve) OwnPrice() float64 { return *c.Of.price(new(model.SettingsOf(c.Instance))) }

// Bound returns a cost that no plan beats at a price. At math.Inf(1) it returns an amount
// that no plan is below. It is +Inf if no plan exists.
func (c *Curve) Bound(price float64) float64 {
	switch {
	case c.Status == Infeasible:
		return math.Inf(1)
	case len(c.lower) == 0:
		return 0
	}
	return min(c.lower.At(price), c.shape().At(price))
}

// Gap returns the largest share by which, at some price, the curve may be above the least
// cost. At an infinite price that is the share of the least amount which is not proven.
func (c *Curve) Gap() float64 {
	if len(c.Points) == 0 {
		return 0
	}
	return c.shape().Gap(c.lowerOrZero())
}

// Band returns the corners of the lower edge of the band in which better plans may lie,
// by falling amount. No plan is below the line through them, and none has less than the last amount.
func (c *Curve) Band() (amounts, otherCosts []float64) {
	for _, l := range c.lowerOrZero() {
		amounts, otherCosts = append(amounts, l.Amount), append(otherCosts, l.Other)
	}
	return amounts, otherCosts
}

// lowerOrZero serves a curve that was written by hand, and so has no bounds.
func (c *Curve) lowerOrZero() pareto.Curve {
	if len(c.lower) == 0 {
		return pareto.Curve{{}}
	}
	return c.lower
}

func (c *Curve) shape() pareto.Curve {
	lines := make(pareto.Curve, len(c.Points))
	for i, p := range c.Points {
		lines[i] = pareto.Line{Other: p.OtherCost, Amount: p.Amount}
	}
	return lines
}

// AtPrice returns the cheapest plan at a price of the term. math.Inf(1) gives the least amount.
func (c *Curve) AtPrice(price float64) (*Corner, error) {
	if err := c.canLookUp("price", price); err != nil {
		return nil, err
	}
	return &c.Points[c.shape().ByPrice(price)], nil
}

// WithinBudget returns the corner of least amount whose other cost is at most a budget.
// A plan above the hull may fit the budget with less.
func (c *Curve) WithinBudget(otherCost float64) (*Corner, error) {
	if err := c.canLookUp("budget", otherCost); err != nil {
		return nil, err
	}
	i := c.shape().ByBudget(otherCost)
	if i < 0 {
		return nil, named(c.Instance, model.Invalid("the budget is %v, but the least other cost on the curve is %v", otherCost, c.Points[0].OtherCost))
	}
	return &c.Points[i], nil
}

// WithinCap returns the corner of least other cost whose amount is at most a cap.
// A plan above the hull may meet the cap for less.
func (c *Curve) WithinCap(amount float64) (*Corner, error) {
	if err := c.canLookUp("cap", amount); err != nil {
		return nil, err
	}
	i := c.shape().ByCap(amount)
	if i < 0 {
		return nil, named(c.Instance, model.Invalid("the cap is %v, but the least amount on the curve is %v", amount, c.Points[len(c.Points)-1].Amount))
	}
	return &c.Points[i], nil
}

func (c *Curve) canLookUp(what string, x float64) error {
	if err := (Curves{c}).validate(); err != nil {
		return err
	}
	switch {
	case math.IsNaN(x) || x < 0:
		return model.Invalid("the %s is %v: it must be a number from 0 up", what, x)
	case len(c.Points) == 0:
		return named(c.Instance, model.Invalid("the curve has no plan: its status is %s", c.Status))
	}
	return nil
}

func (curves Curves) validate() error {
	for _, c := range curves {
		if c == nil || c.Instance == nil {
			return model.Invalid("there is no curve")
		}
		if err := cmp.Or(c.Of.validate(), c.origin.require(c.Instance)); err != nil {
			return err
		}
	}
	return nil
}

// Plans returns the Point of each corner, as SimulateAll and StartFrom take them.
func (c *Curve) Plans() []Point {
	plans := make([]Point, len(c.Points))
	for i, corner := range c.Points {
		plans[i] = corner.Point
	}
	return plans
}
