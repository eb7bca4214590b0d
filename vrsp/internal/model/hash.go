package model

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"
	"strconv"
)

const (
	hashBytes = 16
	// serviceDigits are the significant digits of a service time that count. A Bernardes
	// file holds a time for each pallet, whose multiples may be off in the last bits.
	serviceDigits = 12
	// straightSlack is by how much, relatively, two ways to compute a straight line differ.
	straightSlack = 1e-14
)

// Hash identifies all that a result depends on: an instance's numbers and its settings,
// without names or labels. It is the same in every file format, and takes any instance,
// valid or not. Users store it, so it must never change: a new field is added in a section
// of its own, which is left out where the field is not used. docs/record.md describes it.
func Hash(in *Instance) string {
	sum := sha256.New()
	h := hasher{bufio.NewWriter(sum)}
	h.settings(in)
	h.docks(in)
	h.vehicles(in)
	h.customers(in)
	h.roads(in)
	_ = h.Flush() // a hash takes every write
	return hex.EncodeToString(sum.Sum(nil)[:hashBytes])
}

type hasher struct{ *bufio.Writer }

// add writes a named list of numbers, with its length.
func (h hasher) add(name string, values ...float64) {
	data := append(h.AvailableBuffer(), name...)
	_, _ = h.Write(binary.LittleEndian.AppendUint64(append(data, 0), uint64(len(values))))
	for len(values) > 0 {
		const width = 8
		if h.Available() < width {
			_ = h.Flush()
		}
		data, n := h.AvailableBuffer(), min(len(values), h.Available()/width)
		for _, x := range values[:n] {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x+0)) // adding 0 turns -0 into 0
		}
		_, _ = h.Write(data)
		values = values[n:]
	}
}

func (h hasher) optional(name string, x *float64) {
	if x != nil {
		h.add(name, *x)
	}
}

func (h hasher) matrix(name string, m [][]float64) {
	for _, row := range m {
		h.add(name, row...)
	}
}

func (h hasher) settings(in *Instance) {
	s := SettingsOf(in)
	h.add("settings", s.Horizon, s.TravelCost, s.VehicleCost, s.CO2Cost)
	if !in.RoutingOnly {
		h.add("dock settings", s.OperatingCost, s.EarlinessCost, s.LatenessCost, s.TransferRate)
		h.add(string(s.DockDistance))
	}
}

func (h hasher) docks(in *Instance) {
	if !in.RoutingOnly {
		h.add("docks", float64(in.InboundDocks), float64(in.OutboundDocks))
	}
	h.add("loading", in.LoadingTime, in.Changeover)
	for _, p := range in.Products {
		h.add("product", p.Volume)
	}
	for _, l := range in.Loads {
		h.add("load", l.Unloading, l.Arrival)
		h.add("units", l.Units...)
	}
	for _, times := range in.TransferTimes {
		h.matrix("transfer times", times)
	}
}

func (h hasher) vehicles(in *Instance) {
	for _, t := range TypesOf(in) {
		h.add("vehicle", float64(t.Capacity), t.WeightCapacity, t.FixedCost, *cmp.Or(t.TravelFactor, new(1.0)), t.MaxWork, t.MaxDistance)
		if t.Count != nil {
			h.add("count", float64(*t.Count))
		}
		if t.Emissions != nil {
			h.add("emissions", t.Emissions.Empty, t.Emissions.Full)
		}
	}
}

func (h hasher) customers(in *Instance) {
	for _, c := range in.Customers {
		service, _ := strconv.ParseFloat(strconv.FormatFloat(c.Service, 'g', serviceDigits, 64), 64)
		h.add("customer", float64(c.Pallets), service, c.Earliest, c.Latest, c.Weight)
		h.add("units", c.Units...)
		if c.Hard || in.RoutingOnly {
			h.add("hard")
		}
		h.optional("earliness cost", c.EarlinessCost)
		h.optional("lateness cost", c.LatenessCost)
		for i, t := range in.Fleet {
			if !Admits(c, t) {
				h.add("refuses", float64(i))
			}
		}
	}
}

// roads takes places in the stead of a table that follows from them, since formats
// differ in which of the two they hold.
func (h hasher) roads(in *Instance) {
	if in.Distances != nil {
		h.matrix("distances", in.Distances)
	} else if HasDistances(in) {
		h.add("detour", cmp.Or(in.Detour, DefaultDetour))
		for node := range len(in.Customers) + 1 {
			_, at := in.locate(node)
			h.add("degrees", at.Lat, at.Lon)
		}
	}
	places := in.places()
	switch {
	case in.TravelTimes == nil && in.Speed > 0:
		h.add("speed", in.Speed)
	case in.TravelTimes == nil || areStraightLines(in.TravelTimes, places):
		for _, at := range places {
			h.add("place", at.X, at.Y)
		}
	default:
		h.matrix("travel times", in.TravelTimes)
	}
	costsAreTimes := slices.EqualFunc(in.TravelCosts, in.TravelTimes, slices.Equal)
	if in.TravelTimes == nil && in.Speed == 0 {
		costsAreTimes = areStraightLines(in.TravelCosts, places)
	}
	if !costsAreTimes {
		h.matrix("travel costs", in.TravelCosts)
	}
}

// places lists those of the cross-dock and the customers, or none if one is missing.
func (in *Instance) places() []Place {
	places := make([]Place, len(in.Customers)+1)
	for node := range places {
		at, _ := in.locate(node)
		if at == nil {
			return nil
		}
		places[node] = *at
	}
	return places
}

func areStraightLines(m [][]float64, places []Place) bool {
	if len(m) != len(places) {
		return false
	}
	for i, from := range places {
		if len(m[i]) != len(places) {
			return false
		}
		for j, to := range places {
			dx, dy := from.X-to.X, from.Y-to.Y
			if line := math.Sqrt(dx*dx + dy*dy); !(math.Abs(m[i][j]-line) <= straightSlack*line) {
				return false
			}
		}
	}
	return true
}
