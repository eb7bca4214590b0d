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
	return []string{fmt.Sprintf("a plan has %d vehicles, but the file states %d (VEHICLES, or Solomon's NUMBER), which is not enforced: "+
		"for a limit, solve with --vehicles %[2]d (in Go, vrsp.AtMost)", vehicles, in.StatedVehicles)}
}
