package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Of lays an instance out for a workbook or a folder of CSV files.
func Of(in *model.Instance) ([]grid.Table, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	w := writer{in, parts.Version(in)}
	if found := w.obstacles(); len(found) > 0 {
		return nil, model.Invalid("tables cannot hold this instance, though JSON can:\n  %s", strings.Join(found, "\n  "))
	}
	tables := []grid.Table{
		newTable(settingsTable, w.settings, settingColumn, valueColumn, noteColumn),
		w.customers(),
	}
	if !in.RoutingOnly {
		tables = append(tables,
			newTable(ordersTable, w.orders, customerColumn, productColumn, unitsColumn),
			w.loads(),
			newTable(productsTable, w.products, productName, volumeColumn))
	}
	if len(in.Fleet) > 0 {
		tables = append(tables, w.fleet())
	}
	if in.TravelTimes != nil {
		tables = append(tables, w.square(timesTable, in.TravelTimes))
	}
	if in.Distances != nil {
		distances := w.square(distancesTable, in.Distances)
		distances.Header[0] += " (km)"
		tables = append(tables, distances)
	}
	if in.TravelCosts != nil {
		tables = append(tables, w.square(costsTable, in.TravelCosts))
	}
	if len(in.TransferTimes) > 0 {
		tables = append(tables, newTable(transfersTable, w.transfers, productColumn, inDockColumn, outDockColumn, timeColumn))
	}
	for i := range tables {
		tables[i].Exact = true
	}
	return tables, nil
}

func newTable(name term, fill func(add func(...any)), columns ...term) grid.Table {
	return grid.NewTable(name.String(), text.Each(columns, term.String), fill)
}

type writer struct {
	in      *model.Instance
	version int
}

// obstacles finds the names that would not tell two things apart.
func (w writer) obstacles() []string {
	var found []string
	distinct := func(kind string, n int, name func(int) string) {
		list := text.NewRoster(kind)
		for i := 1; i <= n; i++ {
			// Loads are named on many rows, where another letter case is the same load.
			earlier := -1
			if kind == "load" {
				earlier = list.Find(name(i))
			}
			earlier = max(earlier, list.Add(name(i), 0))
			if earlier >= 0 {
				found = append(found, fmt.Sprintf("%ss %d and %d are both called %s", kind, earlier+1, i, text.Quote(name(i))))
			} else if text.Tidy(name(i)) == "" {
				found = append(found, fmt.Sprintf("the name of %s %d is only space", kind, i))
			}
		}
	}
	distinct("customer", len(w.in.Customers), w.in.CustomerName)
	distinct("product", len(w.in.Products), w.in.ProductName)
	distinct("load", len(w.in.Loads), w.in.LoadName)
	distinct("vehicle type", len(w.in.Fleet), func(i int) string { return w.in.Fleet[i-1].Name })
	found = append(found, w.fleetObstacles()...)
	if w.crossDockName() == "" {
		found = append(found, "the customers have taken every name for the cross-dock")
	}
	return found[:min(len(found), model.MaxFaults)]
}

// crossDockName returns a name for the cross-dock that no customer has.
func (w writer) crossDockName() string {
	for _, name := range crossDock.spellings() {
		if !slices.ContainsFunc(w.in.Customers, func(c model.Customer) bool { return strings.EqualFold(text.Tidy(c.Name), name) }) {
			return name
		}
	}
	return ""
}

// moment writes a point in time so that it reads back exactly.
func (w writer) moment(t float64) any {
	switch {
	case math.IsInf(t, 1):
		return nil
	case !w.in.Clock:
		return t
	}
	return clockOrMinutes(t, w.in.Opening)
}

func clockOrMinutes(t, opening float64) any {
	if at := math.Round(60*(opening+t)) / 60; at-opening == t && at < text.MaxClock && at >= 0 && t >= -text.MinutesPerDay/2 {
		return text.Clock(at)
	}
	return text.Spell(t) + " min"
}

