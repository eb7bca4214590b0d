package vrsp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/crossdock/crossdock/vrsp"
)

// twoShops has two customers on opposite sides, who want their goods at the
// same time: one vehicle holds both orders, but is late for one of them.
func twoShops() *vrsp.Instance {
	return &vrsp.Instance{
		Name: "two shops", InboundDocks: 1, OutboundDocks: 2, Capacity: 10, LoadingTime: 1,
		Place:    &vrsp.Place{},
		Products: []vrsp.Product{{Name: "flour", Volume: 0.03}},
		Loads:    []vrsp.Load{{Name: "mill", Unloading: 20, Units: []float64{100}}},
		Customers: []vrsp.Customer{
			{Name: "east", Place: &vrsp.Place{X: 10}, Pallets: 4, Units: []float64{50}, Earliest: 60, Latest: 60},
			{Name: "west", Place: &vrsp.Place{X: -10}, Pallets: 4, Units: []float64{50}, Earliest: 60, Latest: 60},
		},
	}
}

func ExampleFrontier() {
	front, err := vrsp.Frontier(context.Background(), twoShops())
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range front.Points {
		fmt.Printf("%d vehicles, %.0f%% full: %.0f, %s\n", p.Vehicles, p.Occupancy, p.Cost, p.Status)
	}
	// Output:
	// 1 vehicles, 80% full: 98, optimal
	// 2 vehicles, 40% full: 70, optimal
}

func ExampleSolve() {
	s, err := vrsp.Solve(context.Background(), twoShops(), vrsp.Epsilon(0.5))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("within %.0f: %d vehicle, leaving at %.0f\n", s.Budget, s.Vehicles, s.Plan.Routes[0].Departure)
	// Output: within 105: 1 vehicle, leaving at 38
}

func ExampleSweep() {
	runs, err := vrsp.Sweep(context.Background(), vrsp.Set{twoShops()}, vrsp.Alphas(0.5, 0.8, 1))
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range runs {
		fmt.Println(run.Alpha, run.Eta, run.Vehicles)
	}
	// Output:
	// 0.5 7 2
	// 0.8 7 1
	// 1 7 1
}
