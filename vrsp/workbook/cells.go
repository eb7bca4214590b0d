package workbook

import (
	"iter"
	"math"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A row is one row of a point's frame.
type row struct {
	instance *vrsp.Instance
	table    *frame.Frame
	index    int
}

func rowsOf(p vrsp.Point, table *frame.Frame) iter.Seq[row] {
	return func(yield func(row) bool) {
		for i := range table.Nrow() {
			if !yield(row{p.Instance, table, i}) {
				return
			}
		}
	}
}

func (r row) whole(column string) int    { return r.table.Col(column).Val(r.index).(int) }
func (r row) hard() bool                 { return r.table.Col("hard").Val(r.index).(bool) }
func (r row) customer() vrsp.Customer    { return r.instance.Customers[r.whole("customer")-1] }
func (r row) moment(column string) any   { return moment(r.instance, r.number(column)) }
func (r row) duration(column string) any { return duration(r.instance, r.number(column)) }

// number is NaN for a missing value.
func (r row) number(column string) float64 {
	if x, ok := r.table.Col(column).Val(r.index).(float64); ok {
		return x
	}
	return math.NaN()
}

// inMinutes reports whether the unit of time is known to be the minute.
func inMinutes(in *vrsp.Instance) bool { return in.Clock || in.Speed > 0 }

// duration shows whole minutes, or two decimals of a unit that may be the hour.
func duration(in *vrsp.Instance, t float64) grid.Rounded {
	if inMinutes(in) {
		return grid.Rounded{Value: t}
	}
	return grid.Rounded{Value: t, Decimals: 2}
}

// moment returns a point in time, on the clock if the instance has clock times.
func moment(in *vrsp.Instance, t float64) any {
	switch {
	case math.IsInf(t, 1):
		return nil
	case !in.Clock:
		return duration(in, t)
	case in.Opening+t < 0: // a truck that came the day before
		return nil
	}
	return text.Clock(in.Opening + t)
}

func tenths(x float64) grid.Rounded { return grid.Rounded{Value: x, Decimals: 1} }

// onRoad is blank for a distance or for CO₂ that does not rest on kilometres.
func onRoad(in *vrsp.Instance, x float64) any {
	if !model.HasDistances(in) || math.IsNaN(x) {
		return nil
	}
	return tenths(x)
}

func unlessZero(x float64) any {
	if x == 0 {
		return nil
	}
	return x
}
