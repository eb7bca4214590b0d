package figure

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/crossdock/crossdock/vrsp/frame"
)

// A caption repeats the notes of a table, which are English sentences that may have
// been saved and loaded since. So they are translated as text: a note is cut at its
// punctuation, and the pieces are matched with the keys of portugueseNotes.

func caption(table *frame.Frame) phrase {
	sentence := func(name string, words func(note phrase) phrase, of func(string) phrase) phrase {
		if table.Note(name) == "" {
			return nil
		}
		return words(of(table.Note(name)))
	}
	return joined(" ",
		sentence("source", func(note phrase) phrase { return say("Instances: {1}.", note) }, alternatives),
		sentence("status", func(note phrase) phrase { return say("Results: {1}.", note) }, noted),
		sentence("settings", func(note phrase) phrase { return say("Settings: {1}.", note) }, noted),
		sentence("delays", func(note phrase) phrase { return say("Delays: {1}.", note) }, noted),
		sentence("scenarios", func(note phrase) phrase { return say("Scenarios: {1}.", note) }, scenarioName),
		sentence("eta_rule", func(note phrase) phrase { return say("Rule for η: {1}.", note) }, alternatives),
		sentence("estimates", func(note phrase) phrase { return say("Estimates: {1}.", note) }, noted),
		sentence("note", func(note phrase) phrase { return say("Note: {1}.", note) }, noted),
		warned(table.Warnings(), noted),
	)
}

func warned(warnings []string, of func(string) phrase) phrase {
	var sentences []phrase
	for _, warning := range warnings {
		sentences = append(sentences, say("Warning: {1}.", of(warning)))
	}
	return joined(" ", sentences...)
}

// noted is a note of a table. A clause that has no translation stays whole, and the
// figure warns of it.
func noted(note string) phrase {
	return func(t *theme) string {
		clauses := strings.Split(note, "; ")
		for i, clause := range clauses {
			wording, known := t.clause(clause)
			if !known {
				wording = t.text(named(clause))
				t.labels[clause] = wording
				if t.words != nil && wording == clause && !slices.Contains(t.untranslated, clause) {
					t.untranslated = append(t.untranslated, clause)
				}
			}
			clauses[i] = wording
		}
		return strings.Join(clauses, "; ")
	}
}

// alternatives is a note such as "original or stand-in", in which users' names stand too.
func alternatives(note string) phrase {
	return func(t *theme) string {
		var out string
		for i, name := range strings.Split(note, " or ") {
			wording, known := t.piece(name)
			if !known {
				wording = t.text(named(name))
			}
			if i > 0 {
				wording = t.text(say("{1} or {2}", verbatim(out), verbatim(wording)))
			}
			out = wording
		}
		return out
	}
}

// verbatim is a text that has its style already.
func verbatim(text string) phrase { return func(*theme) string { return text } }

// clause translates the longest known start of a clause, and then the rest.
func (t *theme) clause(text string) (wording string, known bool) {
	wording, known = t.piece(text)
	if known {
		return wording, true
	}
	for _, cut := range slices.Backward(punctuation.FindAllStringIndex(text, -1)) {
		head, known := t.piece(text[:cut[0]])
		if !known {
			continue
		}
		tail, known := t.clause(text[cut[1]:])
		if separator := text[cut[0]:cut[1]]; separator != " or " {
			return head + t.punctuated(separator) + tail, known
		}
		return t.text(say("{1} or {2}", verbatim(head), verbatim(tail))), known
	}
	return "", false
}

var punctuation = regexp.MustCompile(`, |: | or `)

// piece translates a text that is one key of portugueseNotes, with its blanks filled.
func (t *theme) piece(text string) (wording string, known bool) {
	for _, pattern := range notePatterns() {
		match := pattern.FindStringSubmatch(text)
		if match == nil {
			continue
		}
		fillings := map[string]string{}
		for i, blank := range blanks.FindAllString(string(pattern.key), -1) {
			fillings[blank] = match[i+1]
			if blank != nameBlank {
				fillings[blank] = t.quantity(match[i+1])
			}
		}
		return t.fill(pattern.key, fillings), true
	}
	return "", false
}

// quantity words a number, a range or "none".
func (t *theme) quantity(text string) string {
	if low, high, isRange := strings.Cut(text, " to "); isRange {
		return t.text(say("{1} to {2}", verbatim(t.quantity(low)), verbatim(t.quantity(high))))
	}
	if text == "none" {
		return t.text(say("none"))
	}
	return t.decimal(text)
}

// nameBlank stands for a user's name in a note. Every other blank is a quantity.
const nameBlank = "{name}"

type notePattern struct {
	*regexp.Regexp
	key english
}

// settingTexts are in notes, and in the titles of panels too.
var settingTexts = []english{"horizon {1}", "operating {1}", "earliness {1}", "lateness {1}", "travel {1}", "vehicle {1}", "CO₂ {1}"}

// notePatterns has the longest keys first, as they are the most particular.
var notePatterns = sync.OnceValue(func() (patterns []notePattern) {
	const value = `(?:-?[0-9][0-9.]*(?:e[-+][0-9]+)?|none)`
	keys := slices.AppendSeq(slices.Clone(settingTexts), maps.Keys(portugueseNotes))
	slices.SortFunc(keys, func(a, b english) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	for _, key := range keys {
		pattern, between := "^", blanks.Split(string(key), -1)
		for i, blank := range blanks.FindAllString(string(key), -1) {
			filling := `(` + value + `(?: to ` + value + `)?)`
			if blank == nameBlank {
				filling = `([^,]+)`
			}
			pattern += regexp.QuoteMeta(between[i]) + filling
		}
		patterns = append(patterns, notePattern{regexp.MustCompile(pattern + regexp.QuoteMeta(between[len(between)-1]) + "$"), key})
	}
	return patterns
})
