package main

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

func TestGenerateFollowsItsFlags(t *testing.T) {
	const solomon = "../../internal/format/testdata/solomon.txt"
	layout, err := vrsp.ReadRouting(solomon)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		flags  []string
		recipe vrsp.Recipe
	}{
		{nil, vrsp.Recipe{}},
		{[]string{"--day=real", "--customers=12"}, vrsp.Recipe{Day: vrsp.RealDay, Customers: 12}},
		{[]string{"--day=plain", "--split-share=1"}, vrsp.Recipe{Day: vrsp.PlainDay, SplitShare: 1}},
		{[]string{"--layout", solomon, "--customers=1", "--no-horizon"}, vrsp.Recipe{Layout: layout, Customers: 1, NoHorizon: true}},
		{
			[]string{
				"--seed=9", "--name=day", "--customers=12", "--loads=6", "--products=7", "--inbound-docks=2", "--outbound-docks=4", "--capacity=30",
				"--min-pallets=3", "--max-pallets=11", "--product-share=0.6", "--split-share=0.3", "--window-width=25", "--window-share=0.5",
			},
			vrsp.Recipe{
				Seed: 9, Name: "day", Customers: 12, Loads: 6, Products: 7, InboundDocks: 2, OutboundDocks: 4, Capacity: 30,
				MinPallets: 3, MaxPallets: 11, ProductShare: 0.6, SplitShare: 0.3, WindowWidth: 25, WindowShare: 0.5,
			},
		},
	} {
		path := t.TempDir() + "/day.xlsx"
		expectExit(t, 0, append([]string{"generate", path}, c.flags...)...)
		got, err := workbook.Read(path)
		want, _ := vrsp.Generate(c.recipe)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%q: error %v\n%s", c.flags, err, diff)
		}
	}
}

func TestTheExampleDrawsNoWarning(t *testing.T) {
	path := t.TempDir() + "/day.xlsx"
	expectExit(t, 0, "generate", "--example", path)
	expectExit(t, 0, "check", "--strict", path)
}

func TestGenerateRefusesBadFlags(t *testing.T) {
	expectRefused(t, "--customers is 0: it must be more than 0", "generate", "--customers", "0")
	expectRefused(t, "the number of customers is 2001", "generate", "--customers", "2001")
	expectRefused(t, "takes no flag of the recipe", "generate", "--example", "--seed", "3")
	expectRefused(t, "it needs a horizon", "generate", "--no-horizon", "--format", "bernardes")
}
