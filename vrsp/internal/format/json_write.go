package format

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

type productJSON struct {
	Name   string  `json:"name,omitempty"`
	Volume float64 `json:"volume"`
}

type loadJSON struct {
	Name      string    `json:"name,omitempty"`
	Unloading float64   `json:"unloading"`
	Units     []float64 `json:"units,omitempty"`
}

type customerJSON struct {
	Name     string       `json:"name,omitempty"`
	Place    *model.Place `json:"place,omitempty"`
	Pallets  int          `json:"pallets"`
	Service  float64      `json:"service"`
	Earliest float64      `json:"earliest"`
	Latest   *float64     `json:"latest"`
	Units    []float64    `json:"units,omitempty"`
}

// writeJSON puts each customer, load, product and matrix row on a line of its
// own, so that the file is easy to edit and a message's line means something.
func writeJSON(w io.Writer, in *model.Instance) error {
	compact := func(value any) string {
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(value) // a valid instance has only finite numbers here
		return strings.TrimSuffix(text.String(), "\n")
	}
	key := func(name string, value any, wanted bool) {
		if wanted {
			fmt.Fprintf(w, ",\n  %q: %s", name, compact(value))
		}
	}
	list := func(name string, n int, element func(int) any) {
		if n == 0 {
			return
		}
		fmt.Fprintf(w, ",\n  %q: [\n    %s", name, compact(element(0)))
		for i := 1; i < n; i++ {
			fmt.Fprintf(w, ",\n    %s", compact(element(i)))
		}
		fmt.Fprint(w, "\n  ]")
	}
	fmt.Fprintf(w, "{\n  \"format\": %d", jsonVersion)
	key("name", in.Name, true)
	key("source", in.Source, in.Source != "")
	key("routing_only", true, in.RoutingOnly)
	key("inbound_docks", in.InboundDocks, true)
	key("outbound_docks", in.OutboundDocks, true)
	key("capacity", in.Capacity, true)
	key("loading_time", in.LoadingTime, true)
	key("changeover", in.Changeover, true)
	key("place", in.Place, in.Place != nil)
	key("opening", in.Opening, in.Clock)
	key("settings", model.SettingsOf(in), true)
	list("products", len(in.Products), func(p int) any { return productJSON(in.Products[p]) })
	list("loads", len(in.Loads), func(l int) any { return loadJSON(in.Loads[l]) })
	list("customers", len(in.Customers), func(i int) any {
		c := in.Customers[i]
		out := customerJSON{c.Name, c.Place, c.Pallets, c.Service, c.Earliest, &c.Latest, c.Units}
		if math.IsInf(c.Latest, 1) {
			out.Latest = nil
		}
		return out
	})
	list("travel_times", len(in.TravelTimes), func(i int) any { return in.TravelTimes[i] })
	list("travel_costs", len(in.TravelCosts), func(i int) any { return in.TravelCosts[i] })
	list("transfer_times", len(in.TransferTimes), func(p int) any { return in.TransferTimes[p] })
	_, err := fmt.Fprint(w, "\n}\n")
	return err
}
