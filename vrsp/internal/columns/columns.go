// Package columns defines every column of the tables that we produce, once. Data packages
// and docs/columns.md are written from it.
package columns

//go:generate go test -run TestTheReferenceIsCurrent -update

// Type is a type of Frictionless's Table Schema.
type Type string

// The types.
const (
	String  Type = "string"
	Integer Type = "integer"
	Number  Type = "number"
	Boolean Type = "boolean"
	Any     Type = "any"
)

// Column defines one column. Text and truth values have no Unit.
type Column struct {
	Name    string
	Type    Type
	Unit    string
	Meaning string
}

// The names under which a table has its record.
const (
	InstanceHash = "instance_hash"
	Version      = "version"
)

// The units. docs/columns.md explains them.
const (
	ClockTime   = "clock time, hh:mm:ss"
	ClockMinute = "clock time, hh:mm"

	cost       = "cost"
	time       = "time"
	perTime    = "cost per time"
	perVehicle = "cost per vehicle"
	percent    = "%"
	points     = "percentage points"
	share      = "share"
	factor     = "factor"
	count      = "count"
	ordinal    = "number from 1"
	pallets    = "pallets"
	vehicles   = "vehicles"
	distance   = "km, or time"
	kg         = "kg"
	weight     = "weight"
	units      = "units of product"
)

// Table holds the columns of one kind of table.
type Table struct {
	Title   string
	Of      string // which tables these are, in Markdown
	Columns []Column
}

// common are the tables whose columns mean the same wherever a table does not define them itself.
var common = []*Table{Instances, Settings, Fronts, Runs, Deltas, Intervals, Calibrations, Prices, Paper}

// All lists the tables in the order of the reference.
var All = []*Table{
	Instances, Settings, Notes, Fronts, Runs, Deltas, Summaries, Intervals, Calibrations, Prices, Paper, Indices,
	Comparisons, Gains, Curves, Simulations, Plans, Sheets,
}

// Find returns what a name means in the table.
func (t *Table) Find(name string) (Column, bool) {
	for _, table := range append([]*Table{t}, common...) {
		for _, c := range table.Columns {
			if c.Name == name {
				return c, true
			}
		}
	}
	return Column{}, false
}

// withEnds returns a column and those of the two ends of its interval.
func withEnds(c Column, interval string) []Column {
	return append([]Column{c}, ends(c.Name, c.Unit, interval)...)
}

// ends returns the columns NAME_low and NAME_high.
func ends(name, unit, interval string) []Column {
	return []Column{
		{name + "_low", Number, unit, "The low end of " + interval + "."},
		{name + "_high", Number, unit, "The high end of " + interval + "."},
	}
}
