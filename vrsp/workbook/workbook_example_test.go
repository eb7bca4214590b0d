package workbook_test

import (
	"context"
	"fmt"
	"log"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/workbook"
)

func Example() {
	day, err := workbook.Read("../../instances/example.xlsx")
	if err != nil {
		log.Fatal(err)
	}
	front, err := vrsp.Frontier(context.Background(), day)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(front.Fullest().Vehicles, "vehicles will do")
	strict := workbook.RouteSheets(*front.Fullest()).Filter("hard window", "==", "yes")
	for _, row := range strict.Select("customer", "window start", "window end").Arrange(frame.Sort("customer")).Records()[1:] {
		fmt.Println(row)
	}
	// Output:
	// 3 vehicles will do
	// [Padaria São João 06:00 07:00]
	// [School Canteen 07:00 09:00]
}
