package parts

import (
	"fmt"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A Rounding is how a benchmark turns straight lines into distances.
type Rounding struct {
	Way   string  // "nearest", "down", "up", or "none"
	Scale float64 // it rounds to multiples of 1/Scale
}

// Tenths is the rounding behind the best known costs of Solomon's instances.
var Tenths = Rounding{"down", 10}

// Unrounded leaves straight lines as they are.
var Unrounded = Rounding{Way: "none"}

// Apply rounds one distance. The small term keeps 2.3 from becoming 2.2 or 2.4.
func (r Rounding) Apply(distance float64) float64 {
	const slack = 1e-9
	switch scaled := float64(r.Scale * distance); r.Way {
	case "nearest":
		return math.Round(scaled) / r.Scale
	case "down":
		return math.Floor(scaled+slack) / r.Scale
	case "up":
		return math.Ceil(scaled-slack)/r.Scale + 0 // adding 0 turns -0 into 0
	}
	return distance
}

// String returns such as "nearest 1", "down 0.1" or "none".
func (r Rounding) String() string {
	if r.Scale == 0 {
		return r.Way
	}
	return r.Way + " " + text.Spell(1/r.Scale)
}

// Note says in words how distances were rounded, or returns "" if it is not known.
func (r Rounding) Note() string {
	switch r.Way {
	case "":
		return ""
	case "none":
		return "distances are straight lines, not rounded"
	}
	way := map[string]string{"nearest": "to the nearest multiple", "down": "down to a multiple", "up": "up to a multiple"}[r.Way]
	return fmt.Sprintf("distances are straight lines, rounded %s of %s", way, text.Spell(1/r.Scale))
}

// RoundingOf finds how a routing problem's travel times come from its places. It
// goes by the numbers, so it holds in any format and after any edit. It is zero
// for another kind of instance, and for times that are no straight lines.
func RoundingOf(in *model.Instance) Rounding {
	places := PlacesOf(in)
	switch {
	case !in.RoutingOnly || places == nil || in.Speed > 0:
		return Rounding{}
	case in.TravelTimes == nil:
		return Unrounded
	}
	explains := func(r Rounding) bool {
		for i, row := range in.TravelTimes {
			for j, x := range row {
				if i >= len(places) || j >= len(places) || math.Abs(x-r.Apply(straight(places[i], places[j]))) > 1e-14*x {
					return false
				}
			}
		}
		return true
	}
	for _, r := range []Rounding{Unrounded, {"nearest", 1}, Tenths} { // the usual ones
		if explains(r) {
			return r
		}
	}
	for scale := 1.0; scale <= MaxScale; scale *= 10 {
		for _, way := range []string{"nearest", "down", "up"} {
			if r := (Rounding{way, scale}); explains(r) {
				return r
			}
		}
	}
	return Rounding{}
}

// MaxScale is the finest rounding.
const MaxScale = 1e9

func straight(a, b model.Place) float64 {
	dx, dy := a.X-b.X, a.Y-b.Y
	// The conversions forbid a fused multiply-add, so all machines agree.
	return math.Sqrt(float64(dx*dx) + float64(dy*dy))
}

// Distances returns the rounded straight lines between the cross-dock and the
// customers, or nil if one of them has no place.
func Distances(in *model.Instance, r Rounding) [][]float64 {
	places := PlacesOf(in)
	if places == nil {
		return nil
	}
	m := NewMatrix(len(places), len(places))
	for i, a := range places {
		for j, b := range places {
			m[i][j] = r.Apply(straight(a, b))
		}
	}
	return m
}
