package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/crossdock/crossdock/vrsp/frame"
)

// goods are the three products of the schematic.
var goods = []mark{
	{shape: square, fill: navy, radius: 3.2}, {shape: circle, fill: amber, edge: ink, radius: 3.2}, {shape: triangle, fill: teal, radius: 3.2},
}

// The size of the schematic, in its own units.
const floorWidth, floorHeight = 200, 52

// CrossDock draws a schematic of the problem, in the place of the paper's Figure 1.
func CrossDock() *Figure {
	p := newPlot(nil, nil, nil)
	hideAxes(p.Plot)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, floorWidth, 0, floorHeight
	p.heightAt = func(_ *theme, width vg.Length) vg.Length { return max(80, width*floorHeight/floorWidth) }
	p.Add(layer(drawFloor), layer(drawDeliveries))
	f := newFigure([]panel{{stagesStrip(), p}}, Page, frame.New())
	for i, m := range goods {
		f.key(true, say("Product {1}", whole(i+1)), m)
	}
	return f.key(true, say("Idle capacity"), mark{shape: square, edge: silver, radius: 3.2}).key(true, say("Customer, with a time window"), homeMark)
}

var homeMark = mark{shape: diamond, fill: sand, edge: rust, radius: 3.4}

// idleSlot stands for no product in a truck.
const idleSlot = -1

// drawTruck draws a trailer of four slots from x on, with its cab to the left
// (facing -1) or to the right (facing 1).
func drawTruck(p *pen, x, y, facing float64, slots [4]int) {
	const length, cab = 22, 4.5
	p.box(mark{fill: white, edge: ink}, x, y-3.5, x+length, y+3.5)
	nose := x + length/2 + facing*(length/2+0.6)
	p.area(mark{fill: grey}, xy{nose, y - 3}, xy{nose + facing*(cab-1.2), y - 3}, xy{nose + facing*cab, y - 1.8},
		xy{nose + facing*cab, y + 1.8}, xy{nose + facing*(cab-1.2), y + 3}, xy{nose, y + 3})
	for i, product := range slots {
		m := mark{shape: square, edge: silver, radius: 3.2}
		if product != idleSlot {
			m = goods[product]
		}
		m.radius = min(m.radius, p.Size().X/150)
		p.marker(m, x+length*(float64(i)+0.5)/4, y)
	}
}

func drawFloor(p *pen) {
	docks := []float64{42, 26, 10} // their heights, on both sides
	cargo := [][4]int{{0, 0, 1, 1}, {0, 2, 2, idleSlot}, {1, 2, idleSlot, idleSlot}}
	p.box(mark{fill: mist, edge: grey}, 34, 2, 96, 50)
	for product, from := range docks {
		slots, units := [4]int{idleSlot, idleSlot, idleSlot, idleSlot}, 0
		for vehicle, to := range docks {
			if end, colour := to+(from-to)/8, goods[product].fill; slices.Contains(cargo[vehicle][:], product) {
				p.line(p.lineOf(mark{line: stroke(colour, 1), greyDashes: seriesDashes[product]}), xy{39, from}, xy{89.5, end})
				p.arrowhead(colour, p.at(39, from), p.at(91, end), 1)
			}
			for _, slot := range cargo[vehicle] {
				if slot == product {
					slots[units], units = product, units+1
				}
			}
		}
		drawTruck(p, 10, from, -1, slots)
		p.box(mark{fill: sky, edge: navy}, 33, from-4.5, 38, from+4.5)
	}
	for vehicle, y := range docks {
		p.box(mark{fill: sky, edge: navy}, 92, y-4.5, 97, y+4.5)
		drawTruck(p, 98, y, 1, cargo[vehicle])
	}
}

func drawDeliveries(p *pen) {
	for _, route := range [][]xy{
		{{126, 42}, {150, 48}, {174, 46}, {193, 39}}, {{126, 26}, {156, 31}, {184, 23}}, {{126, 10}, {165, 8}},
	} {
		for i, to := range route[1:] {
			from := route[i]
			p.line(stroke(blue, 1), from, to)
			p.arrowhead(blue, p.at(from.x, from.y), p.at(to.x, to.y), 0.6)
		}
		for _, home := range route[1:] {
			m := homeMark
			m.radius = min(m.radius, p.Size().X/100)
			p.marker(m, home.x, home.y)
		}
	}
}

// stages head the parts of the floor, from left to right.
var stages = []struct {
	left, right     vg.Length
	name, decisions phrase
}{
	{0, 42, say("Unload"), say("which dock, in what order")}, {42, 88, say("Transfer"), say("which units to which vehicle")},
	{88, 134, say("Load"), say("which dock, in what order")}, {134, floorWidth, say("Deliver"), say("how many vehicles, on what routes")},
}

func stagesStrip() strip {
	p := newPlot(nil, nil, nil)
	hideAxes(p.Plot)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, floorWidth, 0, 1
	wrapped := func(t *theme, stage int, width vg.Length) (name, decisions []string) {
		s := stages[stage]
		width = width*(s.right-s.left)/floorWidth - 2
		return t.heading.wrap(t.text(s.name), width), t.small.wrap(t.text(s.decisions), width)
	}
	p.heightAt = func(t *theme, width vg.Length) (height vg.Length) {
		for i := range stages {
			name, decisions := wrapped(t, i, width)
			height = max(height, t.heading.height(name)+t.small.height(decisions))
		}
		return height
	}
	p.Add(layer(func(pen *pen) {
		for i, s := range stages {
			name, decisions := wrapped(pen.theme, i, pen.Size().X)
			top := pen.at(float64(s.left+s.right)/2, 1)
			pen.heading.writeLines(pen.Canvas, top, centred, name)
			pen.small.in(grey).writeLines(pen.Canvas, top.Sub(vg.Point{Y: pen.heading.height(name)}), centred, decisions)
		}
	}))
	return p
}
