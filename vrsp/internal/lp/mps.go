package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"
)

// WriteMPS writes the program in the free MPS format, which allows long names.
func (p *Program) WriteMPS(w io.Writer) error {
	out := mpsWriter{text: text{bufio.NewWriter(w)}, p: p, columns: p.columnNames()}
	p.writeComments(out.text, "* ")
	fmt.Fprintf(out, "NAME          model\nROWS\n N  %s\n", objectiveName)
	for r, name := range p.Rows {
		kind, _ := p.side(r)
		out.rows = append(out.rows, name.String())
		fmt.Fprintf(out, " %s  %s\n", kind.mps, out.rows[r])
	}
	out.matrix()
	out.put("RHS\n")
	for r, name := range out.rows {
		if _, limit := p.side(r); limit != 0 {
			out.fields("", "RHS", name, number(limit))
		}
	}
	out.bounds()
	out.put("ENDATA\n")
	return out.Flush()
}

type mpsWriter struct {
	text
	p             *Program
	columns, rows []string
}

// fields writes one line. Short names fall on the columns of the fixed format,
// for readers that guess the format line by line.
func (out mpsWriter) fields(kind, first, second, value string) {
	fmt.Fprintf(out, " %-2s %-8s  %-8s  %s\n", kind, first, second, value)
}

// entry is a coefficient seen from its column.
type entry struct {
	row   int
	value float64
}

func (p *Program) byColumn() [][]entry {
	columns := make([][]entry, len(p.Columns))
	for r := range p.Rows {
		for k := p.Start[r]; k < p.Start[r+1]; k++ {
			columns[p.Index[k]] = append(columns[p.Index[k]], entry{r, p.Value[k]})
		}
	}
	return columns
}

func (out mpsWriter) matrix() {
	out.put("COLUMNS\n")
	integer := false
	mark := func(next bool) {
		switch {
		case next && !integer:
			out.fields("", "MARKER", "'MARKER'", "               'INTORG'")
		case integer && !next:
			out.fields("", "MARKER", "'MARKER'", "               'INTEND'")
		}
		integer = next
	}
	for c, entries := range out.p.byColumn() {
		mark(out.p.Integer[c])
		if cost := out.p.Cost[c]; cost != 0 || len(entries) == 0 {
			out.fields("", out.columns[c], objectiveName, number(cost))
		}
		for _, e := range entries {
			out.fields("", out.columns[c], out.rows[e.row], number(e.value))
		}
	}
	mark(false)
}

func (out mpsWriter) bounds() {
	out.put("BOUNDS\n")
	for c, name := range out.columns {
		lower, upper := out.p.Lower[c], out.p.Upper[c]
		if lower == upper {
			out.fields("FX", "BOUND", name, number(lower))
			continue
		}
		if lower != 0 {
			out.fields("LO", "BOUND", name, number(lower))
		}
		if !math.IsInf(upper, 1) {
			out.fields("UP", "BOUND", name, number(upper))
		}
	}
}
