package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// addGoods makes the products, the orders, and the loads that supply them.
func addGoods(in *model.Instance, r Recipe) {
	random := r.random(goodsStream)
	litres, demand := make([]int, r.Products), make([]int, r.Products)
	for p := range litres {
		litres[p] = between(random, smallestProduct, largestProduct)
		in.Products = append(in.Products, model.Product{Volume: float64(litres[p]) / 1000})
	}
	for i, products := range chooseProducts(random, r) {
		c := &in.Customers[i]
		c.Units = make([]float64, r.Products)
		for _, p := range products {
			units := max(1, c.Pallets*palletLitres/(len(products)*litres[p]))
			c.Units[p] = float64(units)
			demand[p] += units
		}
	}
	for range r.Loads {
		in.Loads = append(in.Loads, model.Load{Units: make([]float64, r.Products)})
	}
	split := r.splitProducts(random)
	for turn, p := range random.Perm(r.Products) {
		first := turn // so that no load is empty
		if turn >= r.Loads {
			first = random.IntN(r.Loads)
		}
		parts := []int{demand[p]}
		if slices.Contains(split, p) {
			parts = cut(random, demand[p], between(random, 2, min(3, r.Loads)))
		}
		for k, l := range distinct(random, first, len(parts), r.Loads) {
			pallets := (parts[k]*litres[p] + palletLitres - 1) / palletLitres
			in.Loads[l].Units[p] = float64(parts[k])
			in.Loads[l].Unloading += float64(unloadingTime * pallets)
		}
	}
}

// chooseProducts returns the products of each customer. Every product is
// ordered by someone, and everyone orders something.
func chooseProducts(random *rand.Rand, r Recipe) [][]int {
	chosen, customers := make([][]int, r.Customers), random.Perm(r.Customers)
	for turn, p := range random.Perm(r.Products) {
		i := customers[turn%r.Customers]
		chosen[i] = append(chosen[i], p)
	}
	for i, dealt := range chosen {
		wanted := between(random, 1, r.mostProducts())
		for _, p := range random.Perm(r.Products) {
			if len(chosen[i]) < wanted && !slices.Contains(dealt, p) {
				chosen[i] = append(chosen[i], p)
			}
		}
	}
	return chosen
}

// cut divides units into n positive parts, or into as many as there are units.
func cut(random *rand.Rand, units, n int) []int {
	var parts []int
	for left := min(n, units); left > 1; left-- {
		part := between(random, 1, units-left+1)
		parts, units = append(parts, part), units-part
	}
	return append(parts, units)
}

// distinct returns n different numbers below a limit, of which the first is given.
func distinct(random *rand.Rand, first, n, limit int) []int {
	chosen := []int{first}
	for len(chosen) < n {
		if i := random.IntN(limit); !slices.Contains(chosen, i) {
			chosen = append(chosen, i)
		}
	}
	return chosen
}
