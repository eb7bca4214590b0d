package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/model"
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

// readClaims reads one result after another, or a list of them.
func readClaims(path string) (claims []*claim, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, model.Invalid("%w", err)
	}
	// PowerShell's > writes UTF-16 with a byte-order mark.
	data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, model.Invalid("%s: %w", path, err)
	}
	const between = " \t\r\n[,]"
	rest, line := data, 1
	for {
		rest = bytes.TrimLeft(rest, between)
		if len(rest) == 0 && claims != nil {
			return claims, nil
		}
		line += bytes.Count(data[:len(data)-len(rest)], []byte("\n"))
		r, decoder := &claim{line: line}, json.NewDecoder(bytes.NewReader(rest))
		if err := decoder.Decode(r); err != nil {
			return nil, model.Invalid("%s:%d: this is not a result as vrsp prints it with --json: %w", path, line-1+errorLine(rest, err), err)
		}
		if err := r.usable(); err != nil {
			return nil, model.Invalid("%s:%d: %w", path, line, err)
		}
		claims, data, rest = append(claims, r), rest, rest[decoder.InputOffset():]
	}
}

func (r *claim) usable() error {
	switch {
	case r.Format > 1:
		return model.Invalid("it has format %d, which needs a newer vrsp", r.Format)
	case r.Draws != nil:
		return errors.New("a simulation has no \"plan\": check the result that it was made from")
	case r.Plan != nil && r.Points != nil:
		return errors.New("it has both a \"plan\" and \"points\", as no result does")
	case r.Plan == nil && r.Points == nil && (r.Format == 0 || r.Status == ""),
		slices.ContainsFunc(r.Points, func(p planClaim) bool { return p.Plan == nil }):
		return errors.New("it has no \"plan\": check takes the results that vrsp prints with --json")
	}
	return nil
}

// errorLine returns the line of data at which JSON decoding failed.
func errorLine(data []byte, err error) int {
	offset := int64(0)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	}
	return 1 + bytes.Count(data[:max(0, min(offset-1, int64(len(data))))], []byte("\n"))
}
