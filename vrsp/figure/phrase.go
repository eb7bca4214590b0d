package figure

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// phrase is a text that takes its words and its decimal mark from a theme. All that
// a figure writes is one: see say, named and numeral. The nil phrase is empty.
type phrase func(*theme) string

// english is one of our own texts. It is the key to its translations.
type english string

// blanks are where a text takes its numbers and names.
var blanks = regexp.MustCompile(`\{\w+\}`)

// say is a text of ours, with {1}, {2} and so on filled in. A test fails unless the
// text is a literal, and has an entry in portuguese.
func say(text english, fillings ...phrase) phrase {
	return func(t *theme) string {
		filled := map[string]string{}
		for i, filling := range fillings {
			filled["{"+strconv.Itoa(i+1)+"}"] = t.text(filling)
		}
		return t.fill(text, filled)
	}
}

// named is a name from the user's data, which only the user's Labels replace.
func named(name string) phrase {
	return func(t *theme) string {
		if label, replaced := t.style.Labels[name]; replaced {
			return label
		}
		return name
	}
}

// numeral is a number, formatted as by fmt.Sprintf, with no words.
func numeral(format string, number any) phrase {
	return func(t *theme) string { return t.decimal(fmt.Sprintf(format, number)) }
}

func whole(n int) phrase { return numeral("%d", n) }

func number(x float64) phrase { return numeral("%.6g", x) }

// amount rounds a cost for a label.
func amount(x float64) phrase {
	if size := math.Abs(x); size >= 10 && size < 1e7 {
		return numeral("%.0f", x)
	}
	return numeral("%.2g", x)
}

// joined puts a separator between the phrases that are not empty.
func joined(separator string, phrases ...phrase) phrase {
	return func(t *theme) string {
		var texts []string
		for _, p := range phrases {
			if text := t.text(p); text != "" {
				texts = append(texts, text)
			}
		}
		return strings.Join(texts, t.punctuated(separator))
	}
}

// text returns a phrase as it is drawn.
func (t *theme) text(p phrase) string {
	if p == nil {
		return ""
	}
	return p(t)
}

// fill words a text, and fills its blanks.
func (t *theme) fill(text english, fillings map[string]string) string {
	wording, translated := t.words[text]
	if !translated {
		wording = string(text)
	}
	for _, key := range []string{wording, string(text)} {
		if label, replaced := t.style.Labels[key]; replaced {
			wording = label
		}
	}
	t.labels[string(text)] = wording
	return blanks.ReplaceAllStringFunc(wording, func(blank string) string { return fillings[blank] })
}

// decimal gives the decimal mark to a text of numbers alone.
func (t *theme) decimal(numbers string) string {
	return strings.ReplaceAll(numbers, ".", string(t.style.DecimalMark))
}

// punctuated parts a list by semicolons where its numbers have commas.
func (t *theme) punctuated(separator string) string {
	if separator == ", " && t.style.DecimalMark == ',' {
		return "; "
	}
	return separator
}

// reworded returns a text that the user can edit, such as a Caption. If the English
// of the phrase that it was made from is still in it, that part takes the style.
func (t *theme) reworded(text string, made phrase) string {
	if original := plainTheme().text(made); original != "" && strings.Contains(text, original) {
		return strings.Replace(text, original, t.text(made), 1)
	}
	return t.text(named(text))
}
