package route

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/lp/simplex"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// packing is the bin packing in a problem: how many orders there are of each size.
type packing struct {
	capacity      int
	sizes, counts []int // sizes rise, and none is 0
}

// ByPallets rounds the orders down to a capacity of at most so many levels, which
// keeps every pattern that fits.
func (v *Vehicle) ByPallets(levels int) (sizes []int, capacity int) {
	capacity = min(v.capacity, levels)
	for _, pallets := range v.p.Pallets {
		sizes = append(sizes, int(int64(pallets)*int64(capacity)/int64(v.capacity)))
	}
	return sizes, capacity
}

// ByWeight does the same for the weights. An order that is too large by rounding
// error cannot overfill a vehicle by a whole unit.
func (v *Vehicle) ByWeight(levels int) (sizes []int, capacity int) {
	const wholeUnit = 1e-10 // keeps a weight of whole units from being rounded down
	for _, weight := range v.p.Weight {
		sizes = append(sizes, int(weight/v.weightLimit*(1+wholeUnit)*float64(levels)))
	}
	return sizes, levels
}

func newPacking(sizes []int, capacity int) packing {
	pack, counts := packing{capacity: capacity}, map[int]int{}
	for _, size := range sizes {
		counts[size]++
	}
	delete(counts, 0)
	pack.sizes = slices.Sorted(maps.Keys(counts))
	for _, size := range pack.sizes {
		pack.counts = append(pack.counts, counts[size])
	}
	return pack
}

// FewestVehicles bounds the number of vehicles that hold the orders, in about so
// many steps of work. With no work it solves no linear program.
func FewestVehicles(ctx context.Context, p *model.Problem, work int) int {
	const fine, palletLevels, weightLevels = 720_720, 1000, 240
	v := VehicleOf(p)
	return max(1, newPacking(p.Pallets, v.capacity).roundedFleet(), newPacking(v.ByPallets(palletLevels)).linearFleet(ctx, work),
		newPacking(v.ByWeight(fine)).roundedFleet(), newPacking(v.ByWeight(weightLevels)).linearFleet(ctx, work))
}

// roundedFleet is the bound of Martello and Toth: for each threshold, smaller
// orders are dropped, and those that leave less room than it fill a vehicle.
// Also, at most j orders above 1/(j+1) of a vehicle share one.
func (pack packing) roundedFleet() int {
	fleet, larger := 0, 0
	for i, threshold := range slices.Backward(pack.sizes) {
		larger += pack.counts[i]
		fleet = max(fleet, ceilDiv(larger, pack.capacity/threshold))
		if 2*threshold > pack.capacity {
			continue
		}
		pallets := 0
		for j := i; j < len(pack.sizes); j++ {
			size := pack.sizes[j]
			if size > pack.capacity-threshold {
				size = pack.capacity
			}
			pallets += size * pack.counts[j]
		}
		fleet = max(fleet, ceilDiv(pallets, pack.capacity))
	}
	return fleet
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// linearFleet is the bound of Gilmore and Gomory. Give each size a dual: no
// fleet is smaller than the sum of the duals of all orders over that of the best
// pattern. The linear program only suggests the duals.
func (pack packing) linearFleet(ctx context.Context, work int) int {
	const (
		most    = 300  // sizes
		whole   = 1e-6 // a bound that is less above a whole number is not rounded up
		optimal = 1e-9 // a reduced cost that ends the simplex method
	)
	rows := len(pack.sizes)
	if rows == 0 || work == 0 || rows > most {
		return 0
	}
	demand := make([]float64, rows)
	for i, count := range pack.counts {
		demand[i] = float64(count)
	}
	lp := simplex.New(optimal)
	lp.Reset(demand, slices.Repeat([]float64{1}, rows))
	fleet := 0
	for ; work > 0 && lp.Solve(ctx); work -= rows * (pack.capacity + 10*rows) {
		pattern, best := pack.bestPattern(lp.Dual)
		total := 0.0
		for i, dual := range lp.Dual {
			total += dual * demand[i]
		}
		if best > 0 {
			fleet = max(fleet, int(math.Ceil(total/best-whole)))
		}
		if float64(fleet) >= lp.Objective()-whole || best <= 1+10*optimal {
			break
		}
		for i, count := range pattern {
			lp.Put(i, float64(count))
		}
		lp.Add(1)
	}
	return fleet
}

// bestPattern solves the knapsack problem for one vehicle. It returns the number
// of orders of each size, and the sum of their duals.
func (pack packing) bestPattern(dual []float64) (pattern []int, best float64) {
	type batch struct{ class, count int }
	var batches []batch
	var taken [][]bool
	value := make([]float64, pack.capacity+1)
	for class, size := range pack.sizes {
		// Batches of 1, 2, 4 and so on make up every count.
		left := min(pack.counts[class], pack.capacity/size)
		for count := 1; left > 0 && dual[class] > 0; count = min(2*count, left) {
			takes := make([]bool, pack.capacity+1)
			for room := pack.capacity; room >= count*size; room-- {
				if with := value[room-count*size] + float64(count)*dual[class]; with > value[room] {
					value[room], takes[room] = with, true
				}
			}
			batches, taken = append(batches, batch{class, count}), append(taken, takes)
			left -= count
		}
	}
	pattern = make([]int, len(pack.sizes))
	room := pack.capacity
	for i, b := range slices.Backward(batches) {
		if taken[i][room] {
			pattern[b.class] += b.count
			room -= b.count * pack.sizes[b.class]
		}
	}
	return pattern, value[pack.capacity]
}
