package route

import (
	"slices"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// Quickest returns, by node, the least time from leaving the cross-dock to
// reaching it, and from leaving it to being back.
func Quickest(p *model.Problem) (out, back []float64) {
	return ShortestPaths(p.Time, p.Service, p.Instance.TravelTimes == nil && p.Instance.Distances == nil)
}

// Nearest returns, by node, the least distance from the cross-dock to it, and back.
// Both are 0 in a problem in which no range or CO₂ depends on distance.
func Nearest(p *model.Problem) (out, back []float64) {
	zeros := make([]float64, p.N+1)
	if p.Distance == nil {
		return zeros, zeros
	}
	return ShortestPaths(p.Distance, zeros, false)
}

// ShortestPaths returns the least length from node 0 to each node, and back,
// with a toll for each customer on the way. Straight lines need no search.
func ShortestPaths(legs [][]float64, toll []float64, straight bool) (out, back []float64) {
	out, back = slices.Clone(legs[0]), make([]float64, len(legs))
	for c := range legs {
		back[c] = legs[c][0]
	}
	out[0], back[0] = 0, 0
	if straight {
		return out, back
	}
	shorten(out, toll, legs, false)
	if symmetric(legs) {
		return out, slices.Clone(out)
	}
	shorten(back, toll, legs, true)
	return out, back
}

// symmetric compares in bands of rows, which keeps the columns in the cache.
func symmetric(legs [][]float64) bool {
	const band = 32
	for top := 0; top < len(legs); top += band {
		rows := legs[top:min(top+band, len(legs))]
		for j := top; j < len(legs); j++ {
			for i, row := range rows {
				if row[j] != legs[j][top+i] {
					return false
				}
			}
		}
	}
	return true
}

// shorten is Dijkstra's method, started from the direct legs.
func shorten(length, toll []float64, legs [][]float64, backwards bool) {
	open := make([]int, len(length)-1)
	for i := range open {
		open[i] = i + 1
	}
	for len(open) > 0 {
		nearest := 0
		for i, c := range open {
			if length[c] < length[open[nearest]] {
				nearest = i
			}
		}
		via := open[nearest]
		open = slices.Delete(open, nearest, nearest+1)
		reached := length[via] + toll[via]
		for _, c := range open {
			from, to := via, c
			if backwards {
				from, to = c, via
			}
			if through := reached + legs[from][to]; through < length[c] {
				length[c] = through
			}
		}
	}
}
