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

// CrossDock draws a schematic of the problem, in the place of the paper's Figure 1.
func CrossDock() *Figure {
	p := newPlot("", "", "")
	hideAxes(p)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 200, 0, 62
	p.Add(layer(drawFloor), layer(drawDeliveries), layer(drawStages))
	f := newFigure([]panel{{{Plot: p, height: 155}}}, Page, frame.New())
	return f.key(true, "Product 1", goods[0]).key(true, "Product 2", goods[1]).key(true, "Product 3", goods[2]).
		key(true, "Idle room", mark{shape: square, edge: silver, radius: 3.2}).key(true, "Customer, with a time window", homeMark)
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
				p.line(stroke(colour, 1), xy{39, from}, xy{89.5, end})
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
			p.marker(homeMark, home.x, home.y)
		}
	}
}

func drawStages(p *pen) {
	for _, stage := range []struct {
		x               float64
		name, decisions string
	}{
		{19, "Unload", "which dock, in what order"}, {65, "Transfer", "which units to which vehicle"},
		{111, "Load", "which dock, in what order"}, {165, "Deliver", "how many vehicles, on what routes"},
	} {
		p.label(titleText, p.at(stage.x, 62).Sub(vg.Point{Y: 6}), stage.name, onTop)
		p.label(smallText.in(grey), p.at(stage.x, 62).Sub(vg.Point{Y: 16}), stage.decisions, onTop)
	}
}
