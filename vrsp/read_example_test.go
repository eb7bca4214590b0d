package vrsp_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/crossdock/crossdock/vrsp"
)

func ExampleRead() {
	in, err := vrsp.Read("../instances/example")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Name, "has", len(in.Customers), "customers, of whom the first is", in.CustomerName(1))
	// Output: Example has 12 customers, of whom the first is Harbour Market
}

func ExampleGenerate() {
	in, err := vrsp.Generate(vrsp.Recipe{Seed: 1, Customers: 30, MaxPallets: 8, SplitShare: 0.25})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Name, "has", in.InboundDocks, "inbound docks")
	// Output: generated-C30-L10-P20-seed1 has 4 inbound docks
}

// An instance that is built in Go is validated as a file is.
func ExampleWrite() {
	in := &vrsp.Instance{
		InboundDocks: 1, OutboundDocks: 1, Capacity: 10, LoadingTime: 2, Place: &vrsp.Place{},
		Products:  []vrsp.Product{{Name: "rice", Volume: 0.04}},
		Loads:     []vrsp.Load{{Unloading: 20, Units: []float64{90}}},
		Customers: []vrsp.Customer{{Place: &vrsp.Place{X: 3, Y: 4}, Pallets: 3, Units: []float64{100}, Latest: 120}},
	}
	fmt.Println(in.Validate())

	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	in.Customers[0].Units[0] = 90
	fmt.Println(vrsp.Write(filepath.Join(dir, "day.json"), in))
	// Output:
	// supply differs from demand for product rice: the loads carry 90 units and the customers order 100
	// <nil>
}
