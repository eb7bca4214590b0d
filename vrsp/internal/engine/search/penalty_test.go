package search

import (
	"math"
	"testing"
)

func TestAPenaltyRisesOnlyWhileItsConstraintIsViolated(t *testing.T) {
	least, p := penalties{excess: 1, timeWarp: 1}, penalties{excess: 2, timeWarp: 2}
	p.adapt(least, &evaluation{overloaded: true})
	if p.excess <= 2 || p.timeWarp >= 2 {
		t.Errorf("after an overload, penalties of 2 are %+v", p)
	}
	for range 20_000 {
		p.adapt(least, &evaluation{overdue: true})
	}
	if p.excess != least.excess || p.timeWarp < 1e6 || math.IsInf(p.timeWarp, 1) {
		t.Errorf("after many missed deadlines the penalties are %+v, want the least and a large finite one", p)
	}
}
