package vrplib

import (
	"fmt"
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The keywords of a fleet, as PyVRP's collection of instances has them. Each
// section has a row for each vehicle.
const (
	capacitySection  = "CAPACITY_SECTION"
	fixedCostSection = "VEHICLES_FIXED_COST_SECTION"
	unitCostSection  = "VEHICLES_UNIT_DISTANCE_COST_SECTION"
	allowedSection   = "VEHICLES_ALLOWED_CLIENTS_SECTION"
	maxDistanceKey   = "VEHICLES_MAX_DISTANCE"
	maxDurationKey   = "VEHICLES_MAX_DURATION"
)

var vehicleSections = []string{capacitySection, fixedCostSection, unitCostSection, allowedSection}

const (
	// hfvrpScale is the factor by which an HFVRP file's costs exceed the published ones.
	hfvrpScale = 100
	// leastScaledCost is less than any cost of a unit of distance that has that factor in it.
	leastScaledCost = 10
)

// A vehicle is what the sections say of one. Those that are equal make a type.
type vehicle struct {
	capacity            int
	fixedCost, unitCost float64
	barred              string // has a 1 for each node that it may not visit; "" for none
}

func (r *reader) has(key string) bool { _, ok := r.entries[key]; return ok }

// listsVehicles reports whether the file has a row for each vehicle.
func (r *reader) listsVehicles() bool { return slices.ContainsFunc(vehicleSections, r.has) }

// readCapacity reads the keywords that speak of all vehicles.
func (r *reader) readCapacity(in *model.Instance) {
	if !r.has(capacitySection) {
		in.Capacity = r.count("CAPACITY", 1, model.MaxCapacity)
	} else if r.has("CAPACITY") {
		r.Fail(r.entries["CAPACITY"].Line, "there is both a CAPACITY and a %s: remove one", capacitySection)
	}
}

// readFleet gives an instance a fleet if the file lists its vehicles, and their
// types to the nodes that do not take all.
func (r *reader) readFleet(in *model.Instance, nodes []model.Customer, depot int) {
	if !r.listsVehicles() {
		return
	}
	before := r.Errors()
	vehicles := r.vehicles(in.Capacity, len(nodes))
	if r.Errors() > before || r.Stopped() {
		r.Abandon() // no order can be held against the vehicles
		return
	}
	var types []vehicle
	counts := map[vehicle]int{}
	for _, v := range vehicles {
		if counts[v] == 0 {
			types = append(types, v)
		}
		counts[v]++
	}
	if len(types) > model.MaxTypes {
		r.Fail(r.firstVehicleSection().Line, "the vehicles are of more types than the limit of %d", model.MaxTypes)
		r.Abandon()
		return
	}
	in.Capacity = 0
	scale := r.costScale(in, types)
	for i, v := range types {
		t := model.VehicleType{Name: fmt.Sprint("T", i+1), Capacity: v.capacity, FixedCost: v.fixedCost / scale}
		if v.unitCost != scale {
			t.TravelFactor = new(v.unitCost / scale)
		}
		// A file repeats an unlimited type once for each customer.
		if counts[v] < len(nodes)-1 {
			t.Count = new(counts[v])
		}
		in.Fleet = append(in.Fleet, t)
	}
	r.restrict(in.Fleet, types, nodes, depot)
}

// costScale returns what the file's costs are divided by.
func (r *reader) costScale(in *model.Instance, types []vehicle) float64 {
	if r.problem != "HFVRP" || !r.has(unitCostSection) {
		return 1
	}
	if !slices.ContainsFunc(types, func(v vehicle) bool { return v.unitCost >= leastScaledCost }) {
		in.Warnings = append(in.Warnings, "the costs of an HFVRP file are read as hundredths, but these look like whole units: if they are, give it the TYPE CVRP")
	}
	return hfvrpScale
}

// restrict names the types that may visit each node which bars some.
func (r *reader) restrict(fleet []model.VehicleType, types []vehicle, nodes []model.Customer, depot int) {
	for node := range nodes {
		var names []string
		for i, v := range types {
			if v.barred == "" || v.barred[node] == 0 {
				names = append(names, fleet[i].Name)
			}
		}
		switch {
		case node == depot || len(names) == len(types):
		case names == nil:
			r.Fail(r.entries[allowedSection].Line, "no vehicle may visit node %d: add it to a row of %s", node+1, allowedSection)
		default:
			nodes[node].VehicleTypes = names
		}
	}
}

func (r *reader) firstVehicleSection() entry {
	return r.entries[vehicleSections[slices.IndexFunc(vehicleSections, r.has)]]
}

// vehicles reads the sections. The capacity serves if none of them gives it.
func (r *reader) vehicles(capacity, nodes int) []vehicle {
	first := r.firstVehicleSection()
	list := numbering{noun: "vehicle", size: text.Count(first.Lines())}
	list.stated = fmt.Sprintf("the section on line %d has %d", first.Line, list.size)
	if r.has("VEHICLES") {
		stated := r.count("VEHICLES", 1, model.MaxCapacity)
		if stated > 0 && stated != list.size {
			r.Fail(first.Line, "this section has %s, but VEHICLES is %d: it needs a row for each vehicle, not each type", text.Plural(list.size, "row"), stated)
			return nil
		}
	}
	if list.size == 0 {
		r.Fail(first.Line, "this section has no vehicle")
		return nil
	}
	vehicles := slices.Repeat([]vehicle{{capacity: capacity, unitCost: 1}}, list.size)
	read := func(key string, width int, set func(v *vehicle, line int, row []float64)) {
		if r.has(key) {
			r.rows(key, list, width, func(i, line int, row []float64) { set(&vehicles[i], line, row) })
		}
	}
	read(capacitySection, 1, func(v *vehicle, line int, row []float64) {
		v.capacity = r.Whole(line, capacitySection, row[0], 1, model.MaxCapacity)
	})
	read(fixedCostSection, 1, func(v *vehicle, _ int, row []float64) { v.fixedCost = row[0] })
	read(unitCostSection, 1, func(v *vehicle, _ int, row []float64) { v.unitCost = row[0] })
	shared := map[string]string{} // so that equal rows take the memory of one
	read(allowedSection, anyWidth, func(v *vehicle, line int, row []float64) {
		barred := slices.Repeat([]byte{1}, nodes)
		for _, x := range row {
			if node := r.Whole(line, allowedSection, x, 1, nodes); node > 0 {
				barred[node-1] = 0
			}
		}
		if shared[string(barred)] == "" && len(shared) <= model.MaxTypes { // any more are refused
			shared[string(barred)] = string(barred)
		}
		v.barred = shared[string(barred)]
	})
	return vehicles
}

// readLimits gives every vehicle the range and the duration that the file states.
// A duration counts waiting, so it is a limit on work only where nobody has to wait.
func (r *reader) readLimits(in *model.Instance) {
	limit := func(key string) float64 {
		e, ok := r.entries[key]
		if !ok {
			return 0
		}
		x := r.Amount(e.Line, key, e.value)
		if err := text.CheckPositive(x); err != nil {
			r.Add(r.At(e.Line, key), "%v", err)
		}
		return x
	}
	distance, duration := limit(maxDistanceKey), limit(maxDurationKey)
	if duration >= in.Settings.Horizon {
		duration = 0
	}
	if duration > 0 && slices.ContainsFunc(in.Customers, func(c model.Customer) bool { return c.Earliest > 0 }) {
		r.Fail(r.entries[maxDurationKey].Line, "%s counts the wait for a time window, which the model cannot express: "+
			"remove the line to solve without that limit, though published costs may then not compare", maxDurationKey)
	}
	if in.Fleet == nil && (distance > 0 || duration > 0) {
		in.Fleet, in.Capacity = []model.VehicleType{{Name: "T1", Capacity: in.Capacity}}, 0
	}
	for i := range in.Fleet {
		in.Fleet[i].MaxDistance, in.Fleet[i].MaxWork = distance, duration
	}
}
