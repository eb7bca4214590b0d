package model

import "fmt"

// ExceedsStatedVehicles reports whether a fleet is larger than an instance's file states.
func ExceedsStatedVehicles(in *Instance, vehicles int) bool {
	return in.StatedVehicles > 0 && vehicles > in.StatedVehicles
}

// FleetWarnings has a warning for a plan whose fleet exceeds the stated one, and else none.
func FleetWarnings(in *Instance, vehicles int) []string {
	if !ExceedsStatedVehicles(in, vehicles) {
		return nil
	}
	advice := fmt.Sprintf("solve with --vehicles %d (in Go, vrsp.AtMost)", in.StatedVehicles)
	if !SameCapacity(in) {
		advice = "give each vehicle type a count"
	}
	return []string{fmt.Sprintf("a plan has %d vehicles, but the file states %d (VEHICLES, or Solomon's NUMBER), which is not enforced: "+
		"for a limit, %s", vehicles, in.StatedVehicles, advice)}
}
