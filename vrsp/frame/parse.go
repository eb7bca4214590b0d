package frame

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// word is a value as it was written.
type word struct {
	text    string
	literal bool // it is marked as text, whatever it spells
	row     int  // for messages
}

func (w word) trimmed() string { return strings.TrimSpace(w.text) }

// wordColumn is a column whose type is not yet known.
type wordColumn struct {
	name  string
	words []word
}

// missingWords are how programs write a missing value. Among text, only the
// first two are one: NA may be Namibia.
var missingWords = []string{"", "NaN", "nan", "NA", "N/A", "n/a", "#N/A", "null", "NULL", "<nil>"}

// identifier matches digits that a number would not keep: 007, or too many.
var identifier = regexp.MustCompile(`^(0\d+|\d{20,})$`)

// spelledType returns the type that a text spells, with Float for any number
// and none for a missing value.
func spelledType(s string) Type {
	switch {
	case slices.Contains(missingWords, s):
		return ""
	case strings.EqualFold(s, "true") || strings.EqualFold(s, "false"):
		return Bool
	case text.IsInfinity(s):
		return Float
	case !strings.ContainsAny(s[len(s)-1:], "0123456789.") || identifier.MatchString(s):
		return String
	}
	if _, err := (&text.Notation{Stated: '.'}).Parse(s); err != nil {
		return String
	}
	return Float
}

// guess returns the one type that all words spell, or else String.
func (c wordColumn) guess() Type {
	var kind Type
	emptyText := false
	for _, w := range c.words {
		common, ok := commonType(kind, spelledType(w.trimmed()))
		if !ok || common == String || w.literal && w.text != "" {
			return String
		}
		kind, emptyText = common, emptyText || w.literal
	}
	if kind == "" && emptyText {
		return String
	}
	return kind
}

// parseColumns gives each column its stated type, or the one that it spells.
func parseColumns(columns []wordColumn, usual byte, stated LoadOption) *Frame {
	if !slices.Contains([]rune{0, '.', ','}, stated.decimalMark) {
		return Fail(errorf("the decimal mark is '.' or ',', not %q", stated.decimalMark))
	}
	kinds := text.Each(columns, func(c wordColumn) Type { return cmp.Or(stated.types[c.name], c.guess()) })
	notation, parsed := notationOf(columns, kinds, usual, stated), make([]Series, len(columns))
	for j, c := range columns {
		parsed[j] = c.parse(kinds[j], notation)
	}
	return New(parsed...).withTypes(stated.types)
}

// notationOf lets the numbers of all columns together settle what 1,234 means.
// Where none does, the decimal mark is the usual one, unless that is 0.
func notationOf(columns []wordColumn, kinds []Type, usual byte, stated LoadOption) *text.Notation {
	var numbers []string
	for j, c := range columns {
		if kinds[j].numeric() {
			numbers = append(numbers, text.Each(c.words, word.trimmed)...)
		}
	}
	return &text.Notation{Survey: slices.Values(numbers), Usual: usual, Stated: byte(stated.decimalMark)}
}

// parse reads numbers as Int if all are written as whole ones.
func (c wordColumn) parse(kind Type, notation *text.Notation) Series {
	values := make([]any, len(c.words))
	for i, w := range c.words {
		var err error
		values[i], err = w.value(kind, notation)
		if err != nil {
			return Series{err: errorf("column %q, row %d: %w", c.name, w.row, err)}
		}
	}
	s := Values(c.name, values...)
	if kind == String {
		s.kind = String // even with no value
	}
	return s
}

func (w word) value(kind Type, notation *text.Notation) (any, error) {
	s := w.trimmed()
	switch {
	case kind == String && (w.literal || !slices.Contains(missingWords[:2], w.text)):
		return w.text, nil
	case slices.Contains(missingWords, s):
		return nil, nil
	case kind == Bool:
		truth, err := strconv.ParseBool(strings.ToLower(s))
		if err != nil {
			return nil, fmt.Errorf("%s is neither true nor false", text.Quote(s))
		}
		return truth, nil
	case text.IsInfinity(s) && s[0] == '-':
		return math.Inf(-1), nil
	case text.IsInfinity(s):
		return math.Inf(1), nil
	}
	if n, err := strconv.Atoi(s); err == nil {
		return n, nil
	}
	x, err := notation.Parse(s)
	if err != nil && text.ReadsEitherWay(s) {
		return nil, fmt.Errorf("%w; or load it WithDecimalMark", err)
	}
	// A whole number with marks between its thousands is its digits.
	digits := withoutMarks(s)
	if n, notWhole := strconv.Atoi(digits); notWhole == nil && n != 0 && float64(n) == x {
		return n, err
	}
	return x, err
}

// withoutMarks drops a number's decimal mark and the marks between its thousands.
func withoutMarks(number string) string {
	parts := strings.FieldsFunc(number, func(r rune) bool { return strings.ContainsRune(".,'’ \u00a0\u202f", r) })
	return strings.Replace(strings.Join(parts, ""), "−", "-", 1)
}

// exactFloats is the size up to which a float holds every whole number.
const exactFloats = 1 << 53

// tooLongForFloat reports whether a value is an int that a float would round.
func tooLongForFloat(cell any) bool {
	n, whole := cell.(int)
	return whole && (n > exactFloats || n < -exactFloats) && strconv.FormatFloat(float64(n), 'f', 0, 64) != strconv.Itoa(n)
}

// losesDigits reports whether a float would change a number before its decimal
// mark, or make it 0. Rounding the decimals is what every reader does.
func losesDigits(number string) bool {
	x, _ := (&text.Notation{Stated: '.'}).Parse(number)
	mantissa, _, scaled := strings.Cut(strings.ToLower(number), "e")
	if x == 0 {
		return scaled && strings.ContainsAny(mantissa, "123456789")
	}
	if scaled || math.Abs(x) < exactFloats {
		return false
	}
	return !strings.HasPrefix(strings.TrimLeft(withoutMarks(number), "+-"), strconv.FormatFloat(math.Abs(x), 'f', -1, 64))
}
