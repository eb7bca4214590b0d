package figure_test

import (
	"context"
	"strings"
	"sync"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/figure"
)

// whatIfRuns are of four days that differ in how far their customers are.
var whatIfRuns = sync.OnceValue(func() vrsp.Runs {
	var set vrsp.Set
	for i, name := range []string{"Monday", "Tuesday", "Wednesday", "Thursday"} {
		in := smallDay(name)
		in.Customers[i].Place.X *= 1.3
		in.Customers[i].Pallets++
		set = append(set, in)
	}
	scenarios := []vrsp.Option{vrsp.OutboundDocks(3), vrsp.Capacity(9), vrsp.WindowFactor(4.5)}
	return must(must(vrsp.WhatIf(context.Background(), set, scenarios)).Sweep(vrsp.Alphas(0, 0.5, 1)))
})

func TestFiguresKeepScenariosApart(t *testing.T) {
	runs := whatIfRuns()
	split := frontOf(smallDay("Monday"), vrsp.Capacity(4))
	for want, f := range map[string]*figure.Figure{
		"fator das janelas 4,5":    figure.Scenarios(runs, vrsp.Base),
		"Cenário capacidade 9":     figure.Deltas(runs),
		"Monday; docas de saída 3": figure.Sweep(runs.Match("Monday").Under("outbound docks 3")),
		"recebe":                   figure.Front(split),
	} {
		f = f.In(journal)
		if text := textOf(t, svgOf(t, f)); !strings.Contains(text, want) {
			t.Errorf("the figure does not say %q", want)
		}
		if warnings := f.Warnings(); len(warnings) > 0 {
			t.Errorf("the figure that says %q warns: %v", want, warnings)
		}
	}
	if err := figure.Scenarios(runs, "other").Save(t.TempDir() + "/f.png"); err == nil || !strings.Contains(err.Error(), `no run has the scenario "other"`) {
		t.Errorf("got %v", err)
	}
}
