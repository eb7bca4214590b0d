package frame

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The room that one tabular may take. It fits the text of LaTeX's article class
// at any of its font sizes, and two of the longest fit one page.
const (
	pageWidth   = 32.0 // em
	columnSpace = 1.2  // em, the \tabcolsep on both sides
	widestText  = 15.0 // em; wider text wraps in a table that is too wide
	mostLines   = 32   // of a table in one piece
	pieceLines  = 18   // of each piece of a longer one
)

// ragged is \raggedright, except that it leaves \\ and \centering as they are.
const ragged = `\rightskip=0pt plus 1fil\relax `

// WriteLaTeX writes every row, rounded as it is displayed, for a document that
// loads booktabs. A table that is too long or too wide for a page is written as
// several, between which pages may break. Each repeats the heads, and the
// columns that tell the rows apart. Notes follow in a paragraph.
func (f *Frame) WriteLaTeX(w io.Writer) error {
	if f.err != nil {
		return f.err
	}
	t := f.sheet()
	var tabulars []string
	for _, columns := range sideBySide(t.latexColumns()) {
		pieces := pieces(columns)
		for _, rows := range pieces {
			tabulars = append(tabulars, tabular(columns, rows, len(pieces) > 1))
		}
	}
	out := strings.Join(tabulars, "\n\\par\\medskip\\noindent\n")
	if len(tabulars) > 1 {
		out = "\\par\\noindent\n" + out
	}
	if len(t.notes) > 0 {
		out += "\n" + `\par\smallskip{\footnotesize` + ragged + latexParagraph(strings.Join(t.notes, ". ")) + `.\par}`
	}
	if strings.Contains(out, letterCommand+"{") {
		out = letterDefinition + out
	}
	return writeLines(w, []string{out})
}

// latexColumn is a column of a sheet. Its first text is its head.
type latexColumn struct {
	texts   []string
	numeric bool
	width   float64 // em
	wraps   bool
}

func newLaTeXColumn(texts []string, numeric bool) latexColumn {
	c := latexColumn{texts: texts, numeric: numeric}
	c.width = latexWidth(texts[c.widest()])
	return c
}

func (c latexColumn) widest() (row int) {
	most := 0.0
	for i, text := range c.texts {
		if width := latexWidth(text); width > most {
			row, most = i, width
		}
	}
	return row
}

func (t sheet) latexColumns() []latexColumn {
	columns := make([]latexColumn, len(t.head))
	for j, head := range t.head {
		texts := []string{head}
		for _, row := range t.rows {
			texts = append(texts, row[j])
		}
		columns[j] = newLaTeXColumn(texts, t.numeric[j])
	}
	if widthOf(columns) > pageWidth {
		for j, c := range columns {
			columns[j].width, columns[j].wraps = min(c.width, widestText), c.width > widestText
		}
	}
	return columns
}

func widthOf(columns []latexColumn) (width float64) {
	for _, c := range columns {
		width += c.width + columnSpace
	}
	return width
}

// sideBySide splits the columns into sets that fit the page.
func sideBySide(columns []latexColumn) (sets [][]latexColumn) {
	if len(columns) == 0 {
		return nil
	}
	if widthOf(columns) <= pageWidth {
		return [][]latexColumn{columns}
	}
	keys, rest := splitKeys(columns)
	for len(rest) > 0 {
		n := 1
		for n < len(rest) && widthOf(keys)+widthOf(rest[:n+1]) <= pageWidth {
			n++
		}
		sets, rest = append(sets, slices.Concat(keys, rest[:n])), rest[n:]
	}
	return sets
}

// splitKeys returns the first columns, if a few tell the rows apart, and
// otherwise a new column that numbers the rows.
func splitKeys(columns []latexColumn) (keys, rest []latexColumn) {
	rows := make([]string, len(columns[0].texts)-1)
	for n := 1; widthOf(columns[:n])+widestText+columnSpace <= pageWidth && n < len(columns); n++ {
		distinct := map[string]bool{}
		for i := range rows {
			rows[i] += columns[n-1].texts[1+i] + "\n"
			distinct[rows[i]] = true
		}
		if len(distinct) == len(rows) {
			return columns[:n], columns[n:]
		}
	}
	numbers := []string{"row"}
	for i := range rows {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	return []latexColumn{newLaTeXColumn(numbers, true)}, columns
}

// pieces splits the rows, counted from 1, into runs that fit the page.
func pieces(columns []latexColumn) [][]int {
	lines, total := make([]int, len(columns[0].texts)), 0
	for i := range lines {
		lines[i] = 1
		for _, c := range columns {
			if width := latexWidth(c.texts[i]); c.wraps && width > c.width {
				lines[i] = max(lines[i], int(math.Ceil(1.3*width/c.width))) // ragged lines are not full
			}
		}
		total += lines[i]
	}
	runs, used := [][]int{nil}, 0
	for i := 1; i < len(lines); i++ {
		if total > mostLines && used > 0 && used+lines[i] > pieceLines {
			runs, used = append(runs, nil), 0
		}
		runs[len(runs)-1], used = append(runs[len(runs)-1], i), used+lines[i]
	}
	return runs
}

// tabular writes some rows. With align, an unseen row of each column's widest
// text lines the columns up with those of the other pieces.
func tabular(columns []latexColumn, rows []int, align bool) string {
	line := func(cell func(latexColumn) string) string {
		cells := make([]string, len(columns))
		for j, c := range columns {
			cells[j] = cell(c)
		}
		return strings.Join(cells, " & ") + ` \\`
	}
	row := func(i int) string { return line(func(c latexColumn) string { return c.cell(i) }) }
	begin := `\begin{tabular}{`
	for _, c := range columns {
		begin += c.specification()
	}
	lines := []string{begin + "}", `\toprule`, row(0), `\midrule`}
	for _, i := range rows {
		lines = append(lines, row(i))
	}
	if align {
		lines = append(lines, line(latexColumn.phantom)+`\noalign{\vskip-\arraystretch\normalbaselineskip}`)
	}
	return strings.Join(append(lines, `\bottomrule`, `\end{tabular}`), "\n")
}

func (c latexColumn) specification() string {
	switch {
	case c.wraps:
		return fmt.Sprintf("p{%gem}", c.width)
	case c.numeric:
		return "r"
	}
	return "l"
}

func (c latexColumn) cell(row int) string {
	if c.wraps {
		return ragged + latexParagraph(c.texts[row])
	}
	return latexText(c.texts[row])
}

func (c latexColumn) phantom() string {
	if c.wraps {
		return ""
	}
	return `\hphantom{` + c.cell(c.widest()) + "}"
}
