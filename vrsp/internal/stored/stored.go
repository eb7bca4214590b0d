// Package stored takes the plans of a result that was printed or written back to their instance.
package stored

import (
	"fmt"
	"reflect"

	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/replay"
)

// Plan is a plan with a copy of its instance, under the settings that its file records.
type Plan struct {
	Instance *model.Instance
	Plan     *model.Plan
	Costs    model.Costs
}

// Read returns the plans of a file, which must all pass the check.
func Read(path string, in *model.Instance, opts format.Options) ([]Plan, error) {
	file, err := format.OpenCompanion(path, opts)
	if err != nil {
		return nil, err
	}
	plans, err := Unchecked(file, in)
	if err != nil {
		return nil, err
	}
	for i, p := range plans {
		plans[i].Costs, err = model.CheckValid(p.Instance, p.Plan)
		if err != nil {
			return nil, model.Invalid("%s: plan %d fails the check on this instance:\n%w", path, i+1, err)
		}
	}
	return plans, nil
}

// Unchecked returns the plans of a file, without their costs.
func Unchecked(file *format.Companion, in *model.Instance) ([]Plan, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	found, err := file.Plans(in)
	if err != nil {
		return nil, err
	}
	plans := make([]Plan, len(found))
	var p *model.Problem
	for i, f := range found {
		if i == 0 || !reflect.DeepEqual(f.Conditions, found[i-1].Conditions) {
			own := in.Clone()
			own.Source = model.SourceOf(in)
			if err := f.Impose(own); err != nil {
				return nil, err
			}
			p, err = model.Compile(own)
		}
		if err != nil {
			return nil, fmt.Errorf("under the settings that the plans record: %w", err)
		}
		plans[i] = Plan{Instance: p.Instance, Plan: f.Plan}
		if f.Rounded {
			plans[i].Plan = replay.Restored(p, f.Plan)
		}
	}
	return plans, nil
}
