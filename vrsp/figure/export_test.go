package figure

import (
	"image/color"
	"math"
	"slices"
)

// AlikeInGrey returns two entries of a figure's legend that differ in little but
// their hue, or nil.
func AlikeInGrey(f *Figure) []string {
	const step = 50 // of 255, by which two greys can be told apart
	t, _ := Style{Greyscale: true}.theme()
	near := func(a, b color.Color) bool {
		if a == nil || b == nil {
			return a == b
		}
		return math.Abs(float64(t.tint(a).(color.RGBA).R)-float64(t.tint(b).(color.RGBA).R)) < step
	}
	for i, a := range f.legend {
		for _, b := range f.legend[:i] {
			m, n := a.mark, b.mark
			if m.shape == n.shape && m.hatch == n.hatch && near(m.fill, n.fill) && (m.edge == nil) == (n.edge == nil) && near(m.edge, n.edge) &&
				slices.Equal(t.lineOf(m).Dashes, t.lineOf(n).Dashes) && math.Abs(float64(m.line.Width-n.line.Width)) < 0.7 {
				return []string{t.text(a.text), t.text(b.text)}
			}
		}
	}
	return nil
}
