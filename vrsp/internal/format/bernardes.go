package format

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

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
	bernardesTitles = []string{
		titleSeed, titleLoads, titleInDocks, titleOutDocks, titleVehicles, titleCapacity, titleCustomers,
		titleProducts, titleLoading, titleService, titleChangeover, titleUnloading, titleWindows,
		titlePallets, titleOrders, titleSupply, titleVolumes, titleTravel, titleShift, titleName,
	}
	// The model needs none of these, nor the name.
	bernardesNotes = []string{titleSeed, titleVehicles, titleShift}

	// A spreadsheet that saves the file as CSV pads each title with commas.
	paddedTitle = regexp.MustCompile(`#"?,+\n`)
)

func isBernardesTitle(line string) bool { return line[len(line)-1] == '#' && line[0] != '#' }

// bernardesTitle returns the title that a line stands for, or "".
func bernardesTitle(line string) string {
	key := keyword(line[:min(len(line), 200)])
	for _, title := range bernardesTitles {
		if keyword(title) == key {
			return title
		}
	}
	return ""
}

type bernardesReader struct {
	report
	path     string
	numbers  notation
	sections map[string]section
	rowLines map[string][]int // by title: the line of each row, or of each entry of a list
}

func readBernardes(path, text string) (*model.Instance, error) {
	if paddedTitle.MatchString(text[:min(len(text), 1<<14)]) {
		text = strings.ReplaceAll(text, ",", " ")
	}
	r := &bernardesReader{path: path, rowLines: map[string][]int{}}
	r.numbers = notation{survey: passage{text, 1}.allWords, usual: '.'}
	if r.split(text); r.failed() {
		return nil, r.err()
	}
	in := &model.Instance{Name: stem(path), Settings: model.DefaultSettings()}
	for _, line := range r.sections[titleName].lines() {
		in.Name = line
		break
	}
	customers := r.count(titleCustomers, 1, model.MaxCustomers)
	loads := r.count(titleLoads, 0, model.MaxLoads)
	products := r.count(titleProducts, 0, model.MaxProducts)
	if r.failed() {
		return nil, r.err()
	}
	in.InboundDocks = r.count(titleInDocks, 1, model.MaxDocks)
	in.OutboundDocks = r.count(titleOutDocks, 1, model.MaxDocks)
	in.Capacity = r.count(titleCapacity, 1, model.MaxCapacity)
	in.LoadingTime = r.scalar(titleLoading)
	in.Changeover = r.scalar(titleChangeover)
	if !r.fill(in, customers, loads, products) {
		return nil, r.err()
	}
	return r.finish(in, r.locate)
}

// split finds the sections, and reports those that are unknown, repeated or missing.
func (r *bernardesReader) split(text string) {
	r.sections = map[string]section{}
	for s := range sections(text, isBernardesTitle) {
		title := bernardesTitle(s.title)
		switch earlier, repeated := r.sections[title]; {
		case title == "" && count(s.lines()) > 0:
			r.add(atLine(r.path, s.line), "the section %s is unknown%s", quote(s.title), suggest(s.title, bernardesTitles))
		case repeated:
			r.add(r.at(title, s.line), "the section is already on line %d", earlier.line)
		case title != "":
			r.sections[title] = s
		}
		if r.full() {
			return
		}
	}
	var missing []string
	for _, title := range bernardesTitles {
		if _, ok := r.sections[title]; !ok && title != titleName && !slices.Contains(bernardesNotes, title) {
			missing = append(missing, quote(strings.TrimSpace(title)))
		}
	}
	if len(missing) > 0 {
		r.add(atLine(r.path, lastLine(text)), "the file ends with %s missing (is it cut short?): %s",
			plural(len(missing), "section"), strings.Join(missing, ", "))
	}
}

