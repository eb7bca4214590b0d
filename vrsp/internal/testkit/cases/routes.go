package cases

import (
	"bytes"
	"encoding/json"
	"testing"

	reader "github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// RoutesCase is an instance with given routes, and their least cost as CP-SAT proved it.
type RoutesCase struct {
	Instance *model.Instance
	Routes   model.Routes
	Cost     *float64 // nil if the routes break a rule or have no schedule
}

// Routes returns small instances with given routes, with and without a fleet.
func Routes(t testing.TB) []RoutesCase {
	t.Helper()
	data, err := files.ReadFile("testdata/routes.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	var all []RoutesCase
	for line := range bytes.Lines(data) {
		var given struct {
			Instance json.RawMessage
			Routes   []model.Itinerary
			Cost     *float64
		}
		if err := json.Unmarshal(line, &given); err != nil {
			t.Fatal(err)
		}
		in, err := reader.Read("routes.jsonl", string(given.Instance))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, RoutesCase{in, model.Routes{Vehicles: given.Routes}, given.Cost})
	}
	return all
}
