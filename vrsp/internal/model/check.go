package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// This file, check_roads.go and check_fleet.go are the checker. It reads only Instance and
// Plan, and calls nothing that the engines use to compute a time or a cost, so
// that one mistake cannot hide in both.

// checkTolerance is the relative rounding error that a plan's times may have.
const checkTolerance = 1e-9

// Check verifies a plan against (1)-(24) and the rules beyond the paper, and
// recomputes its cost (25). The error lists the breaches, each with the
// equations that it breaks or extends. It matches ErrInput only if the instance
// itself is bad.
func Check(in *Instance, plan *Plan) (Costs, error) {
	if err := in.Validate(); err != nil {
		return Costs{}, err
	}
	return CheckValid(in, plan)
}

// CheckValid is Check for an instance that has passed Validate.
func CheckValid(in *Instance, plan *Plan) (Costs, error) {
	if plan == nil {
		return Costs{}, errors.New("there is no plan")
	}
	c := checker{in: in, settings: SettingsOf(in), plan: plan, unloadings: map[int]Unloading{}}
	c.inKm = in.Distances != nil || in.LatLon != nil && !slices.ContainsFunc(in.Customers, func(c Customer) bool { return c.LatLon == nil })
	c.references()
	if len(c.breaches) == 0 {
		c.inboundDocks()
		c.outboundDocks()
		c.goods()
		for r, route := range plan.Routes {
			c.loading(r+1, route)
			c.drive(r+1, route)
		}
		c.fleet()
	}
	if len(c.breaches) > 0 {
		return Costs{}, errors.Join(c.breaches...)
	}
	return c.costs, nil
}

type checker struct {
	in         *Instance
	settings   Settings
	plan       *Plan
	unloadings map[int]Unloading // by load number
	inKm       bool              // the instance has distances, for which travel time need not stand in
	costs      Costs
	breaches   []error
}

func (c *checker) breach(equations, format string, args ...any) {
	if len(c.breaches) < MaxFaults {
		c.breaches = append(c.breaches, fmt.Errorf("%s: %s", equations, fmt.Sprintf(format, args...)))
	}
}

// before reports whether a is earlier than b by more than rounding.
func before(a, b float64) bool { return a*(1+checkTolerance) < b }

func within(number, count int) bool { return number >= 1 && number <= count }

func isQuantity(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }

// references requires every number to mean something, and every load and
// customer to appear once. The other checks rely on that.
func (c *checker) references() {
	loads := make([]int, len(c.in.Loads)+1)
	for _, u := range c.plan.Inbound {
		if !within(u.Load, len(c.in.Loads)) || !within(u.Dock, c.in.InboundDocks) || !isQuantity(u.End) {
			c.breach("(1)", "load %d at inbound dock %d until %v: no such load, dock or time", u.Load, u.Dock, u.End)
			continue
		}
		loads[u.Load]++
		c.unloadings[u.Load] = u
	}
	for l := 1; l < len(loads); l++ {
		if loads[l] != 1 {
			c.breach("(1)", "load %s is unloaded %d times", c.in.LoadName(l), loads[l])
		}
	}
	visits := make([]int, len(c.in.Customers)+1)
	for r, route := range c.plan.Routes {
		c.routeReferences(r+1, route, visits)
		c.typeReference(r+1, route)
	}
	for i := 1; i < len(visits); i++ {
		if visits[i] != 1 {
			c.breach("(16)-(20)", "customer %s is visited %d times", c.in.CustomerName(i), visits[i])
		}
	}
}

func (c *checker) routeReferences(r int, route Route, visits []int) {
	if !within(route.Dock, c.in.OutboundDocks) || !isQuantity(route.Departure) {
		c.breach("(5)", "route %d leaves outbound dock %d at %v: no such dock or time", r, route.Dock, route.Departure)
	}
	if len(route.Stops) == 0 {
		c.breach("(5)", "route %d has no stops", r)
	}
	for _, stop := range route.Stops {
		if !within(stop.Customer, len(c.in.Customers)) || !isQuantity(stop.Arrival) {
			c.breach("(16)-(20)", "route %d reaches customer %d at %v: no such customer or time", r, stop.Customer, stop.Arrival)
			continue
		}
		visits[stop.Customer]++
	}
	for _, t := range route.Transfers {
		if !within(t.Load, len(c.in.Loads)) || !within(t.Product, len(c.in.Products)) || !isQuantity(t.Units) {
			c.breach("(9)-(11)", "route %d takes %v units of product %d from load %d: no such quantity, product or load", r, t.Units, t.Product, t.Load)
		}
	}
}

// job is work at a dock.
type job struct {
	number, dock  int
	duration, end float64
}

// overlaps calls found for each two jobs that follow each other at one dock
// with less than the pause between them.
func overlaps(jobs []job, pause float64, found func(first, second job)) {
	slices.SortStableFunc(jobs, func(a, b job) int {
		// Midpoints order jobs that do not overlap, also those that take no time.
		return cmp.Or(cmp.Compare(a.dock, b.dock), cmp.Compare(a.end-a.duration/2, b.end-b.duration/2))
	})
	for i := 1; i < len(jobs); i++ {
		if first, second := jobs[i-1], jobs[i]; first.dock == second.dock && before(second.end, first.end+pause+second.duration) {
			found(first, second)
		}
	}
}

