package store

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"math"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// content is all of an instance but its labels: what a key is the hash of.
// Its fields and their order are fixed, and a new one must be omitted where it
// is zero, or no existing store would be found again.
type content struct {
	InboundDocks  int            `json:"inbound_docks"`
	OutboundDocks int            `json:"outbound_docks"`
	Capacity      int            `json:"capacity"`
	LoadingTime   float64        `json:"loading_time"`
	Changeover    float64        `json:"changeover"`
	Products      []product      `json:"products,omitempty"`
	Loads         []load         `json:"loads,omitempty"`
	Customers     []customer     `json:"customers"`
	Place         *model.Place   `json:"place,omitempty"`
	TravelTimes   [][]float64    `json:"travel_times,omitempty"`
	TravelCosts   [][]float64    `json:"travel_costs,omitempty"`
	TransferTimes [][][]float64  `json:"transfer_times,omitempty"`
	Settings      model.Settings `json:"settings"`
	RoutingOnly   bool           `json:"routing_only,omitempty"`
	Clock         bool           `json:"clock,omitempty"`
	Opening       float64        `json:"opening,omitempty"`
}

type product struct {
	Name   string  `json:"name,omitempty"`
	Volume float64 `json:"volume"`
}

type load struct {
	Name      string    `json:"name,omitempty"`
	Unloading float64   `json:"unloading"`
	Units     []float64 `json:"units,omitempty"`
}

type customer struct {
	Name     string       `json:"name,omitempty"`
	Place    *model.Place `json:"place,omitempty"`
	Pallets  int          `json:"pallets"`
	Units    []float64    `json:"units,omitempty"`
	Service  float64      `json:"service"`
	Earliest float64      `json:"earliest"`
	Latest   *float64     `json:"latest"`
}

// encodeProblem returns the canonical JSON of a valid instance's content.
func encodeProblem(in *model.Instance) ([]byte, error) {
	c := content{
		InboundDocks: in.InboundDocks, OutboundDocks: in.OutboundDocks, Capacity: in.Capacity,
		LoadingTime: in.LoadingTime, Changeover: in.Changeover, Place: in.Place,
		TravelTimes: in.TravelTimes, TravelCosts: in.TravelCosts, TransferTimes: in.TransferTimes,
		Settings: model.SettingsOf(in), RoutingOnly: in.RoutingOnly, Clock: in.Clock, Opening: in.Opening,
	}
	for _, p := range in.Products {
		c.Products = append(c.Products, product(p))
	}
	for _, l := range in.Loads {
		c.Loads = append(c.Loads, load(l))
	}
	for _, u := range in.Customers {
		c.Customers = append(c.Customers, customer{u.Name, u.Place, u.Pallets, u.Units, u.Service, u.Earliest, finite(u.Latest)})
	}
	return json.Marshal(c)
}

// decodeProblem undoes encodeProblem, and validates the instance.
func decodeProblem(data []byte, name, source string) (*model.Problem, error) {
	var c content
	if err := json.Unmarshal(data, &c); err != nil {
		return nil, err
	}
	in := &model.Instance{
		Name: name, Source: source,
		InboundDocks: c.InboundDocks, OutboundDocks: c.OutboundDocks, Capacity: c.Capacity,
		LoadingTime: c.LoadingTime, Changeover: c.Changeover, Place: c.Place,
		TravelTimes: c.TravelTimes, TravelCosts: c.TravelCosts, TransferTimes: c.TransferTimes,
		Settings: c.Settings, RoutingOnly: c.RoutingOnly, Clock: c.Clock, Opening: c.Opening,
	}
	for _, p := range c.Products {
		in.Products = append(in.Products, model.Product(p))
	}
	for _, l := range c.Loads {
		in.Loads = append(in.Loads, model.Load(l))
	}
	for _, u := range c.Customers {
		in.Customers = append(in.Customers, model.Customer{
			Name: u.Name, Place: u.Place, Pallets: u.Pallets, Units: u.Units,
			Service: u.Service, Earliest: u.Earliest, Latest: orInfinite(u.Latest),
		})
	}
	return model.Compile(in)
}

// digestLength is the length of a digest: 128 bits in hexadecimal.
const digestLength = 32

// digest returns the first half of a SHA-256. It names folders and files.
func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:digestLength/2])
}

func isDigest(name string) bool {
	_, err := hex.DecodeString(name)
	return err == nil && len(name) == digestLength
}

// finite turns +Inf, which JSON lacks, into null.
func finite(x float64) *float64 {
	if math.IsInf(x, 1) {
		return nil
	}
	return &x
}

func orInfinite(x *float64) float64 {
	if x == nil {
		return math.Inf(1)
	}
	return *x
}
