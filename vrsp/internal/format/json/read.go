// Package json reads and writes the native format, and the content of an
// instance as a store keeps it.
package json

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A node is a value with its path, such as customers[3].pallets. Lists count
// from 1 there, as customers do everywhere.
type node struct {
	value
	path string
}

// members gives the node of each key of an object. One that is left out is
// absent, and has the object's own offset.
type members func(key string) node

type reader struct {
	text.Report
	path, text string
	root       node
	in         *model.Instance
	numbers    text.Notation // for numbers in quotation marks
	products   *text.Roster
	types      *text.Roster
	top        members
	inSettings members
	elements   map[string][]members // of each list of objects, by its key
	inDoubt    bool                 // a quantity is lost, so the balance says nothing
}

// Read reads and validates an instance. The path labels it.
func Read(path, content string) (*model.Instance, error) {
	r, err := newReader(path, content)
	if err != nil {
		return nil, err
	}
	r.checkVersion(r.root)
	if r.Failed() {
		return nil, r.Err()
	}
	return r.read(instanceFields(r.in))
}

func newReader(path, content string) (*reader, error) {
	body := strings.TrimLeftFunc(content, text.IsSpace)
	root := node{value: value{strings.TrimRightFunc(body, text.IsSpace), len(content) - len(body)}}
	// These sizes cause no further error if the file's are missing or wrong.
	in := &model.Instance{Name: text.Stem(path), InboundDocks: 1, OutboundDocks: 1, Capacity: model.MaxCapacity}
	r := &reader{path: path, text: content, root: root, in: in, elements: map[string][]members{}}
	r.numbers = text.Notation{Survey: r.quotedWords, Usual: '.'}
	// These lists are counted first, since validating a huge text takes seconds.
	limits := map[string]int{"products": model.MaxProducts, "loads": model.MaxLoads, "customers": model.MaxCustomers}
	for key, v := range root.members() {
		if most, ok := limits[key]; ok && v.is('[') && len(content) > 1<<20 && r.list(node{v, key}, most) == nil {
			return nil, r.Err()
		}
	}
	if data := []byte(root.text); !json.Valid(data) {
		syntax, _ := errors.AsType[*json.SyntaxError](json.Unmarshal(data, &struct{}{}))
		return nil, model.Invalid("%s: this is not valid JSON: %v", text.AtLine(path, text.LineAt(content, root.offset+int(syntax.Offset)-1)), syntax)
	}
	return r, nil
}

func (r *reader) read(fields object) (*model.Instance, error) {
	r.top = r.fill(r.root, fields)
	if r.Stopped() {
		return nil, r.Err()
	}
	return r.Finish(r.in, r.locate)
}

// fill reads an object into its fields.
func (r *reader) fill(n node, fields object) members {
	found := r.object(n, text.Each(fields, func(f field) string { return f.key })...)
	for _, f := range fields {
		if !r.Stopped() {
			f.read(r, found(f.key))
		}
	}
	return found
}

// quotedWords yields what stands between quotation marks.
func (r *reader) quotedWords(yield func(string) bool) {
	inside := false
	for word := range strings.SplitSeq(r.text, `"`) {
		if inside && !yield(word) {
			return
		}
		inside = !inside
	}
}

func (r *reader) checkVersion(root node) {
	if !r.isKind(root, '{', "an object") {
		return
	}
	stated := node{value{offset: root.offset}, "format"}
	for key, v := range root.members() {
		switch text.Keyword(key) {
		case "format":
			stated.value = v
		case "status":
			r.fail(root, "this is a result, not an instance")
			return
		}
	}
	if stated.absent() {
		r.fail(root, `an instance starts with "format": 1, or 2 if it has rules beyond the paper's, or 3 if it has a fleet or a price on CO₂`)
	} else if n := r.count(stated, 1, math.MaxInt32, 1); n > parts.Newest {
		r.fail(stated, "%s", text.TooNew(n, parts.Newest))
	}
}

