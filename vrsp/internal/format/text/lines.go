package text

import (
	"math"
	"strings"
)

// A LineReader is what the readers of plain-text formats share. Its methods
// read a word, or report why not and return a value that causes no further
// error. Their part, such as a section, follows the line in the place, if any.
type LineReader struct {
	Report
	Path    string
	Numbers Notation
}

// At returns the place of a line.
func (r *LineReader) At(line int, part string) string {
	return strings.TrimSuffix(AtLine(r.Path, line)+", "+part, ", ")
}

// Fail reports an error on a line.
func (r *LineReader) Fail(line int, format string, args ...any) {
	r.Add(r.At(line, ""), format, args...)
}

func (r *LineReader) checked(line int, part string, x float64, err error) float64 {
	if err == nil {
		return x
	}
	r.Add(r.At(line, part), "%v", err)
	return math.NaN()
}

// Number reads a number of either sign.
func (r *LineReader) Number(line int, part, word string) float64 {
	x, err := r.Numbers.Parse(word)
	return r.checked(line, part, x, err)
}

// Amount reads a time, cost or quantity, which cannot be negative.
func (r *LineReader) Amount(line int, part, word string) float64 {
	if r.Full() {
		return math.NaN()
	}
	x := r.Number(line, part, word)
	return r.checked(line, part, x, CheckAmount(x))
}

// Whole returns a number that has been read as an integer from least to most, or else 0.
func (r *LineReader) Whole(line int, part string, x float64, least, most int) int {
	n, err := Whole(x, least, most)
	if !math.IsNaN(x) {
		r.checked(line, part, x, err)
	}
	return n
}

// Count reads an integer from least to most, or else returns 0.
func (r *LineReader) Count(line int, part, word string, least, most int) int {
	return r.Whole(line, part, r.Number(line, part, word), least, most)
}
