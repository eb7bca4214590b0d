package tables

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/grid"
	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// An outColumn is a column to be written, with its value for each customer or load.
type outColumn struct {
	name  string
	value func(i int) any
}

// ifUsed keeps those columns that have a value for one of n rows.
func ifUsed(n int, columns ...outColumn) []outColumn {
	return slices.DeleteFunc(columns, func(c outColumn) bool {
		for i := range n {
			if c.value(i) != nil {
				return false
			}
		}
		return true
	})
}

func unlessZero[T comparable](x T) any {
	var zero T
	if x == zero {
		return nil
	}
	return x
}

func unlessNil[T any](p *T, value func(T) any) any {
	if p == nil {
		return nil
	}
	return value(*p)
}

// withExtras adds the user's own columns. One that would be read as one of ours
// gets the word "extra" before its name.
func withExtras(columns []outColumn, ourTerms []term, extras [][]model.Field) []outColumn {
	known, written, seen := glossaryOf(ourTerms...), slices.Clone(columns), map[string]bool{}
	for _, f := range slices.Concat(extras...) {
		if seen[f.Name] {
			continue
		}
		seen[f.Name] = true
		m, name := known.match(f.Name), f.Name
		if m.term != "" && (m.rank == ours || !slices.ContainsFunc(written, func(c outColumn) bool { return c.name == m.term.String() })) {
			name = "extra " + name
		}
		columns = append(columns, outColumn{name, func(i int) any {
			if j := slices.IndexFunc(extras[i], func(other model.Field) bool { return other.Name == f.Name }); j >= 0 {
				return extras[i][j].Text
			}
			return nil
		}})
	}
	return columns
}

func names(columns []outColumn) []string {
	return text.Each(columns, func(c outColumn) string { return c.name })
}

func values(columns []outColumn, i int) []any {
	return text.Each(columns, func(c outColumn) any { return c.value(i) })
}

func (w writer) customers() grid.Table {
	all := w.in.Customers
	of := func(t term, value func(model.Customer) any) outColumn {
		return outColumn{t.String(), func(i int) any { return value(all[i]) }}
	}
	price := func(x float64) any { return x }
	places := ifUsed(len(all),
		of(latColumn, func(c model.Customer) any { return unlessNil(c.LatLon, func(p model.LatLon) any { return p.Lat }) }),
		of(lonColumn, func(c model.Customer) any { return unlessNil(c.LatLon, func(p model.LatLon) any { return p.Lon }) }))
	if len(places) == 0 {
		places = []outColumn{
			of(xColumn, func(c model.Customer) any { return unlessNil(c.Place, func(p model.Place) any { return p.X }) }),
			of(yColumn, func(c model.Customer) any { return unlessNil(c.Place, func(p model.Place) any { return p.Y }) }),
		}
	}
	columns := slices.Concat([]outColumn{{customerName.String(), func(i int) any { return w.in.CustomerName(i + 1) }}}, places, []outColumn{
		of(startColumn, func(c model.Customer) any { return w.moment(c.Earliest) }),
		of(endColumn, func(c model.Customer) any { return w.moment(c.Latest) }),
		of(palletsColumn, func(c model.Customer) any { return c.Pallets }),
		of(serviceColumn, func(c model.Customer) any { return c.Service }),
	}, ifUsed(len(all),
		of(weightColumn, func(c model.Customer) any { return unlessZero(c.Weight) }),
		of(hardColumn, func(c model.Customer) any { return map[bool]any{true: yes.String()}[c.Hard] }),
		of(earlinessSetting, func(c model.Customer) any { return unlessNil(c.EarlinessCost, price) }),
		of(latenessSetting, func(c model.Customer) any { return unlessNil(c.LatenessCost, price) })))
	known := append([]term{customerName, xColumn, yColumn, startColumn, endColumn, palletsColumn, serviceColumn}, laterCustomerColumns...)
	if w.version >= parts.FleetVersion {
		known = append(known, typesColumn)
	}
	if len(w.in.Fleet) > 0 {
		columns = append(columns, of(typesColumn, func(c model.Customer) any { return unlessZero(typeList(c)) }))
	}
	columns = withExtras(columns, known, text.Each(all, func(c model.Customer) []model.Field { return c.Extra }))
	return grid.NewTable(customersTable.String(), names(columns), func(add func(...any)) {
		for i := range all {
			add(values(columns, i)...)
		}
	})
}

// loads has a row for each product on a load. What is the whole load's stands on its first.
func (w writer) loads() grid.Table {
	all, blank := w.in.Loads, func(int) any { return nil }
	columns := []outColumn{
		{loadColumn.String(), func(l int) any { return w.in.LoadName(l + 1) }},
		{unloadingColumn.String(), func(l int) any { return all[l].Unloading }},
		{productColumn.String(), blank},
		{unitsColumn.String(), blank},
	}
	const product, units = 2, 3
	if slices.ContainsFunc(all, func(l model.Load) bool { return l.Arrival != 0 }) {
		columns = append(columns, outColumn{arrivalColumn.String(), func(l int) any { return w.moment(all[l].Arrival) }})
	}
	known := append([]term{loadColumn, unloadingColumn, productColumn, unitsColumn}, laterLoadColumns...)
	columns = withExtras(columns, known, text.Each(all, func(l model.Load) []model.Field { return l.Extra }))
	return grid.NewTable(loadsTable.String(), names(columns), func(add func(...any)) {
		for l, load := range all {
			row := values(columns, l)
			if !slices.ContainsFunc(load.Units, func(x float64) bool { return x > 0 }) {
				add(row...)
			}
			for p, x := range load.Units {
				if x > 0 {
					row[product], row[units] = w.in.ProductName(p+1), x
					add(row...)
					row = append(row[:1:1], make([]any, len(row)-1)...)
				}
			}
		}
	})
}
