package format

import (
	"errors"
	"strings"
	"testing"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

func TestBadBernardesFiles(t *testing.T) {
	for _, c := range []struct{ edits, want []string }{
		{[]string{"20  35", "20"}, []string{`f: line 35, section "Processing time for inbound load": found 1 number, but expected 2 (one for each load)`}},
		{[]string{"20  35", "20  -35"}, []string{"line 35, section \"Processing time for inbound load\": -35 cannot be negative"}},
		{[]string{"32.5", "NaN", "0.08", "inf", "31", "1e999"}, []string{`line 57, section "Volume of each product": "inf" is not a finite`, `line 61, `, `line 62, `}},
		{[]string{"32.5", "0x20"}, []string{`"0x20" is not a number`}},
		{[]string{"4  7", "4  17"}, []string{"line 44, section \"Quantity of required pallets per customer\": customer 2 orders 17 pallets, more than the vehicle capacity of 16"}},
		{[]string{"4  7", "4  6.5"}, []string{"6.5 is not a whole number"}},
		{[]string{"6  4", "6  5"}, []string{`line 54, section "Number of each product into inbound loads", and line 49: supply differs from demand for product 3`}},
		{[]string{"6  4", "6  x", "100  110", "100  90"}, []string{`line 54`, "line 39, section \"Time window\": the window of customer 1 ends at 90"}},
		{[]string{"100  110\n", ""}, []string{"line 40, section \"Time window\": found 3 rows, but expected 4"}},
		{[]string{"8  2", "8  2  0"}, []string{"line 49, section \"Quantity of required products per customer\": found 3 numbers, but expected 2"}},
		{[]string{"0  300", "0  250"}, []string{"line 41, section \"Time window\": the cross-dock closes at 300 here but at 250 on line 38"}},
		{[]string{"0  300", "5  300"}, []string{"line 38, section \"Time window\": the cross-dock opens at 5"}},
		{[]string{"150.5", "1,234"}, []string{`line 40, section "Time window": "1,234" is ambiguous: write 1234 if the mark parts thousands, or 1,2340 if it is a decimal mark`}},
		{[]string{"Customers.#\n2", "Customers.#\n2000000000"}, []string{"line 20, section \"Customers\": 2000000000 is past the limit of 2000"}},
		{[]string{"Outbound docks.#\n2", "Outbound docks.#\n0"}, []string{"line 11, section \"Outbound docks\": 0 is too small"}},
		{[]string{"Changeover time", "Changover time"}, []string{`line 31: the section "Changover time.#" is unknown; did you mean "Changeover time"?`, "1 section missing"}},
		{[]string{"Vehicle.#", "Customers.#"}, []string{"line 19, section \"Customers\": the section is already on line 13"}},
	} {
		_, err := readEdited(t, "small.txt", c.edits...)
		expectErrors(t, err, c.want...)
	}
}

// A file may be cut only where nothing that the model uses is lost.
func TestCutFiles(t *testing.T) {
	for name, lastUsed := range map[string]string{"small.txt": "\n\nNumber to", "small.vrp": "\nEOF", "small.json": "}\n\x00"} {
		text := fixture(t, name)
		end := strings.Index(text+"\x00", lastUsed)
		for cut := range end {
			_, err := Read("f", []byte(text[:cut]), anyProblem)
			if !errors.Is(err, model.ErrInput) || !strings.HasPrefix(err.Error(), "f: line ") {
				t.Fatalf("%s cut after %d bytes: error %v", name, cut, err)
			}
		}
	}
}

func TestErrorsStopAtTheCap(t *testing.T) {
	_, err := readEdited(t, "small.txt", "Instance.#", strings.Repeat("Vehicle.#\n2\n", 1000)+"Instance.#")
	if lines := strings.Split(err.Error(), "\n"); len(lines) != model.MaxFaults+1 || lines[model.MaxFaults] != "stopped after 50 errors" {
		t.Errorf("error: %v", err)
	}
}
