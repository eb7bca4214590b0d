package figure

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/crossdock/crossdock/vrsp"
)

func TestScalingRecoversDistancesOnAPlane(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	distance := func(a, b xy) float64 { return math.Hypot(a.x-b.x, a.y-b.y) }
	for n := 2; n < 20; n++ {
		places, times := make([]xy, n), make([][]float64, n)
		for i := range places {
			places[i] = xy{70 * random.Float64(), 70 * random.Float64()}
		}
		for i, from := range places {
			for _, to := range places {
				times[i] = append(times[i], distance(from, to))
			}
		}
		got := scaled(times)
		for i := range n {
			for j := range n {
				if d := distance(got[i], got[j]); math.Abs(d-times[i][j]) > 1e-4 {
					t.Fatalf("of %d places, %d and %d are %v apart, want %v", n, i, j, d, times[i][j])
				}
			}
		}
	}
}

// At 60° a degree of longitude is half as long as one of latitude, which is 111.2 km.
func TestDegreesKeepTheirProportions(t *testing.T) {
	in := &vrsp.Instance{LatLon: &vrsp.LatLon{Lat: 60, Lon: 179.9}, Customers: []vrsp.Customer{
		{LatLon: &vrsp.LatLon{Lat: 60, Lon: -179.9}}, {LatLon: &vrsp.LatLon{Lat: 59.9, Lon: 179.9}},
	}}
	for i, want := range []xy{{0, 0}, {11.12, 0}, {0, -11.12}} {
		if got := coordinates(in)[i]; math.Hypot(got.x-want.x, got.y-want.y) > 0.03 {
			t.Errorf("place %d is at %v, want %v", i, got, want)
		}
	}
}
