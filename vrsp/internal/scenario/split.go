package scenario

import (
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// splitOrders turns each order that fits no vehicle into the fewest deliveries that do, and
// returns their number by customer. The first takes the customer's place in the list and
// the others go to its end, so that every customer keeps its number.
func splitOrders(in *model.Instance) (split map[int]int, err error) {
	types := model.TypesOf(in)
	nodes := make([]int, len(in.Customers)+1) // for each new node, the old one
	for node := range nodes {
		nodes[node] = node
	}
	for i, c := range slices.Clone(in.Customers) {
		n := int(min(deliveriesFor(c, typesFor(c, types)), model.MaxCapacity))
		if n == 1 {
			continue
		}
		if len(in.Customers)+n-1 > model.MaxCustomers {
			return nil, model.Invalid("the order of customer %s needs %d deliveries, and an instance has at most %d in all", in.CustomerName(i+1), n, model.MaxCustomers)
		}
		parts := deliveries(c, in.CustomerName(i+1), n)
		in.Customers[i] = parts[0]
		in.Customers, nodes = append(in.Customers, parts[1:]...), append(nodes, slices.Repeat([]int{i + 1}, n-1)...)
		if split == nil {
			split = map[int]int{}
		}
		split[i+1] = n
	}
	if split != nil {
		in.TravelTimes, in.Distances, in.TravelCosts = expand(in.TravelTimes, nodes), expand(in.Distances, nodes), expand(in.TravelCosts, nodes)
		in.Customers = in.Clone().Customers // the deliveries of one order shared its place and its lists
	}
	return split, nil
}

// typesFor returns the types that a customer takes, without those of which there is no
// vehicle, unless that is all of them: the instance then stays valid, and has no plan.
func typesFor(c model.Customer, types []model.VehicleType) []model.VehicleType {
	taken := slices.DeleteFunc(slices.Clone(types), func(t model.VehicleType) bool { return !model.Admits(c, t) })
	there := slices.DeleteFunc(slices.Clone(taken), func(t model.VehicleType) bool { return t.Count != nil && *t.Count == 0 })
	if len(there) == 0 {
		return taken
	}
	return there
}

// deliveriesFor returns the fewest even deliveries that fit one of the types. If a single
// pallet is too heavy for all, the weight alone decides.
func deliveriesFor(c model.Customer, types []model.VehicleType) float64 {
	byPallets, byWeight, pallets := math.Inf(1), math.Inf(1), float64(c.Pallets)
	for _, t := range types {
		most := float64(t.Capacity) // pallets in one delivery
		if limit := model.Allow(t.WeightCapacity); limit > 0 && c.Weight > limit {
			most, byWeight = min(most, math.Floor(limit/c.Weight*pallets)), min(byWeight, math.Ceil(c.Weight/limit))
		}
		if most > 0 {
			byPallets = min(byPallets, max(1, math.Ceil(pallets/most)))
		}
	}
	if math.IsInf(byPallets, 1) {
		return byWeight
	}
	return byPallets
}

// deliveries shares an order's pallets out as evenly as can be, and with them its units, its
// weight and its service time. An order of too few pallets is first repacked on one for each.
func deliveries(c model.Customer, name string, n int) []model.Customer {
	parts, shares := slices.Repeat([]model.Customer{c}, n), max(c.Pallets, n)
	for i := range parts {
		part, own := &parts[i], (shares+n-1-i)/n
		share := func(whole float64) float64 { return whole * float64(own) / float64(shares) }
		part.Name, part.Pallets = fmt.Sprintf("%s (%d of %d)", name, i+1, n), min(own, c.Pallets)
		part.Weight, part.Service, part.Units = share(c.Weight), share(c.Service), slices.Clone(c.Units)
		for p, units := range c.Units {
			part.Units[p] = share(units)
		}
	}
	return parts
}

// expand gives each delivery the row and the column of its customer. Between two deliveries
// to one place there is 0, whatever the table has on its diagonal.
func expand(m [][]float64, nodes []int) [][]float64 {
	if m == nil {
		return nil
	}
	return table(len(nodes), len(nodes), func(i, j int) float64 {
		if i != j && nodes[i] == nodes[j] {
			return 0
		}
		return m[nodes[i]][nodes[j]]
	})
}
