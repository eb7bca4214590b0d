package generate

import (
	"math"
	"math/rand/v2"

	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The constants of the paper's family. Volumes are in litres, so that whole
// units come from whole numbers.
const (
	palletLitres    = 1200
	unloadingTime   = 5 // a pallet
	loadingTime     = 2 // a pallet
	serviceTime     = 2 // a pallet
	changeoverTime  = 2
	maxCapacity     = 100_000 // keeps every quantity within model.MaxNumber
	smallestProduct = palletLitres / 100
	largestProduct  = palletLitres / 10
)

// Each part of an instance has its own random stream, so that recipes which
// differ in one part share the others.
const (
	layoutStream = iota
	palletStream
	goodsStream
	witnessStream
	rulesStream
	fleetStream
)

func (r Recipe) random(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(r.Seed, stream)) }

// between draws a whole number from least to most.
func between(random *rand.Rand, least, most int) int { return least + random.IntN(most-least+1) }

// Instance makes a valid instance that has a plan.
func Instance(recipe Recipe) (*model.Instance, error) {
	in, _, err := withWitness(recipe)
	return in, err
}

// withWitness also returns the draft that shows the instance to have a plan.
func withWitness(recipe Recipe) (*model.Instance, dock.Draft, error) {
	r, err := recipe.filled()
	if err != nil {
		return nil, dock.Draft{}, err
	}
	in := r.draw()
	if r.NoHorizon {
		in.Settings.Horizon = math.Inf(1)
	}
	draft, err := leaveAPlan(in, r.random(witnessStream))
	if err != nil {
		return nil, draft, err
	}
	return in, draft, nil
}

// draw follows a filled recipe. What it gives may have no plan.
func (r Recipe) draw() *model.Instance {
	if r.Day != "" {
		return r.drawDay()
	}
	in := &model.Instance{
		Name: r.Name, InboundDocks: r.InboundDocks, OutboundDocks: r.OutboundDocks, Capacity: r.Capacity,
		LoadingTime: loadingTime, Changeover: changeoverTime, Settings: model.DefaultSettings(),
	}
	if r.Layout != nil {
		copyLayout(in, r.Layout, r.Customers)
	} else {
		randomLayout(in, r)
	}
	random := r.random(palletStream)
	for i := range in.Customers {
		c := &in.Customers[i]
		c.Pallets = between(random, r.MinPallets, r.MaxPallets)
		c.Service = float64(serviceTime * c.Pallets)
	}
	addGoods(in, r)
	shiftWindows(in)
	return in
}

// shiftWindows makes room for the unloading: every window, and the horizon,
// comes later by the mean work of an inbound dock.
func shiftWindows(in *model.Instance) {
	work := 0.0
	for _, l := range in.Loads {
		work += l.Unloading
	}
	shift := math.Ceil(work / float64(in.InboundDocks))
	in.Settings.Horizon += shift
	for i := range in.Customers {
		if c := &in.Customers[i]; c.Earliest > 0 || !math.IsInf(c.Latest, 1) {
			c.Earliest, c.Latest = c.Earliest+shift, c.Latest+shift
		}
	}
}
