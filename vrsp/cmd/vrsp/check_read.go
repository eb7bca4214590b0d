package main

import (
	"errors"
	"os"
	"slices"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/scenario"
)

// claim is what check reads of a result. A number that it lacks is nil, and is not checked:
// earlier releases printed fewer, and a plan of one's own needs none.
type claim struct {
	Format int
	format.Conditions
	Instance string

	planClaim // of a solution, with the status and the hash of any result

	Method               vrsp.Method
	Eta, Epsilon, Budget *float64
	EtaRule              string   `json:"eta_rule"`
	LeastCost            *float64 `json:"least_cost"`
	MaxVehicles          *int     `json:"max_vehicles"`
	MaxRoom              *int     `json:"max_room"`

	Points     []planClaim // of a front or a curve
	FleetBound int         `json:"fleet_bound"`
	RoomBound  int         `json:"room_bound"`
	Bounds     []struct {
		Vehicles, Room int
		Bound          float64
	}
	Of   vrsp.Term // of a curve
	Band []struct {
		Amount    float64
		OtherCost float64 `json:"other_cost"`
	}

	Draws *int // of a simulation

	line int // of the file
}

// planClaim is a plan with the numbers that come with it.
type planClaim struct {
	Plan                                  *vrsp.Plan
	Status                                vrsp.Status
	InstanceHash                          string `json:"instance_hash"`
	Vehicles, Room                        *int
	Fleet                                 map[string]int
	Cost, Bound, Occupancy, Distance, CO2 *float64
	Costs                                 *vrsp.Costs

	Amount    *float64
	OtherCost *float64 `json:"other_cost"`
	PriceLow  *float64 `json:"price_low"`
	PriceHigh *float64 `json:"price_high"`
}

func (r *claim) plans() []planClaim {
	if r.Plan != nil {
		return []planClaim{r.planClaim}
	}
	return r.Points
}

// solved returns a file's instance as the result says that it was solved, but for any changes to its scenario.
func (r *claim) solved(file *vrsp.Instance, changes *vrsp.Changes) (*vrsp.Instance, error) {
	in, conditions := file.Clone(), r.Conditions
	conditions.Scenario = scenario.Overlay(r.Scenario, changes)
	return in, conditions.Impose(in)
}

// withPlansAlone returns the result without its numbers.
func (r *claim) withPlansAlone() *claim {
	bare := &claim{Conditions: r.Conditions, planClaim: planClaim{Plan: r.Plan, Status: r.Status, InstanceHash: r.InstanceHash}}
	for _, p := range r.Points {
		bare.Points = append(bare.Points, planClaim{Plan: p.Plan})
	}
	return bare
}

// readClaims reads all the results of a file.
func readClaims(path string) (claims []*claim, err error) {
	data, err := os.ReadFile(path) // a study may print more than an instance's file may hold
	if err != nil {
		return nil, text.Unreadable(path, err)
	}
	content, err := text.Decode(path, data)
	if err != nil {
		return nil, err
	}
	err = format.EachResult(path, content, func(r *claim, line int) error {
		r.line, claims = line, append(claims, r)
		return r.usable()
	})
	return claims, err
}

func (r *claim) usable() error {
	switch {
	case r.Draws != nil:
		return errors.New("a simulation has no \"plan\": check the result that it was made from")
	case r.Plan == nil && r.Points == nil && (r.Format == 0 || r.Status == ""):
		return errNoPlan
	}
	if err := format.RefuseNewer(r.Format); err != nil {
		return err
	}
	switch {
	case r.Plan != nil && r.Points != nil:
		return errors.New("it has both a \"plan\" and \"points\", as no result does")
	case slices.ContainsFunc(r.Points, func(p planClaim) bool { return p.Plan == nil }):
		return errNoPlan
	}
	return nil
}

var errNoPlan = errors.New("it has no \"plan\": check takes the results that vrsp prints with --json")
