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
		most := mostPallets(c, types)
		if most == 0 || most >= c.Pallets {
			continue
		}
		n := (c.Pallets + most - 1) / most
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
		*in = *in.Clone() // the deliveries of one order share its place and its lists
	}
	return split, nil
}

// mostPallets returns how many of an order's pallets the best vehicle that may come can carry.
func mostPallets(c model.Customer, types []model.VehicleType) (most int) {
	for _, t := range types {
		if !model.Admits(c, t) || t.Count != nil && *t.Count == 0 {
			continue
		}
		pallets := float64(t.Capacity)
		if limit := model.Allow(t.WeightCapacity); limit > 0 && c.Weight > limit {
			pallets = min(pallets, math.Floor(limit/c.Weight*float64(c.Pallets)))
		}
		most = max(most, int(pallets))
	}
	return most
}

// deliveries shares an order's pallets out as evenly as can be, and with them its units,
// its weight and its service time.
func deliveries(c model.Customer, name string, n int) []model.Customer {
	parts := slices.Repeat([]model.Customer{c}, n)
	for i := range parts {
		part := &parts[i]
		part.Name, part.Pallets = fmt.Sprintf("%s (%d of %d)", name, i+1, n), (c.Pallets+n-1-i)/n
		share := func(whole float64) float64 { return whole * float64(part.Pallets) / float64(c.Pallets) }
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
