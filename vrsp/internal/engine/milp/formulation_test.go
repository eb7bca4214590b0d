package milp

import (
	"regexp"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/generate"
)

// These are the sizes that docs/milp.md gives.
func TestLargestGeneratedInstancesThatFit(t *testing.T) {
	for f, customers := range map[Formulation]int{Tight: 90, Published: 55} {
		for seed := range seeds(6) {
			recipe := generate.Recipe{Seed: seed, Customers: customers}
			if err := Fits(generated(t, recipe), f); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
			recipe.Customers += customers / 5
			if Fits(generated(t, recipe), f) == nil {
				t.Errorf("seed %d, formulation %b: %d customers fit", seed, f, recipe.Customers)
			}
		}
	}
}

func TestRefusalHasPlainNumbers(t *testing.T) {
	p := generated(t, generate.Recipe{Customers: 300})
	plain := regexp.MustCompile(`up to \d{4,} million coefficients, and the limit is 12 million`)
	for name, f := range formulations {
		if err := Fits(p, f); err == nil || !plain.MatchString(err.Error()) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestBoundOnCoefficientsIsWithinTwiceTheirNumber(t *testing.T) {
	for _, recipe := range []generate.Recipe{{}, {SplitShare: 0.5}, {MaxPallets: 2}, {ProductShare: 1}} {
		recipe.Customers = 30
		p := generated(t, recipe)
		for name, f := range formulations {
			program, err := Build(p, f, Within(1))
			if err != nil {
				t.Fatal(err)
			}
			if size, most := float64(len(program.Value)), mostEntries(p, f); most < size || most > 2*size {
				t.Errorf("%s, %+v: %v coefficients, bounded by %v", name, recipe, size, most)
			}
		}
	}
}
