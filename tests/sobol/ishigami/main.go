// Command ishigami prints, as JSON, a sample of three settings, the values of
// Ishigami's function on it, and our Sobol indices, for test_sobol.py to compare.
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"math"
	"os"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/frame"
)

func main() {
	sampling := vrsp.Sampling{Samples: 512, Seed: 1, Sobol: true}
	for _, name := range []string{"operating-cost", "lateness-cost", "travel-cost"} {
		sampling.Ranges = append(sampling.Ranges, vrsp.Range{Setting: name, High: 2 * math.Pi})
	}
	sample, err := sampling.Draw()
	if err != nil {
		log.Fatal(err)
	}
	type row struct{ OperatingCost, LatenessCost, TravelCost, Y float64 }
	var rows []row
	for _, v := range sample.Values {
		x, y, z := v[0]-math.Pi, v[1]-math.Pi, v[2]-math.Pi
		rows = append(rows, row{v[0], v[1], v[2], math.Sin(x)*(1+0.1*z*z*z*z) + 7*math.Sin(y)*math.Sin(y)})
	}
	var indices bytes.Buffer
	if err := sample.Indices(frame.LoadStructs(rows), "y").WriteJSON(&indices); err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(map[string]any{"sample": sample.Values, "indices": json.RawMessage(indices.Bytes())}); err != nil {
		log.Fatal(err)
	}
}
