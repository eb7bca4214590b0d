package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/dock"
	"github.com/crossdock/crossdock/vrsp/internal/given"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// printJSON writes a result on one line. A json.Encoder would scan the text
// again, which for a large front takes longer than making it.
func printJSON(w io.Writer, result json.Marshaler) error {
	text, err := result.MarshalJSON()
	if err == nil {
		_, err = w.Write(append(text, '\n'))
	}
	return err
}

// page gathers lines and tables, so that a result is written in one piece.
type page struct{ strings.Builder }

func (p *page) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

// table adds rows of cells that end in tabs, aligned to the right. Text after a
// row's last tab is left as it is.
func (p *page) table(rows []string) {
	w := tabwriter.NewWriter(p, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(w, strings.Join(rows, "\n"))
	_ = w.Flush()
}

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}

// heading names the instance, the state of its result and its settings.
func (p *page) heading(in *vrsp.Instance, state, reason string, notes []string) {
	source := ""
	if in.Source != "" {
		source = " (" + plain.Line(in.Source) + ")"
	}
	p.line("%s%s: %s", plain.Line(in.Name), source, state)
	if in.Scenario != nil {
		p.line("scenario: %s", plain.Line(in.Scenario.Name))
	}
	p.line("%v", in.Settings)
	if e := in.Emissions; e != nil && in.Settings.CO2Cost > 0 {
		p.line("CO₂ factors: %g kg a km empty, and %g full", e.Empty, e.Full)
	}
	if reason != "" {
		p.line("%s", plain.Line(reason))
	}
	for _, note := range notes {
		p.line("note: %s", plain.Line(note))
	}
}

// number shows two decimals, or more where fewer would hide the value.
func number(x float64) string {
	if x > 1e-9 && x < 1 {
		return fmt.Sprintf("%.3g", x)
	}
	return fmt.Sprintf("%.2f", x)
}

// moment shows a time, on the clock if the instance came with clock times.
func moment(in *vrsp.Instance, t float64) string {
	if !in.Clock {
		return number(t)
	}
	minutes := int64(math.Round(in.Opening + t))
	return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
}

func describeCosts(c vrsp.Costs) string {
	text := fmt.Sprintf("%s = travel %s + earliness %s + lateness %s + operating %s",
		number(c.Total()), number(c.Travel), number(c.Earliness), number(c.Lateness), number(c.Operating))
	if c.Vehicles != 0 {
		text += " + vehicles " + number(c.Vehicles)
	}
	if c.CO2 != 0 {
		text += " + CO₂ " + number(c.CO2)
	}
	return text
}

func describeMix(q vrsp.Point) string { return plain.Line(model.DescribeMix(q.Instance, q.Fleet())) }

// describeVehicles counts a plan's vehicles, and gives their types and room if there is a fleet.
func describeVehicles(q vrsp.Point) string {
	if len(q.Instance.Fleet) == 0 {
		return fmt.Sprintf("%d vehicles", q.Vehicles)
	}
	return fmt.Sprintf("%d vehicles (%s), room for %d pallets", q.Vehicles, describeMix(q), q.Room)
}

// lastCell returns text for the end of a row, where it is aligned to the left, or nothing.
func lastCell(applies bool, text string) string {
	if !applies {
		return ""
	}
	return "  " + text
}

// cells returns the cells of a column that not every instance has, or nothing.
func cells(applies bool, text ...string) string {
	if !applies {
		return ""
	}
	return strings.Join(text, "\t") + "\t"
}

// footprint returns the headings and the cells of a plan's km and CO₂, where its
// instance gives them.
func footprint(q vrsp.Point) (headings, values string) {
	if model.HasDistances(q.Instance) {
		headings, values = "km\t", number(q.Distance)+"\t"
	}
	if q.CO2 != nil {
		headings, values = headings+"CO₂ kg\t", values+number(*q.CO2)+"\t"
	}
	return headings, values
}

