// Package generate makes instances from a seed: by the recipe of the paper's, or
// like a day at a grocery cross-dock.
package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Recipe says what to generate. A field left at zero takes its default, and the
// zero Recipe gives an instance of the paper's size.
type Recipe struct {
	Name string // of the instance; default: made from the sizes and the seed
	Seed uint64 // the same recipe gives the same instance on every machine

	Customers     int // how many; default: 15, or all of a Layout's
	Loads         int // how many; default: a third of the customers
	Products      int // how many; default: twice the loads
	InboundDocks  int // how many; default: two fifths of the loads, and at least 3
	OutboundDocks int // how many; default: two fifths of the loads, and at least 3

	Capacity   int // pallets in a vehicle; default: 16
	MinPallets int // fewest in an order; default: a quarter of MaxPallets
	MaxPallets int // most in an order; default: the capacity

	// ProductShare is the largest share of the products that one customer
	// orders: 0.2, 0.4 and 1 in the paper's groups A, B and C. Default: 0.4, or
	// as much more as it takes for every product to be ordered.
	ProductShare float64
	// SplitShare is the share of the products that come on two or three loads.
	SplitShare float64

	// Layout gives the places, the windows and the horizon, from its first
	// customers. Default: random places on a square of 70 × 70.
	Layout *model.Instance
	// WindowWidth is the time for which a window is open. Default: 10. Not with
	// a Layout.
	WindowWidth float64
	// WindowShare is the share of the customers that have such a window; the
	// others' is the whole day. Default: 1. Not with a Layout.
	WindowShare float64

	// NoHorizon lets vehicles return at any time.
	NoHorizon bool

	// Day makes a day at a grocery cross-dock, and not an instance like the
	// paper's. Its defaults are 40 customers with 2 to 8 pallets, vehicles of 22,
	// and a dock on each side for 3.5 loads. It takes no Loads, ProductShare,
	// Layout or windows. Its SplitShare of the products fill trucks to the brim.
	// A FleetDay takes no Capacity either, and orders of at most 14 pallets.
	Day Day
}

// checks fill a recipe's fields, and are what is wrong with them.
type checks []error

func (c *checks) count(n *int, fallback, most int, what string) {
	*n = cmp.Or(*n, min(fallback, most))
	if *n < 1 || *n > most {
		*c = append(*c, model.Invalid("%s is %d: it must be from 1 to %d", what, *n, most))
		*n = most
	}
}

func (c *checks) number(x *float64, fallback, most float64, what string) {
	*x = cmp.Or(*x, fallback)
	if *x < 0 || *x > most || math.IsNaN(*x) {
		*c = append(*c, model.Invalid("%s is %v: it must be from 0 to %v", what, *x, most))
	}
}

// filled returns the recipe with its defaults, or all that is wrong with it.
func (r Recipe) filled() (Recipe, error) {
	if r.Day != "" {
		return r.filledDay()
	}
	var errs checks
	if r.Layout == nil {
		errs.count(&r.Customers, 15, model.MaxCustomers, "the number of customers")
		errs.number(&r.WindowWidth, 10, day, "the window width")
		errs.number(&r.WindowShare, 1, 1, "the window share")
	} else {
		if err := r.Layout.Validate(); err != nil {
			return r, fmt.Errorf("the layout: %w", err)
		}
		if r.WindowWidth != 0 || r.WindowShare != 0 {
			errs = append(errs, model.Invalid("a layout brings its own windows: give no window width or share"))
		}
		errs.count(&r.Customers, model.MaxCustomers, len(r.Layout.Customers), "the number of customers taken from the layout")
	}
	errs.count(&r.Loads, max(1, r.Customers/3), model.MaxLoads, "the number of loads")
	errs.count(&r.Products, 2*r.Loads, model.MaxProducts, "the number of products")
	errs.count(&r.InboundDocks, max(3, 2*r.Loads/5), model.MaxDocks, "the number of inbound docks")
	errs.count(&r.OutboundDocks, max(3, 2*r.Loads/5), model.MaxDocks, "the number of outbound docks")
	errs.count(&r.Capacity, 16, maxCapacity, "the capacity")
	errs.count(&r.MaxPallets, r.Capacity, r.Capacity, "the largest order")
	errs.count(&r.MinPallets, max(1, r.MaxPallets/4), r.MaxPallets, "the smallest order")
	needed := (r.Products + r.Customers - 1) / r.Customers
	errs.number(&r.ProductShare, max(0.4, float64(needed)/float64(r.Products)), 1, "the product share")
	errs.number(&r.SplitShare, 0, 1, "the split share")
	if errs != nil {
		return r, errors.Join(errs...)
	}
	if r.Products < r.Loads {
		errs = append(errs, model.Invalid("%d products cannot fill %d loads: each load needs one of its own", r.Products, r.Loads))
	}
	if r.mostProducts() < needed {
		errs = append(errs, model.Invalid("%d customers with at most %d products each cannot order all %d: raise the product share", r.Customers, r.mostProducts(), r.Products))
	}
	if r.SplitShare > 0 && r.Loads == 1 {
		errs = append(errs, model.Invalid("split supply needs at least two loads"))
	}
	r.Name = cmp.Or(r.Name, r.defaultName())
	return r, errors.Join(errs...)
}

// mostProducts is how many products one customer may order.
func (r Recipe) mostProducts() int {
	return max(1, int(float64(r.ProductShare*float64(r.Products))+1e-9))
}

// splitProducts draws the products that may come on several loads.
func (r Recipe) splitProducts(random *rand.Rand) []int {
	return random.Perm(r.Products)[:int(math.Ceil(float64(r.SplitShare*float64(r.Products))-1e-9))]
}

func (r Recipe) defaultName() string {
	name := fmt.Sprintf("generated-C%d-L%d-P%d-seed%d", r.Customers, r.Loads, r.Products, r.Seed)
	if r.Layout != nil && r.Layout.Name != "" {
		name += "-on-" + r.Layout.Name
	}
	return name
}
