package bound

import "context"

// borrowOrders bounds the groups from the first on, which are too many to work
// out. Each takes the orders of its dearest group with one customer fewer. That
// is valid because, with a stop left out, the others can keep their times.
func (cat *catalog) borrowOrders(ctx context.Context, first int) bool {
	rebates := cat.rebates()
	for g := first; g < len(cat.groups); g++ {
		if g%1024 == 0 && ctx.Err() != nil {
			return false
		}
		members, gr := cat.Members(g), &cat.groups[g]
		lender, rebate := 0, inf
		for position, c := range members {
			rest := cat.Without(members, position)
			gr.release = max(gr.release, cat.groups[rest].release)
			if rebates[c] < inf && (lender == 0 || cat.groups[rest].floor-rebates[c] > cat.groups[lender].floor-rebate) {
				lender, rebate = rest, rebates[c]
			}
		}
		if lender == 0 {
			return false
		}
		gr.orders, gr.rebate = cat.groups[lender].orders, cat.groups[lender].rebate+rebate
		cat.setFloor(g)
	}
	return true
}

// rebates returns, by customer, the most by which leaving it out can raise the
// cost of travel, or +Inf if that can make a route slower.
func (cat *catalog) rebates() []float64 {
	rebates := make([]float64, cat.N+1)
	for c := 1; c <= cat.N; c++ {
		for from := range cat.N + 1 {
			for to := range cat.N + 1 {
				if from == to || from == c || to == c {
					continue
				}
				if extra := cat.Cost[from][to] - cat.Cost[from][c] - cat.Cost[c][to]; extra > rebates[c] {
					rebates[c] = extra
				}
				if cat.Time[from][to] > (cat.Time[from][c]+cat.Service[c]+cat.Time[c][to])*(1+1e-14) {
					rebates[c] = inf
				}
			}
		}
	}
	return rebates
}
