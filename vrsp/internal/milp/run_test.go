package milp

import (
	"fmt"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestFrontsMatchBruteForce(t *testing.T) {
	for seed := range seeds(40) {
		p := compile(t, testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%4), RoutingOnly: seed%7 == 6}))
		want := testkit.BruteForce(p)
		for name, f := range formulations {
			sameCosts(t, fmt.Sprint(name, ", seed ", seed), front(t, p, f), want)
		}
	}
}

func TestFormulationsAgreeOnSplitSupply(t *testing.T) {
	for seed := range seeds(18) {
		p := compile(t, testkit.Random(seed, testkit.Shape{Customers: 2 + int(seed%3), Split: true}))
		sameCosts(t, fmt.Sprint("seed ", seed), front(t, p, Tight), front(t, p, Published))
	}
}
