package frame

import (
	"cmp"
	"math"
	"math/rand/v2"
)

// Bootstrap says how MeanInterval resamples. The zero value is ready to use.
type Bootstrap struct {
	Level     float64 // of confidence, between 0 and 1; 0.95 by default
	Resamples int     // 10,000 by default
	Seed      uint64  // the same seed and rows give the same interval
	// Cluster names a column whose rows are not independent where it is equal,
	// and so are drawn together. By default each row is drawn on its own.
	Cluster string
}

// MeanInterval gives each group's mean of the named columns, and as NAME_low
// and NAME_high its percentile bootstrap interval. With fewer than two rows or
// clusters to draw from, the interval is missing.
func (g *Groups) MeanInterval(b Bootstrap, columns ...string) *Frame {
	b.Level, b.Resamples = cmp.Or(b.Level, 0.95), cmp.Or(b.Resamples, 10_000)
	if !(b.Level > 0 && b.Level < 1) || b.Resamples < 1 {
		return Fail(errorf("a bootstrap needs a Level between 0 and 1 and some Resamples, not %v and %d", b.Level, b.Resamples))
	}
	clusters := Ints("row", firstRows(g.frame.Nrow())...)
	if b.Cluster != "" {
		clusters = g.frame.Col(b.Cluster)
	}
	if clusters.err != nil {
		return Fail(clusters.err)
	}
	out := g.keys
	for _, column := range columns {
		out = out.add(g.aggregate(Aggregation{Column: column, Statistic: Series.Mean}))
		if out.err != nil {
			return out
		}
		low, high := make([]float64, len(g.rows)), make([]float64, len(g.rows))
		for group, rows := range g.rows {
			low[group], high[group] = b.interval(tallies(g.frame.Col(column).take(rows), clusters.take(rows)))
		}
		out = out.add(Floats(column+"_low", low...)).add(Floats(column+"_high", high...))
	}
	return out
}

// tally is what one cluster adds to a mean.
type tally struct{ sum, count float64 }

func tallies(values, clusters Series) []tally {
	var out []tally
	for _, rows := range New(clusters).GroupBy(clusters.name).rows {
		if cluster := values.take(rows); cluster.Count() > 0 {
			out = append(out, tally{cluster.Sum(), float64(cluster.Count())})
		}
	}
	return out
}

func (b Bootstrap) interval(clusters []tally) (low, high float64) {
	if len(clusters) < 2 {
		return math.NaN(), math.NaN()
	}
	random := rand.New(rand.NewPCG(b.Seed, 0))
	means := make([]float64, b.Resamples)
	for i := range means {
		var total tally
		for range clusters {
			drawn := clusters[random.IntN(len(clusters))]
			total = tally{total.sum + drawn.sum, total.count + drawn.count}
		}
		means[i] = total.sum / total.count
	}
	return quantile(means, (1-b.Level)/2), quantile(means, (1+b.Level)/2)
}
