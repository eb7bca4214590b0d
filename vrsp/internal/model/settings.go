package model

import (
	"encoding/json"
	"fmt"
	"math"
)

// DockDistance says how the transfer rule measures the way between two docks.
type DockDistance string

// The ways from inbound dock f to outbound dock h.
const (
	Absolute DockDistance = "absolute" // 10 + 2·|f − h| from inbound dock f to outbound dock h
	Signed   DockDistance = "signed"   // 10 + 2·(f − h) from inbound dock f to outbound dock h
)

// Settings are the parameters that neither the paper nor its instance files
// give. Start from DefaultSettings and change what differs.
type Settings struct {
	// Horizon is the time by which every vehicle is back; +Inf for none.
	Horizon float64 `json:"horizon"`
	// OperatingCost prices each unit of time until the last vehicle is loaded.
	OperatingCost float64 `json:"operating_cost"`
	// EarlinessCost prices each unit of time by which an arrival is early.
	EarlinessCost float64 `json:"earliness_cost"`
	// LatenessCost prices each unit of time by which an arrival is late.
	LatenessCost float64 `json:"lateness_cost"`
	// TravelCost prices each unit of travel time, or of Instance.TravelCosts.
	TravelCost float64 `json:"travel_cost"`
	// TransferRate × a unit's volume in m³ × the dock distance is the time to move
	// that unit, unless the instance has TransferTimes.
	TransferRate float64 `json:"transfer_rate"`
	// DockDistance is the distance in that rule.
	DockDistance DockDistance `json:"dock_distance"`
	// VehicleCost is paid once for each vehicle that is used.
	VehicleCost float64 `json:"vehicle_cost,omitempty"`
	// CO2Cost prices each kg of CO₂. It needs CO₂ factors for every vehicle type.
	CO2Cost float64 `json:"co2_cost,omitempty"`
}

// DefaultSettings returns costs of 1, no horizon, and a transfer rate of 0.4
// for each pallet of 1.2 m³ over the absolute dock distance.
func DefaultSettings() Settings {
	return Settings{
		Horizon:       math.Inf(1),
		OperatingCost: 1,
		EarlinessCost: 1,
		LatenessCost:  1,
		TravelCost:    1,
		TransferRate:  0.4 / 1.2,
		DockDistance:  Absolute,
	}
}

// SettingsOf returns the instance's settings, or the defaults if it has none.
func SettingsOf(in *Instance) Settings {
	if in.Settings == (Settings{}) {
		return DefaultSettings()
	}
	return in.Settings
}

// String lists the settings on one line.
func (s Settings) String() string {
	horizon := "none"
	if !math.IsInf(s.Horizon, 1) {
		horizon = fmt.Sprintf("%.10g", s.Horizon)
	}
	others := ""
	if s.VehicleCost != 0 {
		others += fmt.Sprintf(", vehicle %g", s.VehicleCost)
	}
	if s.CO2Cost != 0 {
		others += fmt.Sprintf(", CO₂ %g", s.CO2Cost)
	}
	return fmt.Sprintf("horizon %s; costs: operating %g, earliness %g, lateness %g, travel %g%s; transfer rate %.6g, %s dock distance",
		horizon, s.OperatingCost, s.EarlinessCost, s.LatenessCost, s.TravelCost, others, s.TransferRate, s.DockDistance)
}

// settingsFields is Settings without its methods.
type settingsFields Settings

// settingsJSON replaces the horizon, because JSON has no infinity.
type settingsJSON struct {
	Horizon *float64 `json:"horizon"`
	settingsFields
}

// MarshalJSON writes no horizon as null.
func (s Settings) MarshalJSON() ([]byte, error) {
	out := settingsJSON{settingsFields: settingsFields(s)}
	if !math.IsInf(s.Horizon, 1) {
		out.Horizon = &s.Horizon
	}
	return json.Marshal(out)
}

// UnmarshalJSON gives each missing key its default.
func (s *Settings) UnmarshalJSON(data []byte) error {
	in := settingsJSON{settingsFields: settingsFields(DefaultSettings())}
	if err := json.Unmarshal(data, &in); err != nil {
		return err
	}
	*s = Settings(in.settingsFields)
	if in.Horizon != nil {
		s.Horizon = *in.Horizon
	}
	return nil
}