func printFront(w io.Writer, f *vrsp.Front, afterAnother bool) error {
	var p page
	if afterAnother {
		p.line("")
	}
	p.heading(f.Instance, fmt.Sprintf("%s, in %.2f s", f.Status, f.Elapsed.Seconds()), f.Reason, withAdvice(f.Notes(), f.Solver, f.Status))
	if len(f.Points) > 0 {
		p.table(pointRows(f))
	}
	if f.Status == vrsp.Feasible || f.Status == vrsp.Unknown {
		least := fmt.Sprintf("fewer than %d vehicles", f.FleetBound)
		if !model.SameCapacity(f.Instance) {
			least = fmt.Sprintf("room for fewer than %d pallets", f.RoomBound)
		}
		p.line("proven: no plan has %s or costs less than %s", least, number(f.BoundAtRoom(math.MaxInt)))
	}
	return p.writeTo(w)
}

func pointRows(f *vrsp.Front) []string {
	in := f.Instance
	fleet, priced := len(in.Fleet) > 0, in.Settings.CO2Cost != 0
	fixed := slices.ContainsFunc(f.Points, func(q vrsp.Point) bool { return q.Costs.Vehicles != 0 })
	headings, _ := footprint(f.Points[0])
	rows := []string{cells(fleet, "room") + "vehicles\toccupancy %\tcost\tbound\tgap %\ttravel\tearliness\tlateness\toperating\t" +
		cells(fixed, "fleet cost") + cells(priced, "CO₂ cost") + headings + "status\t" + lastCell(fleet, "fleet")}
	for _, q := range f.Points {
		_, values := footprint(q)
		rows = append(rows, cells(fleet, strconv.Itoa(q.Room))+fmt.Sprintf("%d\t%.2f\t%s\t%s\t%.2f\t%s\t%s\t%s\t%s\t%s%s\t%s",
			q.Vehicles, q.Occupancy, number(q.Cost), number(q.Bound), 100*q.Gap(),
			number(q.Costs.Travel), number(q.Costs.Earliness), number(q.Costs.Lateness), number(q.Costs.Operating),
			cells(fixed, number(q.Costs.Vehicles))+cells(priced, number(q.Costs.CO2))+values, q.Status, lastCell(fleet, describeMix(q))))
	}
	return rows
}

// describeObjective names a solution's objective with its parameters.
func describeObjective(s *vrsp.Solution) string {
	switch {
	case s.Method == vrsp.ByWeight && s.Plan != nil:
		return fmt.Sprintf("alpha %g, eta %g", s.Alpha, s.Eta)
	case s.Method == vrsp.ByWeight:
		return fmt.Sprintf("alpha %g", s.Alpha)
	case s.Method == vrsp.ByEpsilon && s.Plan != nil:
		return fmt.Sprintf("epsilon %g, budget %s", s.Epsilon, number(s.Budget))
	case s.Method == vrsp.ByEpsilon:
		return fmt.Sprintf("epsilon %g", s.Epsilon)
	case s.Method == vrsp.ByVehicles:
		return fmt.Sprintf("at most %d vehicles", s.MaxVehicles)
	case s.Method == vrsp.ByRoutes:
		return "for the given routes"
	case s.Method == vrsp.ByRoom:
		return fmt.Sprintf("room for at most %d pallets", s.MaxRoom)
	}
	return "least cost"
}

