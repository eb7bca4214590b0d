package replay

import "context"

// MaxLoadDraws is the number of draws, from the first, on which each load's delay is
// priced. That takes two more replays for each load, so it would dwarf the rest.
const MaxLoadDraws = 1000

// Sample is what many days come to.
type Sample struct {
	Outcomes  []Outcome  // by draw
	Customers []Delivery // by node
	Loads     []LoadCost // by load
	LoadDraws int        // the draws behind Loads
}

// Delivery sums up one customer's deliveries.
type Delivery struct {
	MeanDelay, MaxDelay float64 // after the planned time
	MeanLateness        float64 // after the window
	MeanLatenessCost    float64
	LateShare           float64 // of the draws
}

// LoadCost says what one load's delay costs, as means over the draws.
type LoadCost struct {
	Delay float64
	Saved float64 // the fall in cost if this load alone is on time
	Alone float64 // the rise in cost if this load alone is late
}

// Sample replays so many draws. It tells done how many it has, now and then.
func (r *Replay) Sample(ctx context.Context, draws int, source Source, done func(draws int)) (*Sample, error) {
	s := &Sample{make([]Outcome, draws), make([]Delivery, r.p.N+1), make([]LoadCost, r.p.Loads), min(draws, MaxLoadDraws)}
	d, punctual := NoDelays(r.p), make([]float64, r.p.Loads)
	for draw := range draws {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		source(draw, d)
		if err := d.check(r.p.Instance, draw); err != nil {
			return nil, err
		}
		s.Outcomes[draw] = r.Run(d)
		r.addDeliveries(s.Customers)
		if draw < s.LoadDraws {
			r.addLoadCosts(s.Loads, d, punctual, s.Outcomes[draw].Costs.Total())
		}
		const drawsBetweenReports = 256
		if draw%drawsBetweenReports == 0 {
			done(draw)
		}
	}
	for c := range s.Customers {
		sum, n := s.Customers[c], float64(draws)
		s.Customers[c] = Delivery{sum.MeanDelay / n, sum.MaxDelay, sum.MeanLateness / n, r.latePrice[c] * sum.MeanLateness / n, sum.LateShare / n}
	}
	for l, sum := range s.Loads {
		n := float64(s.LoadDraws)
		s.Loads[l] = LoadCost{sum.Delay / n, sum.Saved / n, sum.Alone / n}
	}
	return s, nil
}

// addDeliveries adds the latest day to the sums behind each mean.
func (r *Replay) addDeliveries(sums []Delivery) {
	for _, route := range r.plan.Routes {
		for _, stop := range route.Stops {
			sum, start, closes := &sums[stop.Customer], r.starts[stop.Customer], r.p.Latest[stop.Customer]
			delay := start - stop.Arrival
			sum.MeanDelay, sum.MaxDelay = sum.MeanDelay+delay, max(sum.MaxDelay, delay)
			if after(start, closes) {
				sum.MeanLateness, sum.LateShare = sum.MeanLateness+(start-closes), sum.LateShare+1
			}
		}
	}
}

// addLoadCosts replays a day of a given cost without each load's delay, and with no
// other load's. The roads stay as they are that day. It gets, and leaves, punctual all 0.
func (r *Replay) addLoadCosts(sums []LoadCost, d *Delays, punctual []float64, cost float64) {
	roads := Delays{punctual, d.To, d.Back}
	costOfRoads := r.Run(&roads).Costs.Total()
	for l, delay := range d.Arrival {
		sums[l].Delay += delay
		if delay <= 0 {
			continue
		}
		d.Arrival[l], punctual[l] = 0, delay
		sums[l].Saved += cost - r.Run(d).Costs.Total()
		sums[l].Alone += r.Run(&roads).Costs.Total() - costOfRoads
		d.Arrival[l], punctual[l] = delay, 0
	}
}
