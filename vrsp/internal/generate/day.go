package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Day is a kind of day at a grocery cross-dock, in minutes and whole pallets.
type Day string

// The kinds of day. One seed gives all the same stores and the same goods.
const (
	// PlainDay keeps to the paper's rules: x and y, and all trucks there at 0.
	PlainDay Day = "plain"
	// RealDay has degrees, trucks that arrive, some hard windows, and CO₂ factors.
	RealDay Day = "real"
	// FleetDay is a RealDay with three types of vehicle, and stores that take only the smaller two.
	FleetDay Day = "fleet"
)

// The constants of a day. Times are minutes after the opening.
const (
	opening       = 2 * 60
	dayHorizon    = 15 * 60
	truckPallets  = 24
	farthestStore = 70  // minutes from the cross-dock
	lastArrival   = 145 // of an inbound truck
	hardShare     = 0.15
	hardUntil     = 8 * 60 // no hard window ends sooner
	daySpeed      = 42     // km/h
)

// filledDay is filled for a recipe that has a Day. The number of loads follows
// from the goods, and the default number of docks from that.
func (r Recipe) filledDay() (Recipe, error) {
	if r.Day != PlainDay && r.Day != RealDay && r.Day != FleetDay {
		return r, model.Invalid("the day is %q: it must be %s, %s or %s", r.Day, PlainDay, RealDay, FleetDay)
	}
	var c checks
	if r.Loads != 0 || r.ProductShare != 0 || r.Layout != nil || r.WindowWidth != 0 || r.WindowShare != 0 {
		c = append(c, model.Invalid("a day has its own trucks, orders, places and windows: give no loads, product share, layout, window width or window share"))
	}
	if r.Day == FleetDay && r.Capacity != 0 {
		c = append(c, model.Invalid("a day with a fleet has vehicles of %d, %d and %d pallets: give no capacity", heavyPallets, mediumPallets, electricPallets))
	}
	c.count(&r.Customers, 40, model.MaxCustomers, "the number of customers")
	c.number(&r.SplitShare, 0, 1, "the split share")
	if c != nil {
		return r, errors.Join(c...)
	}
	// Whole products are each small enough for a truck, and split ones fill several.
	c.count(&r.Products, max(4, int(float64(r.Customers)/(3+float64(9*r.SplitShare)))), min(r.Customers, model.MaxLoads), "the number of products")
	c.count(&r.Capacity, heavyPallets, maxCapacity, "the capacity")
	largestOrder := r.Capacity
	if r.Day == FleetDay {
		largestOrder = mediumPallets // the one type that is unlimited, and may go anywhere
	}
	c.count(&r.MaxPallets, max(8, r.MinPallets), largestOrder, "the largest order")
	c.count(&r.MinPallets, 2, r.MaxPallets, "the smallest order")
	kind := fmt.Sprintf("%s-%d", r.Day, r.Customers)
	if r.SplitShare > 0 {
		kind += "-split"
	}
	r.Name = cmp.Or(r.Name, fmt.Sprintf("%s-seed%d", kind, r.Seed))
	return r, errors.Join(c...)
}

// drawDay is draw for a recipe that has a Day.
func (r Recipe) drawDay() *model.Instance {
	in := &model.Instance{
		Name: r.Name, Capacity: r.Capacity, LoadingTime: 1.5, Changeover: 10, Clock: true, Opening: opening,
		Place: &model.Place{}, Settings: model.DefaultSettings(),
	}
	in.Settings.Horizon, in.Settings.LatenessCost, in.Settings.TransferRate = dayHorizon, 2, 0.05
	places, pallets := r.random(layoutStream), r.random(palletStream)
	for i := range r.Customers {
		c := store(places)
		c.Name, c.Pallets = fmt.Sprintf("Store %d", i+1), between(pallets, r.MinPallets, r.MaxPallets)
		c.Service = float64(10 + 2*c.Pallets)
		in.Customers = append(in.Customers, c)
	}
	goods := r.random(goodsStream)
	addTrucks(in, addOrders(in, r.Products, goods), r.splitProducts(goods))
	docks := min(max(2, (4*len(in.Loads)+7)/14), model.MaxDocks) // one for 3.5 trucks
	in.InboundDocks, in.OutboundDocks = cmp.Or(r.InboundDocks, docks), cmp.Or(r.OutboundDocks, docks)
	if r.Day != PlainDay {
		addRealRules(in, r.random(rulesStream))
	}
	if r.Day == FleetDay {
		addFleet(in, r.random(fleetStream))
	}
	return in
}

