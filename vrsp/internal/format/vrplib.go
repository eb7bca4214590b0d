package format

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

var (
	vrplibKeys = []string{
		"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME",
		"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "EOF",
		"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION",
		"TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "DEPOT_SECTION",
	}
	// A line is a keyword, and its value or nothing.
	vrplibLine = regexp.MustCompile(`^([A-Za-z]\w*)[\s\x{a0};,"]*(:?)(.*)$`)
	// A spreadsheet that saves the file as CSV pads each keyword with commas.
	paddedSection = regexp.MustCompile(`(?i)_SECTION"?,+\n`)
)

func startsWithLetter(line string) bool {
	c := line[0] | 0x20
	return c >= 'a' && c <= 'z'
}

// isVRPLIBKey accepts every line that starts with a word, except a row of the
// matrix that starts with NaN or Inf, which is better reported as a number.
func isVRPLIBKey(line string) bool {
	if !startsWithLetter(line) {
		return false
	}
	row, _ := firstWords(line[:min(len(line), 12)], 1)
	return !isInfinity(row[0]) && !strings.EqualFold(row[0], "nan")
}

// An entry is a keyword of a VRPLIB file, with its value or its rows.
type entry struct {
	value string
	section
}

type vrplibReader struct {
	report
	path    string
	numbers notation
	end     int // the last line
	entries map[string]entry
	lines   map[string][]int // by section: the line of each node
}

func readVRPLIB(path, text string) (*model.Instance, error) {
	if paddedSection.MatchString(text[:min(len(text), 1<<14)]) {
		text = strings.ReplaceAll(text, ",", " ")
	}
	r := &vrplibReader{path: path, end: lastLine(text), lines: map[string][]int{}}
	r.numbers = notation{survey: r.rowWords, usual: '.'}
	r.split(text)
	r.oneOf("TYPE", "CVRP", "ACVRP", "VRPTW", "CVRPTW")
	r.oneOf("EDGE_WEIGHT_TYPE", "EUC_2D", "EXPLICIT")
	size := r.count("DIMENSION", 2, model.MaxCustomers+1)
	in := routingInstance(path)
	in.Capacity = r.count("CAPACITY", 1, model.MaxCapacity)
	if r.need("EDGE_WEIGHT_TYPE"); r.failed() {
		return nil, r.err()
	}
	if name := r.entries["NAME"].value; name != "" {
		in.Name = name
	}
	explicit := strings.EqualFold(r.entries["EDGE_WEIGHT_TYPE"].value, "EXPLICIT")
	nodes, depot := r.nodes(size, explicit), r.depot(size)
	var weights [][]float64
	if explicit {
		weights = r.weights(size)
	} else if e, ok := r.entries["EDGE_WEIGHT_SECTION"]; ok {
		r.add(atLine(path, e.line), "there are edge weights, but the EDGE_WEIGHT_TYPE is not EXPLICIT")
	}
	if nodes == nil || depot < 0 || explicit && weights == nil {
		return nil, r.err()
	}
	return r.assemble(in, nodes, depot, weights)
}

// assemble puts the depot first, as a .sol file numbers the nodes, and validates.
func (r *vrplibReader) assemble(in *model.Instance, nodes []model.Customer, depot int, weights [][]float64) (*model.Instance, error) {
	if _, ok := r.entries["SERVICE_TIME_SECTION"]; !ok {
		nodes[depot].Service = 0
	}
	setDepot(in, nodes[depot], &r.report, func(field string) string { return r.atNode(field, depot) })
	toFront(nodes, depot)
	in.Customers = nodes[1:]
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
	if _, err := r.finish(in, locate); err != nil {
		return nil, err
	}
	if weights == nil {
		in.TravelTimes = distances(in, math.Round)
	}
	return r.finish(in, locate)
}

// toFront moves one element to the front, and keeps the order of the others.
func toFront[T any](list []T, i int) {
	moved := list[i]
	copy(list[1:i+1], list[:i])
	list[0] = moved
}

// split finds the keywords. One that we do not know may change the problem, so
// it is an error, unless it looks like a title above the first that we know.
func (r *vrplibReader) split(text string) {
	r.entries = map[string]entry{}
	for s := range sections(text, isVRPLIBKey) {
		m := vrplibLine.FindStringSubmatch(s.title[:min(len(s.title), 1000)])
		key, at := strings.ToUpper(m[1]), atLine(r.path, s.line)
		earlier, repeated := r.entries[key]
		switch {
		case key == "DISTANCE":
			r.add(at, "DISTANCE limits the length of a route, which the model cannot express")
		case !slices.Contains(vrplibKeys, key):
			if len(r.entries) > 0 || m[2] == ":" && key == m[1] {
				r.add(at, "the keyword %s is not supported%s", quote(m[1]), suggestIfClose(key, vrplibKeys))
			}
		case repeated && key != "COMMENT":
			r.add(at, "%s is already on line %d", key, earlier.line)
		case strings.HasSuffix(key, "_SECTION") && trim(m[3]) != "":
			r.add(at, "the rows of %s must start on the next line", key)
		default:
			r.entries[key] = entry{trim(m[3]), s}
			r.noRows(key)
		}
		if r.full() || key == "EOF" {
			return
		}
	}
}

func (r *vrplibReader) noRows(key string) {
	if strings.HasSuffix(key, "_SECTION") || key == "EOF" || key == "COMMENT" {
		return
	}
	for line := range r.entries[key].lines() {
		r.add(atLine(r.path, line), "this row is in no section")
		return
	}
}

// rowWords yields the words below the keywords, and so not those of a comment.
func (r *vrplibReader) rowWords(yield func(string) bool) {
	for _, e := range r.entries {
		for word := range e.allWords {
			if !yield(word) {
				return
			}
		}
	}
}

