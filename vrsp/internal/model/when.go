package model

import (
	"fmt"
	"math"
)

// When writes a time for a message: as a number, and also on the clock if the instance has one.
func When(in *Instance, t float64) string {
	if !in.Clock {
		return fmt.Sprintf("%.7g", t)
	}
	minutes := int64(math.Ceil(in.Opening + t))
	return fmt.Sprintf("%.7g (%02d:%02d)", t, minutes/60, minutes%60)
}
