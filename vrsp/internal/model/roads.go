package model

import (
	"cmp"
	"math"
	"slices"
)

const (
	// EarthRadius is the mean radius in km.
	EarthRadius = 6371.0088
	// DefaultDetour stands for an Instance.Detour of 0.
	DefaultDetour = 1.3
)

// TravelTimes returns a valid instance's travel times: as given, or its
// distances over its speed, or the straight lines between its places.
func TravelTimes(in *Instance) [][]float64 {
	if in.TravelTimes != nil {
		return in.TravelTimes
	}
	return square(len(in.Customers)+1, in.travelTime)
}

// HasDistances reports whether an instance says how many km its roads have: by
// a table, or by degrees for every place.
func HasDistances(in *Instance) bool {
	return in.Distances != nil || in.LatLon != nil && !slices.ContainsFunc(in.Customers, func(c Customer) bool { return c.LatLon == nil })
}

// Distances returns a valid instance's distances in km, or nil if it has none.
func Distances(in *Instance) [][]float64 {
	if in.Distances != nil || !HasDistances(in) {
		return in.Distances
	}
	return square(len(in.Customers)+1, in.distance)
}

// Leg returns the travel time from one node of a valid instance to another, and
// the distance in km. Where there are no distances, the time stands in.
func Leg(in *Instance, from, to int) (time, distance float64) {
	time = in.travelTime(from, to)
	if !HasDistances(in) {
		return time, time
	}
	return time, in.distance(from, to)
}

// locate returns the place of a node in both kinds, either of which may be nil.
func (in *Instance) locate(node int) (*Place, *LatLon) {
	if node == 0 {
		return in.Place, in.LatLon
	}
	return in.Customers[node-1].Place, in.Customers[node-1].LatLon
}

func (in *Instance) travelTime(from, to int) float64 {
	switch {
	case in.TravelTimes != nil:
		return in.TravelTimes[from][to]
	case in.Speed > 0:
		return 60 * in.distance(from, to) / in.Speed
	}
	a, _ := in.locate(from)
	b, _ := in.locate(to)
	return math.Hypot(a.X-b.X, a.Y-b.Y)
}

func (in *Instance) distance(from, to int) float64 {
	if in.Distances != nil {
		return in.Distances[from][to]
	}
	_, a := in.locate(from)
	_, b := in.locate(to)
	return cmp.Or(in.Detour, DefaultDetour) * GreatCircle(*a, *b)
}

// GreatCircle returns the km between two points. It is the haversine formula,
// with the half angle's sine and cosine each as a sum of squares, so that
// neither neighbours nor antipodes lose digits.
func GreatCircle(a, b LatLon) float64 {
	const half = math.Pi / 360
	sinLat, cosLat := math.Sincos(half * (a.Lat - b.Lat))
	sinLon, cosLon := math.Sincos(half * math.Remainder(a.Lon-b.Lon, 360))
	sinMean, cosMean := math.Sincos(half * (a.Lat + b.Lat))
	return 2 * EarthRadius * math.Atan2(math.Hypot(sinLat*cosLon, cosMean*sinLon), math.Hypot(cosLat*cosLon, sinMean*sinLon))
}

func square(size int, entry func(i, j int) float64) [][]float64 {
	flat, m := make([]float64, size*size), make([][]float64, size)
	for i := range m {
		m[i] = flat[i*size : (i+1)*size]
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
}
