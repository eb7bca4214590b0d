package scenario

import (
	"cmp"
	"errors"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Repeat puts an instance under the scenario that a result records. A function cannot be
// repeated: the instance must then be the changed one, and only gets the record.
func Repeat(in *model.Instance, recorded *model.Changes) error {
	if recorded == nil || in.Scenario != nil && in.Scenario.Name == recorded.Name {
		return nil
	}
	c := *recorded
	if c.Functions != nil {
		in.Scenario = &c
		in.Source = model.SourceOf(in)
		return nil
	}
	if err := check(c); err != nil {
		return err
	}
	c.Split, c.From = nil, ""
	earlier := in.Scenario
	in.Scenario = &c
	if c.Fleet != nil {
		SetFleet(in, c.FleetName, c.Fleet)
	}
	return Finish(in, earlier)
}

// check is for a record from a file.
func check(c model.Changes) error {
	return errors.Join(
		CheckDocks("inbound", cmp.Or(c.InboundDocks, 1)), CheckDocks("outbound", cmp.Or(c.OutboundDocks, 1)), CheckCapacity(cmp.Or(c.Capacity, 1)),
		CheckDemandFactor(factor(c.DemandFactor)), CheckWindowFactor(factor(c.WindowFactor)),
	)
}

// Overlay returns a recorded scenario with some of its changes replaced. Either may be nil.
func Overlay(recorded, changes *model.Changes) *model.Changes {
	if changes == nil || recorded == nil || recorded.Functions != nil {
		return cmp.Or(changes, recorded)
	}
	c := *changes
	c.InboundDocks, c.OutboundDocks = cmp.Or(c.InboundDocks, recorded.InboundDocks), cmp.Or(c.OutboundDocks, recorded.OutboundDocks)
	c.DemandFactor, c.WindowFactor = cmp.Or(c.DemandFactor, recorded.DemandFactor), cmp.Or(c.WindowFactor, recorded.WindowFactor)
	if c.Fleet == nil {
		c.Capacity, c.FleetName, c.Fleet = cmp.Or(c.Capacity, recorded.Capacity), recorded.FleetName, recorded.Fleet
	}
	return &c
}
