package frame

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/crossdock/crossdock/vrsp/internal/plain"
)

// A frame of more than longFrame rows displays only endRows at each end.
const (
	longFrame = 40
	endRows   = 10
)

// sheet is a frame as people read it: rounded, each value on one line.
type sheet struct {
	head    []string
	numeric []bool // by column
	rows    [][]string
	notes   []string // and then the warnings
}

func (f *Frame) sheet() sheet {
	t := sheet{rows: make([][]string, f.Nrow())}
	for _, s := range f.columns {
		t.head, t.numeric = append(t.head, plain.Line(s.name)), append(t.numeric, s.kind.numeric())
		decimals := s.decimals()
		for row, cell := range s.cells {
			t.rows[row] = append(t.rows[row], readable(cell, decimals))
		}
	}
	for _, n := range f.shownNotes() {
		t.notes = append(t.notes, plain.Line(n.name+": "+n.text()))
	}
	t.notes = append(t.notes, warningLines(f.warnings)...)
	return t
}

// shortSheet leaves out the middle of a long frame, and says so.
func (f *Frame) shortSheet() sheet {
	t, n := f.sheet(), f.Nrow()
	if n > longFrame {
		t.rows = slices.Replace(t.rows, endRows, n-endRows, slices.Repeat([]string{"…"}, f.Ncol()))
		t.notes = slices.Insert(t.notes, 0, fmt.Sprintf("%d of %d rows shown", 2*endRows, n))
	}
	if n == 0 {
		t.notes = slices.Insert(t.notes, 0, "no rows")
	}
	return t
}

// decimals is the fewest that show a column exactly, if four do. Otherwise it
// is two, or as many as give the middle value three digits.
func (s Series) decimals() int {
	values := slices.DeleteFunc(s.Float(), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
	largest := 0.0
	for _, x := range values {
		largest = max(largest, math.Abs(x))
	}
	for decimals := range 5 {
		if !slices.ContainsFunc(values, func(x float64) bool { return math.Abs(x-rounded(x, decimals)) > 1e-12*largest }) {
			return decimals
		}
	}
	sizes := slices.DeleteFunc(values, func(x float64) bool { return math.Abs(x) < largest/1000 })
	for i, x := range sizes {
		sizes[i] = math.Abs(x)
	}
	return max(2, 2-int(math.Floor(math.Log10(quantile(sizes, 0.5)))))
}

func readable(cell any, decimals int) string {
	x, fractional := cell.(float64)
	switch {
	case !fractional:
		return plain.Line(exact(cell, "–"))
	case math.IsInf(x, 1):
		return "∞"
	case math.IsInf(x, -1):
		return "-∞"
	case decimals > 8 || math.Abs(x) >= 1e15:
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	return strconv.FormatFloat(rounded(x, decimals), 'f', decimals, 64)
}

// String returns an aligned table, rounded and shortened, or the error.
func (f *Frame) String() string {
	if f.err != nil {
		return f.err.Error()
	}
	t := f.shortSheet()
	rows := append([][]string{t.head}, t.rows...)
	widths := make([]int, len(t.head))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(text))
		}
	}
	var lines []string
	for _, row := range rows {
		for i, text := range row {
			if t.numeric[i] {
				row[i] = fmt.Sprintf("%*s", widths[i], text)
			} else {
				row[i] = fmt.Sprintf("%-*s", widths[i], text)
			}
		}
		lines = append(lines, strings.TrimRight(strings.Join(row, "  "), " "))
	}
	return strings.Join(append(lines, t.notes...), "\n")
}

// HTML returns a table, rounded and shortened, or the error.
func (f *Frame) HTML() string {
	// The classes keep MathJax from reading two dollar signs as a formula.
	const open = `<div class="tex2jax_ignore mathjax_ignore">`
	if f.err != nil {
		return open + `<pre style="color:#c00;white-space:pre-wrap">` + html.EscapeString(f.err.Error()) + "</pre></div>"
	}
	t := f.shortSheet()
	var out strings.Builder
	out.WriteString(open + `<table style="text-align:right"><thead>` + t.htmlRow("th", t.head) + "</thead><tbody>\n")
	for _, row := range t.rows {
		out.WriteString(t.htmlRow("td", row) + "\n")
	}
	out.WriteString("</tbody></table>")
	firstWarning := len(t.notes) - len(f.warnings)
	if firstWarning > 0 {
		out.WriteString("<p><small>" + html.EscapeString(strings.Join(t.notes[:firstWarning], " · ")) + "</small></p>")
	}
	for _, line := range t.notes[firstWarning:] {
		out.WriteString(`<p style="color:#c44e00">` + html.EscapeString(line) + "</p>")
	}
	return out.String() + "</div>"
}

func (t sheet) htmlRow(tag string, row []string) string {
	var out strings.Builder
	for i, text := range row {
		style := ` style="text-align:left"`
		if t.numeric[i] {
			style = ""
		}
		fmt.Fprintf(&out, "<%s%s>%s</%[1]s>", tag, style, html.EscapeString(text))
	}
	return "<tr>" + out.String() + "</tr>"
}
