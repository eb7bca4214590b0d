package model

import (
	"fmt"
	"slices"
	"strings"
)

// vehicles checks the capacity or the fleet. The orders are judged against them only
// if this finds nothing.
func (v *validator) vehicles() {
	in := v.in
	if len(in.Fleet) == 0 {
		v.count(in.Capacity, 1, MaxCapacity, "Capacity", "the vehicle capacity")
		return
	}
	v.count(len(in.Fleet), 1, MaxTypes, "Fleet", "the number of vehicle types")
	if in.Capacity != 0 {
		v.add("Capacity", nil, "there is both a capacity and a fleet: each vehicle type has its own capacity, so leave this one out")
	}
	for i, t := range in.Fleet[:min(len(in.Fleet), MaxTypes)] {
		who, at := "vehicle type "+nameOr(t.Name, i+1), []int{i}
		if strings.TrimSpace(t.Name) == "" {
			v.add("Fleet.Name", at, "vehicle type %d has no name", i+1)
		} else if first := slices.IndexFunc(in.Fleet, func(o VehicleType) bool { return o.Name == t.Name }); first < i {
			v.add("Fleet.Name", at, "vehicle types %d and %d are both called %s", first+1, i+1, t.Name)
		}
		if t.Capacity < 1 || t.Capacity > MaxCapacity {
			v.add("Fleet.Capacity", at, "the capacity of %s is %d: it must be from 1 to %d", who, t.Capacity, int(MaxCapacity))
		}
		if t.Count != nil && (*t.Count < 0 || *t.Count > MaxCapacity) {
			v.add("Fleet.Count", at, "the count of %s is %d: it must be from 0 to %d", who, *t.Count, int(MaxCapacity))
		}
		if t.TravelFactor != nil {
			v.number(*t.TravelFactor, "Fleet.TravelFactor", "the travel factor of "+who, i)
		}
		v.number(t.FixedCost, "Fleet.FixedCost", "the fixed cost of "+who, i)
		v.number(t.WeightCapacity, "Fleet.WeightCapacity", "the weight capacity of "+who, i)
		v.number(t.MaxWork, "Fleet.MaxWork", "the limit on the work of "+who, i)
		v.number(t.MaxDistance, "Fleet.MaxDistance", "the range of "+who, i)
		v.emissions(t.Emissions, "Fleet.Emissions", "vehicle of type "+nameOr(t.Name, i+1), i)
	}
}

func (v *validator) emissions(e *Emissions, field, vehicle string, index ...int) {
	if e == nil {
		return
	}
	v.number(e.Empty, field+".Empty", "the CO₂ factor of an empty "+vehicle, index...)
	v.number(e.Full, field+".Full", "the CO₂ factor of a full "+vehicle, index...)
	if inRange(e.Empty) && inRange(e.Full) && e.Full < e.Empty {
		v.add(field+".Full", index, "the CO₂ factor of a full %s is %v, less than the %v of an empty one", vehicle, e.Full, e.Empty)
	}
}

// co2Cost requires CO₂ factors for every type where CO₂ has a price.
func (v *validator) co2Cost() {
	price := SettingsOf(v.in).CO2Cost
	v.number(price, "Settings.CO2Cost", "the CO₂ cost")
	types := TypesOf(v.in)
	lacking := slices.IndexFunc(types, func(t VehicleType) bool { return t.Emissions == nil })
	switch {
	case !(price > 0) || lacking < 0:
	case len(v.in.Fleet) == 0:
		v.add("Settings.CO2Cost", nil, "CO₂ has a price, but there are no CO₂ factors: give the kg that a vehicle emits in a km, empty and full")
	default:
		v.add("Settings.CO2Cost", nil, "CO₂ has a price, but vehicle type %s has no CO₂ factors: give it some, or give them for all types", types[lacking].Name)
	}
}

const splitTheOrder = "a customer gets one visit, so split the order between two or more customers at the same place"

// orderFits requires a customer's vehicle types to exist, and one of them to hold the order.
func (v *validator) orderFits(i int, types []VehicleType) {
	c, who, at := v.in.Customers[i], "customer "+v.in.CustomerName(i+1), []int{i}
	if !v.knownTypes(c.VehicleTypes, who, at) || v.splittable {
		return
	}
	holds, bears := 0, 0.0 // the most of any type that may come, and of any that holds the pallets
	for _, t := range types {
		if !Admits(c, t) {
			continue
		}
		holds = max(holds, t.Capacity)
		if c.Pallets <= t.Capacity || len(types) == 1 {
			bears = max(bears, orNoLimit(t.WeightCapacity))
		}
	}
	capacity, weightCapacity := fmt.Sprintf("the vehicle capacity of %d", holds), fmt.Sprintf("the weight capacity of %.12g", bears)
	if len(v.in.Fleet) > 0 {
		capacity = fmt.Sprintf("any vehicle type that may serve it holds, which is %d", holds)
		weightCapacity = fmt.Sprintf("any vehicle type that may serve it and holds its pallets bears, which is %.12g", bears)
	}
	if c.Pallets > holds {
		v.add("Customers.Pallets", at, "%s orders %d pallets, more than %s: %s", who, c.Pallets, capacity, splitTheOrder)
	}
	if bears > 0 && inRange(c.Weight) && c.Weight > Allow(bears) {
		v.add("Customers.Weight", at, "the order of %s weighs %.12g, more than %s: %s", who, c.Weight, weightCapacity, splitTheOrder)
	}
}

func (v *validator) knownTypes(names []string, who string, at []int) bool {
	if len(names) == 0 {
		return true
	}
	var known []string
	for _, t := range v.in.Fleet {
		known = append(known, t.Name)
	}
	unknown := slices.IndexFunc(names, func(name string) bool { return !slices.Contains(known, name) })
	switch {
	case known == nil:
		v.add("Customers.VehicleTypes", at, "%s takes only the vehicle type %q, but there is no fleet", who, names[0])
	case unknown >= 0:
		v.add("Customers.VehicleTypes", at, "%s takes the vehicle type %q, but the fleet has only %s", who, names[unknown], strings.Join(known, ", "))
	case len(names) > MaxTypes:
		v.add("Customers.VehicleTypes", at, "%s lists %d vehicle types: the limit is %d", who, len(names), MaxTypes)
	}
	return unknown < 0
}
