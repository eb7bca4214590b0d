package testkit_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
	"github.com/crossdock/crossdock/vrsp/internal/testkit/cases"
)

var nearly = cmpopts.EquateApprox(1e-9, 1e-9)

func TestBruteForceEqualsTheProvenFronts(t *testing.T) {
	tried := 0
	for _, c := range cases.Rules(t) {
		if p := testkit.Compile(t, c.Instance); p.N <= 5 && p.Loads <= 3 {
			if diff := cmp.Diff(c.Optima(), testkit.BruteForce(p), nearly); diff != "" {
				t.Errorf("%s: %s", c.Instance.Name, diff)
			}
			tried++
		}
	}
	if tried < 15 {
		t.Errorf("only %d cases were small enough", tried)
	}
}

// The way for split supply must give the same where there is nothing to choose.
func TestBothWaysOfTheBruteForceAgree(t *testing.T) {
	for seed := range uint64(150) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 1 + int(seed%3), Rules: testkit.RulesFor(seed)}))
		want := testkit.BruteForce(p)
		p.Split = true
		if diff := cmp.Diff(want, testkit.BruteForce(p), nearly); diff != "" {
			t.Errorf("seed %d: %s", seed, diff)
		}
	}
}

// A rule that never binds would test nothing, nor would days that have no plan.
func TestEachRuleChangesFronts(t *testing.T) {
	for rule := testkit.Rules(1); rule < testkit.AllRules; rule <<= 1 {
		changed := 0
		for seed := range uint64(40) {
			shape := testkit.Shape{Customers: 3, MaxLoads: 2, Split: rule == testkit.Surplus}
			without := testkit.BruteForce(testkit.Compile(t, testkit.Random(seed, shape)))
			shape.Rules = rule
			if with := testkit.BruteForce(testkit.Compile(t, testkit.Random(seed, shape))); with[3] < 1e9 && !cmp.Equal(with, without, nearly) {
				changed++
			}
		}
		if changed < 4 {
			t.Errorf("rule %b changes only %d fronts of 40 and leaves them a plan", rule, changed)
		}
	}
}
