package route

import "github.com/crossdock/crossdock/vrsp/internal/model"

// Fill is how much of a vehicle some orders take.
type Fill struct {
	Pallets int
	Weight  float64
}

// FillOf adds up the orders of some customers.
func FillOf(p *model.Problem, customers ...int) (f Fill) {
	for _, c := range customers {
		f = f.With(p, c)
	}
	return f
}

// With adds a customer's order.
func (f Fill) With(p *model.Problem, customer int) Fill {
	return Fill{f.Pallets + p.Pallets[customer], f.Weight + p.Weight[customer]}
}

// Plus joins two fills.
func (f Fill) Plus(other Fill) Fill { return Fill{f.Pallets + other.Pallets, f.Weight + other.Weight} }

// Less takes one fill off another.
func (f Fill) Less(other Fill) Fill { return Fill{f.Pallets - other.Pallets, f.Weight - other.Weight} }

// Fits reports whether one vehicle holds the orders.
func (f Fill) Fits(p *model.Problem) bool { return f.FitsIn(p, 1) }

// FitsIn reports whether so many vehicles hold the orders, if they may be cut up.
func (f Fill) FitsIn(p *model.Problem, vehicles int) bool {
	return f.Pallets <= vehicles*p.Capacity && f.Weight <= float64(vehicles)*model.Allow(p.WeightCapacity)
}

// Excess says by how much a vehicle is overloaded, in pallets; a vehicle's
// weight limit counts as all its pallets. It is 0 if the orders fit.
func (f Fill) Excess(p *model.Problem) float64 {
	excess := float64(max(0, f.Pallets-p.Capacity))
	if f.Weight > model.Allow(p.WeightCapacity) {
		excess += (f.Weight/p.WeightCapacity - 1) * float64(p.Capacity)
	}
	return excess
}
