package tables

import (
	"cmp"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The tables of plans that package workbook writes, beside the routesTable, and their columns.
const (
	inboundTable   term = "inbound schedule"
	movesTable     term = "transfers"
	aboutTable     term = "about"
	dockColumn     term = "dock"
	leavesColumn   term = "departure"
	servedColumn   term = "arrival"
	unloadedColumn term = "end"
	settingsColumn term = "settings"
	versionColumn  term = "format"
)

// planVersion is the latest layout of those tables that we know.
const planVersion = 2

// A WrittenPlan is a plan as its tables show it. Clock times are rounded there.
type WrittenPlan struct {
	Name     string // tells it from the others
	Settings string // as Settings.String has written them, or empty
	Plan     *model.Plan
}

// planRows gathers the rows of one plan.
type planRows struct {
	WrittenPlan
	routes   *routeList
	unloaded []int // by load: its row, or 0
}

// A planReader reads the plans of one instance.
type planReader struct {
	*reader
	plans    []*planRows
	label    string // the instance's name in the tables
	filtered bool   // some rows bear the instance's name, so the others are not its own
}

// ReadPlans reads the plans of a valid instance from the tables that we write.
func ReadPlans(path string, sheets []grid.Sheet, in *model.Instance) ([]WrittenPlan, error) {
	r := &planReader{reader: readerOf(path, in)}
	names := glossaryOf(routesTable, inboundTable, movesTable, aboutTable)
	for i, s := range sheets {
		if m := names.match(s.Name); m.term != "" && m.rank == ours {
			r.sheets[m.term] = &sheets[i]
		}
	}
	for _, table := range []term{routesTable, inboundTable, movesTable} {
		if r.sheets[table] == nil {
			r.Add(path, "there is no table %q, which the tables of a plan have: routes alone get their docks and times from 'vrsp evaluate' (in Go, vrsp.Evaluate)", table)
			return nil, r.Err()
		}
	}
	r.readStops()
	r.readUnloadings()
	r.readMoves()
	r.readAbout()
	if r.Failed() {
		return nil, r.Err()
	}
	return text.Each(r.plans, func(p *planRows) WrittenPlan { return p.WrittenPlan }), nil
}

func (r *planReader) ownName(rec record) bool {
	return text.Tidy(rec.field(planColumns[0]).String()) == text.Tidy(r.label)
}

// rows visits the rows of a table that belong to the instance. Where a plan is new, it gets nil.
func (r *planReader) rows(h *header, visit func(*planRows, record)) {
	if h == nil || r.Failed() {
		return
	}
	byName := map[string]*planRows{}
	r.records(h, func(rec record) {
		if r.filtered && !r.ownName(rec) {
			return
		}
		name := planOf(rec)
		for _, p := range r.plans[len(byName):] {
			byName[p.Name] = p
		}
		visit(byName[name], rec)
	})
}

func (r *planReader) time(f field) float64 {
	t := r.moment(f)
	if r.in.Clock && t > -1 {
		t = max(t, 0) // the opening itself may have been rounded
	}
	return r.check(f, t, text.CheckAmount(t))
}

func (r *planReader) readStops() {
	h := r.routesHeader(dockColumn, leavesColumn, servedColumn)
	for _, label := range slices.Compact([]string{model.NameWithScenario(r.in), r.in.Name}) {
		if !r.filtered {
			r.label = label
			r.rows(h, func(_ *planRows, rec record) { r.filtered = r.filtered || r.ownName(rec) })
		}
	}
	r.rows(h, func(p *planRows, rec record) {
		if p == nil {
			p = &planRows{WrittenPlan{Name: planOf(rec), Plan: &model.Plan{}}, r.newRouteList(h), make([]int, len(r.in.Loads))}
			r.plans = append(r.plans, p)
		}
		v := p.routes.add(rec)
		if v < 0 {
			return
		}
		p.Plan.Routes = append(p.Plan.Routes, make([]model.Route, len(p.routes.vehicles)-len(p.Plan.Routes))...)
		route, customers := &p.Plan.Routes[v], p.routes.vehicles[v].Customers
		dock, departure := r.count(rec.field(dockColumn), 1, r.in.OutboundDocks, 1), r.time(rec.field(leavesColumn))
		if route.Stops != nil && !math.IsNaN(departure+route.Departure) && (dock != route.Dock || departure != route.Departure) {
			r.Add(rec.field(leavesColumn).place(), "the vehicle has another dock or departure in its earlier rows: edited routes get new ones from 'vrsp evaluate' (in Go, vrsp.Evaluate)")
		}
		c := customers[len(customers)-1]
		route.Dock, route.Departure = dock, departure
		route.Stops = append(route.Stops, model.Stop{Customer: c, Name: r.in.Customers[c-1].Name, Arrival: r.time(rec.field(servedColumn))})
	})
	for _, p := range r.plans {
		for v := 0; v < len(p.Plan.Routes) && len(r.in.Fleet) > 0; v++ {
			t := max(1, p.routes.vehicles[v].Type)
			p.Plan.Routes[v].Type, p.Plan.Routes[v].TypeName = t, r.in.Fleet[t-1].Name
		}
		p.routes.finish()
	}
}

// ofPlans is rows for a table whose plans must all have routes.
func (r *planReader) ofPlans(table term, needed []term, visit func(*planRows, record)) {
	if r.Failed() {
		return
	}
	r.rows(r.header(table, needed, planColumns), func(p *planRows, rec record) {
		if p == nil {
			r.Add(rec.sheet.AtRow(rec.row.Number), "the route sheets have no plan of %s", text.Quote(planOf(rec)))
		} else {
			visit(p, rec)
		}
	})
}

func (r *planReader) readUnloadings() {
	r.ofPlans(inboundTable, []term{loadColumn, dockColumn, unloadedColumn}, func(p *planRows, rec record) {
		f := rec.field(loadColumn)
		switch l := r.lookUp(r.loads, f); {
		case l < 0:
		case p.unloaded[l] > 0:
			r.Add(f.place(), "load %s is already in row %d", text.Quote(f.String()), p.unloaded[l])
		default:
			p.unloaded[l] = f.row
			dock := r.count(rec.field(dockColumn), 1, r.in.InboundDocks, 1)
			p.Plan.Inbound = append(p.Plan.Inbound, model.Unloading{Load: l + 1, Name: r.in.Loads[l].Name, Dock: dock, End: r.time(rec.field(unloadedColumn))})
		}
	})
	for _, p := range r.plans {
		if l := slices.Index(p.unloaded, 0); l >= 0 && !r.Failed() {
			r.Add(r.sheets[inboundTable].Place, "no row has the load %s for the plan of %s", text.Quote(r.loads.Names[l]), text.Quote(p.Name))
		}
	}
}

func (r *planReader) readMoves() {
	r.ofPlans(movesTable, []term{vehicleColumn, loadColumn, productColumn, unitsColumn}, func(p *planRows, rec record) {
		vehicle := rec.field(vehicleColumn)
		vehicle.Text = vehicleKey(vehicle.Text)
		v, l, product := r.lookUp(p.routes.names, vehicle), r.lookUp(r.loads, rec.field(loadColumn)), r.lookUp(r.products, rec.field(productColumn))
		units := r.amount(rec.field(unitsColumn))
		if min(v, l, product) >= 0 && v < len(p.Plan.Routes) {
			t := model.Transfer{Load: l + 1, LoadName: r.in.Loads[l].Name, Product: product + 1, ProductName: r.in.Products[product].Name, Units: units}
			p.Plan.Routes[v].Transfers = append(p.Plan.Routes[v].Transfers, t)
		}
	})
}

// readAbout gives each plan the settings of its result, where the instance has but one.
func (r *planReader) readAbout() {
	if r.Failed() {
		return
	}
	var all []string
	r.rows(r.header(aboutTable, []term{settingsColumn}, []term{planColumns[0], versionColumn}), func(_ *planRows, rec record) {
		all = append(all, rec.field(settingsColumn).String())
		if f := rec.field(versionColumn); !f.blank() && r.number(f) > planVersion {
			r.Add(f.place(), "%s", text.TooNew(int(r.number(f)), planVersion))
		}
	})
	if len(slices.Compact(slices.Clone(all))) > 1 {
		r.Add(r.sheets[aboutTable].Place, "the plans were solved under different settings, and the tables do not say which under which: give their JSON")
	}
	for _, p := range r.plans {
		p.Settings = cmp.Or(all...)
	}
}
