package text

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// A Notation reads numbers as one file writes them. Most numbers say by
// themselves what their marks mean. 1,234 and 1.234 do not: they are read only
// if the file's other numbers settle it.
type Notation struct {
	// Survey yields every word of the file. It runs once, and only if needed.
	Survey iter.Seq[string]
	// Stated is the decimal mark if the file declares one, or else 0.
	Stated byte
	// Usual is the decimal mark if no number shows one; 0 where either may be.
	Usual byte

	surveyed          bool
	decimal, grouping map[byte]bool // the marks that the survey found in each use
}

// UsualMark returns the Usual of a table with a delimiter. Only commas between
// the values speak for a decimal point.
func UsualMark(delimiter byte) byte {
	if delimiter == ',' {
		return '.'
	}
	return 0
}

var (
	eitherWay = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	// The submatches are the first mark between thousands and the decimal mark.
	grouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(?:(,)\d{3}(?:,\d{3})*(?:(\.)\d+)?|(\.)\d{3}(?:\.\d{3})*(?:(,)\d+)?)$`)
	spaced  = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(?:[ '’\x{a0}\x{202f}]\d{3})+(?:[.,]\d+)?$`)
)

// Plain parses a decimal number with at most one mark, of either kind. Unlike
// strconv, it takes no hexadecimal, underscores or words.
func Plain(word string) (float64, bool) {
	for i := range len(word) {
		switch c := word[i]; {
		case c >= '0' && c <= '9', c == '.', c == ',', c == '-', c == '+', c == 'e', c == 'E':
		default:
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
	return x + 0, err == nil || math.IsInf(x, 0) // adding 0 turns -0 into 0
}

// ReadsEitherWay reports whether a word's one mark may part decimals or thousands.
func ReadsEitherWay(word string) bool {
	n := len(word)
	return n >= 5 && n <= 8 && (word[n-4] == '.' || word[n-4] == ',') && eitherWay.MatchString(word)
}

// Parse returns the finite number that a word stands for.
func (n *Notation) Parse(word string) (float64, error) {
	digits := strings.Replace(word, "−", "-", 1)
	if ReadsEitherWay(digits) {
		return n.settle(digits)
	}
	x, ok := Plain(digits)
	if !ok {
		x, ok = Plain(ungroup(digits))
	}
	switch {
	case ok && !math.IsInf(x, 0):
		return x, nil
	case ok, IsInfinity(word), strings.EqualFold(strings.TrimLeft(word, "+-"), "nan"):
		return 0, fmt.Errorf("%s is not a finite number", Quote(word))
	}
	return 0, fmt.Errorf("%s is not a number", Quote(word))
}

// IsInfinity reports whether a word spells it.
func IsInfinity(word string) bool {
	word = strings.TrimLeft(word, "+-")
	return strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity") || word == "∞"
}

// ungroup removes the marks between thousands from a word that clearly has them.
func ungroup(word string) string {
	if m := grouped.FindStringSubmatch(word); m != nil {
		return strings.ReplaceAll(word, m[1]+m[3], "")
	}
	if spaced.MatchString(word) {
		return strings.Map(func(r rune) rune {
			if r == '\'' || r == '’' || IsSpace(r) {
				return -1
			}
			return r
		}, word)
	}
	return word
}

// settle reads a word such as 1,234 by what the rest of the file shows.
func (n *Notation) settle(word string) (float64, error) {
	mark := word[len(word)-4]
	other := '.' + ',' - mark
	whole := strings.Replace(word, string(mark), "", 1)
	if n.Stated == 0 {
		n.look()
	}
	silent := n.Stated == 0 && len(n.decimal)+len(n.grouping) == 0
	switch {
	case n.Stated == mark, n.decimal[mark] && !n.decimal[other] && !n.grouping[mark], silent && n.Usual == mark:
		x, _ := Plain(word)
		return x, nil
	case n.Stated == other, n.grouping[mark] && !n.decimal[mark]:
		x, _ := Plain(whole)
		return x, nil
	}
	return 0, fmt.Errorf("%s is ambiguous: write %s if the mark parts thousands, or %s0 if it is a decimal mark", Quote(word), whole, word)
}

// look notes what the marks mean in the numbers that read only one way.
func (n *Notation) look() {
	if n.surveyed {
		return
	}
	n.surveyed, n.decimal, n.grouping = true, map[byte]bool{}, map[byte]bool{}
	for word := range n.Survey {
		at := strings.IndexAny(word, ".,")
		if at < 0 || ReadsEitherWay(word) {
			continue
		}
		if _, ok := Plain(word); ok {
			n.decimal[word[at]] = true
		} else if m := grouped.FindStringSubmatch(word); m != nil {
			n.grouping[word[at]] = true
			if mark := m[2] + m[4]; mark != "" {
				n.decimal[mark[0]] = true
			}
		}
	}
}

// CheckAmount is for a time, cost or quantity, which cannot be negative.
func CheckAmount(x float64) error {
	switch {
	case x < 0:
		return fmt.Errorf("%v cannot be negative", x)
	case x > model.MaxNumber:
		return fmt.Errorf("%v is past the limit of %g", x, model.MaxNumber)
	}
	return nil
}

// CheckPositive is for an optional amount, whose 0 would read as its absence.
func CheckPositive(x float64) error {
	if x == 0 {
		return errors.New("it cannot be 0: give a positive number, or leave it out")
	}
	return nil
}

// Whole returns x as an integer from least to most.
func Whole(x float64, least, most int) (int, error) {
	switch {
	case x != math.Trunc(x):
		return 0, fmt.Errorf("%v is not a whole number", x)
	case x < float64(least):
		return 0, fmt.Errorf("%s is too small: the least is %d", Spell(x), least)
	case x > float64(most):
		return 0, fmt.Errorf("%s is past the limit of %d", Spell(x), most)
	}
	return int(x), nil
}

// Spell writes a number so that it reads back exactly, and in one way only.
func Spell(x float64) string {
	style := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
		style = 'g'
	}
	word := strconv.FormatFloat(x, style, -1, 64)
	if ReadsEitherWay(word) {
		word += "0"
	}
	return word
}

// SpellAll joins numbers with a gap.
func SpellAll(values []float64, gap string) string {
	return strings.Join(Each(values, Spell), gap)
}

// Significant rounds to the 15 digits that a spreadsheet keeps, which also drops
// the rounding error of a division.
func Significant(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	return x
}
