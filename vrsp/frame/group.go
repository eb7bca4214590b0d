package frame

import (
	"strconv"
	"strings"
)

// Groups are a frame's rows, split by the values of some columns. Each of its
// summaries has those columns and one row a group, in order of first appearance.
type Groups struct {
	frame *Frame
	keys  *Frame  // one row a group; carries any error
	rows  [][]int // by group
}

// GroupBy splits the rows by the named columns. Missing values form a group.
// With no names, all rows are one group.
func (f *Frame) GroupBy(names ...string) *Groups {
	keys := f.Select(names...)
	g := &Groups{frame: f, keys: keys}
	if keys.err != nil {
		return g
	}
	var firsts []int
	groupOf := map[string]int{}
	for row := range f.Nrow() {
		key, _ := keys.key(row)
		group, seen := groupOf[key]
		if !seen {
			group, groupOf[key] = len(firsts), len(firsts)
			firsts, g.rows = append(firsts, row), append(g.rows, nil)
		}
		g.rows[group] = append(g.rows[group], row)
	}
	g.keys = New(keys.take(firsts).columns...).inherit(f).withNoteRows(func(n note) []string { return n.grouped(g.rows) })
	return g
}

// Err returns why the rows could not be grouped, or nil.
func (g *Groups) Err() error { return g.keys.err }

// key is the same for two rows just if all their values are. It also reports
// whether none of them is missing.
func (f *Frame) key(row int) (key string, complete bool) {
	var out strings.Builder
	complete = true
	for _, s := range f.columns {
		if cell := s.cells[row]; cell != nil {
			out.WriteString(strconv.Quote(exact(cell, "")))
		} else {
			complete = false
		}
		out.WriteByte(',')
	}
	return out.String(), complete
}

// Aggregation is one column of a summary.
type Aggregation struct {
	Name      string               // of the new column; Column if empty
	Column    string               // what is summarised
	Statistic func(Series) float64 // such as Series.Mean, or your own
}

// Aggregate summarises each group in as many ways as are given.
func (g *Groups) Aggregate(aggregations ...Aggregation) *Frame {
	out := g.keys
	for _, a := range aggregations {
		out = out.add(g.aggregate(a))
	}
	return out
}

// add appends a column whose name must be new.
func (f *Frame) add(s Series) *Frame { return f.with(append(f.columns[:f.Ncol():f.Ncol()], s)) }

func (g *Groups) aggregate(a Aggregation) Series {
	s := g.frame.numbers(a.Column)
	if s.err != nil {
		return s
	}
	if a.Statistic == nil {
		return Series{err: errorf("the aggregation of %q has no Statistic", a.Column)}
	}
	values := make([]float64, len(g.rows))
	for group, rows := range g.rows {
		values[group] = a.Statistic(s.take(rows))
	}
	if a.Name == "" {
		a.Name = a.Column
	}
	return Floats(a.Name, values...)
}

// numbers is Col for a column that must not be text.
func (f *Frame) numbers(name string) Series {
	s := f.Col(name)
	if s.kind == String {
		return Series{err: errorf("column %q holds text, not numbers", name)}
	}
	return s
}

// each applies a statistic that keeps a column's unit. Its name begins the new column's meaning.
func (g *Groups) each(name string, statistic func(Series) float64, columns []string) *Frame {
	out := g.keys
	for _, column := range columns {
		s := g.aggregate(Aggregation{Column: column, Statistic: statistic})
		s.meaning = g.frame.Col(column).meaning.overRows(name)
		out = out.add(s)
	}
	return out
}

// Mean gives each group's Series.Mean of the named columns, under their names.
func (g *Groups) Mean(columns ...string) *Frame { return g.each("mean", Series.Mean, columns) }

// Median is like Mean, for Series.Median.
func (g *Groups) Median(columns ...string) *Frame { return g.each("median", Series.Median, columns) }

// StdDev is like Mean, for Series.StdDev.
func (g *Groups) StdDev(columns ...string) *Frame {
	return g.each("standard deviation", Series.StdDev, columns)
}

// Sum is like Mean, for Series.Sum.
func (g *Groups) Sum(columns ...string) *Frame { return g.each("sum", Series.Sum, columns) }

// Min is like Mean, for Series.Min.
func (g *Groups) Min(columns ...string) *Frame { return g.each("minimum", Series.Min, columns) }

// Max is like Mean, for Series.Max.
func (g *Groups) Max(columns ...string) *Frame { return g.each("maximum", Series.Max, columns) }

// Count gives the number of rows in each group, as the column count.
func (g *Groups) Count() *Frame {
	counts := make([]int, len(g.rows))
	for group, rows := range g.rows {
		counts[group] = len(rows)
	}
	return g.keys.add(Ints("count", counts...)).WithMeaning("count", "count", "The rows in the group.")
}
