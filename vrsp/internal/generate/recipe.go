// Package generate makes instances by the recipe of the paper's, from a seed.
package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Recipe says what to generate. A field left at zero takes its default, and the
// zero Recipe gives an instance of the paper's size.
type Recipe struct {
	Name string // default: made from the sizes and the seed
	Seed uint64 // the same recipe gives the same instance on every machine

	Customers     int // default: 15, or all of a Layout's
	Loads         int // default: a third of the customers
	Products      int // default: twice the loads
	InboundDocks  int // default: two fifths of the loads, and at least 3
	OutboundDocks int // default: the same

	Capacity   int // pallets in a vehicle; default: 16
	MinPallets int // in an order; default: a quarter of MaxPallets
	MaxPallets int // in an order; default: the capacity

	// ProductShare is the largest share of the products that one customer
	// orders: 0.2, 0.4 and 1 in the paper's groups A, B and C. Default: 0.4, or
	// as much more as it takes for every product to be ordered.
	ProductShare float64
	// SplitShare is the share of the products that come on two or three loads.
	SplitShare float64

	// Layout gives the places, the windows and the horizon, from its first
	// customers. Default: random places on a square of 70 × 70.
	Layout *model.Instance
	// WindowWidth is the width of a window. Default: 10. Not with a Layout.
	WindowWidth float64
	// WindowShare is the share of the customers that have such a window; the
	// others' is the whole day. Default: 1. Not with a Layout.
	WindowShare float64

	// NoHorizon lets vehicles return at any time.
	NoHorizon bool
}

// filled returns the recipe with its defaults, or all that is wrong with it.
func (r Recipe) filled() (Recipe, error) {
	var errs []error
	count := func(n *int, fallback, most int, what string) {
		if *n = cmp.Or(*n, min(fallback, most)); *n < 1 || *n > most {
			errs = append(errs, model.Invalid("%s is %d: it must be from 1 to %d", what, *n, most))
			*n = most
		}
	}
	number := func(x *float64, fallback, most float64, what string) {
		if *x = cmp.Or(*x, fallback); *x < 0 || *x > most || math.IsNaN(*x) {
			errs = append(errs, model.Invalid("%s is %v: it must be from 0 to %v", what, *x, most))
		}
	}
	if r.Layout == nil {
		count(&r.Customers, 15, model.MaxCustomers, "the number of customers")
		number(&r.WindowWidth, 10, day, "the window width")
		number(&r.WindowShare, 1, 1, "the window share")
	} else {
		if err := r.Layout.Validate(); err != nil {
			return r, fmt.Errorf("the layout: %w", err)
		}
		if r.WindowWidth != 0 || r.WindowShare != 0 {
			errs = append(errs, model.Invalid("a layout brings its own windows: give no window width or share"))
		}
		count(&r.Customers, model.MaxCustomers, len(r.Layout.Customers), "the number of customers taken from the layout")
	}
	count(&r.Loads, max(1, r.Customers/3), model.MaxLoads, "the number of loads")
	count(&r.Products, 2*r.Loads, model.MaxProducts, "the number of products")
	count(&r.InboundDocks, max(3, 2*r.Loads/5), model.MaxDocks, "the number of inbound docks")
	count(&r.OutboundDocks, max(3, 2*r.Loads/5), model.MaxDocks, "the number of outbound docks")
	count(&r.Capacity, 16, maxCapacity, "the capacity")
	count(&r.MaxPallets, r.Capacity, r.Capacity, "the largest order")
	count(&r.MinPallets, max(1, r.MaxPallets/4), r.MaxPallets, "the smallest order")
	needed := (r.Products + r.Customers - 1) / r.Customers
	number(&r.ProductShare, max(0.4, float64(needed)/float64(r.Products)), 1, "the product share")
	number(&r.SplitShare, 0, 1, "the split share")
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

func (r Recipe) defaultName() string {
	name := fmt.Sprintf("generated-C%d-L%d-P%d-seed%d", r.Customers, r.Loads, r.Products, r.Seed)
	if r.Layout != nil && r.Layout.Name != "" {
		name += "-on-" + r.Layout.Name
	}
	return name
}
