package scenario

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// forgetAbsentTypes takes the types that a new fleet lacks off the customers' lists. A list
// with no other type stays, for validation to refuse: an empty one would allow them all.
func forgetAbsentTypes(in *model.Instance) {
	absent := func(name string) bool {
		return !slices.ContainsFunc(in.Fleet, func(t model.VehicleType) bool { return t.Name == name })
	}
	for i, c := range in.Customers {
		if left := slices.DeleteFunc(slices.Clone(c.VehicleTypes), absent); len(left) > 0 {
			in.Customers[i].VehicleTypes = left
		}
	}
}

// setCapacity does nothing for 0 pallets.
func setCapacity(in *model.Instance, pallets int) error {
	switch {
	case pallets == 0:
	case len(in.Fleet) == 0:
		in.Capacity = pallets
	case !model.SameCapacity(in):
		return model.Invalid("the vehicle types differ in capacity, so one capacity cannot say which to change: " +
			"give the new types with --fleet (in Go, vrsp.Fleet)")
	default:
		for i := range in.Fleet {
			in.Fleet[i].Capacity = pallets
		}
	}
	return nil
}

// fitTransferTimes gives an instance's own transfer times its number of docks. The last docks
// go, or new ones copy the last, which it reports. What is not valid is left to validation.
func fitTransferTimes(in *model.Instance) (copied bool) {
	if CheckDocks("inbound", in.InboundDocks) != nil || CheckDocks("outbound", in.OutboundDocks) != nil {
		return false
	}
	for p, old := range in.TransferTimes {
		if len(old) == 0 || slices.ContainsFunc(old, func(row []float64) bool { return len(row) == 0 || len(row) != len(old[0]) }) {
			continue
		}
		copied = copied || in.InboundDocks > len(old) || in.OutboundDocks > len(old[0])
		in.TransferTimes[p] = table(in.InboundDocks, in.OutboundDocks, func(from, to int) float64 {
			return old[min(from, len(old)-1)][min(to, len(old[0])-1)]
		})
	}
	return copied
}

func table(rows, columns int, entry func(i, j int) float64) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		m[i] = make([]float64, columns)
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
}

// halfSlack lets a half round up although its product falls just short, as 50 × 1.15 does.
const halfSlack = 1 + 1e-12

// scaleDemand rounds only pallets. Units ordered and units carried take the same factor,
// so supply covers demand as before.
func scaleDemand(in *model.Instance, factor float64) error {
	if factor == 1 {
		return nil
	}
	for i := range in.Customers {
		c := &in.Customers[i]
		scale(c.Units, factor)
		c.Weight *= factor
		if c.Pallets == 0 {
			continue
		}
		pallets := max(1, math.Round(float64(c.Pallets)*factor*halfSlack))
		if pallets > model.MaxCapacity {
			return model.Invalid("customer %s would order %.0f pallets: the limit is %d", in.CustomerName(i+1), pallets, int(model.MaxCapacity))
		}
		c.Pallets, c.Service = int(pallets), c.Service*pallets/float64(c.Pallets)
	}
	for l := range in.Loads {
		scale(in.Loads[l].Units, factor)
		in.Loads[l].Unloading *= factor
	}
	return nil
}

func scale(units []float64, factor float64) {
	for p := range units {
		units[p] *= factor
	}
}

// scaleWindows leaves a window without an end as it is, since it has no middle.
func scaleWindows(in *model.Instance, factor float64) {
	for i := range in.Customers {
		c := &in.Customers[i]
		if factor == 1 || math.IsInf(c.Latest, 1) {
			continue
		}
		// The conversions forbid a fused multiply-add, which would give some machines other keys in a store.
		middle, half := float64((c.Earliest+c.Latest)/2), float64(factor*(c.Latest-c.Earliest)/2)
		c.Earliest, c.Latest = max(0, middle-half), middle+half
	}
}