// fill reads the lists and tables, and reports whether all had the right shape.
func (r *bernardesReader) fill(in *model.Instance, customers, loads, products int) bool {
	const stops = "one for the cross-dock, each customer and the cross-dock again"
	for _, title := range bernardesNotes {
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
	for l := range loads {
		in.Loads = append(in.Loads, model.Load{Unloading: unloading[l], Units: columnOf(supply, l)})
	}
	for i := range customers {
		c := model.Customer{Units: columnOf(orders, i), Earliest: windows[i+1][0], Latest: windows[i+1][1]}
		c.Pallets = r.whole(titlePallets, i, pallets[i], 0, model.MaxCapacity)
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
func (r *bernardesReader) horizon(windows [][]float64) float64 {
	last := len(windows) - 1
	for _, row := range []int{0, last} {
		if opening := windows[row][0]; opening > 0 {
			r.add(r.atRow(titleWindows, row), "the cross-dock opens at %v: times count from its opening, so that must be 0", opening)
		}
	}
	first, second := windows[0][1], windows[last][1]
	if first < second || first > second {
		r.add(r.atRow(titleWindows, last), "the cross-dock closes at %v here but at %v on line %d: make them equal", second, first, r.rowLines[titleWindows][0])
	}
	return first
}

func columnOf(table [][]float64, j int) []float64 {
	var column []float64
	for _, row := range table {
		column = append(column, row[j])
	}
	return column
}

// count reads a whole number, and returns 0 for one that it reports.
func (r *bernardesReader) count(title string, least, most int) int {
	return r.whole(title, 0, r.scalar(title), least, most)
}

func (r *bernardesReader) whole(title string, entry int, x float64, least, most int) int {
	n, err := whole(x, least, most)
	if err != nil && !math.IsNaN(x) {
		r.add(r.atRow(title, entry), "%v", err)
	}
	return n
}

func (r *bernardesReader) scalar(title string) float64 {
	if list := r.list(title, 1, "just one"); list != nil {
		return list[0]
	}
	return math.NaN()
}

// list reads n numbers, on any number of lines. It returns nil for another count.
func (r *bernardesReader) list(title string, n int, why string) []float64 {
	s := r.sections[title]
	found, last := 0, s.line
	for line := range s.words() {
		found, last = found+1, line
	}
	if found != n {
		r.add(r.at(title, last), "found %s, but expected %d (%s)", plural(found, "number"), n, why)
		return nil
	}
	list := make([]float64, 0, n)
	for line, word := range s.words() {
		list = append(list, r.number(title, line, word))
		r.rowLines[title] = append(r.rowLines[title], line)
	}
	return list
}

// table reads one row a line. It returns nil for another shape, and allocates
// only for numbers that are really there.
func (r *bernardesReader) table(title string, rows int, whyRows string, columns int, whyColumns string) [][]float64 {
	s := r.sections[title]
	found, last := 0, s.line
	for line := range s.lines() {
		found, last = found+1, line
	}
	if columns == 0 && found == 0 {
		return make([][]float64, rows)
	}
	if found != rows {
		r.add(r.at(title, last), "found %s, but expected %d (%s)", plural(found, "row"), rows, whyRows)
		return nil
	}
	table, row := make([][]float64, 0, rows), make([]float64, 0, columns)
	for line, text := range s.lines() {
		found, row = 0, row[:0]
		for word := range words(text) {
			if found++; found <= columns {
				row = append(row, r.number(title, line, word))
			}
		}
		if found != columns {
			r.add(r.at(title, line), "found %s, but expected %d (%s)", plural(found, "number"), columns, whyColumns)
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

func (r *bernardesReader) number(title string, line int, word string) float64 {
	if r.full() {
		return math.NaN()
	}
	x, err := r.numbers.amount(word)
	if err != nil {
		r.add(r.at(title, line), "%v", err)
		return math.NaN()
	}
	return x
}

func (r *bernardesReader) at(title string, line int) string {
	return fmt.Sprintf("%s, section %q", atLine(r.path, line), strings.TrimSpace(title))
}

func (r *bernardesReader) atRow(title string, row int) string {
	return r.at(title, r.rowLines[title][row])
}

// locate places the faults that reading alone does not find.
func (r *bernardesReader) locate(f model.Fault) string {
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
			return r.at(titleOrders, orders)
		}
		return fmt.Sprintf("%s, and line %d", r.atRow(titleSupply, f.Index[0]), orders)
	}
	return r.path
}