// units reads quantities: a list by product, or an object by product name.
func (r *reader) units(n node) []float64 {
	before := r.Errors()
	defer func() { r.inDoubt = r.inDoubt || r.Errors() > before || r.Full() }()
	if n.is('[') {
		if units := r.amounts(n, len(r.in.Products), "one for each product"); len(units) > 0 {
			return units
		}
	}
	units := parts.NoUnits(r.in)
	if n.absent() || n.is('[') || !r.isKind(n, '{', "a list or an object") {
		return units
	}
	for name, value := range n.members() {
		member := node{value, n.path}
		if r.Full() {
			break
		}
		if p := r.roster().Find(name); p >= 0 {
			units[p] += r.amount(member, 0)
		} else {
			r.fail(member, "%s", r.roster().Unknown(name))
		}
	}
	return units
}

// roster returns the products by name, once they have been read.
func (r *reader) roster() *text.Roster {
	if r.products == nil {
		r.products = text.NewRoster("product")
		for p := range r.in.Products {
			if name := r.in.ProductName(p + 1); r.products.Add(name, 0) >= 0 {
				// Two products have this name, so it can stand for neither.
				r.products.Exact[text.Tidy(name)] = -1
			}
		}
	}
	return r.products
}

// vehicleTypes reads the types that a customer takes: a list of names, or one name.
// After an error it is nil, which allows all.
func (r *reader) vehicleTypes(n node) (names []string) {
	if n.absent() {
		return nil
	}
	before, elements := r.Errors(), []node{n}
	if !n.is('"') {
		elements = r.list(n, model.MaxTypes)
	}
	if elements != nil && len(elements) == 0 {
		r.fail(n, "the list is empty, so no vehicle may come: name a type, or leave the key out to allow all")
	}
	for _, element := range elements {
		if r.isKind(element, '"', "the name of a vehicle type, in quotation marks") {
			names = append(names, r.typeName(element))
		}
	}
	if r.Errors() > before {
		return nil
	}
	return names
}

// typeName returns a name as the fleet spells it. With no fleet, validation refuses any.
func (r *reader) typeName(n node) string {
	name, fleet := n.unquoted(), r.in.Fleet
	if len(fleet) == 0 || slices.ContainsFunc(fleet, func(t model.VehicleType) bool { return t.Name == name }) {
		return name
	}
	if r.types == nil {
		r.types = text.NewRoster("vehicle type")
		for _, t := range fleet {
			r.types.Add(t.Name, 0)
		}
	}
	i := r.types.Find(name)
	if i < 0 {
		r.fail(n, "%s", r.types.UnknownAmong(name))
		return name
	}
	return fleet[i].Name
}

func (r *reader) settings(n node) {
	r.in.Settings = model.DefaultSettings()
	if r.in.RoutingOnly {
		r.in.Settings = parts.RoutingSettings()
	}
	r.inSettings = r.fill(n, settingsFields(&r.in.Settings))
}

func (r *reader) transfers(n node) {
	in := r.in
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

// locate places the faults that no single value shows. The key of a field is
// its name in the model, but for letter case and underscores.
func (r *reader) locate(f model.Fault) string {
	lost := func(key string, m [][]float64) bool { return m == nil && !r.top(key).absent() }
	lostRoads := lost("travel_times", r.in.TravelTimes) || lost("distances", r.in.Distances)
	path := append(strings.Split(strings.Replace(f.Field, "LatLon", "Place", 1), "."), "")
	if f.Field == "Products" && r.inDoubt || lostRoads && (slices.Contains(path, "Place") || f.Field == "Speed") {
		return ""
	}
	n := r.top(path[0])
	if f.Field == "Settings.CO2Cost" {
		n = r.inSettings(path[1])
	}
	if list := r.elements[n.path]; list != nil && len(f.Index) > 0 {
		n = list[f.Index[0]](path[1])
	}
	return r.at(n)
}
