package route

import (
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/tolerance"
)

// Set makes c the curve of a whole route against its departure, given its Vehicle.Travel.
func (c *Curve) Set(p *model.Problem, stops []int, travel float64) { c.set(p, stops, travel, nil) }

// set also notes, if asked, until when it pays to wait for each stop.
func (c *Curve) set(p *model.Problem, stops []int, travel float64, waits []float64) {
	// Each offset is added up from the start: one taken off the total would carry the
	// total's rounding error, and miss a hard window that closes at 0.
	var buffer [16]float64
	offsets, offset, from := buffer[:0], 0.0, 0
	for _, stop := range stops {
		offset += p.Time[from][stop]
		offsets = append(offsets, offset)
		offset, from = offset+p.Service[stop], stop
	}
	offset += p.Time[from][0]
	c.Base, c.Kinks, c.Last, c.MinTimeWarp, c.Due = travel, c.Kinks[:0], model.Allow(p.Horizon)-offset, 0, p.Horizon-offset
	for i := len(stops) - 1; i >= 0; i-- {
		if until := c.Serve(p, stops[i], offsets[i]); waits != nil {
			waits[i] = until
		}
	}
}

// Arrivals returns the earliest starts of the deliveries that achieve a route's
// least cost for a departure. It is not ok if that breaks a hard rule.
func Arrivals(p *model.Problem, stops []int, departure float64) (arrivals []float64, ok bool) {
	var c Curve
	arrivals = make([]float64, len(stops))
	c.set(p, stops, 0, arrivals)
	begins, offset, from := departure, 0.0, 0
	for i, stop := range stops {
		offset += p.Time[from][stop]
		begins = max(begins, arrivals[i])
		arrivals[i] = begins + offset
		// Taking an offset off and adding it again must not leave a window.
		for _, edge := range [...]float64{p.Earliest[stop], p.Latest[stop]} {
			if math.Abs(arrivals[i]-edge) <= tolerance.Rounding*arrivals[i] {
				arrivals[i] = edge
			}
		}
		offset, from = offset+p.Service[stop], stop
	}
	return arrivals, c.Allows(departure)
}
