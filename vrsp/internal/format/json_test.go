package format

import (
	"strings"
	"testing"
)

func TestBadJSON(t *testing.T) {
	for _, c := range []struct{ edits, want []string }{
		{[]string{`"capacity": 16,`, `"capacity": 16`}, []string{"f: line 7: this is not valid JSON"}},
		{[]string{`"format": 1`, `"format": 4`, `"name"`, `"later"`}, []string{"line 2, format: this is format 4, and this release reads up to format 3"}},
		{[]string{`"format": 1,`, ``}, []string{`line 1: an instance starts with "format": 1`}},
		{[]string{`"name"`, `"status"`}, []string{"this is a result, not an instance"}},
		{[]string{`"changeover"`, `"changeovr"`, `"service": 6`, `"service": -6`, `32.5`, `"x"`}, []string{
			`line 8: the key "changeovr" is unknown; did you mean "changeover"?`,
			"line 16, customers[1].service: -6 cannot be negative",
			`line 21, travel_times[2][3]: "x" is not a number`,
		}},
		{[]string{`"pallets": 4`, `"pallets": 4, "Pallets": 5`}, []string{"line 16, customers[1].pallets: the key is given twice"}},
		{[]string{`"pallets": 7, `, ``}, []string{"line 17, customers[2].pallets: it is missing"}},
		{[]string{`"pallets": 7`, `"pallets": 17`}, []string{"line 17, customers[2].pallets: customer 2 orders 17 pallets"}},
		{[]string{`[60, 0, 8]`, `[60, 8]`}, []string{"line 16, customers[1].units: the list has 2 elements, but needs 3"}},
		{[]string{`[60, 0, 8]`, `[60, 0, 9]`}, []string{"line 10, products[3]: supply differs from demand for product 3"}},
		{[]string{`"3": 4`, `"03": 4`}, []string{`line 13, loads[2].units: there is no product "03"; did you mean "3"?`}},
		{[]string{`[18, 31, 0]`, `null`}, []string{`line 22, travel_times[3]: "null" must be a list`}},
		{[]string{`150.5`, `"1,234"`}, []string{`line 17, customers[2].latest: "1,234" is ambiguous`}},
		{[]string{`150.5`, `1e999`}, []string{`"1e999" is not a finite number`}},
		{[]string{`"horizon": 300`, `"dock_distance": "far"`}, []string{`line 9, settings: the dock distance is "far"`}},
		{[]string{`"customers": [`, `"customers": [` + strings.Repeat("{},", 2000)}, []string{"customers: there are more than the limit of 2000"}},
	} {
		_, err := readEdited(t, "small.json", c.edits...)
		expectErrors(t, err, c.want...)
	}
}
