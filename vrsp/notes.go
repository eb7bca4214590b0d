package vrsp

import (
	"fmt"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Notes says what a reader of the front should know about its instance: that
// orders were split, that goods stay on the floor, that its CO₂ rests on travel times, or how a routing
// problem's distances were rounded.
func (f *Front) Notes() []string { return notesOn(f.Instance) }

// Notes is Front.Notes for the point's instance.
func (p Point) Notes() []string { return notesOn(p.Instance) }

func notesOn(in *Instance) (notes []string) {
	if in == nil {
		return nil
	}
	notes = scenarioNotes(in)
	if left := describeSurplus(in); left != "" {
		notes = append(notes, "the loads carry a surplus, which stays on the floor: "+left)
	}
	if timeStandsIn(in) {
		notes = append(notes, timeStandsInNote)
	}
	if rounding := parts.RoundingOf(in).Note(); rounding != "" {
		notes = append(notes, rounding)
	}
	return notes
}

const timeStandsInNote = "travel time stands in for distance, so only relative changes in CO₂ mean anything"

// timeStandsIn reports whether an instance has CO₂ factors and no km to apply them to.
func timeStandsIn(in *Instance) bool { return model.HasEmissions(in) && !model.HasDistances(in) }

func distanceUnit(in *Instance) string {
	if in != nil && model.HasDistances(in) {
		return "km"
	}
	return "travel time"
}

// maxSurplusNamed is the number of products that a note names.
const maxSurplusNamed = 5

func describeSurplus(in *Instance) string {
	var left []string
	for p, units := range model.Surplus(in) {
		if units > 0 {
			left = append(left, fmt.Sprintf("%.7g of product %s", units, in.ProductName(p+1)))
		}
	}
	if more := len(left) - maxSurplusNamed; more > 0 {
		left = append(left[:maxSurplusNamed], fmt.Sprintf("and some of %d more", more))
	}
	return strings.Join(left, ", ")
}