func (r *vrplibReader) need(key string) (entry, bool) {
	e, ok := r.entries[key]
	if !ok {
		r.add(atLine(r.path, r.end), "the file ends with no %s (is it cut short?)", key)
	}
	return e, ok
}

// oneOf returns the value of a keyword, which may be absent, in upper case.
func (r *vrplibReader) oneOf(key string, allowed ...string) string {
	e, ok := r.entries[key]
	value := strings.ToUpper(e.value)
	if ok && !slices.Contains(allowed, value) {
		r.add(atLine(r.path, e.line), "%s %s is not supported, only %s", key, quote(e.value), strings.Join(allowed, ", "))
		return ""
	}
	return value
}

func (r *vrplibReader) count(key string, least, most int) int {
	e, ok := r.need(key)
	if !ok {
		return 0
	}
	n, err := r.numbers.count(e.value, least, most)
	r.check(e.line, key, err)
	return n
}

func (r *vrplibReader) check(line int, key string, err error) {
	if err != nil {
		r.add(atLine(r.path, line)+", "+key, "%v", err)
	}
}

func (r *vrplibReader) number(line int, key, word string) float64 {
	parse := r.numbers.amount
	if key == "NODE_COORD_SECTION" || key == "DISPLAY_DATA_SECTION" {
		parse = r.numbers.parse
	}
	x, err := parse(word)
	if r.check(line, key, err); err != nil {
		return math.NaN()
	}
	return x
}

// nodes reads every section that has a row for each node. It returns nil if
// one has the wrong shape.
func (r *vrplibReader) nodes(size int, explicit bool) []model.Customer {
	nodes, sound := make([]model.Customer, size), true
	service := 0.0
	if e, ok := r.entries["SERVICE_TIME"]; ok {
		service = r.number(e.line, "SERVICE_TIME", e.value)
	}
	for i := range nodes {
		nodes[i] = model.Customer{Service: service, Latest: math.Inf(1)}
	}
	read := func(key string, needed bool, width int, set func(c *model.Customer, line int, row []float64)) {
		if _, ok := r.entries[key]; ok || needed {
			sound = r.rows(key, nodes, width, set) && sound
		}
	}
	place := func(c *model.Customer, _ int, row []float64) { c.Place = &model.Place{X: row[0], Y: row[1]} }
	read("DISPLAY_DATA_SECTION", false, 2, place)
	read("NODE_COORD_SECTION", !explicit, 2, place)
	read("DEMAND_SECTION", true, 1, func(c *model.Customer, line int, row []float64) {
		if !math.IsNaN(row[0]) {
			var err error
			c.Pallets, err = whole(row[0], 0, model.MaxCapacity)
			r.check(line, "DEMAND_SECTION", err)
		}
	})
	read("TIME_WINDOW_SECTION", false, 2, func(c *model.Customer, _ int, row []float64) { c.Earliest, c.Latest = row[0], row[1] })
	read("SERVICE_TIME_SECTION", false, 1, func(c *model.Customer, _ int, row []float64) { c.Service = row[0] })
	if !sound {
		return nil
	}
	return nodes
}

// rows reads a section whose rows are a node's number and width values.
func (r *vrplibReader) rows(key string, nodes []model.Customer, width int, set func(*model.Customer, int, []float64)) bool {
	e, ok := r.need(key)
	if !ok {
		return false
	}
	if found := count(e.lines()); found != len(nodes) {
		r.add(atLine(r.path, e.line), "%s has %s, but the DIMENSION is %d", key, plural(found, "row"), len(nodes))
		return false
	}
	lines, values := make([]int, len(nodes)), make([]float64, width)
	for line, text := range e.lines() {
		row, found := firstWords(text, width+1)
		if found != width+1 {
			r.add(atLine(r.path, line), "found %s, but a row of %s has %d", plural(found, "number"), key, width+1)
			continue
		}
		node, err := r.numbers.count(row[0], 1, len(nodes))
		if r.check(line, key, err); err != nil {
			continue
		}
		if lines[node-1] > 0 {
			r.add(atLine(r.path, line), "node %d is already on line %d", node, lines[node-1])
			continue
		}
		for j := range values {
			values[j] = r.number(line, key, row[j+1])
		}
		lines[node-1] = line
		set(&nodes[node-1], line, values)
	}
	r.lines[key] = lines
	return !slices.Contains(lines, 0)
}

// depot returns the index of the depot, or -1. A complete file that names none
// has it first.
func (r *vrplibReader) depot(size int) int {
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
	for line, word := range e.words() {
		if x, _ := plain(word); x == -1 {
			complete = true
			continue
		}
		if depot >= 0 {
			r.add(atLine(r.path, line), "there is more than one depot, which the model cannot express")
			return -1
		}
		node, err := r.numbers.count(word, 1, size)
		if r.check(line, key, err); err != nil {
			return -1
		}
		depot = node - 1
	}
	if depot < 0 {
		r.add(atLine(r.path, e.line), "%s names no depot", key)
	} else if !complete {
		r.add(atLine(r.path, r.end), "the file ends with no -1 after the depot (is it cut short?)")
	}
	return depot
}

// atNode returns the place of a node's field.
func (r *vrplibReader) atNode(field string, node int) string {
	key := map[string]string{
		"Customers.Place": "NODE_COORD_SECTION", "Customers.Pallets": "DEMAND_SECTION", "Customers.Service": "SERVICE_TIME_SECTION",
		"Customers.Earliest": "TIME_WINDOW_SECTION", "Customers.Latest": "TIME_WINDOW_SECTION",
	}[field]
	if lines := r.lines[key]; lines != nil {
		return atLine(r.path, lines[node])
	}
	return r.path
}
