// Package bernardes reads and writes the format of the paper's instances.
package bernardes

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// The section titles of the Bernardes format, spelt as in its files.
const (
	titleSeed       = "Seed for function srand()"
	titleLoads      = "Inbound loads (suppliers)"
	titleInDocks    = "Inbound docks"
	titleOutDocks   = "Outbound docks"
	titleVehicles   = "Vehicle"
	titleCapacity   = "Vehicle capacity"
	titleCustomers  = "Customers"
	titleProducts   = "Number of products"
	titleLoading    = "Time to load one pallet "
	titleService    = "Service time per pallet"
	titleChangeover = "Changeover time"
	titleUnloading  = "Processing time for inbound load"
	titleWindows    = "Time window"
	titlePallets    = "Quantity of required pallets per customer"
	titleOrders     = "Quantity of required products per customer"
	titleSupply     = "Number of each product into inbound loads"
	titleVolumes    = "Volume of each product"
	titleTravel     = "Distance (travel time)"
	titleShift      = "Number to update the time windows"
	titleName       = "Instance"
)

var (
	titles = []string{
		titleSeed, titleLoads, titleInDocks, titleOutDocks, titleVehicles, titleCapacity, titleCustomers,
		titleProducts, titleLoading, titleService, titleChangeover, titleUnloading, titleWindows,
		titlePallets, titleOrders, titleSupply, titleVolumes, titleTravel, titleShift, titleName,
	}
	// The model needs none of these, nor the name.
	notes = []string{titleSeed, titleVehicles, titleShift}

	// A spreadsheet that saves the file as CSV pads each title with commas.
	paddedTitle = regexp.MustCompile(`#"?,+\n`)
)

// Shows reports whether a line belongs to this format and no other.
func Shows(line string) bool { return isTitle(line) && titleOf(line) != "" }

func isTitle(line string) bool { return line[len(line)-1] == '#' && line[0] != '#' }

// titleOf returns the title that a line stands for, or "".
func titleOf(line string) string {
	key := text.Keyword(line[:min(len(line), 200)])
	for _, title := range titles {
		if text.Keyword(title) == key {
			return title
		}
	}
	return ""
}

type reader struct {
	text.LineReader
	sections map[string]text.Section
	rowLines map[string][]int // by title: the line of each row, or of each entry of a list
}

// Read reads and validates an instance. The path labels it.
func Read(path, content string) (*model.Instance, error) {
	if paddedTitle.MatchString(content[:min(len(content), 1<<14)]) {
		content = strings.ReplaceAll(content, ",", " ")
	}
	r := &reader{rowLines: map[string][]int{}}
	r.Path, r.Numbers = path, text.All(content).Notation()
	r.split(content)
	if r.Failed() {
		return nil, r.Err()
	}
	in := &model.Instance{Name: text.Stem(path), Settings: model.DefaultSettings()}
	for _, line := range r.sections[titleName].Lines() {
		in.Name = line
		break
	}
	customers := r.count(titleCustomers, 1, model.MaxCustomers)
	loads := r.count(titleLoads, 0, model.MaxLoads)
	products := r.count(titleProducts, 0, model.MaxProducts)
	if r.Failed() {
		return nil, r.Err()
	}
	in.InboundDocks = r.count(titleInDocks, 1, model.MaxDocks)
	in.OutboundDocks = r.count(titleOutDocks, 1, model.MaxDocks)
	in.Capacity = r.count(titleCapacity, 1, model.MaxCapacity)
	in.LoadingTime = r.scalar(titleLoading)
	in.Changeover = r.scalar(titleChangeover)
	if !r.fill(in, customers, loads, products) {
		return nil, r.Err()
	}
	// The files are balanced, so here a surplus means damage.
	return r.Conclude(in, model.ValidateBalanced(in), r.locate)
}

// split finds the sections, and reports those that are unknown, repeated or missing.
func (r *reader) split(content string) {
	r.sections = map[string]text.Section{}
	for s := range text.Sections(content, isTitle) {
		title := titleOf(s.Title)
		switch earlier, repeated := r.sections[title]; {
		case title == "" && text.Count(s.Lines()) > 0:
			r.Fail(s.Line, "the section %s is unknown%s", text.Quote(s.Title), text.Suggest(s.Title, titles))
		case repeated:
			r.Add(r.At(s.Line, partOf(title)), "the section is already on line %d", earlier.Line)
		case title != "":
			r.sections[title] = s
		}
		if r.Full() {
			return
		}
	}
	var missing []string
	for _, title := range titles {
		if _, ok := r.sections[title]; !ok && title != titleName && !slices.Contains(notes, title) {
			missing = append(missing, text.Quote(strings.TrimSpace(title)))
		}
	}
	if len(missing) > 0 {
		r.Fail(text.LastLine(content), "the file ends with %s missing (is it cut short?): %s",
			text.Plural(len(missing), "section"), strings.Join(missing, ", "))
	}
}

