package frame

import (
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
		common, ok := commonType(kind, spelledType(strings.TrimSpace(w.text)))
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
// The numbers of all columns together settle what 1,234 means; where none does,
// the decimal mark is the usual one, unless that is 0.
func parseColumns(columns []wordColumn, usual byte, options []LoadOption) *Frame {
	stated, kinds := statedTypes(options), make([]Type, len(columns))
	var numbers []string
	for j, c := range columns {
		if kinds[j] = stated[c.name]; kinds[j] == "" {
			kinds[j] = c.guess()
		}
		for _, w := range c.words {
			if kinds[j].numeric() {
				numbers = append(numbers, strings.TrimSpace(w.text))
			}
		}
	}
	notation, parsed := &text.Notation{Survey: slices.Values(numbers), Usual: usual}, make([]Series, len(columns))
	for j, c := range columns {
		parsed[j] = c.parse(kinds[j], notation)
	}
	return New(parsed...).withTypes(stated)
}

// parse reads numbers as Int if all are written as whole ones.
func (c wordColumn) parse(kind Type, notation *text.Notation) Series {
	values := make([]any, len(c.words))
	for i, w := range c.words {
		var err error
		if values[i], err = w.value(kind, notation); err != nil {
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
	s := strings.TrimSpace(w.text)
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
	// A whole number with marks between its thousands is its digits.
	digits := strings.Join(strings.FieldsFunc(s, func(r rune) bool { return strings.ContainsRune(".,'’ \u00a0\u202f", r) }), "")
	if n, notWhole := strconv.Atoi(digits); notWhole == nil && n != 0 && float64(n) == x {
		return n, err
	}
	return x, err
}
