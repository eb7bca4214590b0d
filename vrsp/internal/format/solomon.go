package format

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// solomonColumns are the first words of the usual headers, in the usual order.
var solomonColumns = []string{"cust", "xcoord", "ycoord", "demand", "ready", "due", "service"}

// isSolomonHeader recognises the header of the customers' table.
func isSolomonHeader(line string) bool {
	if len(line) > 500 || line[0] <= '9' {
		return false
	}
	key := keyword(line)
	return strings.Contains(key, "xcoord") && strings.Contains(key, "demand")
}

type solomonReader struct {
	report
	path    string
	numbers notation
	lines   []int // by node
}

func readSolomon(path, text string) (*model.Instance, error) {
	var table section
	for table = range sections(text, isSolomonHeader) {
		break
	}
	if table.line == 0 {
		return nil, model.Invalid("%s: the file ends with no table of customers (is it cut short?)", atLine(path, lastLine(text)))
	}
	// Commas in the header show that they part the columns.
	if strings.Contains(table.title, ",") {
		return readSolomon(path, strings.ReplaceAll(text, ",", " "))
	}
	r := &solomonReader{path: path, numbers: notation{survey: passage{text, 1}.allWords, usual: '.'}}
	in := routingInstance(path)
	r.preamble(in, passage{text, 1}, table.line)
	// A second header must not hide the rows below it.
	table.text = text[offsetOfLine(text, table.first):]
	nodes := r.nodes(table)
	if len(nodes) < 2 || in.Capacity == 0 {
		if !r.failed() {
			r.add(atLine(path, lastLine(text)), "the file ends with no customer (is it cut short?)")
		}
		return nil, r.err()
	}
	setDepot(in, nodes[0], &r.report, func(string) string { return atLine(path, r.lines[0]) })
	in.Customers = nodes[1:]
	if _, err := r.finish(in, r.locate); err != nil {
		return nil, err
	}
	in.TravelTimes = distances(in, toTenths)
	return r.finish(in, r.locate)
}

func offsetOfLine(text string, number int) int {
	offset := 0
	for line := range strings.Lines(text) {
		if number--; number == 0 {
			break
		}
		offset += len(line)
	}
	return offset
}

// preamble reads the name and the capacity. The numbers come in the order of
// the words NUMBER and CAPACITY, whether beside them or on the line below.
func (r *solomonReader) preamble(in *model.Instance, file passage, end int) {
	var asked []string
	inVehicle, found := false, false
	for number, line := range file.lines() {
		if number >= end {
			break
		}
		key := keyword(line[:min(len(line), 100)])
		if inVehicle = inVehicle || key == "vehicle" || strings.HasPrefix(key, "vehiclenumber") || key == "numbercapacity"; !inVehicle {
			in.Name = line
			continue
		}
		for word := range words(line) {
			switch key := keyword(word); {
			case key == "number", key == "capacity":
				asked = append(asked, key)
			case len(asked) > 0 && key != "" && key != "vehicle":
				if asked[0] == "capacity" {
					in.Capacity, found = r.whole(number, word, 1), true
				}
				asked = asked[1:]
			}
		}
	}
	if !found {
		r.add(atLine(r.path, end), "there is no vehicle CAPACITY above the table of customers")
	}
}

// columns returns where each of solomonColumns stands, and how many there are.
func (r *solomonReader) columns(table section) (at []int, width int) {
	var header []string
	for word := range words(table.title) {
		// The second words of CUST NO., READY TIME and DUE DATE start no column.
		if key := keyword(word); !slices.Contains([]string{"", "no", "number", "time", "date"}, key) {
			header = append(header, key)
		}
	}
	for _, name := range solomonColumns {
		j := slices.IndexFunc(header, func(key string) bool { return strings.HasPrefix(key, name) })
		if j < 0 {
			r.add(atLine(r.path, table.line), "the header has no %s column", strings.ToUpper(name))
			return nil, 0
		}
		at = append(at, j)
	}
	return at, len(header)
}

