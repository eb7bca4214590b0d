package main

import (
	"cmp"
	"fmt"
	"io"
	"math"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// A summary is what 'vrsp check' has understood of an instance. Times count
// from the opening.
type summary struct {
	Format   int    `json:"format"`
	Instance string `json:"instance"`
	Valid    bool   `json:"valid"`

	Customers     int `json:"customers"`
	HardWindows   int `json:"hard_windows"`
	Loads         int `json:"loads"`
	Products      int `json:"products"`
	InboundDocks  int `json:"inbound_docks"`
	OutboundDocks int `json:"outbound_docks"`
	Capacity      int `json:"capacity"` // of the largest vehicle

	Fleet []typeSummary `json:"fleet,omitempty"`

	Pallets  int     `json:"pallets"`
	Ordered  float64 `json:"units_ordered"`
	Supplied float64 `json:"units_supplied"`
	Volume   float64 `json:"volume"`
	Weight   float64 `json:"weight"`

	Opening     *float64 `json:"opening"` // in minutes after midnight
	LastArrival float64  `json:"last_arrival"`
	FirstWindow float64  `json:"first_window_start"`
	LastWindow  *float64 `json:"last_window_end"` // of those that have one
	Farthest    float64  `json:"farthest_travel_time"`

	Settings vrsp.Settings `json:"settings"`
	Units    []string      `json:"units_named"` // other than ours, and where
	Notes    []string      `json:"notes"`
	Warnings []string      `json:"warnings"`
}

// typeSummary is a vehicle type, with the instance's values where it has none.
// A limit that it lacks is left out.
type typeSummary struct {
	Name           string          `json:"name"`
	Capacity       int             `json:"capacity"`
	Count          *int            `json:"count,omitempty"`
	FixedCost      float64         `json:"fixed_cost"`
	TravelFactor   float64         `json:"travel_factor"`
	WeightCapacity float64         `json:"weight_capacity,omitempty"`
	MaxWork        float64         `json:"max_work,omitempty"`
	MaxDistance    float64         `json:"max_distance,omitempty"`
	Emissions      *vrsp.Emissions `json:"emissions,omitempty"`
	Customers      int             `json:"customers"` // who take this type
}

func summariseFleet(in *vrsp.Instance) (fleet []typeSummary) {
	for _, t := range model.TypesOf(in)[:len(in.Fleet)] {
		s := typeSummary{t.Name, t.Capacity, t.Count, t.FixedCost, *cmp.Or(t.TravelFactor, new(1.0)), t.WeightCapacity, t.MaxWork, t.MaxDistance, t.Emissions, 0}
		for _, c := range in.Customers {
			if model.Admits(c, t) {
				s.Customers++
			}
		}
		fleet = append(fleet, s)
	}
	return fleet
}

func (t typeSummary) String() string {
	count := "any number"
	if t.Count != nil {
		count = fmt.Sprintf("at most %d", *t.Count)
	}
	line := fmt.Sprintf("%s: %s; %s; fixed cost %g; travel factor %g", plain.Line(t.Name), text.Plural(t.Capacity, "pallet"), count, t.FixedCost, t.TravelFactor)
	for _, limit := range []struct {
		format string
		value  float64
	}{{"; up to %.10g kg", t.WeightCapacity}, {"; work up to %.10g", t.MaxWork}, {"; range %.10g", t.MaxDistance}} {
		if limit.value > 0 {
			line += fmt.Sprintf(limit.format, limit.value)
		}
	}
	if e := t.Emissions; e != nil {
		line += fmt.Sprintf("; CO₂ %.6g to %.6g kg a km", e.Empty, e.Full)
	}
	return line + "; may serve " + text.Plural(t.Customers, "customer")
}

func summarise(in *vrsp.Instance, units []string) summary {
	s := summary{
		Format: 1, Instance: in.Name, Valid: true, Customers: len(in.Customers), Loads: len(in.Loads), Products: len(in.Products),
		InboundDocks: in.InboundDocks, OutboundDocks: in.OutboundDocks, Capacity: model.LargestCapacity(in), Pallets: in.Pallets(),
		Fleet: summariseFleet(in), FirstWindow: math.Inf(1), Settings: model.SettingsOf(in), Units: append([]string{}, units...),
		Notes: append([]string{}, vrsp.Point{Instance: in}.Notes()...), Warnings: append([]string{}, in.Warnings...),
	}
	if in.Clock {
		s.Opening = &in.Opening
	}
	for i, c := range in.Customers {
		for p, units := range c.Units {
			s.Ordered, s.Volume = s.Ordered+units, s.Volume+units*in.Products[p].Volume
		}
		if c.Hard || in.RoutingOnly {
			s.HardWindows++
		}
		if !math.IsInf(c.Latest, 1) && (s.LastWindow == nil || c.Latest > *s.LastWindow) {
			s.LastWindow = &c.Latest
		}
		way, _ := model.Leg(in, 0, i+1)
		s.Weight, s.FirstWindow, s.Farthest = s.Weight+c.Weight, min(s.FirstWindow, c.Earliest), max(s.Farthest, way)
	}
	for _, l := range in.Loads {
		for _, units := range l.Units {
			s.Supplied += units
		}
		s.LastArrival = max(s.LastArrival, l.Arrival)
	}
	return s
}

func (s summary) print(w io.Writer, in *vrsp.Instance) error {
	var p page
	p.heading(in, "a valid instance, with "+text.Plural(len(s.Warnings), "warning"), "", s.Notes)
	capacity := text.Plural(s.Capacity, "pallet")
	if !model.SameCapacity(in) {
		capacity = "up to " + capacity
	}
	p.line("sizes:  %s (%s); %s; %s; %d inbound and %d outbound docks; vehicles of %s",
		text.Plural(s.Customers, "customer"), text.Plural(s.HardWindows, "hard window"), text.Plural(s.Loads, "load"),
		text.Plural(s.Products, "product"), s.InboundDocks, s.OutboundDocks, capacity)
	for _, t := range s.Fleet {
		p.line("type:   %v", t)
	}
	p.line("totals: %s, or %s vehicles; %.10g units ordered and %.10g on the loads; %s m³",
		text.Plural(s.Pallets, "pallet"), number(float64(s.Pallets)/float64(s.Capacity)), s.Ordered, s.Supplied, number(s.Volume))
	if in.WeightCapacity > 0 {
		p.line("weight: %.10g kg, or %s vehicles of %.10g kg", s.Weight, number(s.Weight/in.WeightCapacity), in.WeightCapacity)
	} else if s.Weight > 0 && s.Fleet != nil {
		p.line("weight: %.10g kg", s.Weight)
	}
	end, horizon := "no end", "no horizon"
	if s.LastWindow != nil {
		end = moment(in, *s.LastWindow)
	}
	if !math.IsInf(s.Settings.Horizon, 1) {
		horizon = "all back by " + moment(in, s.Settings.Horizon)
	}
	p.line("day:    opening at %s; all loads there by %s; windows from %s to %s; %s", moment(in, 0), moment(in, s.LastArrival), moment(in, s.FirstWindow), end, horizon)
	p.line("travel: %s; %s to the farthest customer", describeTravel(in), number(s.Farthest))
	if e := in.Emissions; e != nil {
		p.line("CO₂:    %.6g kg a km empty, and %.6g full", e.Empty, e.Full)
	}
	if in.Clock || in.Speed > 0 {
		p.line("units:  minutes, pallets, m³, kg and km")
	} else {
		p.line("units:  the file's own unit of time, counted from the opening; pallets, m³, kg and km")
	}
	for _, unit := range s.Units {
		p.line("        %s", plain.Line(unit))
	}
	return p.writeTo(w)
}

func describeTravel(in *vrsp.Instance) string {
	switch {
	case in.TravelTimes != nil:
		return "times from a table"
	case in.Speed == 0:
		return "straight lines between x and y, in units of time"
	case in.Distances != nil:
		return fmt.Sprintf("distances at %.6g km/h", in.Speed)
	}
	return fmt.Sprintf("great circles times a detour of %g, at %.6g km/h", cmp.Or(in.Detour, model.DefaultDetour), in.Speed)
}
