package solomon

import (
	"cmp"
	"fmt"
	"io"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Obstacles lists what stops the format from holding an instance.
func Obstacles(in *model.Instance) []string {
	found := parts.RoutingObstacles(in)
	if !in.RoutingOnly {
		return found
	}
	if parts.PlacesOf(in) == nil {
		found = append(found, "it needs coordinates for every place")
	} else if !parts.SameMatrix(model.TravelTimes(in), parts.Distances(in, parts.Tenths)) {
		found = append(found, "its travel times are the straight lines cut to one decimal, and these are not")
	}
	return append(found, parts.OpenEnds(in)...)
}

// Write writes an instance that has no obstacles.
func Write(w io.Writer, in *model.Instance) error {
	fmt.Fprintf(w, "%s\n\nVEHICLE\nNUMBER     CAPACITY\n%6d %12d\n\nCUSTOMER\n", text.OneLine(in.Name), cmp.Or(in.StatedVehicles, len(in.Customers)), in.Capacity)
	fmt.Fprint(w, "CUST NO.   XCOORD.   YCOORD.    DEMAND   READY TIME   DUE DATE   SERVICE TIME\n\n")
	for i, c := range parts.DepotAndCustomers(in) {
		fmt.Fprintf(w, "%8d %9s %9s %9d %12s %10s %14s\n",
			i, text.Spell(c.Place.X), text.Spell(c.Place.Y), c.Pallets, text.Spell(c.Earliest), text.Spell(c.Latest), text.Spell(c.Service))
	}
	return nil
}