// nodes reads the depot and the customers. It returns nil if a row is missing
// or incomplete.
func (r *solomonReader) nodes(table section) []model.Customer {
	at, width := r.columns(table)
	if at == nil {
		return nil
	}
	var nodes []model.Customer
	previous, sound := -1, true
	for line, text := range table.lines() {
		if len(nodes) > model.MaxCustomers {
			r.add(atLine(r.path, line), "there are more customers than the limit of %d", model.MaxCustomers)
		}
		if len(nodes) > model.MaxCustomers || r.full() {
			return nil
		}
		row, found := firstWords(text, width)
		if found != width {
			r.add(atLine(r.path, line), "found %s, but the header has %d columns", plural(found, "value"), width)
			previous, sound = -1, false
			continue
		}
		number := r.whole(line, row[at[0]], 0)
		if previous >= 0 && number != previous+1 {
			r.add(atLine(r.path, line), "customer %s follows customer %d: number them without gaps", row[at[0]], previous)
		}
		previous = number
		nodes = append(nodes, model.Customer{
			Place:    &model.Place{X: r.number(line, row[at[1]], r.numbers.parse), Y: r.number(line, row[at[2]], r.numbers.parse)},
			Pallets:  r.whole(line, row[at[3]], 0),
			Earliest: r.number(line, row[at[4]], r.numbers.amount),
			Latest:   r.number(line, row[at[5]], r.numbers.amount),
			Service:  r.number(line, row[at[6]], r.numbers.amount),
		})
		r.lines = append(r.lines, line)
	}
	if !sound {
		return nil
	}
	return nodes
}

// firstWords returns at most n words of a line, and how many it has in all.
func firstWords(line string, n int) (row []string, found int) {
	for word := range words(line) {
		if found++; found <= n {
			row = append(row, word)
		}
	}
	return row, found
}

func (r *solomonReader) number(line int, word string, parse func(string) (float64, error)) float64 {
	x, err := parse(word)
	if err != nil {
		r.add(atLine(r.path, line), "%v", err)
		return math.NaN()
	}
	return x
}

// whole returns 0 for a word that it reports.
func (r *solomonReader) whole(line int, word string, least int) int {
	n, err := r.numbers.count(word, least, model.MaxCapacity)
	if err != nil {
		r.add(atLine(r.path, line), "%v", err)
	}
	return n
}

func (r *solomonReader) locate(f model.Fault) string {
	if len(f.Index) > 0 && strings.HasPrefix(f.Field, "Customers.") {
		return atLine(r.path, r.lines[f.Index[0]+1])
	}
	return atLine(r.path, r.lines[0])
}

func solomonObstacles(in *model.Instance) []string {
	found := routingObstacles(in)
	if !in.RoutingOnly {
		return found
	}
	if placesOf(in) == nil {
		found = append(found, "it needs coordinates for every place")
	} else if !sameMatrix(model.TravelTimes(in), distances(in, toTenths)) {
		found = append(found, "its travel times are the straight lines cut to one decimal, and these are not")
	}
	return append(found, openEnds(in)...)
}

func writeSolomon(w io.Writer, in *model.Instance) error {
	fmt.Fprintf(w, "%s\n\nVEHICLE\nNUMBER     CAPACITY\n%6d %12d\n\nCUSTOMER\n", oneLine(in.Name), len(in.Customers), in.Capacity)
	fmt.Fprint(w, "CUST NO.   XCOORD.   YCOORD.    DEMAND   READY TIME   DUE DATE   SERVICE TIME\n\n")
	for i, c := range depotAndCustomers(in) {
		fmt.Fprintf(w, "%8d %9s %9s %9d %12s %10s %14s\n",
			i, spell(c.Place.X), spell(c.Place.Y), c.Pallets, spell(c.Earliest), spell(c.Latest), spell(c.Service))
	}
	return nil
}
