package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/crossdock/crossdock/vrsp"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// coordinates returns the cross-dock's and the customers', or nil if any lacks them.
func coordinates(in *vrsp.Instance) (places []xy) {
	for _, c := range slices.Concat([]vrsp.Customer{{Place: in.Place, LatLon: in.LatLon}}, in.Customers) {
		switch {
		case c.Place != nil:
			places = append(places, xy{c.Place.X, c.Place.Y})
		case c.LatLon != nil:
			places = append(places, project(*in.LatLon, *c.LatLon))
		default:
			return nil
		}
	}
	return places
}

// project returns km east and north of a centre, at the true distance and bearing.
// Unlike a grid of degrees, that holds at any latitude and across the date line.
func project(centre, place vrsp.LatLon) xy {
	const degree = math.Pi / 180
	sinFrom, cosFrom := math.Sincos(centre.Lat * degree)
	sinTo, cosTo := math.Sincos(place.Lat * degree)
	sinLon, cosLon := math.Sincos((place.Lon - centre.Lon) * degree)
	east, north := math.Sincos(math.Atan2(sinLon*cosTo, cosFrom*sinTo-sinFrom*cosTo*cosLon))
	km := model.GreatCircle(centre, place)
	return xy{km * east, km * north}
}

// scaled finds places whose distances are near the mean of the times each way:
// the two main axes of the doubly centred squared times.
func scaled(times [][]float64) []xy {
	n := len(times)
	squared := func(i, j int) float64 {
		if i == j {
			return 0
		}
		eitherWay := (times[i][j] + times[j][i]) / 2
		return eitherWay * eitherWay
	}
	means, mean := make([]float64, n), 0.0
	for i := range n {
		for j := range n {
			means[i] += squared(i, j) / float64(n)
		}
		mean += means[i] / float64(n)
	}
	products := mat.NewSymDense(n, nil)
	for i := range n {
		for j := i; j < n; j++ {
			products.SetSym(i, j, (means[i]+means[j]-mean-squared(i, j))/2)
		}
	}
	places := make([]xy, n)
	var eigen mat.EigenSym
	if !eigen.Factorize(products, true) {
		return places
	}
	xs, ys := principalAxis(&eigen, n-1), principalAxis(&eigen, n-2)
	for i := range places {
		places[i] = xy{xs[i] - xs[0], ys[i] - ys[0]}
	}
	return places
}

// principalAxis fixes the sign, which the factorisation leaves open.
func principalAxis(eigen *mat.EigenSym, rank int) []float64 {
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	axis := mat.Col(nil, rank, &vectors)
	scale := math.Sqrt(max(0, eigen.Values(nil)[rank]))
	if -slices.Min(axis) > slices.Max(axis) {
		scale = -scale
	}
	for i := range axis {
		axis[i] *= scale
	}
	return axis
}
