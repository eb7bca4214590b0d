// Package solomon reads and writes Solomon's routing benchmarks.
package solomon

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// solomonColumns are the first words of the usual headers, in the usual order.
var columns = []string{"cust", "xcoord", "ycoord", "demand", "ready", "due", "service"}

var sign = regexp.MustCompile(`(?i)^NUMBER\W+CAPACITY$`)

// Shows reports whether a line belongs to this format and no other.
func Shows(line string) bool { return isHeader(line) || sign.MatchString(line) }

// isHeader recognises the header of the customers' table.
func isHeader(line string) bool {
	if len(line) > 500 || line[0] <= '9' {
		return false
	}
	key := text.Keyword(line)
	return strings.Contains(key, "xcoord") && strings.Contains(key, "demand")
}

type reader struct {
	text.LineReader
	lines    []int // by node
	warnings []string
}

// Read reads and validates an instance. The path labels it.
func Read(path, content string) (*model.Instance, error) {
	var table text.Section
	for number, line := range text.All(content).Lines() {
		if isHeader(line) {
			table = text.Section{Title: line, Line: number, Passage: text.Passage{Text: content[offsetOfLine(content, number+1):], First: number + 1}}
			break
		}
	}
	if table.Line == 0 {
		return nil, model.Invalid("%s: the file ends with no table of customers (is it cut short?)", text.AtLine(path, text.LastLine(content)))
	}
	// Commas in the header show that they part the columns.
	if strings.Contains(table.Title, ",") {
		return Read(path, strings.ReplaceAll(content, ",", " "))
	}
	r := &reader{LineReader: text.LineReader{Path: path, Numbers: text.All(content).Notation()}}
	in := parts.RoutingInstance(path)
	r.preamble(in, text.All(content), table.Line)
	nodes := r.nodes(table)
	if len(nodes) < 2 || in.Capacity == 0 {
		if !r.Failed() {
			r.Fail(text.LastLine(content), "the file ends with no customer (is it cut short?)")
		}
		return nil, r.Err()
	}
	parts.SetDepot(in, nodes[0], &r.Report, func(string) string { return text.AtLine(path, r.lines[0]) })
	in.Customers = nodes[1:]
	if in.StatedVehicles >= len(in.Customers) {
		in.StatedVehicles = 0 // no plan has more: this is how the format states none
	}
	if sign := cutShort(in, content); sign != "" {
		r.warnings = append(r.warnings, "the file seems to be cut short: "+sign)
	}
	in.Warnings = append(in.Warnings, r.warnings...)
	if _, err := r.Finish(in, r.locate); err != nil {
		return nil, err
	}
	in.TravelTimes = parts.Distances(in, parts.Tenths)
	return r.Finish(in, r.locate)
}

// The names of Solomon's instances, as R101, and of Gehring and Homberger's, as
// R1_2_10, whose middle number counts hundreds of customers.
var benchmarkName = regexp.MustCompile(`(?i)^(?:C|R|RC)[12](?:\d\d|_(\d+)_\d+)$`)

// cutShort says what shows that a file has lost its end, or returns "". The
// format states no count.
func cutShort(in *model.Instance, content string) string {
	n := len(in.Customers)
	if m := benchmarkName.FindStringSubmatch(in.Name); m != nil {
		if hundreds, _ := strconv.Atoi(m[1]); hundreds == 0 && n != 25 && n != 50 && n != 100 {
			return fmt.Sprintf("it has %s, but %s has 100, or its first 25 or 50", text.Plural(n, "customer"), in.Name)
		} else if hundreds > 0 && n != 100*hundreds {
			return fmt.Sprintf("it has %s, but %s has %d", text.Plural(n, "customer"), in.Name, 100*hundreds)
		}
	}
	usual, last := in.Customers[0].Service, in.Customers[n-1].Service
	alike := n > 2 && !slices.ContainsFunc(in.Customers[:n-1], func(c model.Customer) bool { return c.Service != usual })
	if alike && last != usual && strings.HasPrefix(text.Spell(usual), text.Spell(last)) && strings.HasSuffix(content, text.Spell(last)) {
		return fmt.Sprintf("it ends in a service time of %v, where all others are %v", last, usual)
	}
	return ""
}

