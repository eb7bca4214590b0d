package warm

import (
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

func TestNearGivesTheNearestSettingsOfTheSameInstance(t *testing.T) {
	at := func(name string, lateness float64) *model.Problem {
		in := testkit.Random(1, testkit.Shape{Customers: 4})
		in.Name, in.Settings.LatenessCost = name, lateness
		return testkit.Compile(t, in)
	}
	var m Memory
	for i, p := range []*model.Problem{at("a", 0), at("a", 9), at("b", 2), at("a", 2.5), at("a", 1), at("a", 50)} {
		m.solves = append(m.solves, solve{identityOf(p), p.Instance.Settings, []dock.Draft{{Inbound: [][]int{{i}}}}})
	}
	got := m.Near(at("a", 2))
	if len(got) != 3 || got[0].Inbound[0][0] != 3 || got[1].Inbound[0][0] != 4 || got[2].Inbound[0][0] != 1 {
		t.Errorf("got %v", got)
	}
	if m.Near(at("c", 2)) != nil || From(t.Context()).Near(at("a", 2)) != nil {
		t.Error("a stranger, or no memory, has plans")
	}
}
