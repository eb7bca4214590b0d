package frame_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/crossdock/crossdock/vrsp/frame"
	"github.com/crossdock/crossdock/vrsp/internal/testkit"
)

// typeset runs pdflatex on a document that has only booktabs and %s for the
// table. It fails if anything sticks out, and returns the text of each page.
func typeset(t *testing.T, f *frame.Frame, class, body string) []string {
	t.Helper()
	testkit.Long(t)
	dir := t.TempDir()
	run := func(program string, args ...string) string {
		if _, err := exec.LookPath(program); err != nil {
			testkit.Missing(t, "%v", err)
		}
		cmd := exec.CommandContext(t.Context(), program, args...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, out)
		}
		return string(out)
	}
	document := class + `\usepackage{booktabs}\pagestyle{empty}\begin{document}` + fmt.Sprintf(body, `\input{table}`) + `\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := f.Save(filepath.Join(dir, "table.tex")); err != nil {
		t.Fatal(err)
	}
	log := run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper")
	if faults := regexp.MustCompile(`Overfull.*|.*too large.*`).FindAllString(log, -1); faults != nil {
		t.Errorf("%s: %q", class, faults)
	}
	text := norm.NFC.String(run("pdftotext", "-layout", "paper.pdf", "-"))
	return strings.Split(strings.TrimSuffix(text, "\f"), "\f")
}

const article, largeArticle = `\documentclass{article}`, `\documentclass[12pt]{article}`

// numbered has a value in each cell that no other cell has.
func numbered(rows, columns int) *frame.Frame {
	f := frame.New()
	for j := range columns {
		values := make([]int, rows)
		for i := range values {
			values[i] = 100_000 + 1000*j + i
		}
		f = f.Mutate(frame.Ints(fmt.Sprintf("Measure%d", j), values...))
	}
	return f
}

func TestLaTeXLosesNoCell(t *testing.T) {
	long := strings.Repeat("Wide Market → ", 12) + strings.Repeat("W", 70)
	wide := numbered(40, 24).MutateFunc("route", func(frame.Row) any { return long }).WithNote("settings", long)
	alike := wide.Head(3).MutateFunc("Measure0", func(frame.Row) any { return long })
	for _, f := range []*frame.Frame{numbered(31, 2), numbered(90, 3), alike, wide} {
		for _, class := range []string{largeArticle, article} {
			pages := typeset(t, f, class, "Some words.\n\n%s")
			for _, value := range regexp.MustCompile(`\d{6}`).FindAllString(fmt.Sprint(f.Records()), -1) {
				if !strings.Contains(strings.Join(pages, ""), value) {
					t.Fatalf("%d rows of %d columns: %s is not in the PDF", f.Nrow(), f.Ncol(), value)
				}
			}
			for i, page := range pages {
				if strings.Contains(page, "100") && !strings.Contains(page, "Measure") {
					t.Errorf("page %d has no heads:\n%s", i+1, page)
				}
			}
		}
	}
}

func TestAnyNameCompiles(t *testing.T) {
	names := []string{
		"Δρ", "Dąbrowa", "«Loja»", "Ação", "Łódź", "Őrség", "Þórður", "Đà", "Nguyễn", "Αθήνα", "Москва", "東京", "🚚", "5€", "m³", "20°", "a--b", `"x"`,
		"A&B", "[1]", "*", "#1", "50%", "{", `\input`, "$x$", "<b>",
	}
	f := frame.New(frame.Strings("Δ name", names...)).WithNote("ρ", "ą")
	for _, class := range []string{article + `\usepackage[T1]{fontenc}`, article} {
		text := strings.Join(typeset(t, f, class, `\begin{table}\centering %s\end{table}`), "")
		for _, name := range names {
			// Without outline fonts for T1, only the letters that we mark can be read back.
			if (class == article || name == "Δρ") && !strings.Contains(strings.ReplaceAll(text, " ", ""), name) {
				t.Errorf("%s is not in the PDF:\n%s", name, text)
			}
		}
	}
}

func TestEveryLetterCompilesAndFits(t *testing.T) {
	var letters []string
	for _, span := range [][2]rune{{0, 0x500}, {0x1e00, 0x2200}, {0xfb00, 0xfb10}, {0xfff0, 0x10010}} {
		for r := span[0]; r < span[1]; r += 16 {
			var text strings.Builder
			for i := range rune(16) {
				text.WriteRune(r + i)
			}
			letters = append(letters, text.String())
		}
	}
	f := frame.New(frame.Strings("letters", append(letters, "\xff", "")...))
	if pages := typeset(t, f, article, "%s"); !strings.Contains(pages[0], "0123456789") {
		t.Errorf("the first page is\n%s", pages[0])
	}
}
