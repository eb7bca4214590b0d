package search

import "testing"

func TestCoolingIsGeometricAndEndsInAQuench(t *testing.T) {
	c := cooling{hot: 100, cold: 1}
	for progress, want := range map[float64]float64{0: 100, 0.45: 10, 0.9: 1, 1: 0.05} {
		if got := c.temperature(progress); !near(got, want) {
			t.Errorf("at %v of the run the temperature is %v, want %v", progress, got, want)
		}
	}
}

func TestCutLosesNoStep(t *testing.T) {
	rest := cooling{steps: 101}
	part := rest.cut(0.3)
	if part.steps != 30 || rest.steps != 71 {
		t.Errorf("101 steps are cut into %d and %d, want 30 and 71", part.steps, rest.steps)
	}
}
