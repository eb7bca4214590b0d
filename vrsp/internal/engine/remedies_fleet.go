package engine

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// typeLimit is a kind of limit that a vehicle type may have.
type typeLimit struct {
	name  string
	words string // for a new value, after the name of a type
	// of returns the limit, or +Inf; set takes the same.
	of  func(model.VehicleType) float64
	set func(*model.VehicleType, float64)
	// used returns the least limit that some routes of one type keep.
	used func(*model.Instance, []model.Route) float64
	// needed picks this limit's part of a usage.
	needed func(route.Usage) float64
	round  func(float64) float64 // upwards
}

var typeLimits = []typeLimit{
	{
		name: "counts", words: "has a count of", round: math.Ceil,
		of: func(t model.VehicleType) float64 {
			if t.Count == nil {
				return math.Inf(1)
			}
			return float64(*t.Count)
		},
		set: func(t *model.VehicleType, limit float64) {
			t.Count = nil
			if !math.IsInf(limit, 1) {
				t.Count = new(int(limit))
			}
		},
		used:   func(_ *model.Instance, routes []model.Route) float64 { return float64(len(routes)) },
		needed: func(route.Usage) float64 { return 1 },
	},
	usageLimit("limits on work", "may work", func(t *model.VehicleType) *float64 { return &t.MaxWork }, func(u route.Usage) float64 { return u.Work }),
	usageLimit("ranges", "has a range of", func(t *model.VehicleType) *float64 { return &t.MaxDistance }, func(u route.Usage) float64 { return u.Distance }),
}

// usageLimit is a limit on each route, in a field where 0 stands for none.
func usageLimit(name, words string, field func(*model.VehicleType) *float64, part func(route.Usage) float64) typeLimit {
	return typeLimit{
		name: name, words: words, needed: part, round: roundUp,
		of: func(t model.VehicleType) float64 {
			if *field(&t) == 0 {
				return math.Inf(1)
			}
			return *field(&t)
		},
		set: func(t *model.VehicleType, limit float64) {
			*field(t) = limit
			if math.IsInf(limit, 1) {
				*field(t) = 0
			}
		},
		used: func(in *model.Instance, routes []model.Route) (most float64) {
			for _, r := range routes {
				most = max(most, part(usageOf(in, r)))
			}
			return most
		},
	}
}

func usageOf(in *model.Instance, r model.Route) (u route.Usage) {
	at := 0
	for _, stop := range r.Stops {
		time, distance := model.Leg(in, at, stop.Customer)
		u, at = u.Plus(route.Usage{Work: time + in.Customers[stop.Customer-1].Service, Distance: distance}), stop.Customer
	}
	time, distance := model.Leg(in, at, 0)
	return u.Plus(route.Usage{Work: time, Distance: distance})
}

// types returns the types that have such a limit.
func (l typeLimit) types(in *model.Instance) (types []int) {
	for i, t := range in.Fleet {
		if !math.IsInf(l.of(t), 1) {
			types = append(types, i)
		}
	}
	return types
}

func (l typeLimit) lift(in *model.Instance) {
	for i := range in.Fleet {
		l.set(&in.Fleet[i], math.Inf(1))
	}
}

// looserLimit lifts one kind of limit from all types, and then from each of a few alone.
func (t trial) looserLimit(ctx context.Context, limit typeLimit) string {
	types := limit.types(t.Instance)
	if types == nil || len(types) > 1 && t.plan(ctx, limit.lift) == nil {
		return ""
	}
	for _, i := range types[:min(maxTypesTried, len(types))] {
		if value, found := t.lowLimit(ctx, limit, i); found {
			given := t.Instance.Fleet[i]
			return fmt.Sprintf("there is a plan if type %s %s %.7g, and not %.7g", given.Name, limit.words, value, limit.of(given))
		}
	}
	if len(types) == 1 {
		return ""
	}
	return "there is a plan without the " + limit.name
}

const (
	// maxTypesTried is the number of types whose limit a remedy lifts alone.
	maxTypesTried = 6
	// bisections is the number of searches that lower a limit which is known to do.
	bisections = 4
)

// lowLimit returns a limit for one type with which a search has found a plan. It first
// tries what the customers need whom no vehicle can serve, and then bisects.
func (t trial) lowLimit(ctx context.Context, limit typeLimit, i int) (value float64, found bool) {
	try := func(tried float64) bool {
		plan := t.plan(ctx, func(in *model.Instance) { limit.set(&in.Fleet[i], tried) })
		if plan != nil {
			routes := slices.DeleteFunc(slices.Clone(plan.Routes), func(r model.Route) bool { return r.Type != i+1 })
			value = min(tried, limit.round(limit.used(t.Instance, routes)))
		}
		return plan != nil
	}
	if !try(math.Inf(1)) {
		return 0, false
	}
	low, needed := limit.of(t.Instance.Fleet[i]), 0.0
	for c := 1; c <= t.N; c++ {
		if len(t.fleet.able(c)) == 0 {
			needed = max(needed, limit.round(limit.needed(t.fleet.needs[c])))
		}
	}
	if low < needed && needed <= value {
		if needed == value || try(needed) {
			return value, true
		}
		low = needed
	}
	for range bisections {
		middle := limit.round((low + value) / 2)
		if middle < value && !try(middle) {
			low = middle
		}
	}
	return value, true
}

// moreTypes lets customers take every type: all of them, and then each of a few alone.
func (t trial) moreTypes(ctx context.Context) string {
	// open returns the customers who get a type that they do not take, and the last such type.
	open := func(customers ...int) (refusing []int, typeName string) {
		plan := t.plan(ctx, func(in *model.Instance) {
			for _, c := range customers {
				in.Customers[c-1].VehicleTypes = nil
			}
		})
		if plan == nil {
			return nil, ""
		}
		for _, r := range plan.Routes {
			for _, stop := range r.Stops {
				if !t.fleet.vehicles[r.Type-1].Serves(stop.Customer) {
					refusing, typeName = append(refusing, stop.Customer), t.Instance.Fleet[r.Type-1].Name
				}
			}
		}
		slices.Sort(refusing)
		return refusing, typeName
	}
	customers := restricted(t.Problem)
	if customers == nil {
		return ""
	}
	refusing, _ := open(customers...)
	unserved := slices.DeleteFunc(customers, func(c int) bool { return len(t.fleet.able(c)) > 0 })
	if refusing != nil && len(unserved) > 0 {
		if fewer, _ := open(unserved...); fewer != nil {
			refusing = fewer
		}
	}
	for _, c := range refusing[:min(maxNamed, len(refusing))] {
		if _, typeName := open(c); typeName != "" {
			return fmt.Sprintf("there is a plan if customer %s takes type %s", t.Instance.CustomerName(c), typeName)
		}
	}
	if refusing == nil {
		return ""
	}
	return fmt.Sprintf("there is a plan if every type may serve %s", customersCalled(t.Problem, refusing))
}

// noFleetLimits lifts all of several kinds of limit at once.
func (t trial) noFleetLimits(ctx context.Context) string {
	liftAll := func(in *model.Instance) {
		for _, limit := range typeLimits {
			limit.lift(in)
		}
		for i := range in.Customers {
			in.Customers[i].VehicleTypes = nil
		}
	}
	if len(fleetLimits(t.Problem)) < 2 || t.plan(ctx, liftAll) == nil {
		return ""
	}
	return "there is a plan if the fleet has none of those limits"
}
