package dock

import "github.com/crossdock/crossdock/vrsp/internal/model"

// A plan stores only when each piece of dock work ends. This file works out the
// other times, for the tables and figures that show a plan.

// UnloadingBegan returns when a plan starts to unload a load.
func UnloadingBegan(in *model.Instance, u model.Unloading) float64 {
	return max(0, u.End-in.Loads[u.Load-1].Unloading)
}

// LoadingBegan returns when a plan starts to load a vehicle.
func LoadingBegan(in *model.Instance, r model.Route) float64 {
	pallets := 0
	for _, stop := range r.Stops {
		pallets += in.Customers[stop.Customer-1].Pallets
	}
	return max(0, r.Departure-in.LoadingTime*float64(pallets))
}

// ChangeoverEnded returns when a vehicle's dock is free for the next one.
func ChangeoverEnded(in *model.Instance, r model.Route) float64 { return r.Departure + in.Changeover }
