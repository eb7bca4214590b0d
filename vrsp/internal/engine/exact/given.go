package exact

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/route"
)

// addGiven adds one column for each given route, unless that cannot be driven in time.
// A bit then stands for a whole route, so there is one partition at most, and its
// diagram is always built.
func (pl *pool) addGiven(tours []dock.Tour) {
	pl.order, pl.rootWork = pl.order[:0], unlimited
	for bit, tour := range tours {
		pl.order = append(pl.order, tour.Stops[0])
		t := pl.types[slices.IndexFunc(pl.types, func(t *vehicleType) bool { return t.vehicle.Type() == tour.Type })]
		empty := pl.empty(t)
		c := empty
		for _, customer := range tour.Stops {
			c = join(c, pl.single(empty, customer, bit))
		}
		pl.addTimes(c)
		var path route.Path
		path.Set(pl.Problem, tour.Stops, t.vehicle.Travel(tour.Stops))
		if path.Allows(dock.LoadingEnd(least(c.soonest), c.loading)) {
			c.given, c.paths, c.due = tour.Stops, []route.Path{path}, path.Last
			pl.columns = append(pl.columns, c)
		}
	}
	pl.latest = pl.lastDeparture(pl.columns)
}
