package workbook

import (
	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/format/xlsx"
	"github.com/crossdock/crossdock/vrsp/internal/stored"
)

// ReadRoutes is vrsp.ReadRoutes for every format, xlsx included. Of a workbook it reads the
// sheet called "routes" or "route sheets", or else the one that has their columns.
func ReadRoutes(path string, in *vrsp.Instance) (vrsp.Routes, error) {
	return format.ReadRoutes(path, in, format.Options{Workbook: xlsx.Unpack})
}

// ReadPlans is vrsp.ReadPlans for every format, xlsx included.
func ReadPlans(path string, in *vrsp.Instance) ([]vrsp.Point, error) {
	plans, err := stored.Read(path, in, format.Options{Workbook: xlsx.Unpack})
	if err != nil {
		return nil, err
	}
	points := make([]vrsp.Point, len(plans))
	for i, p := range plans {
		points[i], err = vrsp.Point{Instance: p.Instance, Plan: p.Plan, Status: vrsp.Feasible}.Checked()
		if err != nil {
			return nil, err
		}
	}
	return points, nil
}
