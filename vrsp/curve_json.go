package vrsp

import (
	"encoding/json"
	"math"
)

// MarshalJSON writes the curve as `vrsp tradeoff --json` does.
func (c *Curve) MarshalJSON() ([]byte, error) {
	if err := (Curves{c}).validate(); err != nil {
		return nil, err
	}
	type edge struct {
		Amount    float64 `json:"amount"`
		OtherCost float64 `json:"other_cost"`
	}
	band := []edge{}
	if c.Status != Infeasible {
		for _, l := range c.lowerOrZero() {
			band = append(band, edge{l.Amount, l.Other})
		}
	}
	return json.Marshal(struct {
		resultJSON
		Of          Term     `json:"of"`
		MaxVehicles int      `json:"max_vehicles,omitempty"`
		MaxRoom     int      `json:"max_room,omitempty"`
		Gap         *float64 `json:"gap,omitempty"`
		Band        []edge   `json:"band"`
		Points      []Corner `json:"points"`
	}{
		newResultJSON(c.Instance, c.Status, c.Reason, c.Solver, c.Warnings), c.Of, c.MaxVehicles, c.MaxRoom,
		only(len(c.Points) > 0, c.Gap()), band, append([]Corner{}, c.Points...),
	})
}

// MarshalJSON writes the corner as one of a curve's points. A price_high of null is no end.
func (p Corner) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		PriceLow  float64        `json:"price_low"`
		PriceHigh *float64       `json:"price_high"`
		Amount    float64        `json:"amount"`
		OtherCost float64        `json:"other_cost"`
		Cost      float64        `json:"cost"`
		Vehicles  int            `json:"vehicles"`
		Room      int            `json:"room"`
		Fleet     map[string]int `json:"fleet,omitempty"`
		Occupancy float64        `json:"occupancy"`
		Costs     Costs          `json:"costs"`
		Plan      *Plan          `json:"plan"`
		Distance  float64        `json:"distance"`
		CO2       *float64       `json:"co2,omitempty"`
	}{
		p.Prices.Low, only(!math.IsInf(p.Prices.High, 1), p.Prices.High), p.Amount, p.OtherCost, p.Cost,
		p.Vehicles, p.room(), p.Fleet(), p.Occupancy, p.Costs, p.Plan, p.Distance, p.CO2,
	})
}
