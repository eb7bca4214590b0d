package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/crossdock/crossdock/vrsp"
)

type tradeoffCmd struct {
	Files []string `arg:"" name:"file" help:"Instances."`
	Of    string   `required:"" enum:"lateness,earliness,operating,travel,co2" placeholder:"TERM" help:"The term whose price varies: lateness, earliness, operating, travel or co2."`
	JSON  bool     `help:"Print one JSON object a line, one for each file."`

	Vehicles *int `xor:"limit" group:"Fleet limit" placeholder:"K" help:"Only plans with at most K vehicles, which must all have one capacity."`
	Room     *int `xor:"limit" group:"Fleet limit" placeholder:"PALLETS" help:"Only plans whose vehicles together hold at most that many pallets."`

	Engine   engineFlags  `embed:"" group:"Solving"`
	Start    startFlag    `embed:"" group:"Solving"`
	Settings settingFlags `embed:"" group:"Settings"`
	Output   figureFlags  `embed:"" group:"Output"`
}

func (c *tradeoffCmd) Run(e *env) error {
	options, err := optionsOf(objectiveFlags{Vehicles: c.Vehicles, Room: c.Room}, c.Engine, c.Settings)
	if err != nil {
		return err
	}
	set, starts, err := readInputs(e, c.Files, c.Settings, c.Start, c.Output)
	if err != nil {
		return err
	}
	options = append(options, starts...)
	curves, whole, err := printEach(e, c.Files, c.JSON, vrsp.TradeoffSeq(e.ctx, set, vrsp.Term(c.Of), options...), func(curve *vrsp.Curve, afterAnother bool) error {
		e.warnOnce(map[string]bool{}, curve.Instance, curve.Warnings)
		if c.JSON {
			return printJSON(e.stdout, curve)
		}
		return printCurve(e.stdout, curve, afterAnother)
	})
	if !whole {
		return err
	}
	return errors.Join(err, c.Output.writeCurves(curves), e.interrupted())
}

func printCurve(w io.Writer, c *vrsp.Curve, afterAnother bool) error {
	var p page
	if afterAnother {
		p.line("")
	}
	limit := ""
	if c.MaxVehicles > 0 {
		limit = fmt.Sprintf(", at most %d vehicles", c.MaxVehicles)
	} else if c.MaxRoom > 0 {
		limit = fmt.Sprintf(", room for at most %d pallets", c.MaxRoom)
	}
	p.heading(c.Instance, fmt.Sprintf("%s (trade-off of %s%s), in %.2f s", c.Status, c.Of, limit, c.Elapsed.Seconds()), c.Reason, withAdvice(c.Notes(), c.Solver, c.Status))
	if len(c.Points) > 0 {
		p.table(cornerRows(c))
		p.line("* is the plan for the instance's own price, %g. The column cost is at that price.", c.OwnPrice())
	}
	if c.Status == vrsp.Feasible {
		p.line("proven: no plan has an other cost below %s or an amount below %s; better plans may move the prices", number(c.Bound(0)), number(c.Bound(math.Inf(1))))
	}
	return p.writeTo(w)
}

func cornerRows(c *vrsp.Curve) []string {
	fleet, open, gaps := len(c.Instance.Fleet) > 0, c.Status != vrsp.Optimal, c.Frame().Col("curve_gap").Float()
	rows := []string{"\tprice from\tto\t" + string(c.Of) + "\tother cost\tcost\t" + cells(open, "gap %") + cells(fleet, "room") + "vehicles\toccupancy %\t" + lastCell(fleet, "fleet")}
	for i, q := range c.Points {
		own, high := "", "∞"
		if q.Prices.Contains(c.OwnPrice()) {
			own = "*"
		}
		if !math.IsInf(q.Prices.High, 1) {
			high = number(q.Prices.High)
		}
		rows = append(rows, cells(true, own, number(q.Prices.Low), high, number(q.Amount), number(q.OtherCost), number(q.Cost))+
			cells(open, fmt.Sprintf("%.2f", gaps[i]))+cells(fleet, strconv.Itoa(q.Room))+
			fmt.Sprintf("%d\t%.2f\t%s", q.Vehicles, q.Occupancy, lastCell(fleet, describeMix(q.Point))))
	}
	return rows
}
