package frame

import (
	"io"
	"strings"
)

var markdownEscapes = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`,
	"`", "\\`", "[", `\[`, "]", `\]`, "$", `\$`, "~", `\~`, "#", `\#`,
)

func markdownLine(texts []string, separator string) string {
	escaped := make([]string, len(texts))
	for i, text := range texts {
		escaped[i] = markdownEscapes.Replace(text)
	}
	return strings.Join(escaped, separator)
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
	line := func(row []string) string { return "| " + markdownLine(row, " | ") + " |" }
	lines := []string{line(t.head), "|"}
	for _, numeric := range t.numeric {
		if numeric {
			lines[1] += "--:|"
		} else {
			lines[1] += ":--|"
		}
	}
	for _, row := range t.rows {
		lines = append(lines, line(row))
	}
	if len(t.notes) > 0 {
		lines = append(lines, "", markdownLine(t.notes, " · "))
	}
	return writeLines(w, lines)
}
