package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// fleetReach is what the vehicles of a problem can do at best.
type fleetReach struct {
	p        *model.Problem
	vehicles []*route.Vehicle
	needs    []route.Usage // by node: no route through it uses less
}

func newFleetReach(p *model.Problem) fleetReach {
	f := fleetReach{p, route.Fleet(p), make([]route.Usage, p.N+1)}
	if len(p.Instance.Fleet) == 0 {
		return f
	}
	out, back := route.Quickest(p)
	distanceOut, distanceBack := route.Nearest(p)
	for c := range f.needs {
		f.needs[c] = route.Usage{Work: out[c] + p.Service[c] + back[c], Distance: distanceOut[c] + distanceBack[c]}
	}
	return f
}

// fleetLimits names the kinds of limit that a problem's fleet has.
func fleetLimits(p *model.Problem) (names []string) {
	for _, limit := range typeLimits {
		if limit.types(p.Instance) != nil {
			names = append(names, limit.name)
		}
	}
	if restricted(p) != nil {
		names = append(names, "allowed types")
	}
	return names
}

// restricted returns the customers who do not take every type.
func restricted(p *model.Problem) (customers []int) {
	vehicles := route.Fleet(p)
	for c := 1; c <= p.N; c++ {
		if slices.ContainsFunc(vehicles, func(v *route.Vehicle) bool { return !v.Serves(c) }) {
			customers = append(customers, c)
		}
	}
	return customers
}

// obstacle says why no vehicle of a type can serve a customer, or is empty.
func (f fleetReach) obstacle(v *route.Vehicle, c int) string {
	t, needs := f.p.Instance.Fleet[v.Type()], f.needs[c]
	switch {
	case !v.Serves(c):
		return "it does not take type " + t.Name
	case f.p.Pallets[c] > v.Capacity():
		return fmt.Sprintf("type %s holds %d of its %d pallets", t.Name, v.Capacity(), f.p.Pallets[c])
	case !v.Fits(route.FillOf(f.p, c)):
		return fmt.Sprintf("its order is too heavy for type %s", t.Name)
	case v.Count() == 0:
		return fmt.Sprintf("the count of type %s is 0", t.Name)
	case needs.Work > v.Limit().Work:
		return fmt.Sprintf("type %s may work %.7g but would need %.7g", t.Name, t.MaxWork, needs.Work)
	case needs.Distance > v.Limit().Distance:
		return fmt.Sprintf("type %s has a range of %.7g but would need %.7g", t.Name, t.MaxDistance, needs.Distance)
	}
	return ""
}

// able returns the types that nothing keeps from a customer.
func (f fleetReach) able(c int) []*route.Vehicle {
	return slices.DeleteFunc(slices.Clone(f.vehicles), func(v *route.Vehicle) bool { return f.obstacle(v, c) != "" })
}

// unservable says what keeps each type from a customer, or is empty if some type may serve it.
func (f fleetReach) unservable(c int) string {
	if len(f.p.Instance.Fleet) == 0 || len(f.able(c)) > 0 {
		return ""
	}
	var obstacles []string
	for _, v := range f.vehicles {
		obstacles = append(obstacles, f.obstacle(v, c))
	}
	return fmt.Sprintf("no vehicle can serve customer %s (%s)", f.p.Instance.CustomerName(c), strings.Join(obstacles, ", "))
}

// tooFew describes a set of types that has too few vehicles for the customers who
// depend on it, or is empty. It tries the set of each customer, and then all types.
func (f fleetReach) tooFew() string {
	if len(f.p.Instance.Fleet) == 0 {
		return ""
	}
	able, sets := make([][]*route.Vehicle, f.p.N+1), [][]*route.Vehicle{}
	for c := 1; c <= f.p.N; c++ {
		able[c] = f.able(c)
		if len(able[c]) > 0 && !slices.ContainsFunc(sets, func(set []*route.Vehicle) bool { return slices.Equal(set, able[c]) }) {
			sets = append(sets, able[c])
		}
	}
	for _, set := range append(sets, f.vehicles) {
		var customers []int
		for c, types := range able {
			if len(types) > 0 && !slices.ContainsFunc(types, func(v *route.Vehicle) bool { return !slices.Contains(set, v) }) {
				customers = append(customers, c)
			}
		}
		if cause := f.shortage(set, customers); cause != "" {
			return cause
		}
	}
	return ""
}

// shortage says why all the vehicles of some types cannot carry some orders, or is empty.
func (f fleetReach) shortage(types []*route.Vehicle, customers []int) string {
	counts, vehicles, largest, holds := map[string]int{}, 0, 0, route.Fill{}
	for _, v := range types {
		if v.Count() == 0 {
			continue
		}
		counts[f.p.Instance.Fleet[v.Type()].Name], vehicles = v.Count(), vehicles+v.Count()
		largest = max(largest, v.Capacity())
		holds = holds.Plus(route.Fill{Pallets: v.Count() * v.Capacity(), Weight: float64(v.Count()) * f.p.Types[v.Type()].WeightCapacity})
	}
	large := slices.DeleteFunc(slices.Clone(customers), func(c int) bool { return 2*f.p.Pallets[c] <= largest })
	orders, fleet := route.FillOf(f.p, customers...), "the vehicles that can serve them ("+model.DescribeMix(f.p.Instance, counts)+")"
	switch {
	case orders.Pallets > holds.Pallets:
		return fmt.Sprintf("%s order %d pallets, but %s hold %d", customersCalled(f.p, customers), orders.Pallets, fleet, holds.Pallets)
	case orders.Weight > model.Allow(holds.Weight):
		return fmt.Sprintf("the orders of %s weigh %.7g, but %s bear %.7g", customersCalled(f.p, customers), orders.Weight, fleet, holds.Weight)
	case len(large) > vehicles:
		return fmt.Sprintf("%s each fill over half of a vehicle, and outnumber %s", customersCalled(f.p, large), fleet)
	}
	return ""
}
