package format

import (
	"encoding/json"
	"errors"
	"math"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// jsonVersion is the version of the native format.
const jsonVersion = 1

// A node is a value with its path, such as customers[3].pallets. Lists count
// from 1 there, as customers do everywhere.
type node struct {
	jsonValue
	path string
}

// An object gives the node of each key. One that is left out is absent, and
// has the object's own offset.
type object func(key string) node

type jsonReader struct {
	report
	path, text string
	in         *model.Instance
	numbers    notation // for numbers in quotation marks
	products   *roster
	top        object
	customers  []object
	inDoubt    bool // a quantity is lost, so the balance says nothing
}

func readJSON(path, text string) (*model.Instance, error) {
	body := strings.TrimLeftFunc(text, isSpace)
	root := node{jsonValue: jsonValue{strings.TrimRightFunc(body, isSpace), len(text) - len(body)}}
	if data := []byte(root.text); !json.Valid(data) {
		syntax, _ := errors.AsType[*json.SyntaxError](json.Unmarshal(data, &struct{}{}))
		return nil, model.Invalid("%s: this is not valid JSON: %v", atLine(path, lineAt(text, root.offset+int(syntax.Offset)-1)), syntax)
	}
	r := &jsonReader{path: path, text: text, in: &model.Instance{Name: stem(path)}, products: newRoster("product")}
	r.numbers = notation{survey: r.quotedWords, usual: '.'}
	if r.checkVersion(root); r.failed() {
		return nil, r.err()
	}
	r.top = r.object(root, "format", "name", "source", "routing_only", "inbound_docks", "outbound_docks", "capacity",
		"loading_time", "changeover", "place", "opening", "settings", "products", "loads", "customers",
		"travel_times", "travel_costs", "transfer_times")
	products := r.list(r.top("products"), model.MaxProducts)
	loads := r.list(r.top("loads"), model.MaxLoads)
	customers := r.list(r.needed(r.top("customers")), model.MaxCustomers)
	if products == nil || loads == nil || customers == nil {
		return nil, r.err()
	}
	r.readFloor()
	r.readSettings(r.top("settings"))
	r.readProducts(products)
	r.readLoads(loads)
	r.readCustomers(customers)
	r.readMatrices()
	return r.finish(r.in, r.locate)
}

// quotedWords yields what stands between quotation marks.
func (r *jsonReader) quotedWords(yield func(string) bool) {
	inside := false
	for word := range strings.SplitSeq(r.text, `"`) {
		if inside && !yield(word) {
			return
		}
		inside = !inside
	}
}

func (r *jsonReader) checkVersion(root node) {
	if !r.isKind(root, '{', "an object") {
		return
	}
	version := node{jsonValue{offset: root.offset}, "format"}
	for key, value := range root.members() {
		switch keyword(key) {
		case "format":
			version.jsonValue = value
		case "status":
			r.fail(root, "this is a result, not an instance")
			return
		}
	}
	if version.absent() {
		r.fail(root, `an instance starts with "format": %d`, jsonVersion)
	} else if n := r.count(version, 1, math.MaxInt32, 1); n > jsonVersion {
		r.fail(version, "%s", tooNew(n, jsonVersion))
	}
}

func (r *jsonReader) readFloor() {
	in, top := r.in, r.top
	if name := top("name"); !name.absent() {
		in.Name = r.string(name)
	}
	in.Source = r.string(top("source"))
	switch n := top("routing_only"); {
	case n.text == "true":
		in.RoutingOnly = true
	case n.text != "false" && !n.absent():
		r.fail(n, "%s must be true or false", quote(n.text))
	}
	docks := func(n node) int {
		if n.absent() && in.RoutingOnly {
			return 1
		}
		return r.count(r.needed(n), 1, model.MaxDocks, 1)
	}
	in.InboundDocks, in.OutboundDocks = docks(top("inbound_docks")), docks(top("outbound_docks"))
	in.Capacity = r.count(r.needed(top("capacity")), 1, model.MaxCapacity, model.MaxCapacity)
	in.LoadingTime, in.Changeover = r.amount(top("loading_time"), 0), r.amount(top("changeover"), 0)
	in.Place = r.place(top("place"))
	in.Clock, in.Opening = !top("opening").absent(), r.amount(top("opening"), 0)
}

func (r *jsonReader) readSettings(n node) {
	s := model.DefaultSettings()
	if r.in.RoutingOnly {
		s = routingSettings()
	}
	o := r.object(n, "horizon", "operating_cost", "earliness_cost", "lateness_cost", "travel_cost", "transfer_rate", "dock_distance")
	s.Horizon = r.amount(o("horizon"), s.Horizon)
	s.OperatingCost = r.amount(o("operating_cost"), s.OperatingCost)
	s.EarlinessCost = r.amount(o("earliness_cost"), s.EarlinessCost)
	s.LatenessCost = r.amount(o("lateness_cost"), s.LatenessCost)
	s.TravelCost = r.amount(o("travel_cost"), s.TravelCost)
	s.TransferRate = r.amount(o("transfer_rate"), s.TransferRate)
	if distance := strings.ToLower(strings.TrimSpace(r.string(o("dock_distance")))); distance != "" {
		s.DockDistance = model.DockDistance(distance)
	}
	r.in.Settings = s
}

func (r *jsonReader) readProducts(list []node) {
	for _, n := range list {
		o := r.object(n, "name", "volume")
		r.in.Products = append(r.in.Products, model.Product{Name: r.string(o("name")), Volume: r.amount(r.needed(o("volume")), 0)})
		if name := r.in.ProductName(len(r.in.Products)); r.products.add(name, 0) >= 0 {
			// Two products have this name, so it can stand for neither.
			r.products.exact[tidy(name)] = -1
		}
	}
}

func (r *jsonReader) readLoads(list []node) {
	for _, n := range list {
		o := r.object(n, "name", "unloading", "units")
		r.in.Loads = append(r.in.Loads, model.Load{Name: r.string(o("name")), Unloading: r.amount(r.needed(o("unloading")), 0), Units: r.units(o("units"))})
	}
}

func (r *jsonReader) readCustomers(list []node) {
	for _, n := range list {
		o := r.object(n, "name", "place", "pallets", "service", "earliest", "latest", "units")
		r.customers = append(r.customers, o)
		r.in.Customers = append(r.in.Customers, model.Customer{
			Name: r.string(o("name")), Place: r.place(o("place")),
			Pallets: r.count(r.needed(o("pallets")), 0, model.MaxCapacity, 0), Service: r.amount(o("service"), 0),
			Earliest: r.amount(o("earliest"), 0), Latest: r.amount(o("latest"), math.Inf(1)), Units: r.units(o("units")),
		})
	}
}

func (r *jsonReader) readMatrices() {
	in, size := r.in, len(r.in.Customers)+1
	const stops = "one for the cross-dock and each customer"
	in.TravelTimes = r.matrix(r.top("travel_times"), size, stops, size, stops)
	in.TravelCosts = r.matrix(r.top("travel_costs"), size, stops, size, stops)
	n := r.top("transfer_times")
	if n.absent() || !r.hasLength(n, len(in.Products), "one for each product") {
		return
	}
	var times [][][]float64
	for _, product := range r.list(n, model.MaxProducts) {
		m := r.matrix(r.needed(product), in.InboundDocks, "one for each inbound dock", in.OutboundDocks, "one for each outbound dock")
		if m == nil {
			return
		}
		times = append(times, m)
	}
	in.TransferTimes = times
}

// units reads quantities: a list by product, or an object by product name.
func (r *jsonReader) units(n node) []float64 {
	before := len(r.lines)
	defer func() { r.inDoubt = r.inDoubt || len(r.lines) > before || r.full() }()
	if n.is('[') {
		if units := r.amounts(n, len(r.in.Products), "one for each product"); len(units) > 0 {
			return units
		}
	}
	units := noUnits(r.in)
	if n.absent() || n.is('[') || !r.isKind(n, '{', "a list or an object") {
		return units
	}
	for name, value := range n.members() {
		member := node{value, n.path}
		if r.full() {
			break
		}
		if p := r.products.find(name); p >= 0 {
			units[p] += r.amount(member, 0)
		} else {
			r.fail(member, "%s", r.products.unknown(name))
		}
	}
	return units
}

// locate places the faults that no single value shows.
func (r *jsonReader) locate(f model.Fault) string {
	if key, ok := strings.CutPrefix(f.Field, "Customers."); ok {
		if key == "Place" && r.lostTravelTimes() {
			return ""
		}
		return r.at(r.customers[f.Index[0]](strings.ToLower(key)))
	}
	switch f.Field {
	case "Products":
		if r.inDoubt {
			return ""
		}
		return r.at(r.list(r.top("products"), model.MaxProducts)[f.Index[0]])
	case "Place":
		if r.lostTravelTimes() {
			return ""
		}
		return r.at(r.top("place"))
	case "Customers":
		return r.at(r.top("customers"))
	case "Settings.DockDistance":
		return r.at(r.top("settings"))
	case "RoutingOnly":
		return r.at(r.top("routing_only"))
	}
	return r.path
}

// lostTravelTimes reports whether the file has travel times with errors.
func (r *jsonReader) lostTravelTimes() bool {
	return r.in.TravelTimes == nil && !r.top("travel_times").absent()
}
