package generate

import (
	"fmt"
	"slices"
)

// largestLoad is the greatest share of the unloading work that one load has in
// any of the originals.
const largestLoad = 0.42

// StandIns returns the recipes of the 36 stand-ins, S01-A to S12-C: twelve
// layouts whose windows grow wider or fewer, each in the paper's three groups.
// Layout n has the first of the seeds n, n+12, n+24 and so on for which the
// inputs of all three are like the originals'. No result takes part in that.
func StandIns() []Recipe {
	layouts := []struct{ width, share float64 }{
		{10, 1}, {10, 0.75}, {10, 0.5}, {10, 0.25},
		{30, 1}, {30, 0.75}, {30, 0.5}, {30, 0.25},
		{60, 1}, {80, 1}, {100, 1}, {120, 1},
	}
	var recipes []Recipe
	for i, layout := range layouts {
		var groups []Recipe
		for seed := i + 1; groups == nil || slices.ContainsFunc(groups, unlikeTheOriginals); seed += len(layouts) {
			groups = nil
			for group, share := range []float64{0.2, 0.4, 1} {
				groups = append(groups, Recipe{
					Name: fmt.Sprintf("S%02d-%c", i+1, 'A'+group), Seed: uint64(seed),
					ProductShare: share, WindowWidth: layout.width, WindowShare: layout.share,
				})
			}
		}
		recipes = append(recipes, groups...)
	}
	return recipes
}

// unlikeTheOriginals reports whether one load has too much of the work, or the
// recipe's own horizon would have to be raised to leave a plan.
func unlikeTheOriginals(recipe Recipe) bool {
	r, _ := recipe.filled() // StandIns makes only valid ones
	in := r.draw()
	work, largest, horizon := 0.0, 0.0, in.Settings.Horizon
	for _, l := range in.Loads {
		work, largest = work+l.Unloading, max(largest, l.Unloading)
	}
	if largest > largestLoad*work {
		return true
	}
	_, err := leaveAPlan(in, r.random(witnessStream))
	return err != nil || in.Settings.Horizon != horizon
}
