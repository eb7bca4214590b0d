package main

import (
	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

// planFlags send plans back out as spreadsheets. Without the flag, its methods
// do nothing.
type planFlags struct {
	Plan string `placeholder:"FILE.xlsx|FOLDER" help:"Also write the front, the dock schedules, route sheets and transfers, as a workbook or as CSV files."`
}

// check refuses, before any solving, a target that cannot take plans or that is an input.
func (f planFlags) check(inputs ...string) error {
	if f.Plan == "" {
		return nil
	}
	if err := spareInputs(f.Plan, inputs...); err != nil {
		return err
	}
	_, err := format.ForPlans(f.Plan)
	return err
}

func (f planFlags) writeFronts(fronts vrsp.Fronts) error {
	if f.Plan == "" {
		return nil
	}
	return workbook.WriteFront(f.Plan, fronts...)
}

func (f planFlags) writeSolution(s *vrsp.Solution) error {
	if f.Plan == "" {
		return nil
	}
	return workbook.WriteSolution(f.Plan, s)
}