func printSolution(w io.Writer, s *vrsp.Solution) error {
	var p page
	in := s.Instance
	p.heading(in, fmt.Sprintf("%s (%s)", s.Status, describeObjective(s)), "", withAdvice(s.Notes(), s.Solver, s.Status))
	for _, reason := range given.Lines(s.Reason, s.Violations) {
		p.line("%s", plain.Line(reason))
	}
	if s.Plan == nil {
		return p.writeTo(w)
	}
	p.line("%s, %.2f%% full", describeVehicles(s.Point), s.Occupancy)
	p.line("cost %s", describeCosts(s.Costs))
	p.line("bound %s, gap %.2f%%", number(s.Bound), 100*s.Gap())
	if model.HasDistances(in) {
		p.line("distance %s km", number(s.Distance))
	}
	if s.CO2 != nil {
		p.line("CO₂ %s kg", number(*s.CO2))
	}
	if len(s.Plan.Inbound) > 0 {
		timed := slices.ContainsFunc(in.Loads, func(load vrsp.Load) bool { return load.Arrival > 0 })
		rows := []string{"\nload\tinbound dock\t" + cells(timed, "there from") + "start\tend\t"}
		for _, u := range s.Plan.Inbound {
			load := in.Loads[u.Load-1]
			start := cells(timed, moment(in, max(0, load.Arrival))) + moment(in, dock.UnloadingBegan(in, u))
			rows = append(rows, fmt.Sprintf("%s\t%d\t%s\t%s\t", plain.Line(in.LoadName(u.Load)), u.Dock, start, moment(in, u.End)))
		}
		p.table(rows)
	}
	p.table(routeRows(s.Point))
	return p.writeTo(w)
}

func routeRows(q vrsp.Point) []string {
	in, table := q.Instance, q.RouteFrame()
	fleet, work, distance := len(in.Fleet) > 0, table.Col("work").Float(), table.Col("distance").Float()
	rows := []string{"\nvehicle\t" + cells(q.GivenRoutes, "given as") + cells(fleet, "type") + "outbound dock\tdeparture\tpallets\t" + cells(fleet, "capacity", "work", "distance") + "  customers (arrival)"}
	for r, route := range q.Plan.Routes {
		t, pallets, stops := model.TypeOf(in, route), 0, []string{}
		for _, stop := range route.Stops {
			pallets += in.Customers[stop.Customer-1].Pallets
			stops = append(stops, fmt.Sprintf("%s (%s)", plain.Line(in.CustomerName(stop.Customer)), moment(in, stop.Arrival)))
		}
		rows = append(rows, fmt.Sprintf("%d\t%s%d\t%s\t%d\t%s  %s", r+1, cells(q.GivenRoutes, plain.Line(route.Name))+cells(fleet, plain.Line(t.Name)), route.Dock, moment(in, route.Departure), pallets,
			cells(fleet, strconv.Itoa(t.Capacity), number(work[r]), number(distance[r])), strings.Join(stops, ", ")))
	}
	return rows
}

// printRuns prints one table for each instance.
func printRuns(w io.Writer, runs vrsp.Runs) error {
	var p page
	for len(runs) > 0 {
		in := runs[0].Instance
		p.heading(in, "changes are against the least-cost plan", runs[0].Reason, withAdvice(runs[0].Notes(), runs[0].Solver, statusesOf(runs, in)...))
		fleet, co2 := len(in.Fleet) > 0, model.HasEmissions(in)
		rows := []string{"objective\t" + cells(fleet, "room") + "vehicles\tidle %\tcost\tbound\toccupancy gain, points\tcost rise %\t" + cells(co2, "CO₂ kg", "CO₂ rise %") + "status\t" + lastCell(fleet, "fleet")}
		for ; len(runs) > 0 && runs[0].Instance == in; runs = runs[1:] {
			s, figures := runs[0], "-\t-\t-\t-\t-\t-\t"+cells(fleet, "-")+cells(co2, "-", "-")
			if d := s.Delta(); d != nil {
				figures = cells(fleet, strconv.Itoa(s.Room)) + fmt.Sprintf("%d\t%.2f\t%s\t%s\t%.2f\t%.2f\t", s.Vehicles, 100-s.Occupancy, number(s.Cost), number(s.Bound), d.OccupancyGain, d.CostRise)
				if d.CO2Rise != nil {
					figures += fmt.Sprintf("%s\t%.2f\t", number(*s.CO2), *d.CO2Rise)
				}
			}
			rows = append(rows, fmt.Sprintf("%s\t%s%s\t%s", describeObjective(s), figures, s.Status, lastCell(fleet, describeMix(s.Point))))
		}
		p.table(rows)
		if len(runs) > 0 {
			p.line("")
		}
	}
	return p.writeTo(w)
}
