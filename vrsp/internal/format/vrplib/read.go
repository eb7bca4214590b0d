// Package vrplib reads and writes routing benchmarks in the VRPLIB format.
package vrplib

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var (
	keys = []string{
		"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME", "SCALE",
		"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "EOF",
		"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION",
		"TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "DEPOT_SECTION",
		capacitySection, fixedCostSection, unitCostSection, allowedSection, maxDistanceKey, maxDurationKey,
	}
	// ways says how each EDGE_WEIGHT_TYPE rounds: to whole numbers or, as in LKH-3,
	// to multiples of 1/SCALE. Costs stay in the unit of the coordinates.
	ways = map[string]string{"EUC_2D": "nearest", "FLOOR_2D": "down", "CEIL_2D": "up", "EXACT_2D": "none"}
	sign = regexp.MustCompile(`(?i)^(?:(?:NAME|TYPE|DIMENSION|EDGE_WEIGHT_TYPE)[\s;,]*:|\w+_SECTION$)`)
	// A line is a keyword, and its value or nothing.
	keyLine = regexp.MustCompile(`^([A-Za-z]\w*)[\s\x{a0};,"]*(:?)(.*)$`)
	// A spreadsheet that saves the file as CSV pads each keyword with commas.
	paddedSection = regexp.MustCompile(`(?i)_SECTION"?,+\n`)
)

// Shows reports whether a line looks like one of this format.
func Shows(line string) bool { return sign.MatchString(line) }

// isKey accepts every line that starts with a word, except a row of the
// matrix that starts with NaN or Inf, which is better reported as a number.
func isKey(line string) bool {
	if !text.StartsWithLetter(line) {
		return false
	}
	row, _ := text.FirstWords(line[:min(len(line), 12)], 1)
	return !text.IsInfinity(row[0]) && !strings.EqualFold(row[0], "nan")
}

// An entry is a keyword of a VRPLIB file, with its value or its rows.
type entry struct {
	value string
	text.Section
}

type reader struct {
	text.LineReader
	problem  string // its TYPE
	rounding parts.Rounding
	end      int // the last line
	entries  map[string]entry
	lines    map[string][]int // by section: the line of each node
}

// Read reads and validates an instance. The path labels it.
func Read(path, content string) (*model.Instance, error) {
	if paddedSection.MatchString(content[:min(len(content), 1<<14)]) {
		content = strings.ReplaceAll(content, ",", " ")
	}
	r := &reader{end: text.LastLine(content), lines: map[string][]int{}}
	r.Path, r.Numbers = path, text.Notation{Survey: r.rowWords, Usual: '.'}
	r.split(content)
	r.problem = r.oneOf("TYPE", "CVRP", "ACVRP", "VRPTW", "CVRPTW", "HFVRP", "SDVRPTW")
	kind := r.oneOf("EDGE_WEIGHT_TYPE", "EUC_2D", "EXACT_2D", "FLOOR_2D", "CEIL_2D", "EXPLICIT")
	r.rounding = parts.Rounding{Way: ways[kind], Scale: 1}
	if r.has("SCALE") {
		r.rounding.Scale = float64(r.count("SCALE", 1, parts.MaxScale))
	} else if kind == "EUC_2D" && (r.problem == "HFVRP" || r.problem == "SDVRPTW") {
		r.rounding = parts.Unrounded // as their published costs have it
	}
	size := r.count("DIMENSION", 2, model.MaxCustomers+1)
	in := parts.RoutingInstance(path)
	r.readCapacity(in)
	if e, ok := r.entries["VEHICLES"]; ok && !r.listsVehicles() {
		parts.SetStatedVehicles(in, e.value)
	}
	r.need("EDGE_WEIGHT_TYPE")
	if r.Failed() {
		return nil, r.Err()
	}
	if name := r.entries["NAME"].value; name != "" {
		in.Name = name
	}
	explicit := kind == "EXPLICIT"
	nodes, depot := r.nodes(size, explicit), r.depot(size)
	var weights [][]float64
	if explicit {
		weights = r.weights(size)
	} else if e, ok := r.entries["EDGE_WEIGHT_SECTION"]; ok {
		r.Fail(e.Line, "there are edge weights, but the EDGE_WEIGHT_TYPE is not EXPLICIT")
	}
	if nodes == nil || depot < 0 || explicit && weights == nil {
		return nil, r.Err()
	}
	r.readFleet(in, nodes, depot)
	return r.assemble(in, nodes, depot, weights)
}

