package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/crossdock/crossdock/vrsp"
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
func (p *page) heading(in *vrsp.Instance, state, reason string) {
	source := ""
	if in.Source != "" {
		source = " (" + plain.Line(in.Source) + ")"
	}
	p.line("%s%s: %s", plain.Line(in.Name), source, state)
	p.line("%v", in.Settings)
	if reason != "" {
		p.line("%s", plain.Line(reason))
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
	return fmt.Sprintf("%s = travel %s + earliness %s + lateness %s + operating %s",
		number(c.Total()), number(c.Travel), number(c.Earliness), number(c.Lateness), number(c.Operating))
}

func printFront(w io.Writer, f *vrsp.Front, afterAnother bool) error {
	var p page
	if afterAnother {
		p.line("")
	}
	p.heading(f.Instance, fmt.Sprintf("%s, in %.2f s", f.Status, f.Elapsed.Seconds()), f.Reason)
	if len(f.Points) > 0 {
		rows := []string{"vehicles\toccupancy %\tcost\tbound\tgap %\ttravel\tearliness\tlateness\toperating\tstatus\t"}
		for _, q := range f.Points {
			rows = append(rows, fmt.Sprintf("%d\t%.2f\t%s\t%s\t%.2f\t%s\t%s\t%s\t%s\t%s\t",
				q.Vehicles, q.Occupancy, number(q.Cost), number(q.Bound), 100*q.Gap(),
				number(q.Costs.Travel), number(q.Costs.Earliness), number(q.Costs.Lateness), number(q.Costs.Operating), q.Status))
		}
		p.table(rows)
	}
	if f.Status == vrsp.Feasible || f.Status == vrsp.Unknown {
		p.line("proven: no plan has fewer than %d vehicles or costs less than %s", f.FleetBound, number(f.Bound(math.MaxInt)))
	}
	return p.writeTo(w)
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
	}
	return "least cost"
}

func printSolution(w io.Writer, s *vrsp.Solution) error {
	var p page
	in := s.Instance
	p.heading(in, fmt.Sprintf("%s (%s)", s.Status, describeObjective(s)), s.Reason)
	if s.Plan == nil {
		return p.writeTo(w)
	}
	p.line("%d vehicles, %.2f%% full", s.Vehicles, s.Occupancy)
	p.line("cost %s", describeCosts(s.Costs))
	p.line("bound %s, gap %.2f%%", number(s.Bound), 100*s.Gap())
	if len(s.Plan.Inbound) > 0 {
		rows := []string{"\nload\tinbound dock\tstart\tend\t"}
		for _, u := range s.Plan.Inbound {
			start := max(0, u.End-in.Loads[u.Load-1].Unloading)
			rows = append(rows, fmt.Sprintf("%s\t%d\t%s\t%s\t", plain.Line(in.LoadName(u.Load)), u.Dock, moment(in, start), moment(in, u.End)))
		}
		p.table(rows)
	}
	rows := []string{"\nvehicle\toutbound dock\tdeparture\tpallets\t  customers (arrival)"}
	for r, route := range s.Plan.Routes {
		pallets, stops := 0, []string{}
		for _, stop := range route.Stops {
			pallets += in.Customers[stop.Customer-1].Pallets
			stops = append(stops, fmt.Sprintf("%s (%s)", plain.Line(in.CustomerName(stop.Customer)), moment(in, stop.Arrival)))
		}
		rows = append(rows, fmt.Sprintf("%d\t%d\t%s\t%d\t  %s", r+1, route.Dock, moment(in, route.Departure), pallets, strings.Join(stops, ", ")))
	}
	p.table(rows)
	return p.writeTo(w)
}

// printRuns prints one table for each instance.
func printRuns(w io.Writer, runs vrsp.Runs) error {
	var p page
	for len(runs) > 0 {
		in := runs[0].Instance
		p.heading(in, "changes are against the least-cost plan", runs[0].Reason)
		rows := []string{"objective\tvehicles\tidle %\tcost\tbound\toccupancy gain, points\tcost rise %\tstatus\t"}
		for ; len(runs) > 0 && runs[0].Instance == in; runs = runs[1:] {
			s, figures := runs[0], "-\t-\t-\t-\t-\t-"
			if d := s.Delta(); d != nil {
				figures = fmt.Sprintf("%d\t%.2f\t%s\t%s\t%.2f\t%.2f", s.Vehicles, 100-s.Occupancy, number(s.Cost), number(s.Bound), d.OccupancyGain, d.CostRise)
			}
			rows = append(rows, fmt.Sprintf("%s\t%s\t%s\t", describeObjective(s), figures, s.Status))
		}
		if p.table(rows); len(runs) > 0 {
			p.line("")
		}
	}
	return p.writeTo(w)
}
