package vrsp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/generate"
)

// tests/export has a second solver read these files.

func exportText(t *testing.T, in *vrsp.Instance, format string, options ...vrsp.Option) string {
	t.Helper()
	var text strings.Builder
	if err := vrsp.Export(t.Context(), &text, in, format, options...); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestExportNamesEveryEquationWithoutHiGHS(t *testing.T) {
	t.Setenv("VRSP_HIGHS", t.TempDir())
	in, _ := smallTradeOff(t)
	text := exportText(t, in, "lp", vrsp.Formulation("published"), vrsp.Epsilon(0.1))
	wanted := []string{"eq23a_1:", "eq23b_4:", "eq24:", "eq29:", "eq19_1_2_3:", "eq22_4_5:"}
	for equation := 1; equation <= 22; equation++ {
		wanted = append(wanted, fmt.Sprintf("eq%d_1", equation))
	}
	for _, name := range wanted {
		if !strings.Contains(text, "\n "+name) {
			t.Errorf("there is no row %s", name)
		}
	}
}

func TestExportStatesTheLeastCostWhereItIsUsed(t *testing.T) {
	in, front := smallTradeOff(t)
	least := front.Cheapest().Cost
	for _, c := range []struct {
		options []vrsp.Option
		want    string
		solves  bool
	}{
		{nil, "the cost (25).", false},
		{[]vrsp.Option{vrsp.AtMost(2)}, "fleet_limit:", false},
		{[]vrsp.Option{vrsp.Weighted(0.5), vrsp.Eta(7)}, "eta = 7 (fixed)", false},
		{[]vrsp.Option{vrsp.Weighted(0.5)}, fmt.Sprintf("eta = %v (floor", math.Floor(least/10)), true},
		{[]vrsp.Option{vrsp.Epsilon(1)}, fmt.Sprintf("<= %v\n", 2*least), true},
	} {
		text := exportText(t, in, "lp", c.options...)
		if !strings.Contains(text, c.want) || strings.Contains(text, fmt.Sprintf("FO0 = %v, optimal.", least)) != c.solves {
			t.Errorf("want %q, and the least cost only if needed (%v), in:\n%.600s", c.want, c.solves, text)
		}
	}
	large, err := generate.Instance(generate.Recipe{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	text := exportText(t, large, "mps", vrsp.Epsilon(0.1), vrsp.Engine("search"), vrsp.Iterations(50))
	if !strings.Contains(text, "feasible: NOT PROVEN") {
		t.Errorf("an unproven least cost is not marked in:\n%.600s", text)
	}
}

func TestExportWritesNothingOnAnError(t *testing.T) {
	in, _ := smallTradeOff(t)
	large, err := generate.Instance(generate.Recipe{Customers: 300})
	if err != nil {
		t.Fatal(err)
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for name, c := range map[string]struct {
		ctx     context.Context
		in      *vrsp.Instance
		format  string
		options []vrsp.Option
		want    error
	}{
		"no such format": {t.Context(), in, "xml", nil, vrsp.ErrInput},
		"no instance":    {t.Context(), nil, "lp", nil, vrsp.ErrInput},
		"too large":      {t.Context(), large, "lp", []vrsp.Option{vrsp.Epsilon(0)}, vrsp.ErrInput},
		"two objectives": {t.Context(), in, "lp", []vrsp.Option{vrsp.Alphas(0, 1)}, vrsp.ErrInput},
		"no least cost":  {t.Context(), in, "lp", []vrsp.Option{vrsp.Epsilon(0), vrsp.Horizon(1)}, vrsp.ErrInput},
		"interrupted":    {stopped, in, "lp", []vrsp.Option{vrsp.Epsilon(0)}, context.Canceled},
	} {
		var text strings.Builder
		if err := vrsp.Export(c.ctx, &text, c.in, c.format, c.options...); !errors.Is(err, c.want) || text.Len() > 0 {
			t.Errorf("%s: got %v and %d bytes", name, err, text.Len())
		}
	}
}
