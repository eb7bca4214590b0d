package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// fleet has every column, also the empty ones, so that it shows what can be given.
func (w writer) fleet() grid.Table {
	return newTable(fleetTable, func(add func(...any)) {
		for _, t := range w.in.Fleet {
			add(t.Name, t.Capacity, unlessNil(t.Count, func(n int) any { return n }), unlessZero(t.FixedCost),
				unlessNil(t.TravelFactor, func(x float64) any { return x }), unlessZero(t.WeightCapacity),
				unlessNil(t.Emissions, func(e model.Emissions) any { return e.Empty }),
				unlessNil(t.Emissions, func(e model.Emissions) any { return e.Full }),
				unlessZero(t.MaxWork), unlessZero(t.MaxDistance))
		}
	}, slices.Concat(neededFleetColumns, optionalFleetColumns)...)
}

// typeList is the cell of a customer's vehicle types.
func typeList(c model.Customer) string { return strings.Join(c.VehicleTypes, ", ") }

// fleetObstacles finds the names of vehicle types that would be read as something else.
func (w writer) fleetObstacles() (found []string) {
	types := text.NewRoster("vehicle type")
	for _, t := range w.in.Fleet {
		types.Add(t.Name, 0)
		if total.is(t.Name) {
			found = append(found, fmt.Sprintf("the vehicle type %s would be read as a row of sums", text.Quote(t.Name)))
		}
	}
	for i, c := range w.in.Customers {
		indices, _ := typesIn(typeList(c), types)
		read := text.Each(indices, func(t int) string { return types.Names[t] })
		if !slices.Equal(slices.Sorted(slices.Values(read)), slices.Compact(slices.Sorted(slices.Values(c.VehicleTypes)))) {
			found = append(found, fmt.Sprintf("the vehicle types of customer %s, %s, would be read as others", w.in.CustomerName(i+1), text.Quote(typeList(c))))
		}
	}
	return found
}
