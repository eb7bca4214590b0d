package bound

import "github.com/crossdock/crossdock/vrsp/internal/model"

// Soonest returns, by node, times before which no plan reaches the customer,
// and before which no plan has that customer's vehicle back.
func Soonest(p *model.Problem) (arrival, back []float64) {
	lim := newLimits(p)
	arrival, back = make([]float64, p.N+1), make([]float64, p.N+1)
	for c := 1; c <= p.N; c++ {
		arrival[c] = lim.departure(c) + lim.timeOut[c]
		served := arrival[c]
		if p.HardWindows {
			served = max(served, p.Earliest[c])
		}
		back[c] = served + p.Service[c] + lim.timeBack[c]
	}
	return arrival, back
}
