package frame_test

import (
	"fmt"
	"log"
	"os"

	"github.com/crossdock/crossdock/vrsp/frame"
)

func Example() {
	runs := frame.New(
		frame.Strings("day", "Monday", "Monday", "Tuesday", "Tuesday"),
		frame.Floats("alpha", 0.25, 0.5, 0.25, 0.5),
		frame.Floats("cost_rise", 0.5, 2, 0, 4.5),
	)
	fmt.Println(runs.GroupBy("alpha").Mean("cost_rise"))
	fmt.Println(runs.Pivot("day", "alpha", "cost_rise"))
	fmt.Println(runs.Filter("cost", ">", 1).Arrange(frame.Sort("day")).Err())
	// Output:
	// alpha  cost_rise
	//  0.25       0.25
	//  0.50       3.25
	// day      0.25  0.5
	// Monday    0.5  2.0
	// Tuesday   0.0  4.5
	// frame: no column "cost"; the columns are day, alpha, cost_rise
}

func ExampleFrame_WriteLaTeX() {
	f := frame.New(frame.Strings("customer", "A&B"), frame.Floats("α", 0.5))
	if err := f.WriteLaTeX(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// \begin{tabular}{lr}
	// \toprule
	// customer & $\alpha$ \\
	// \midrule
	// A\&B & 0.5 \\
	// \bottomrule
	// \end{tabular}
}

func ExampleGroups_MeanInterval() {
	gains := frame.New(frame.Floats("gain", 0, 4, 6, 7, 9, 9, 12, 24))
	fmt.Println(gains.GroupBy().MeanInterval(frame.Bootstrap{Level: 0.9, Seed: 1}, "gain").Round(0))
	// Output:
	// gain  gain_low  gain_high
	//    9         5         13
}
