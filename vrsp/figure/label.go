package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// side is where a label lies from its anchor: -1, 0 or 1 each way, or more to stand off.
type side struct{ x, y vg.Length }

var (
	onTop, above, below, toLeft, toRight         = side{}, side{0, 1}, side{0, -1}, side{-1, 0}, side{1, 0}
	aboveRight, aboveLeft, belowRight, belowLeft = side{1, 1}, side{-1, 1}, side{1, -1}, side{-1, -1}

	farLeft, farAboveLeft = side{-1.6, 0}, side{-1.6, 1}

	anySide = []side{aboveRight, above, toRight, toLeft, below, aboveLeft, belowRight, belowLeft}
)

// box returns the room of a label, which reaches half of its size each way.
func (s side) box(anchor, half vg.Point) vg.Rectangle {
	gap := vg.Length(3.2)
	if s.x != 0 && s.y != 0 {
		gap = 2.4
	}
	centre := anchor.Add(vg.Point{X: s.x * (half.X + gap), Y: s.y * (half.Y + gap)})
	return vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
}

// label writes a text on the first side where it is inside the axes and covers
// no marker, label or traced line; failing that, where it covers only a line.
// If there is no such side either, it writes nothing.
func (p *pen) label(style lettering, at vg.Point, text string, sides ...side) {
	half := vg.Point{X: style.width(text)/2 + 0.5, Y: style.Size * 0.45}
	var free []vg.Rectangle
	for _, s := range sides {
		if r := s.box(at, half); p.free(r) {
			free = append(free, r)
		}
	}
	if len(free) > 0 {
		r := free[max(0, slices.IndexFunc(free, p.uncrossed))]
		style.write(p.Canvas, r.Min.Add(half), centred, text)
		p.taken = append(p.taken, r)
	}
}

func (p *pen) free(r vg.Rectangle) bool {
	return p.Contains(r.Min) && p.Contains(r.Max) && !slices.ContainsFunc(p.taken, func(t vg.Rectangle) bool {
		return r.Min.X < t.Max.X && t.Min.X < r.Max.X && r.Min.Y < t.Max.Y && t.Min.Y < r.Max.Y
	})
}

func (p *pen) uncrossed(r vg.Rectangle) bool {
	box := draw.Canvas{Rectangle: r}
	return !slices.ContainsFunc(p.lines, func(line [2]vg.Point) bool { return len(box.ClipLinesXY(line[:])) > 0 })
}
