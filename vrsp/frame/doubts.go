package frame

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/tables"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// parseDoubting is parseColumns for words that another program or a person wrote.
// It keeps codes as text, and warns of what may have been meant otherwise.
func parseDoubting(columns []wordColumn, usual byte, stated LoadOption) *Frame {
	var warnings []string
	guessed := stated
	guessed.types = map[string]Type{}
	for _, c := range columns {
		if stated.types[c.name] != "" {
			continue
		}
		if warning := c.codeDoubt(); warning != "" {
			guessed.types[c.name], warnings = String, append(warnings, warning)
		}
	}
	maps.Copy(guessed.types, stated.types)
	f := parseColumns(columns, usual, guessed)
	if f.err != nil {
		return f
	}
	evidence := notationOf(columns, f.Types(), 0, stated)
	for j, c := range columns {
		switch s := f.columns[j]; {
		case s.kind == String && guessed.types[c.name] == "":
			warnings = append(warnings, c.textDoubt())
		case s.kind == Float || s.kind == Int && stated.types[c.name] != "":
			warnings = append(warnings, c.markDoubt(evidence), c.numberDoubt(s, stated.types[c.name] != ""))
		}
	}
	warnings = append(warnings, f.headerDoubt(), f.sumsDoubt(columns))
	f.warnings = slices.DeleteFunc(warnings, func(warning string) bool { return warning == "" })
	return f
}

func doubtAt(column string, w word, message string) string {
	return fmt.Sprintf("column %q, row %d: %s %s", column, w.row, text.Quote(w.text), message)
}

// find returns the first word that passes a test.
func (c wordColumn) find(test func(trimmed string) bool) (w word, found bool) {
	if i := slices.IndexFunc(c.words, func(w word) bool { return test(w.trimmed()) }); i >= 0 {
		return c.words[i], true
	}
	return word{}, false
}

const tooManyDigits = "has more digits than a number keeps, so the column is text"

var (
	// code matches a number that is more likely a padded code, a telephone number,
	// a network address or an article such as 12E3.
	code = regexp.MustCompile(`^(?:[+-]?0\d.*|\+[\d ]{9,}|[12]\d\d(?:\.[0-2]\d\d){3}|\d{2,}[eE]\d+)$`)
	// lettered matches 2E3, which among fractions is 2000 and elsewhere an article.
	lettered = regexp.MustCompile(`^\d+[eE]\d+$`)
	// shortened matches what a spreadsheet leaves of a long code.
	shortened = regexp.MustCompile(`^\d[.,]\d{1,5}E\+[12]\d$`)
	// dressed matches a number with a sign, brackets, a currency or a unit about it.
	// The submatches are what stands before and after the digits.
	dressed = regexp.MustCompile(`^[-−–+(<>≤≥~≈'=" ]*([^\d\s]{0,3}?)[-\s\x{a0}]*\d(?:[\d.,'’ \x{a0}\x{202f}]*\d)?[\s\x{a0}]*(\D{0,12}?)[-)*"]?$`)
)

// codeDoubt says why a column that spells numbers is to be text, or returns "".
func (c wordColumn) codeDoubt() string {
	if c.guess() != Float {
		return ""
	}
	// Alone, whole numbers are ints, which keep more digits than floats.
	ints := c.parse(Float, &text.Notation{Stated: '.'}).kind == Int
	if w, found := c.find(losesDigits); found && !ints {
		return doubtAt(c.name, w, tooManyDigits)
	}
	w, found := c.find(code.MatchString)
	if _, fractions := c.find(func(s string) bool { return strings.ContainsAny(s, ".,-") }); !found && !fractions {
		w, found = c.find(lettered.MatchString)
	}
	if found {
		return doubtAt(c.name, w, "looks like a code, so the column is text: state its type WithTypes")
	}
	return ""
}

// isPlaceholder reports whether a text, such as a dash, has no letter or digit.
func isPlaceholder(s string) bool { return text.Keyword(s) == "" }

// isDressedNumber reports whether a text is like $1.50, 12%, (300) or 15 min.
func isDressedNumber(s string) bool {
	m := dressed.FindStringSubmatch(s)
	if m == nil || spelledType(s) != String {
		return false
	}
	if strings.Trim(s, "0123456789., ") == "" { // a date or a version, if it has no space
		return false
	}
	currency := m[1] == "" || tables.IsUnit(m[1]) && (len(m[1]) > 1 || m[1] == "$")
	return currency && (m[2] == "" || m[2] == "%" || tables.IsUnit(m[2]))
}

// textDoubt names the cells that made text of a column in which at least half of
// the values are numbers, or truth values.
func (c wordColumn) textDoubt() string {
	var others []word
	values, texts := 0, 0
	for _, w := range c.words {
		s := w.trimmed()
		switch kind := spelledType(s); {
		case kind == "" || identifier.MatchString(s):
		case kind != String && !w.literal:
			values++
		case isDressedNumber(s) && !w.literal:
			values, others = values+1, append(others, w)
		case isPlaceholder(s) || kind != String:
			others = append(others, w)
		default:
			texts, others = texts+1, append(others, w)
		}
	}
	if values == 0 || len(others) == 0 || texts > values && len(distinct(others)) > 2 {
		return ""
	}
	message := "is text, and so the whole column is"
	if len(others) > 1 {
		message += " (see also " + text.Rows(text.Each(others[1:], func(w word) int { return w.row })) + ")"
	}
	return doubtAt(c.name, others[0], message+": correct the cell, or remove the row if it holds units or names, or state the type WithTypes")
}

