package search

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestScanPricesAnInsertionAsEvaluateDoes(t *testing.T) {
	a := warmed(t, eachKind(t)["routing"], 0)
	s, compared, late := a.sisr, 0, 0
	s.reset(a.greedy, a.N, 1)
	s.setPenalties(penalties{excess: 2, timeWarp: 3})
	for i := range s.routes {
		for c := 1; c <= a.N; c++ {
			best := position{route: -1, added: math.Inf(1)}
			s.scan(i, c, &best)
			if best.route < 0 || s.routeOf[c] == i {
				continue
			}
			after := sisrRoute{stops: slices.Insert(slices.Clone(s.routes[i].stops), best.at, c)}
			s.evaluate(&after)
			if want := s.penalised(&after) - s.penalised(&s.routes[i]); math.Abs(best.added-want) > 1e-6 {
				t.Errorf("customer %d in %v adds %v, want %v", c, after.stops, best.added, want)
			}
			compared++
			if after.timeWarp > 0 {
				late++
			}
		}
	}
	if late == 0 || late == compared {
		t.Errorf("%d of %d insertions are late, want both kinds", late, compared)
	}
}

func TestScanPricesAnInsertionWithItsTypeAndItsLoad(t *testing.T) {
	compared, upgraded := 0, 0
	for seed := range uint64(100) {
		p := testkit.Compile(t, testkit.Random(seed, testkit.Shape{Customers: 10, RoutingOnly: true, Rules: testkit.FleetRulesFor(seed)}))
		if newTables(t.Context(), p, "").smallest > p.MaxSize() {
			continue
		}
		s := warmed(t, p.Instance, 20).sisr
		s.setPenalties(penalties{excess: 2, timeWarp: 3})
		s.upgrades = true
		s.emptyRoute()
		for i := range s.routes {
			for c := 1; c <= s.N; c++ {
				best := position{route: -1, added: math.Inf(1)}
				s.scan(i, c, &best)
				if best.route < 0 || s.routeOf[c] == i {
					continue
				}
				after := sisrRoute{kind: best.kind, stops: slices.Insert(slices.Clone(s.routes[i].stops), best.at, c)}
				s.evaluate(&after)
				if want := s.penalised(&after) - s.penalised(&s.routes[i]); math.Abs(best.added-want) > 1e-6 {
					t.Errorf("%s: customer %d in %v adds %v, want %v", p.Instance.Name, c, after.stops, best.added, want)
				}
				compared++
				if len(after.stops) > 1 && after.kind != s.routes[i].kind {
					upgraded++
				}
			}
		}
	}
	if upgraded == 0 || upgraded == compared {
		t.Errorf("%d of %d insertions change a type, want some", upgraded, compared)
	}
}

func TestARejectedRuinLeavesTheRoutesAsTheyWere(t *testing.T) {
	a := warmed(t, eachKind(t)["routing"], 0)
	var before, after solution
	a.sisr.save(&before)
	for range 100 {
		a.sisr.step(math.Inf(-1))
	}
	a.sisr.save(&after)
	if !reflect.DeepEqual(before, after) {
		t.Errorf("the routes %v have become %v", before.tours, after.tours)
	}
}
