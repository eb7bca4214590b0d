package generate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The constants of a day's fleet.
const (
	heavyPallets, mediumPallets, electricPallets = 22, 14, 8
	storesPerHeavy, storesPerElectric            = 7, 8

	driversDay    = 9 * 60
	electricRange = 90 // km
	townRadius    = 45 // minutes from the cross-dock
	townShare     = 0.15
)

// addFleet gives a real day three types of vehicle, and keeps the heavy one from some
// stores in town. That type has the day's CO₂ factors; the others' are invented.
func addFleet(in *model.Instance, random *rand.Rand) {
	stores := len(in.Customers)
	heavy := model.VehicleType{
		Name: "heavy", Capacity: heavyPallets, Count: new(max(1, stores/storesPerHeavy)), FixedCost: 60,
		MaxWork: driversDay, Emissions: in.Emissions,
	}
	medium := model.VehicleType{
		Name: "medium", Capacity: mediumPallets, FixedCost: 45, TravelFactor: new(0.8),
		MaxWork: driversDay, Emissions: &model.Emissions{Empty: 0.52, Full: 0.68},
	}
	electric := model.VehicleType{
		Name: "electric", Capacity: electricPallets, Count: new(max(1, stores/storesPerElectric)), FixedCost: 50, TravelFactor: new(0.5),
		MaxDistance: electricRange, Emissions: &model.Emissions{Empty: 0.08, Full: 0.11},
	}
	in.Capacity, in.Emissions, in.Fleet = 0, nil, []model.VehicleType{heavy, medium, electric}
	town := slices.DeleteFunc(random.Perm(stores), func(i int) bool {
		way, _ := model.Leg(in, 0, i+1)
		return math.Round(way) > townRadius // a store is a whole number of minutes away
	})
	for _, i := range town[:min(len(town), int(math.Round(townShare*float64(stores))))] {
		in.Customers[i].VehicleTypes = []string{medium.Name, electric.Name}
	}
}
