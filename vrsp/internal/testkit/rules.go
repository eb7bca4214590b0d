package testkit

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Rules is a set of rules beyond the paper.
type Rules uint

// The rules, which combine with |.
const (
	Arrivals Rules = 1 << iota
	HardWindows
	OwnPrices
	Weights
	VehicleCost
	Surplus   // on loads that carry the product already, unless the shape is Split
	Degrees   // with a speed and CO₂ factors
	Distances // a table, with the same
	// Fleet replaces the capacity by one to three types, with all that a type can have.
	Fleet
	CO2Price // with CO₂ factors for every type

	// AllRules are those for vehicles that are alike, and whose CO₂ is free.
	AllRules = Distances<<1 - 1
)

// RulesFor picks rules for a seed: one alone, all, or any, a third of the time each.
func RulesFor(seed uint64) Rules {
	r := rand.New(rand.NewPCG(seed, 99))
	return []Rules{1 << r.IntN(bits.Len(uint(AllRules))), AllRules, Rules(1 + r.IntN(int(AllRules)))}[r.IntN(3)]
}

// FleetRulesFor picks a fleet, a price on CO₂ or both, and for half the seeds RulesFor as well.
func FleetRulesFor(seed uint64) Rules {
	r := rand.New(rand.NewPCG(seed, 98))
	return []Rules{Fleet, Fleet, Fleet | CO2Price, CO2Price}[r.IntN(4)] | []Rules{0, RulesFor(seed)}[r.IntN(2)]
}

// rules is in the order of the constants.
var rules = []func(dice, *model.Instance, Shape){
	dice.arrivals, dice.hardWindows, dice.ownPrices, dice.weights, dice.vehicleCost, dice.surplus, dice.degrees, dice.distances,
	dice.fleet, dice.co2Price,
}

// addRules gives each rule its own dice, so that switching one changes no other.
func addRules(in *model.Instance, seed uint64, shape Shape, whole bool) {
	for i, add := range rules {
		if shape.Rules>>i&1 == 1 {
			add(dice{rand.New(rand.NewPCG(seed, uint64(100+i))), whole}, in, shape)
		}
	}
}

func (d dice) arrivals(in *model.Instance, _ Shape) {
	for l := range in.Loads {
		if !d.oneIn(4) {
			in.Loads[l].Arrival = d.upTo(55) - 5
		}
	}
}

func (d dice) hardWindows(in *model.Instance, _ Shape) {
	for i := range in.Customers {
		c := &in.Customers[i]
		// Most are put off or widened, or few days would have a plan.
		c.Hard = d.oneIn(2)
		if c.Hard && !d.oneIn(5) {
			delay := max(0, 70+d.upTo(50)-c.Latest)
			c.Latest += delay
			if d.oneIn(2) {
				c.Earliest = min(c.Earliest+delay, c.Latest)
			}
		}
	}
}

func (d dice) ownPrices(in *model.Instance, _ Shape) {
	for i := range in.Customers {
		if d.oneIn(2) {
			in.Customers[i].EarlinessCost = new(d.upTo(6))
		}
		if d.oneIn(2) {
			in.Customers[i].LatenessCost = new(d.upTo(9))
		}
	}
}

func (d dice) weights(in *model.Instance, _ Shape) {
	in.WeightCapacity = 7 + d.upTo(6)
	for i := range in.Customers {
		in.Customers[i].Weight = d.upTo(7)
	}
}

func (d dice) vehicleCost(in *model.Instance, _ Shape) { in.Settings.VehicleCost = 1 + d.upTo(40) }

func (d dice) surplus(in *model.Instance, shape Shape) {
	for p := range in.Products {
		ordered := false
		for _, c := range in.Customers {
			ordered = ordered || c.Units[p] > 0
		}
		for _, load := range in.Loads {
			if d.oneIn(2) && (load.Units[p] > 0 || shape.Split || !ordered) {
				load.Units[p] += d.upTo(30)
			}
		}
	}
}

// degrees puts the places somewhere on the Earth, at times across the date line.
func (d dice) degrees(in *model.Instance, _ Shape) {
	lat, lon := 120*d.Float64()-60, []float64{179.9, 360*d.Float64() - 180}[d.IntN(2)]
	onEarth := func(p *model.Place) *model.LatLon {
		return &model.LatLon{Lat: lat + p.Y/150, Lon: math.Remainder(lon+p.X/150, 360)}
	}
	in.LatLon, in.Place = onEarth(in.Place), nil
	for i := range in.Customers {
		c := &in.Customers[i]
		c.LatLon, c.Place = onEarth(c.Place), nil
	}
	if d.oneIn(2) {
		in.Detour = 1 + d.Float64()/2
	}
	d.drive(in)
}

func (d dice) distances(in *model.Instance, shape Shape) {
	if size := len(in.Customers) + 1; shape.Rules&Degrees == 0 || d.oneIn(2) {
		in.Distances = d.matrix(size, size, 30)
	}
	d.drive(in)
}

// drive gives a speed, which mostly takes the place of any travel times.
func (d dice) drive(in *model.Instance) {
	in.Speed, in.Emissions = 45+d.upTo(30), &model.Emissions{Empty: 0.7, Full: 0.7 + d.Float64()}
	if !d.oneIn(4) {
		in.TravelTimes = nil
	}
}