func offsetOfLine(text string, number int) int {
	offset := 0
	for line := range strings.Lines(text) {
		number--
		if number == 0 {
			break
		}
		offset += len(line)
	}
	return offset
}

// preamble reads the name, the fleet and the capacity. The numbers come in the order of
// the words NUMBER and CAPACITY, whether beside them or on the line below.
func (r *reader) preamble(in *model.Instance, file text.Passage, end int) {
	var asked []string
	inVehicle, found := false, false
	for number, line := range file.Lines() {
		if number >= end {
			break
		}
		key := text.Keyword(line[:min(len(line), 100)])
		inVehicle = inVehicle || key == "vehicle" || strings.HasPrefix(key, "vehiclenumber") || key == "numbercapacity"
		if !inVehicle {
			in.Name = line
			continue
		}
		for word := range text.Words(line) {
			switch key := text.Keyword(word); {
			case key == "number", key == "capacity":
				asked = append(asked, key)
			case len(asked) > 0 && key != "" && key != "vehicle":
				if asked[0] == "capacity" {
					in.Capacity, found = r.Count(number, "", word, 1, model.MaxCapacity), true
				} else {
					parts.SetStatedVehicles(in, word)
				}
				asked = asked[1:]
			}
		}
	}
	if !found {
		r.Fail(end, "there is no vehicle CAPACITY above the table of customers")
	}
}

// columns returns where each of solomonColumns stands, and how many there are.
func (r *reader) columns(table text.Section) (at []int, width int) {
	var header []string
	for word := range text.Words(table.Title) {
		// The second words of CUST NO., READY TIME and DUE DATE start no column.
		if key := text.Keyword(word); !slices.Contains([]string{"", "no", "number", "time", "date"}, key) {
			header = append(header, key)
		}
	}
	for _, name := range columns {
		j := slices.IndexFunc(header, func(key string) bool { return strings.HasPrefix(key, name) })
		if j < 0 {
			r.Fail(table.Line, "the header has no %s column", strings.ToUpper(name))
			return nil, 0
		}
		at = append(at, j)
	}
	var others []string
	for j, key := range header {
		if !slices.Contains(at, j) {
			others = append(others, text.Quote(strings.ToUpper(key)))
		}
	}
	if others != nil {
		r.warnings = append(r.warnings, "not used in solving: "+text.Some("column", others))
	}
	return at, len(header)
}

// nodes reads the depot and the customers. It returns nil if a row is missing
// or incomplete.
func (r *reader) nodes(table text.Section) []model.Customer {
	at, width := r.columns(table)
	if at == nil {
		return nil
	}
	var nodes []model.Customer
	previous, sound := -1, true
	for line, content := range table.Lines() {
		if len(nodes) > model.MaxCustomers {
			r.Fail(line, "there are more customers than the limit of %d", model.MaxCustomers)
		}
		if len(nodes) > model.MaxCustomers || r.Full() {
			return nil
		}
		row, found := text.FirstWords(content, width)
		if found != width {
			r.Fail(line, "found %s, but the header has %d columns", text.Plural(found, "value"), width)
			previous, sound = -1, false
			continue
		}
		number := r.Count(line, "", row[at[0]], 0, model.MaxCapacity)
		if previous >= 0 && number != previous+1 {
			r.Fail(line, "customer %s follows customer %d: number them without gaps", row[at[0]], previous)
		}
		previous = number
		nodes = append(nodes, model.Customer{
			Place:    &model.Place{X: r.Number(line, "", row[at[1]]), Y: r.Number(line, "", row[at[2]])},
			Pallets:  r.Count(line, "", row[at[3]], 0, model.MaxCapacity),
			Earliest: r.Amount(line, "", row[at[4]]),
			Latest:   r.Amount(line, "", row[at[5]]),
			Service:  r.Amount(line, "", row[at[6]]),
		})
		r.lines = append(r.lines, line)
	}
	if !sound {
		return nil
	}
	return nodes
}

func (r *reader) locate(f model.Fault) string {
	if len(f.Index) > 0 && strings.HasPrefix(f.Field, "Customers.") {
		return text.AtLine(r.Path, r.lines[f.Index[0]+1])
	}
	return text.AtLine(r.Path, r.lines[0])
}
