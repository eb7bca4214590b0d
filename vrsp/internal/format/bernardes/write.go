package bernardes

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Obstacles lists what stops the format from holding an instance.
func Obstacles(in *model.Instance) []string {
	if in.RoutingOnly {
		return []string{"its windows are soft, and a routing-only instance has hard ones"}
	}
	found := append(parts.SettingsObstacles(in, model.DefaultSettings()), parts.OpenEnds(in)...)
	if in.TransferTimes != nil {
		found = append(found, "it has no table of transfer times")
	}
	if _, odd := servicePerPallet(in); odd > 0 {
		found = append(found, fmt.Sprintf("it has one service time for each pallet, which does not give that of customer %s", in.CustomerName(odd)))
	}
	return found
}

// servicePerPallet returns the time for each pallet that gives every service
// time, and the number of a customer whose time it does not give, or 0.
func servicePerPallet(in *model.Instance) (rate float64, odd int) {
	if i := slices.IndexFunc(in.Customers, func(c model.Customer) bool { return c.Pallets > 0 }); i >= 0 {
		// The division may be off in the last bit: 0.1 × 3 / 3 is not 0.1.
		rate = text.Significant(in.Customers[i].Service / float64(in.Customers[i].Pallets))
	}
	return rate, 1 + slices.IndexFunc(in.Customers, func(c model.Customer) bool {
		return math.Abs(rate*float64(c.Pallets)-c.Service) > 1e-13*c.Service
	})
}

// Write writes an instance that has no obstacles.
func Write(w io.Writer, in *model.Instance) error {
	table := func(title string, rows int, row func(int) []float64) {
		fmt.Fprintf(w, "%s.#\n", title)
		for i := range rows {
			fmt.Fprintln(w, text.SpellAll(row(i), "  "))
		}
		fmt.Fprintln(w)
	}
	list := func(title string, values ...float64) {
		table(title, 1, func(int) []float64 { return values })
	}
	n, nodes, travel := len(in.Customers), parts.DepotAndCustomers(in), model.TravelTimes(in)
	service, _ := servicePerPallet(in)
	unloading, work := text.Each(in.Loads, func(l model.Load) float64 { return l.Unloading }), 0.0
	for _, time := range unloading {
		work += time
	}

	list(titleSeed, 0)
	list(titleLoads, float64(len(in.Loads)))
	list(titleInDocks, float64(in.InboundDocks))
	list(titleOutDocks, float64(in.OutboundDocks))
	list(titleVehicles, float64(n)) // enough for any plan
	list(titleCapacity, float64(in.Capacity))
	list(titleCustomers, float64(n))
	list(titleProducts, float64(len(in.Products)))
	list(titleLoading, in.LoadingTime)
	list(titleService, service)
	list(titleChangeover, in.Changeover)
	list(titleUnloading, unloading...)
	table(titleWindows, n+2, func(i int) []float64 {
		return []float64{nodes[i%(n+1)].Earliest, nodes[i%(n+1)].Latest}
	})
	list(titlePallets, text.Each(in.Customers, func(c model.Customer) float64 { return float64(c.Pallets) })...)
	table(titleOrders, len(in.Products), func(p int) []float64 {
		return text.Each(in.Customers, func(c model.Customer) float64 { return c.Units[p] })
	})
	table(titleSupply, len(in.Products), func(p int) []float64 {
		return text.Each(in.Loads, func(l model.Load) float64 { return l.Units[p] })
	})
	list(titleVolumes, text.Each(in.Products, func(p model.Product) float64 { return p.Volume })...)
	table(titleTravel, n+2, func(i int) []float64 {
		row := travel[i%(n+1)]
		return append(slices.Clone(row), row[0])
	})
	list(titleShift, min(math.Ceil(work/float64(in.InboundDocks)), model.MaxNumber))
	_, err := fmt.Fprintf(w, "%s.#\n%s\n", titleName, text.OneLine(in.Name))
	return err
}
