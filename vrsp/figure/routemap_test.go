package figure

import (
	"math"
	"math/rand/v2"
	"testing"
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
