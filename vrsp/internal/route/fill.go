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
