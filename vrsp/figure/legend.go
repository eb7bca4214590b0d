package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Distances in the legend, in points.
const (
	sampleWidth   vg.Length = 16 // of a mark
	legendIndent            = sampleWidth + 3
	entryGap      vg.Length = 9
	legendLeading vg.Length = 11
)

// entry is one item of the legend.
type entry struct {
	text phrase
	mark mark
}

// key adds an entry to the legend, if it applies.
func (f *Figure) key(applies bool, text phrase, m mark) *Figure {
	if applies {
		f.legend = append(f.legend, entry{text, m})
	}
	return f
}

// legend is entries at their places, which count right and down from its corner.
type legend struct {
	entries []placedEntry
	height  vg.Length
}

type placedEntry struct {
	mark  mark
	lines []string
	at    vg.Point
}

// flow sets entries side by side while they fit. One that is wider than the figure
// takes several lines.
func flow(t *theme, entries []entry, width vg.Length) legend {
	var l legend
	at := vg.Point{X: width}
	for _, e := range entries {
		text := t.text(e.text)
		lines, length := t.small.wrap(text, width-legendIndent), legendIndent+t.small.width(text)
		if lines == nil {
			continue // the user has replaced it with nothing
		}
		if at.X+length > width {
			at = vg.Point{Y: l.height}
			l.height += legendLeading + t.small.height(lines[1:])
		}
		l.entries = append(l.entries, placedEntry{e.mark, lines, at})
		at.X += length + entryGap
	}
	return l
}

func (l legend) draw(t *theme, page draw.Canvas, corner vg.Point) {
	for _, e := range l.entries {
		at := corner.Add(vg.Point{X: e.at.X, Y: -e.at.Y - legendLeading/2})
		e.mark.sample(page, at.Add(vg.Point{X: sampleWidth / 2}))
		t.small.writeLines(page, at.Add(vg.Point{X: legendIndent, Y: t.small.leading() / 2}), flushLeft, e.lines)
	}
}
