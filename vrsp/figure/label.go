package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// side is where a label lies from its anchor: -1, 0 or 1 each way, or more to stand off.
type side struct{ x, y vg.Length }

var (
	onTop, above, below, toLeft, toRight         = side{}, side{0, 1}, side{0, -1}, side{-1, 0}, side{1, 0}
	aboveRight, aboveLeft, belowRight, belowLeft = side{1, 1}, side{-1, 1}, side{1, -1}, side{-1, -1}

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

// label is a text that belongs to a place in a plot.
type label struct {
	style lettering
	at    vg.Point
	texts []phrase // the first that finds room is written
	sides []side
	on    mark // the box that it lies on, if any
}

// label writes a text on the first side where it is inside the axes and covers no
// marker, label or line. Failing that it hides a piece of a line, which so never
// strikes it through. If there is no such side either, it writes nothing.
func (p *pen) label(style lettering, at vg.Point, text phrase, sides ...side) {
	p.labelAny(style, at, []phrase{text}, sides...)
}

// labelAny is label for the first of some texts that finds room.
func (p *pen) labelAny(style lettering, at vg.Point, texts []phrase, sides ...side) {
	p.labels = append(p.labels, label{style: style, at: at, texts: texts, sides: sides})
}

// labelOn centres a text on a box or an area that has been drawn.
func (p *pen) labelOn(m mark, style lettering, at vg.Point, text phrase) {
	p.labels = append(p.labels, label{style: style, at: at, texts: []phrase{text}, sides: []side{onTop}, on: m})
}

func (p *pen) writeLabels() {
	for _, l := range p.labels {
		text, r, found := p.place(l)
		if !found {
			continue
		}
		// A patch of the ground hides any line or hatching behind the text.
		if crosses(p.lines, r) || crosses(p.rules, r) {
			mark{fill: l.ground()}.polygon(p.Canvas, cornersOf(r.Min, r.Max))
		}
		l.style.write(p.Canvas, r.Min.Add(r.Max).Scale(0.5), centred, text)
		p.taken = append(p.taken, r)
	}
}

// ground is the colour behind a label.
func (l label) ground() color.Color {
	if l.on.fill == nil {
		return white
	}
	return l.on.fill
}

func (p *pen) place(l label) (text string, r vg.Rectangle, found bool) {
	for _, mayHide := range []bool{false, true} {
		for _, words := range l.texts {
			text = p.text(words)
			half := vg.Point{X: l.style.width(text)/2 + 0.5, Y: l.style.Size * 0.52}
			for _, s := range l.sides {
				r = s.box(l.at, half)
				if s.x == 0 && s.y != 0 { // it may slide, to stay within the axes
					r = r.Add(vg.Point{X: max(0, p.Min.X+1-r.Min.X) + min(0, p.Max.X-0.1-r.Max.X)})
				}
				if p.free(r) && (mayHide || !crosses(p.lines, r)) {
					return text, r, true
				}
			}
		}
	}
	return "", r, false
}

func (p *pen) free(r vg.Rectangle) bool {
	return p.Contains(r.Min) && p.Contains(r.Max) && !slices.ContainsFunc(p.taken, func(t vg.Rectangle) bool {
		return r.Min.X < t.Max.X && t.Min.X < r.Max.X && r.Min.Y < t.Max.Y && t.Min.Y < r.Max.Y
	})
}

func crosses(lines [][2]vg.Point, r vg.Rectangle) bool {
	box := draw.Canvas{Rectangle: r}
	return slices.ContainsFunc(lines, func(line [2]vg.Point) bool {
		a, b := line[0], line[1]
		near := min(a.X, b.X) <= r.Max.X && max(a.X, b.X) >= r.Min.X && min(a.Y, b.Y) <= r.Max.Y && max(a.Y, b.Y) >= r.Min.Y
		return near && len(box.ClipLinesXY(line[:])) > 0
	})
}
