package frame

import (
	"io"
	"strings"
)

var markdownEscapes = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`,
	"`", "\\`", "[", `\[`, "]", `\]`, "$", `\$`, "~", `\~`, "#", `\#`,
)

// latexEscapes also spells out our symbols, which pdflatex does not read.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "]", "{]}", "*", "{*}", // a row's \\ would take these as its options
	"--", "-{}-", "–", "--", "α", `$\alpha$`, "η", `$\eta$`, "ε", `$\varepsilon$`, "λ", `$\lambda$`,
	"∞", `$\infty$`, "₀", `$_0$`, "≥", `$\geq$`, "≤", `$\leq$`, "→", `$\to$`, "−", "$-$",
)

func joinEscaped(texts []string, escapes *strings.Replacer, separator string) string {
	escaped := make([]string, len(texts))
	for i, text := range texts {
		escaped[i] = escapes.Replace(text)
	}
	return strings.Join(escaped, separator)
}

// alignments joins one of two words for each column.
func (t sheet) alignments(left, right string) string {
	var out strings.Builder
	for _, numeric := range t.numeric {
		if numeric {
			out.WriteString(right)
		} else {
			out.WriteString(left)
		}
	}
	return out.String()
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// WriteMarkdown writes every row as a pipe table, rounded as it is displayed.
func (f *Frame) WriteMarkdown(w io.Writer) error {
	if f.err != nil {
		return f.err
	}
	t := f.sheet()
	line := func(row []string) string { return "| " + joinEscaped(row, markdownEscapes, " | ") + " |" }
	lines := []string{line(t.head), "|" + t.alignments(":--|", "--:|")}
	for _, row := range t.rows {
		lines = append(lines, line(row))
	}
	if len(t.notes) > 0 {
		lines = append(lines, "", joinEscaped(t.notes, markdownEscapes, " · "))
	}
	return writeLines(w, lines)
}

// WriteLaTeX writes every row as a tabular for the booktabs package, rounded as
// it is displayed. Notes follow in a paragraph.
func (f *Frame) WriteLaTeX(w io.Writer) error {
	if f.err != nil {
		return f.err
	}
	t := f.sheet()
	line := func(row []string) string { return joinEscaped(row, latexEscapes, " & ") + ` \\` }
	lines := []string{`\begin{tabular}{` + t.alignments("l", "r") + "}", `\toprule`, line(t.head), `\midrule`}
	for _, row := range t.rows {
		lines = append(lines, line(row))
	}
	lines = append(lines, `\bottomrule`, `\end{tabular}`)
	if len(t.notes) > 0 {
		lines = append(lines, `\par\smallskip{\footnotesize `+joinEscaped(t.notes, latexEscapes, ". ")+`.\par}`)
	}
	return writeLines(w, lines)
}
