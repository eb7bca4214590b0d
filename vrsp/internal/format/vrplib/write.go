package vrplib

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func hasWindows(in *model.Instance) bool {
	return slices.ContainsFunc(parts.DepotAndCustomers(in), func(c model.Customer) bool {
		return c.Earliest > 0 || !math.IsInf(c.Latest, 1)
	})
}

// Obstacles lists what stops the format from holding an instance.
func Obstacles(in *model.Instance) []string {
	found := parts.RoutingObstacles(in)
	if in.RoutingOnly && hasWindows(in) {
		found = append(found, parts.OpenEnds(in)...)
	}
	return found
}

// Write writes an instance that has no obstacles.
func Write(w io.Writer, in *model.Instance) error {
	nodes, travel, kind := parts.DepotAndCustomers(in), model.TravelTimes(in), "CVRP"
	if hasWindows(in) {
		kind = "VRPTW"
	}
	section := func(key string, values func(model.Customer) []float64) {
		fmt.Fprintln(w, key)
		for i, c := range nodes {
			fmt.Fprintln(w, i+1, text.SpellAll(values(c), " "))
		}
	}
	fmt.Fprintf(w, "NAME : %s\nTYPE : %s\nDIMENSION : %d\nCAPACITY : %d\n", text.OneLine(in.Name), kind, len(nodes), in.Capacity)
	if in.StatedVehicles > 0 {
		fmt.Fprintf(w, "VEHICLES : %d\n", in.StatedVehicles)
	}
	if parts.SameMatrix(travel, parts.Distances(in, parts.Rounding{Way: "nearest", Scale: 1})) {
		fmt.Fprint(w, "EDGE_WEIGHT_TYPE : EUC_2D\n")
	} else {
		fmt.Fprint(w, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
		for _, row := range travel {
			fmt.Fprintln(w, text.SpellAll(row, " "))
		}
	}
	if parts.PlacesOf(in) != nil {
		section("NODE_COORD_SECTION", func(c model.Customer) []float64 { return []float64{c.Place.X, c.Place.Y} })
	}
	section("DEMAND_SECTION", func(c model.Customer) []float64 { return []float64{float64(c.Pallets)} })
	if hasWindows(in) {
		section("TIME_WINDOW_SECTION", func(c model.Customer) []float64 { return []float64{c.Earliest, c.Latest} })
	}
	if slices.ContainsFunc(nodes, func(c model.Customer) bool { return c.Service > 0 }) {
		section("SERVICE_TIME_SECTION", func(c model.Customer) []float64 { return []float64{c.Service} })
	}
	_, err := fmt.Fprint(w, "DEPOT_SECTION\n1\n-1\nEOF\n")
	return err
}