// assemble puts the depot first, as a .sol file numbers the nodes, and validates.
func (r *reader) assemble(in *model.Instance, nodes []model.Customer, depot int, weights [][]float64) (*model.Instance, error) {
	if !r.has("SERVICE_TIME_SECTION") {
		nodes[depot].Service = 0
	}
	parts.SetDepot(in, nodes[depot], &r.Report, func(field string) string { return r.atNode(field, depot) })
	toFront(nodes, depot)
	in.Customers = nodes[1:]
	r.readLimits(in)
	if weights != nil {
		toFront(weights, depot)
		for _, row := range weights {
			toFront(row, depot)
		}
	}
	locate := func(f model.Fault) string {
		if len(f.Index) == 0 || !strings.HasPrefix(f.Field, "Customers.") {
			return r.atNode("Customers.Place", depot)
		}
		if f.Index[0] < depot {
			return r.atNode(f.Field, f.Index[0])
		}
		return r.atNode(f.Field, f.Index[0]+1)
	}
	in.TravelTimes = weights
	if _, err := r.Finish(in, locate); err != nil {
		return nil, err
	}
	if weights == nil {
		in.TravelTimes = parts.Distances(in, r.rounding)
	}
	return r.Finish(in, locate)
}

// toFront moves one element to the front, and keeps the order of the others.
func toFront[T any](list []T, i int) {
	moved := list[i]
	copy(list[1:i+1], list[:i])
	list[0] = moved
}

// split finds the keywords. One that we do not know may change the problem, so
// it is an error, unless it looks like a title above the first that we know.
func (r *reader) split(content string) {
	r.entries = map[string]entry{}
	for s := range text.Sections(content, isKey) {
		m := keyLine.FindStringSubmatch(s.Title[:min(len(s.Title), 1000)])
		key, at := strings.ToUpper(m[1]), text.AtLine(r.Path, s.Line)
		earlier, repeated := r.entries[key]
		switch {
		case key == "DISTANCE":
			r.Add(at, "DISTANCE limits the length of a route, with its service times in some files and without in others: "+
				"write %s or %s in its place", maxDurationKey, maxDistanceKey)
		case !slices.Contains(keys, key):
			if len(r.entries) > 0 || m[2] == ":" && key == m[1] {
				r.Add(at, "the keyword %s is not supported%s", text.Quote(m[1]), text.Suggest(key, keys))
			}
		case repeated && key != "COMMENT":
			r.Add(at, "%s is already on line %d", key, earlier.Line)
		case strings.HasSuffix(key, "_SECTION") && text.Trim(m[3]) != "":
			r.Add(at, "the rows of %s must start on the next line", key)
		default:
			r.entries[key] = entry{text.Trim(m[3]), s}
			r.noRows(key)
		}
		if size, _ := text.Plain(r.entries["DIMENSION"].value); size > model.MaxCustomers+1 {
			r.count("DIMENSION", 2, model.MaxCustomers+1)
			r.Abandon() // before the rest of a huge file is gone through
		}
		if r.Stopped() || key == "EOF" {
			return
		}
	}
}

func (r *reader) noRows(key string) {
	if strings.HasSuffix(key, "_SECTION") || key == "EOF" || key == "COMMENT" {
		return
	}
	for line := range r.entries[key].Lines() {
		r.Fail(line, "this row is in no section")
		return
	}
}

// rowWords yields the words below the keywords, and so not those of a comment.
func (r *reader) rowWords(yield func(string) bool) {
	for _, e := range r.entries {
		for word := range e.AllWords {
			if !yield(word) {
				return
			}
		}
	}
}

func (r *reader) need(key string) (entry, bool) {
	e, ok := r.entries[key]
	if !ok {
		r.Fail(r.end, "the file ends with no %s (is it cut short?)", key)
	}
	return e, ok
}