func (c *checker) inboundDocks() {
	var jobs []job
	for _, u := range c.plan.Inbound {
		arrival, duration := c.in.Loads[u.Load-1].Arrival, c.in.Loads[u.Load-1].Unloading
		if before(u.End, duration) {
			c.breach("(3)", "load %s ends at %v, but takes %v", c.in.LoadName(u.Load), u.End, duration)
		} else if before(u.End, arrival+duration) {
			c.breach("(3)", "load %s ends at %v, but arrives at %v and takes %v", c.in.LoadName(u.Load), u.End, arrival, duration)
		}
		jobs = append(jobs, job{u.Load, u.Dock, duration, u.End})
	}
	overlaps(jobs, 0, func(first, second job) {
		c.breach("(2), (4)", "loads %s and %s overlap at inbound dock %d", c.in.LoadName(first.number), c.in.LoadName(second.number), first.dock)
	})
}

func (c *checker) pallets(route Route) int {
	pallets := 0
	for _, stop := range route.Stops {
		pallets += c.in.Customers[stop.Customer-1].Pallets
	}
	return pallets
}

func (c *checker) outboundDocks() {
	var jobs []job
	for r, route := range c.plan.Routes {
		jobs = append(jobs, job{r + 1, route.Dock, c.in.LoadingTime * float64(c.pallets(route)), route.Departure})
		c.costs.Operating = max(c.costs.Operating, c.settings.OperatingCost*route.Departure)
	}
	overlaps(jobs, c.in.Changeover, func(first, second job) {
		c.breach("(6), (8)", "route %d starts loading at outbound dock %d before route %d has been gone for the changeover time", second.number, first.dock, first.number)
	})
}

// goods requires each vehicle to get its orders, and each load to give what it
// carries: all of it, unless the product is in surplus.
func (c *checker) goods() {
	in := c.in
	ordered := make([]float64, len(in.Products))
	for _, customer := range in.Customers {
		for p, units := range customer.Units {
			ordered[p] += units
		}
	}
	carried := make([]float64, len(in.Products))
	for _, load := range in.Loads {
		for p, units := range load.Units {
			carried[p] += units
		}
	}
	differ := func(a, b float64, p int) bool {
		// Nothing is never within rounding of something, however little.
		return math.Abs(a-b) > BalanceTolerance*ordered[p] || (a == 0 && b > 0)
	}
	taken := map[[2]int]float64{}
	for r, route := range c.plan.Routes {
		got, needed := make([]float64, len(in.Products)), make([]float64, len(in.Products))
		for _, t := range route.Transfers {
			got[t.Product-1] += t.Units
			taken[[2]int{t.Load - 1, t.Product - 1}] += t.Units
		}
		for _, stop := range route.Stops {
			for p, units := range in.Customers[stop.Customer-1].Units {
				needed[p] += units
			}
		}
		for p := range needed {
			if differ(got[p], needed[p], p) {
				c.breach("(14)", "route %d gets %v units of product %s, but its customers order %v", r+1, got[p], in.ProductName(p+1), needed[p])
			}
		}
	}
	for l, load := range in.Loads {
		for p, units := range load.Units {
			gives, spare := taken[[2]int{l, p}], carried[p]-ordered[p] > BalanceTolerance/2*carried[p]
			if differ(gives, units, p) && (gives > units || !spare) {
				c.breach("(9)", "load %s gives %v units of product %s, but carries %v", in.LoadName(l+1), gives, in.ProductName(p+1), units)
			}
		}
	}
}

func (c *checker) transferTime(t Transfer, from, to int) float64 {
	if c.in.TransferTimes != nil {
		return t.Units * c.in.TransferTimes[t.Product-1][from-1][to-1]
	}
	steps := from - to
	if c.settings.DockDistance != Signed {
		steps = max(steps, -steps)
	}
	return t.Units * c.in.Products[t.Product-1].Volume * float64(10+2*steps) * c.settings.TransferRate
}

// loading requires a vehicle to hold its orders and to wait for its goods.
func (c *checker) loading(r int, route Route) {
	pallets, vehicle := c.pallets(route), c.vehicle(route)
	if pallets > vehicle.Capacity {
		c.breach("(21)", "route %d carries %d pallets, but %s holds %d", r, pallets, called(vehicle), vehicle.Capacity)
	}
	weight := 0.0
	for _, stop := range route.Stops {
		weight += c.in.Customers[stop.Customer-1].Weight
	}
	if limit := vehicle.WeightCapacity; limit > 0 && before(limit, weight) {
		c.breach("(21)", "route %d carries a weight of %v, but %s bears %v", r, weight, called(vehicle), limit)
	}
	moving := map[int]float64{}
	for _, t := range route.Transfers {
		if t.Units > 0 {
			moving[t.Load] += c.transferTime(t, c.unloadings[t.Load].Dock, route.Dock)
		}
	}
	ready := 0.0
	for load, duration := range moving {
		ready = max(ready, c.unloadings[load].End+duration)
	}
	if loaded := ready + float64(pallets)*c.in.LoadingTime; before(route.Departure, loaded) {
		c.breach("(12), (15)", "route %d leaves at %v, but its goods are ready at %v and loaded at %v", r, route.Departure, ready, loaded)
	}
}
