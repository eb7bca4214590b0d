package workbook_test

import (
	"context"
	"fmt"
	"log"

	"github.com/crossdock/crossdock/vrsp"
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
	sheets := workbook.RouteSheets(*front.Fullest())
	for _, row := range sheets.Select("vehicle", "customer", "arrival").Head(3).Records() {
		fmt.Println(row)
	}
	// Output:
	// [vehicle customer arrival]
	// [1 Station Café 08:08]
	// [1 South Store 09:06]
	// [1 River Hotel 09:53]
}
