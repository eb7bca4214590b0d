package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"
)

// lineWidth is where a long row is broken.
const lineWidth = 100

// WriteLP writes the program in the CPLEX LP format.
func (p *Program) WriteLP(w io.Writer) error {
	out := lpWriter{text: text{bufio.NewWriter(w)}, names: p.columnNames()}
	p.writeComments(out.text, `\ `)
	out.put("Minimize\n")
	out.objective(p)
	out.put("Subject To\n")
	for r, name := range p.Rows {
		out.sum(name.String(), p.Index[p.Start[r]:p.Start[r+1]], p.Value[p.Start[r]:p.Start[r+1]])
		kind, limit := p.side(r)
		fmt.Fprintf(out, " %s %s\n", kind.lp, number(limit))
	}
	out.bounds(p)
	out.put("Binaries\n")
	for c, integer := range p.Integer {
		if integer {
			fmt.Fprintf(out, " %s\n", out.names[c])
		}
	}
	out.put("End\n")
	return out.Flush()
}

type lpWriter struct {
	text
	names []string // by column
}

// objective also lists the columns that are in no row, which declares them.
func (out lpWriter) objective(p *Program) {
	used := make([]bool, len(p.Columns))
	for _, c := range p.Index {
		used[c] = true
	}
	var columns []int32
	var costs []float64
	for c, cost := range p.Cost {
		if cost != 0 || !used[c] {
			columns, costs = append(columns, int32(c)), append(costs, cost)
		}
	}
	out.sum(objectiveName, columns, costs)
	out.put("\n")
}

func (out lpWriter) sum(name string, columns []int32, coefficients []float64) {
	width, _ := fmt.Fprintf(out, " %s:", name)
	if len(columns) == 0 {
		fmt.Fprintf(out, " 0 %s", out.names[0])
	}
	for k, c := range columns {
		term := " + "
		if coefficients[k] < 0 {
			term = " - "
		}
		if size := math.Abs(coefficients[k]); size != 1 {
			term += number(size) + " "
		}
		term += out.names[c]
		width += len(term)
		if width > lineWidth {
			out.put("\n  ")
			width = 2 + len(term)
		}
		out.put(term)
	}
}

func (out lpWriter) bounds(p *Program) {
	out.put("Bounds\n")
	for c, name := range out.names {
		switch lower, upper := p.Lower[c], p.Upper[c]; {
		case p.Integer[c]:
		case lower == upper:
			fmt.Fprintf(out, " %s = %s\n", name, number(lower))
		case !math.IsInf(upper, 1):
			fmt.Fprintf(out, " %s <= %s <= %s\n", number(lower), name, number(upper))
		case lower != 0:
			fmt.Fprintf(out, " %s >= %s\n", name, number(lower))
		}
	}
}
