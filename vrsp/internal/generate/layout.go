package generate

import (
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A random layout has the proportions of Solomon's R1 instances.
const (
	side  = 70  // of the square that holds the places
	day   = 230 // the horizon, before the shift
	visit = 10  // the time that a window leaves for a delivery before the way back
)

// randomLayout puts the cross-dock in the middle, the customers on different
// points around it, and each window where a vehicle of its own could meet it.
func randomLayout(in *model.Instance, r Recipe) {
	random := r.random(layoutStream)
	in.Place, in.Settings.Horizon = &model.Place{X: side / 2, Y: side / 2}, day
	taken := map[model.Place]bool{*in.Place: true}
	for len(in.Customers) < r.Customers {
		place := model.Place{X: float64(random.IntN(side + 1)), Y: float64(random.IntN(side + 1))}
		if !taken[place] {
			taken[place] = true
			in.Customers = append(in.Customers, model.Customer{Place: &place})
		}
	}
	in.TravelTimes = straightLines(in)
	windows := int(math.Round(r.WindowShare * float64(r.Customers)))
	for turn, i := range random.Perm(r.Customers) {
		c, way := &in.Customers[i], int(math.Ceil(in.TravelTimes[0][i+1]))
		c.Latest = float64(day - visit - way)
		if turn < windows {
			last := max(0, int(c.Latest-r.WindowWidth))
			c.Earliest = float64(between(random, min(way, last), last))
			c.Latest = c.Earliest + r.WindowWidth
		}
	}
}

// copyLayout takes the places, the windows and the horizon of the first n
// customers. Travel times that are only rounded straight lines are measured anew.
func copyLayout(in, layout *model.Instance, n int) {
	first := (&model.Instance{Place: layout.Place, Customers: layout.Customers[:n]}).Clone()
	in.Place, in.Settings.Horizon = first.Place, model.SettingsOf(layout).Horizon
	placed := in.Place != nil
	for _, c := range first.Customers {
		in.Customers = append(in.Customers, model.Customer{Name: c.Name, Place: c.Place, Earliest: c.Earliest, Latest: c.Latest})
		placed = placed && c.Place != nil
	}
	var given [][]float64
	for _, row := range model.TravelTimes(layout)[:n+1] {
		given = append(given, slices.Clone(row[:n+1]))
	}
	if placed {
		in.TravelTimes = straightLines(in)
	}
	near := func(a, b []float64) bool {
		return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) <= 0.505 })
	}
	if !placed || !layout.RoutingOnly || !slices.EqualFunc(given, in.TravelTimes, near) {
		in.TravelTimes = given
	}
}

// straightLines returns the distances to two decimals, as the paper's files have them.
func straightLines(in *model.Instance) [][]float64 {
	times := model.TravelTimes(&model.Instance{Place: in.Place, Customers: in.Customers})
	for _, row := range times {
		for j, time := range row {
			row[j] = math.Round(100*time) / 100
		}
	}
	return times
}
