package json

import (
	"encoding/json"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The content of an instance is all of it but its labels, in one fixed spelling.
// A store's keys are hashes of it. So a new field must be left out where it is
// zero, and this order, for the keys of every object, can only grow: or no
// existing store would be found again. A key that is not here is a label.
var contentOrder = []string{
	"name", "inbound_docks", "outbound_docks", "capacity", "loading_time", "changeover", "products", "loads", "customers",
	"place", "travel_times", "travel_costs", "transfer_times", "settings", "routing_only", "clock", "opening",
	"volume", "unloading", "pallets", "units", "service", "earliest", "latest",
	"weight_capacity", "speed", "detour", "emissions", "distances", "arrival", "weight", "hard", "earliness_cost", "lateness_cost",
	"fleet", "count", "fixed_cost", "travel_factor", "max_work", "max_distance", "vehicle_types",
}

// contentFields differ from a file's in having no name, and a key for the clock.
func contentFields(in *model.Instance) object {
	o := slices.DeleteFunc(instanceFields(in), func(f field) bool { return f.key == "name" || f.key == "opening" })
	return append(o, flag("clock", &in.Clock).optional(), amount("opening", &in.Opening).optional())
}

// Content returns the content of a valid instance.
func Content(in *model.Instance) ([]byte, error) { return json.Marshal(canonical(contentFields(in))) }

func canonical(o object) (ordered object) {
	for _, key := range contentOrder {
		if i := slices.IndexFunc(o, func(f field) bool { return f.key == key }); i >= 0 {
			f := o[i]
			if list, ok := f.value.([]object); ok {
				f.value = text.Each(list, canonical)
			}
			ordered = append(ordered, f)
		}
	}
	return ordered
}

// ReadContent undoes Content, and validates the instance. The name labels errors.
func ReadContent(name string, content []byte) (*model.Instance, error) {
	r, err := newReader(name, string(content))
	if err != nil {
		return nil, err
	}
	return r.read(contentFields(r.in))
}