// oneOf returns the value of a keyword, which may be absent, in upper case.
func (r *reader) oneOf(key string, allowed ...string) string {
	e, ok := r.entries[key]
	value := strings.ToUpper(e.value)
	if ok && !slices.Contains(allowed, value) {
		r.Fail(e.Line, "%s %s is not supported, only %s", key, text.Quote(e.value), strings.Join(allowed, ", "))
		return ""
	}
	return value
}

func (r *reader) count(key string, least, most int) int {
	if e, ok := r.need(key); ok {
		return r.Count(e.Line, key, e.value, least, most)
	}
	return 0
}

func (r *reader) number(line int, key, word string) float64 {
	if key == "NODE_COORD_SECTION" || key == "DISPLAY_DATA_SECTION" {
		return r.Number(line, key, word)
	}
	return r.Amount(line, key, word)
}

// nodes reads every section that has a row for each node. It returns nil if
// one has the wrong shape.
func (r *reader) nodes(size int, explicit bool) []model.Customer {
	nodes, sound := make([]model.Customer, size), true
	service := 0.0
	if e, ok := r.entries["SERVICE_TIME"]; ok {
		service = r.number(e.Line, "SERVICE_TIME", e.value)
	}
	for i := range nodes {
		nodes[i] = model.Customer{Service: service, Latest: math.Inf(1)}
	}
	list := numbering{"node", size, fmt.Sprint("the DIMENSION is ", size)}
	read := func(key string, needed bool, width int, set func(c *model.Customer, line int, row []float64)) {
		if r.has(key) || needed {
			sound = r.rows(key, list, width, func(i, line int, row []float64) { set(&nodes[i], line, row) }) && sound
		}
	}
	place := func(c *model.Customer, _ int, row []float64) { c.Place = &model.Place{X: row[0], Y: row[1]} }
	read("DISPLAY_DATA_SECTION", false, 2, place)
	read("NODE_COORD_SECTION", !explicit, 2, place)
	read("DEMAND_SECTION", true, 1, func(c *model.Customer, line int, row []float64) {
		c.Pallets = r.Whole(line, "DEMAND_SECTION", row[0], 0, model.MaxCapacity)
	})
	read("TIME_WINDOW_SECTION", false, 2, func(c *model.Customer, _ int, row []float64) { c.Earliest, c.Latest = row[0], row[1] })
	read("SERVICE_TIME_SECTION", false, 1, func(c *model.Customer, _ int, row []float64) { c.Service = row[0] })
	if !sound {
		return nil
	}
	return nodes
}

// depot returns the index of the depot, or -1. A complete file that names none
// has it first.
func (r *reader) depot(size int) int {
	const key = "DEPOT_SECTION"
	_, complete := r.entries["EOF"]
	if _, named := r.entries[key]; complete && !named {
		return 0
	}
	e, ok := r.need(key)
	if !ok {
		return -1
	}
	depot := -1
	for line, word := range e.Words() {
		if x, _ := text.Plain(word); x == -1 {
			complete = true
			continue
		}
		if depot >= 0 {
			r.Fail(line, "there is more than one depot, which the model cannot express")
			return -1
		}
		depot = r.Count(line, key, word, 1, size) - 1
		if depot < 0 {
			return -1
		}
	}
	if depot < 0 {
		r.Fail(e.Line, "%s names no depot", key)
	} else if !complete {
		r.Fail(r.end, "the file ends with no -1 after the depot (is it cut short?)")
	}
	return depot
}

// atNode returns the place of a node's field.
func (r *reader) atNode(field string, node int) string {
	key := map[string]string{
		"Customers.Place": "NODE_COORD_SECTION", "Customers.Pallets": "DEMAND_SECTION", "Customers.Service": "SERVICE_TIME_SECTION",
		"Customers.Earliest": "TIME_WINDOW_SECTION", "Customers.Latest": "TIME_WINDOW_SECTION",
	}[field]
	if lines := r.lines[key]; lines != nil {
		return text.AtLine(r.Path, lines[node])
	}
	return r.Path
}