func distinct(words []word) []string {
	return slices.Compact(slices.Sorted(slices.Values(text.Each(words, word.trimmed))))
}

// markDoubt is for 1.250 among whole numbers, where nothing but the commas between
// the values speaks for a decimal point.
func (c wordColumn) markDoubt(evidence *text.Notation) string {
	w, found := c.find(text.ReadsEitherWay)
	_, whole := c.find(func(s string) bool { return spelledType(s) == Float && strings.Trim(s, "+-0123456789") == "" })
	if !found || !whole {
		return ""
	}
	if _, err := evidence.Parse(w.trimmed()); err == nil {
		return ""
	}
	return doubtAt(c.name, w, "is read with a decimal point, but stands among whole numbers: say what it means WithDecimalMark")
}

// numberDoubt looks for words whose difference the numbers do not keep.
func (c wordColumn) numberDoubt(s Series, stated bool) string {
	if stated {
		if w, found := c.find(func(n string) bool { return losesDigits(n) && !slices.Contains(s.Records(), n) }); found {
			return doubtAt(c.name, w, "has more digits than a float keeps, and is rounded")
		}
		return ""
	}
	if w, found := c.find(shortened.MatchString); found {
		return doubtAt(c.name, w, "may be a long code that a spreadsheet has rounded: export the column as text")
	}
	if w, found := c.find(func(s string) bool { return s == "NA" }); found && s.Count() == 0 {
		return doubtAt(c.name, w, "is read as missing, and the column has no other value: if it is text, state that WithTypes")
	}
	spellings := map[any]word{}
	for i, w := range c.words {
		if !strings.Contains(w.text, ".") || strings.ContainsAny(w.text, "eE,+- ") {
			continue
		}
		if earlier, seen := spellings[s.cells[i]]; seen && earlier.text != w.text {
			return doubtAt(c.name, w, fmt.Sprintf("is the same number as %q in row %d: if they are codes, state the type WithTypes", earlier.text, earlier.row))
		}
		spellings[s.cells[i]] = w
	}
	return ""
}

// headerDoubt is for a table whose columns of numbers all have numbers as names.
func (f *Frame) headerDoubt() string {
	numbers := slices.DeleteFunc(slices.Clone(f.columns), func(s Series) bool { return !s.kind.numeric() || s.Count() == 0 })
	if len(numbers) == 0 || slices.ContainsFunc(numbers, func(s Series) bool { return spelledType(s.name) != Float }) {
		return ""
	}
	return fmt.Sprintf("the header has numbers for names, such as %q: if that row is data, add a header above it", numbers[0].name)
}

// otherSummaries are the names of rows that are no sums, and no data either.
var otherSummaries = []string{"average", "avg", "mean", "media", "overall"}

// sumsDoubt names the rows that are called sums, or that end the table with them.
func (f *Frame) sumsDoubt(columns []wordColumn) string {
	var rows []int
	for row := range f.Nrow() {
		label, partial, numbers := "", false, false
		for j, s := range f.columns {
			switch w := columns[j].words[row].trimmed(); {
			case w == "":
				partial = partial || s.Count() == s.Len()-1
			case spelledType(w) == Float || isDressedNumber(w):
				numbers = true
			case label == "":
				label = w
			}
		}
		last := row == f.Nrow()-1
		named := tables.NamesSums(label, partial) || last && slices.Contains(otherSummaries, text.Keyword(label))
		if numbers && named || last && f.endsInSums(partial || tables.NamesSums(label, true)) {
			rows = append(rows, columns[0].words[row].row)
		}
	}
	if rows == nil {
		return ""
	}
	return text.Rows(rows) + ": this looks like a total of other rows, but is read as data: filter it out before you add up"
}

// endsInSums reports whether the last row holds the sums of those above. One sum
// of two numbers is enough in a row that is suspect already. Elsewhere that may be
// chance, so it takes a sum of three or more in most columns of numbers.
func (f *Frame) endsInSums(suspect bool) bool {
	const rounding = 1e-4 // of sums as a spreadsheet shows them
	sums, long, numeric := 0, 0, 0
	for _, s := range f.columns {
		if !s.kind.numeric() || s.cells[s.Len()-1] == nil {
			continue
		}
		last := number(s.cells[s.Len()-1])
		terms := Floats("", slices.DeleteFunc(s.Float()[:s.Len()-1], func(x float64) bool { return x == 0 })...)
		numeric++
		if terms.Count() >= 2 && math.Abs(terms.Sum()-last) < rounding*math.Abs(last) {
			sums++
			if terms.Count() >= 3 || sums > 1 {
				long++
			}
		}
	}
	return suspect && sums > 0 || long > 0 && 2*sums > numeric
}
