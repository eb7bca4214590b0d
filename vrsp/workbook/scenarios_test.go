package workbook_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

func TestPlansOfSeveralScenariosStayApart(t *testing.T) {
	in := must(vrsp.Generate(vrsp.Recipe{Customers: 5, Seed: 3}))
	fronts := must(vrsp.WhatIf(t.Context(), vrsp.Set{in}, []vrsp.Option{vrsp.WindowFactor(3), vrsp.Capacity(10)}, vrsp.Horizon(math.Inf(1))))
	for _, written := range []vrsp.Fronts{fronts, fronts[1:], fronts[2:]} {
		path := filepath.Join(t.TempDir(), "plans")
		if err := workbook.WriteFront(path, written...); err != nil {
			t.Fatal(err)
		}
		for _, f := range written {
			plans, err := workbook.ReadPlans(path, f.Instance)
			if err != nil || len(plans) != len(f.Points) || len(plans) == 0 {
				t.Fatalf("%+v: %d plans of %d come back: %v", f.Instance.Scenario, len(plans), len(f.Points), err)
			}
			for i, p := range plans {
				if want := f.Points[i].Cost; math.Abs(p.Cost-want) > 1e-6*want {
					t.Errorf("%+v: plan %d costs %v, want %v", f.Instance.Scenario, i+1, p.Cost, want)
				}
			}
		}
	}
}