// fill reads the lists and tables, and reports whether all had the right shape.
func (r *reader) fill(in *model.Instance, customers, loads, products int) bool {
	const stops = "one for the cross-dock, each customer and the cross-dock again"
	for _, title := range notes {
		if _, ok := r.sections[title]; ok {
			r.scalar(title)
		}
	}
	service := r.scalar(titleService)
	unloading := r.list(titleUnloading, loads, "one for each load")
	windows := r.table(titleWindows, customers+2, stops, 2, "a start and an end")
	pallets := r.list(titlePallets, customers, "one for each customer")
	orders := r.table(titleOrders, products, "one for each product", customers, "one for each customer")
	supply := r.table(titleSupply, products, "one for each product", loads, "one for each load")
	volumes := r.list(titleVolumes, products, "one for each product")
	travel := r.table(titleTravel, customers+2, stops, customers+2, stops)
	if unloading == nil || windows == nil || pallets == nil || orders == nil || supply == nil || volumes == nil || travel == nil {
		return false
	}
	for _, volume := range volumes {
		in.Products = append(in.Products, model.Product{Volume: volume})
	}
	columnOf := func(table [][]float64, j int) []float64 {
		return append([]float64(nil), text.Each(table, func(row []float64) float64 { return row[j] })...)
	}
	for l := range loads {
		in.Loads = append(in.Loads, model.Load{Unloading: unloading[l], Units: columnOf(supply, l)})
	}
	for i := range customers {
		c := model.Customer{Units: columnOf(orders, i), Earliest: windows[i+1][0], Latest: windows[i+1][1]}
		c.Pallets = r.Whole(r.rowLines[titlePallets][i], partOf(titlePallets), pallets[i], 0, model.MaxCapacity)
		c.Service = service * float64(c.Pallets)
		in.Customers = append(in.Customers, c)
	}
	in.Settings.Horizon = r.horizon(windows)
	// Vehicles leave from the first stop and return to the last.
	for i := range customers + 1 {
		if i > 0 {
			travel[i][0] = travel[i][customers+1]
		}
		in.TravelTimes = append(in.TravelTimes, slices.Clip(travel[i][:customers+1]))
	}
	return in.Capacity > 0 && in.InboundDocks > 0 && in.OutboundDocks > 0
}

// horizon returns the end of the cross-dock's window, which the file gives twice.
func (r *reader) horizon(windows [][]float64) float64 {
	last := len(windows) - 1
	for _, row := range []int{0, last} {
		if opening := windows[row][0]; opening > 0 {
			r.Add(r.atRow(titleWindows, row), "the cross-dock opens at %v: times count from its opening, so that must be 0", opening)
		}
	}
	first, second := windows[0][1], windows[last][1]
	if first < second || first > second {
		r.Add(r.atRow(titleWindows, last), "the cross-dock closes at %v here but at %v on line %d: make them equal", second, first, r.rowLines[titleWindows][0])
	}
	return first
}

// count reads a whole number, and returns 0 for one that it reports.
func (r *reader) count(title string, least, most int) int {
	x := r.scalar(title)
	if math.IsNaN(x) {
		return 0
	}
	return r.Whole(r.rowLines[title][0], partOf(title), x, least, most)
}

func (r *reader) scalar(title string) float64 {
	if list := r.list(title, 1, "just one"); list != nil {
		return list[0]
	}
	return math.NaN()
}

// list reads n numbers, on any number of lines. It returns nil for another count.
func (r *reader) list(title string, n int, why string) []float64 {
	s, part := r.sections[title], partOf(title)
	found, last := 0, s.Line
	for line := range s.Words() {
		found, last = found+1, line
	}
	if found != n {
		r.Add(r.At(last, part), "found %s, but expected %d (%s)", text.Plural(found, "number"), n, why)
		return nil
	}
	list := make([]float64, 0, n)
	for line, word := range s.Words() {
		list = append(list, r.Amount(line, part, word))
		r.rowLines[title] = append(r.rowLines[title], line)
	}
	return list
}

// table reads one row a line. It returns nil for another shape, and allocates
// only for numbers that are really there.
func (r *reader) table(title string, rows int, whyRows string, columns int, whyColumns string) [][]float64 {
	s, part := r.sections[title], partOf(title)
	found, last := 0, s.Line
	for line := range s.Lines() {
		found, last = found+1, line
	}
	if columns == 0 && found == 0 {
		return make([][]float64, rows)
	}
	if found != rows {
		r.Add(r.At(last, part), "found %s, but expected %d (%s)", text.Plural(found, "row"), rows, whyRows)
		return nil
	}
	table, row := make([][]float64, 0, rows), make([]float64, 0, columns)
	for line, content := range s.Lines() {
		found, row = 0, row[:0]
		for word := range text.Words(content) {
			found++
			if found <= columns {
				row = append(row, r.Amount(line, part, word))
			}
		}
		if found != columns {
			r.Add(r.At(line, part), "found %s, but expected %d (%s)", text.Plural(found, "number"), columns, whyColumns)
			continue
		}
		table = append(table, slices.Clone(row))
		r.rowLines[title] = append(r.rowLines[title], line)
	}
	if len(table) != rows {
		return nil
	}
	return table
}

func partOf(title string) string { return fmt.Sprintf("section %q", strings.TrimSpace(title)) }

func (r *reader) atRow(title string, row int) string {
	return r.At(r.rowLines[title][row], partOf(title))
}

// locate places the faults that reading alone does not find.
func (r *reader) locate(f model.Fault) string {
	switch f.Field {
	case "Customers.Pallets":
		return r.atRow(titlePallets, f.Index[0])
	case "Customers.Latest":
		return r.atRow(titleWindows, f.Index[0]+1)
	case "Customers.Service":
		return r.atRow(titleService, 0)
	case "Products":
		orders := r.rowLines[titleOrders][f.Index[0]]
		if len(r.rowLines[titleSupply]) == 0 {
			return r.At(orders, partOf(titleOrders))
		}
		return fmt.Sprintf("%s, and line %d", r.atRow(titleSupply, f.Index[0]), orders)
	}
	return r.Path
}
