package model

// BalanceTolerance is the relative difference between a product's supply and
// its demand that counts as rounding.
const BalanceTolerance = 1e-9

// exceeds reports whether one total is above another by more than rounding. It
// takes half the tolerance, so that plans have the other half.
func exceeds(a, b float64) bool { return a-b > BalanceTolerance/2*a }

// totals returns, by product, what the loads carry and what the customers order.
func totals(in *Instance) (supply, demand []float64) {
	supply, demand = make([]float64, len(in.Products)), make([]float64, len(in.Products))
	for _, load := range in.Loads {
		for p, units := range load.Units {
			supply[p] += units
		}
	}
	for _, c := range in.Customers {
		for p, units := range c.Units {
			demand[p] += units
		}
	}
	return supply, demand
}

// Surplus returns, by product, the units of a valid instance that nobody orders
// and that stay on the floor. It is nil if there are none at all.
func Surplus(in *Instance) []float64 {
	var left []float64
	supply, demand := totals(in)
	for p := range supply {
		if exceeds(supply[p], demand[p]) {
			if left == nil {
				left = make([]float64, len(supply))
			}
			left[p] = supply[p] - demand[p]
		}
	}
	return left
}

// ValidateBalanced is Validate for a source in which a surplus means damage.
func ValidateBalanced(in *Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	v := validator{in: in}
	supply, demand := totals(in)
	for p := range supply {
		if exceeds(supply[p], demand[p]) {
			v.imbalance(p, supply[p], demand[p])
		}
	}
	if len(v.faults) > 0 {
		return v.faults
	}
	return nil
}