func oneOf(random *rand.Rand, values ...float64) float64 { return values[random.IntN(len(values))] }

// store draws a place and a window. As every distance is as likely, stores lie
// thicker near the cross-dock.
func store(random *rand.Rand) model.Customer {
	way := float64(between(random, 2, farthestStore))
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	earliest := oneOf(random, 240, 270, 300, 360, 420)
	return model.Customer{
		Place:    &model.Place{X: rounded(way*cos, 10), Y: rounded(way*sin, 10)},
		Earliest: earliest, Latest: earliest + oneOf(random, 60, 120, 180),
	}
}

// rounded keeps so many parts of a unit, and gives no negative zero.
func rounded(x, parts float64) float64 { return math.Round(x*parts)/parts + 0 }

// addOrders shares each store's pallets among up to three products, and returns
// the pallets of each product. Every product is ordered.
func addOrders(in *model.Instance, products int, random *rand.Rand) (demand []int) {
	for p := range products {
		in.Products = append(in.Products, model.Product{Name: fmt.Sprintf("P%d", p+1), Volume: palletLitres / 1000.0})
	}
	demand = make([]int, products)
	for turn, i := range random.Perm(len(in.Customers)) {
		c := &in.Customers[i]
		chosen := distinct(random, turn%products, between(random, 1, min(3, c.Pallets, products)), products)
		c.Units = make([]float64, products)
		for k, p := range chosen {
			pallets := (c.Pallets + k) / len(chosen)
			c.Units[p], demand[p] = float64(pallets), demand[p]+pallets
		}
	}
	return demand
}

// addTrucks fills one truck after another. A product that may be split goes on
// in the next truck, and any other starts a new one if it does not fit.
func addTrucks(in *model.Instance, demand, split []int) {
	// Larger vehicles get larger trucks, and no day more than the model takes.
	size, room := max(truckPallets, in.Capacity, 2*in.Pallets()/model.MaxLoads+2), 0
	for p, left := range demand {
		for left > 0 {
			part := left
			if slices.Contains(split, p) {
				part = min(left, cmp.Or(room, size))
			}
			if part > room {
				in.Loads = append(in.Loads, model.Load{Name: fmt.Sprintf("Truck %d", len(in.Loads)+1), Unloading: 8, Units: make([]float64, len(demand))})
				room = size
			}
			truck := &in.Loads[len(in.Loads)-1]
			truck.Units[p], truck.Unloading = float64(part), truck.Unloading+1.5*float64(part)
			left, room = left-part, max(0, room-part)
		}
	}
}

// addRealRules puts the day on the map, around Campinas, with about the same
// travel times. The CO₂ factors are the UK government's of 2025, for a rigid
// truck of over 17 t.
func addRealRules(in *model.Instance, random *rand.Rand) {
	home := model.LatLon{Lat: -22.9, Lon: -47.06}
	north := daySpeed / 60.0 / model.DefaultDetour / (model.EarthRadius * math.Pi / 180) // degrees in a minute
	east := north / math.Cos(home.Lat*math.Pi/180)
	in.Place, in.LatLon, in.Speed, in.Emissions = nil, &home, daySpeed, &model.Emissions{Empty: 0.774, Full: 1.109}
	for i := range in.Customers {
		c := &in.Customers[i]
		c.Place, c.LatLon = nil, &model.LatLon{Lat: rounded(home.Lat+float64(north*c.Place.Y), 1e5), Lon: rounded(home.Lon+float64(east*c.Place.X), 1e5)}
	}
	for _, i := range random.Perm(len(in.Customers))[:int(math.Round(hardShare*float64(len(in.Customers))))] {
		c := &in.Customers[i]
		c.Hard, c.Latest = true, max(c.Latest, hardUntil)
	}
	for l := range in.Loads {
		in.Loads[l].Arrival = float64(5 * random.IntN(lastArrival/5+1))
	}
}
