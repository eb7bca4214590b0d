package workbook

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

const (
	mostProducts  = 6 // of an order that a driver's page names
	detailsColumn = 2 // holds the user's own columns
)

// driverSheets has a sheet for each plan, so that one plan can be printed alone.
func driverSheets(results []result) (sheets []grid.Table) {
	for i, r := range results {
		for _, p := range r.points {
			name := "drivers"
			if len(results) > 1 {
				name += fmt.Sprint(" ", i+1)
			}
			if len(r.points) > 1 && model.SameCapacity(r.instance) {
				name += fmt.Sprint(", fleet ", p.Vehicles)
			} else if len(r.points) > 1 {
				name += fmt.Sprint(", room ", p.Room)
			}
			sheets = append(sheets, driverSheet(name, p))
		}
	}
	return sheets
}

// driverSheet has a page for each vehicle, from its loading to its return.
func driverSheet(name string, p vrsp.Point) grid.Table {
	in := p.Instance
	header := []string{"stop", "customer", "details", "pallets", "order", "window opens", "window closes", "gets there", "waits", "delivery starts", "leaves", "note"}
	if inMinutes(in) {
		header[slices.Index(header, "waits")] += ", min"
	}
	// The user's own columns share one, so that any number of them fits the page.
	own := extraColumns(customerExtras).add(nil, in)
	if own == nil {
		header = slices.Delete(header, detailsColumn, detailsColumn+1)
	} else if len(own) == 1 {
		header[detailsColumn] = headings(own, header)[0]
	}
	vehicles, deliveries := p.RouteFrame(), p.Frame()
	table := grid.NewTable(name, header, func(add func(...any)) {
		line := func(cells ...any) {
			if own == nil {
				cells = slices.Delete(cells, detailsColumn, detailsColumn+1)
			}
			add(cells...)
		}
		for v := range rowsOf(p, vehicles) {
			title := fmt.Sprintf("Vehicle %d of %d", v.whole("vehicle"), p.Vehicles)
			if len(in.Fleet) > 0 {
				title += ", " + typeOf(p, v.whole("vehicle")).Name
			}
			if name := p.Plan.Routes[v.whole("vehicle")-1].Name; name != "" {
				title += ", given as " + name
			}
			if !in.RoutingOnly {
				title += fmt.Sprint(", dock ", v.whole("dock"))
			}
			add(grid.Page{Title: title, Caption: caption(p, v)})
			line(nil, "Cross-dock", nil, nil, nil, nil, nil, nil, nil, nil, v.moment("departure"), loadingNote(v))
			for r := range rowsOf(p, deliveries.Filter("vehicle", frame.Eq, v.whole("vehicle"))) {
				c, start := r.customer(), r.number("arrival")
				opens := r.moment("earliest")
				if c.Earliest <= 0 && math.IsInf(c.Latest, 1) {
					opens = nil
				}
				line(r.whole("stop"), in.CustomerName(r.whole("customer")), details(c, len(own) > 1), c.Pallets, order(in, c), opens, r.moment("latest"),
					r.moment("reached"), unlessZero(between(in, r.number("reached"), start)), r.moment("arrival"), moment(in, start+c.Service), windowNote(r))
			}
			line(nil, "Cross-dock", nil, nil, nil, nil, nil, v.moment("return"), nil, nil, nil, nil)
		}
	})
	table.Printout = true
	return table
}

// between returns the time from one moment to a later one as a page shows them,
// so that what it prints adds up.
func between(in *vrsp.Instance, from, to float64) float64 {
	parts, shift := 100.0, 0.0
	if inMinutes(in) {
		parts = 1
	}
	if in.Clock {
		shift = in.Opening
	}
	return max(0, math.Round(parts*(shift+to))-math.Round(parts*(shift+from))) / parts
}

func caption(p vrsp.Point, v row) string {
	in := p.Instance
	parts := []string{in.Name, fmt.Sprintf("%d of %d pallets", v.whole("pallets"), typeOf(p, v.whole("vehicle")).Capacity)}
	if weight := v.number("weight"); weight > 0 {
		parts = append(parts, fmt.Sprintf("weight %.10g", weight))
	}
	if model.HasDistances(in) {
		parts = append(parts, fmt.Sprintf("%.0f km", v.number("distance")))
	}
	status := "proven optimal"
	if p.Status != vrsp.Optimal {
		status = "not proven optimal"
	}
	limit := "this fleet"
	if p.GivenRoutes {
		limit = "the given routes"
	} else if !model.SameCapacity(in) {
		limit = fmt.Sprintf("a fleet that holds %d pallets", p.Room)
	}
	return strings.TrimPrefix(strings.Join(append(parts, "the plan is "+status+" for "+limit), " · "), " · ")

}

func loadingNote(v row) any {
	if v.instance.RoutingOnly {
		return nil
	}
	from := fmt.Sprint(between(v.instance, 0, v.number("loading")))
	if clock, ok := v.moment("loading").(text.Clock); ok {
		from = text.Clock(math.Round(float64(clock))).String()
	}
	return "load from " + from
}

func windowNote(r row) any {
	in, c, start, unit := r.instance, r.customer(), r.number("arrival"), ""
	if inMinutes(in) {
		unit = " min"
	}
	switch late, early := between(in, c.Latest, start), between(in, start, c.Earliest); {
	case r.hard():
		return "hard window"
	case late > 0:
		return fmt.Sprintf("%v%s late", late, unit)
	case early > 0:
		return fmt.Sprintf("%v%s early", early, unit)
	}
	return nil
}

// details has a line for each of a customer's own fields.
func details(c vrsp.Customer, named bool) string {
	var lines []string
	for _, f := range c.Extra {
		if named {
			f.Text = f.Name + ": " + f.Text
		}
		lines = append(lines, f.Text)
	}
	return strings.Join(lines, "\n")
}

// order lists the units of each product.
func order(in *vrsp.Instance, c vrsp.Customer) string {
	var items []string
	for p, units := range c.Units {
		if name := in.Products[p].Name; units > 0 && name != "" {
			items = append(items, fmt.Sprintf("%.10g %s", units, name))
		} else if units > 0 {
			items = append(items, fmt.Sprintf("%.10g of product %d", units, p+1))
		}
	}
	if more := len(items) - mostProducts; more > 1 {
		items = append(items[:mostProducts], fmt.Sprintf("and %d more products", more))
	}
	return strings.Join(items, ", ")
}