func (w writer) settings(add func(...any)) {
	in, s := w.in, model.SettingsOf(w.in)
	row := func(t term, value any, note string) { add(t.String(), value, note) }
	var x, y, opening, horizon any = nil, nil, nil, none.String()
	if in.Place != nil {
		x, y = in.Place.X, in.Place.Y
	}
	if in.Clock {
		opening = clockOrMinutes(in.Opening, 0)
	}
	if !math.IsInf(s.Horizon, 1) {
		horizon = w.moment(s.Horizon)
	}
	if s.TransferRate == model.DefaultSettings().TransferRate {
		s.TransferRate = text.Significant(s.TransferRate) // which reads back as the default
	}
	row(formatSetting, w.version, "The version of this layout.")
	row(nameSetting, in.Name, "Labels the results.")
	if source := model.SourceOf(in); source != "" {
		row(sourceSetting, source, "Where the instance comes from.")
	}
	if in.Layout != "" {
		row(layoutSetting, in.Layout, "Shared by instances with the same customers.")
	}
	if in.Group != "" {
		row(groupSetting, in.Group, "Which variant of its layout this is.")
	}
	if in.RoutingOnly {
		row(routingOnlySetting, yes.String(), "No dock work and hard windows.")
	}
	if in.StatedVehicles > 0 {
		row(statedSetting, in.StatedVehicles, "No limit: a plan with more draws a warning.")
	}
	row(inDocksSetting, in.InboundDocks, "Docks at which loads are unloaded.")
	row(outDocksSetting, in.OutboundDocks, "Docks at which vehicles are loaded.")
	if len(in.Fleet) == 0 {
		row(capacitySetting, in.Capacity, "Pallets in one vehicle.")
	} else {
		row(capacitySetting, nil, "Stays empty: the table fleet has each type's, in pallets. There, an empty count, max work or max distance is no limit.")
	}
	row(loadingSetting, in.LoadingTime, "At an outbound dock.")
	row(changeoverSetting, in.Changeover, "Between two vehicles at an outbound dock.")
	if in.LatLon != nil {
		row(latSetting, in.LatLon.Lat, "In decimal degrees; south is negative.")
		row(lonSetting, in.LatLon.Lon, "In decimal degrees; west is negative.")
	} else {
		row(xSetting, x, "Coordinates are in units of travel time.")
		row(ySetting, y, "A table of travel times takes the place of all coordinates.")
	}
	row(openingSetting, opening, "When the docks open. Fill it in to use clock times and minutes.")
	row(horizonSetting, horizon, "When every vehicle is back; or none.")
	row(operatingSetting, s.OperatingCost, "For each unit of time until the last vehicle is loaded.")
	row(earlinessSetting, s.EarlinessCost, "For each unit of time before a window.")
	row(latenessSetting, s.LatenessCost, "For each unit of time after a window.")
	row(travelCostSetting, s.TravelCost, "For each unit of travel time; or times the table of travel costs.")
	row(rateSetting, s.TransferRate, "Moving one unit takes rate x volume x dock distance.")
	row(distanceSetting, string(s.DockDistance), "From dock f to dock h: absolute is 10 + 2|f - h| and signed is 10 + 2(f - h).")
	if w.version == 1 {
		return
	}
	var empty, full any
	if e := in.Emissions; e != nil {
		empty, full = e.Empty, e.Full
	}
	row(weightSetting, unlessZero(in.WeightCapacity), "The most that the orders in one vehicle may weigh, in kg.")
	row(vehicleCostSetting, unlessZero(s.VehicleCost), "For each vehicle that is used.")
	row(speedSetting, unlessZero(in.Speed), "In km/h. It turns distances into minutes, unless there are travel times.")
	row(detourSetting, unlessZero(in.Detour), "The length of a road over the straight line between places in degrees; 1.3 if empty.")
	row(emptySetting, empty, "The kg of CO2 that an empty vehicle emits in a km.")
	row(fullSetting, full, "The same for a full one.")
	if w.version >= parts.FleetVersion {
		row(co2CostSetting, unlessZero(s.CO2Cost), "For each kg of CO2. Every vehicle type then needs CO2 factors: its own, or the two above.")
	}
}

func (w writer) orders(add func(...any)) {
	for i, c := range w.in.Customers {
		for p, units := range c.Units {
			if units > 0 {
				add(w.in.CustomerName(i+1), w.in.ProductName(p+1), units)
			}
		}
	}
}

func (w writer) products(add func(...any)) {
	for p, product := range w.in.Products {
		add(w.in.ProductName(p+1), product.Volume)
	}
}

func (w writer) square(name term, m [][]float64) grid.Table {
	header := []string{`from \ to`, w.crossDockName()}
	for i := range w.in.Customers {
		header = append(header, w.in.CustomerName(i+1))
	}
	return grid.NewTable(name.String(), header, func(add func(...any)) {
		for i, row := range m {
			add(append([]any{header[i+1]}, text.Each(row, func(x float64) any { return x })...)...)
		}
	})
}

func (w writer) transfers(add func(...any)) {
	for p, m := range w.in.TransferTimes {
		for from, row := range m {
			for to, time := range row {
				add(w.in.ProductName(p+1), from+1, to+1, time)
			}
		}
	}
}
