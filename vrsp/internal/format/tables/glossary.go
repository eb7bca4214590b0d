package tables

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
)

// A term is the name of a table, a column or a setting: the spelling that we
// write, and then the others that we read, parted by |. Those after || are loose:
// they yield to any other. Letter case, accents, spaces and punctuation do not count.
type term string

func (t term) String() string { name, _, _ := strings.Cut(string(t), "|"); return name }

// spellings leaves out the loose ones.
func (t term) spellings() []string {
	firm, _, _ := strings.Cut(string(t), "||")
	return strings.Split(firm, "|")
}

// The ranks of a spelling, best first.
const (
	ours = iota
	firm
	loose
)

// A match is what a label, such as "Volume (L)", was found to mean.
type match struct {
	term   term // "" for none
	rank   int
	remark string // what else it says, which may be a unit
}

// A glossary finds terms by any of their spellings.
type glossary map[string]match

func glossaryOf(terms ...term) glossary {
	g := glossary{}
	for _, t := range terms {
		lastFirm := len(t.spellings()) - 1
		for i, spelling := range strings.Split(string(t), "|") {
			m := match{term: t, rank: min(i, firm)}
			if i > lastFirm {
				m.rank = loose
			}
			if key := text.Keyword(spelling); key != "" && (g[key].term == "" || m.rank < g[key].rank) {
				g[key] = m
			}
		}
	}
	return g
}

var inBrackets = regexp.MustCompile(`[(\[][^()\[\]]*[)\]]`)

// cutRemark parts a label from what it has in brackets.
func cutRemark(label string) (name, remark string) {
	if !strings.ContainsAny(label, "([") {
		return label, ""
	}
	remarks := text.Each(inBrackets.FindAllString(label, -1), func(s string) string { return s[1 : len(s)-1] })
	return inBrackets.ReplaceAllString(label, ""), strings.Join(remarks, " ")
}

// longestLabel is more bytes than any label of ours has.
const longestLabel = 200

// find returns the term that a word spells, or "".
func (g glossary) find(word string) term {
	if len(word) > longestLabel {
		return ""
	}
	name, _ := cutRemark(word)
	return g[text.Keyword(name)].term
}

// padding is the words that add nothing at either end of a label.
var padding = setOf("matrix table list data sheet number no of the matriz tabela lista dados planilha numero n de")

// match is find for a label. It also takes one with padding, as in "travel time
// matrix", or with a unit outside brackets, as in "volume_l" or "volume in litres".
func (g glossary) match(label string) match {
	if len(label) > longestLabel {
		return match{}
	}
	name, remark := cutRemark(label)
	m, words := g[text.Keyword(name)], wordsOf(name)
	if m.term != "" {
		m.remark = remark
		if m.rank == loose && len(words) == 1 && IsUnit(name) {
			m.remark = name
		}
		return m
	}
	for n := len(words); n > 0; n-- {
		head, tail := words[:n], strings.Join(words[n:], " ")
		if named := len(words) == n+2 && (words[n] == "in" || words[n] == "em"); tail != "" && !named && !IsUnit(tail) {
			continue
		}
		m = g[text.Keyword(strings.Join(head, ""))]
		for len(head) > 0 && padding[head[0]] {
			head = head[1:]
		}
		for len(head) > 0 && padding[head[len(head)-1]] {
			head = head[:len(head)-1]
		}
		if t := cmp.Or(m.term, g[text.Keyword(strings.Join(head, ""))].term); t != "" {
			return match{t, loose, strings.TrimSpace(tail + " " + remark)}
		}
	}
	return match{}
}

var wordPattern = regexp.MustCompile(`[\pL\pN]+|[\p{Sc}/°%↓→]`)

// wordsOf cuts a label into words in lower case and without accents, and signs.
func wordsOf(label string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(label[:min(len(label), longestLabel)]))
	return wordPattern.FindAllString(bare, -1)
}

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// glossaries holds the glossary of each single term that has been asked for.
var glossaries sync.Map

func (t term) is(word string) bool {
	g, ok := glossaries.Load(t)
	if !ok {
		g, _ = glossaries.LoadOrStore(t, glossaryOf(t))
	}
	return g.(glossary).find(word) == t
}

// misspeltAs reports whether a label is a slip of the finger away from the term.
func (t term) misspeltAs(label string) bool {
	name, _ := cutRemark(label)
	best, edits := text.Nearest(name, t.spellings())
	return edits <= min(2, len(best)/5)
}

// suggest returns the end of a message about an unknown label: the term that it
// is a slip away from, or that makes up half of it, if there is one.
func suggest(label string, terms ...term) string {
	var all []string
	for _, t := range terms {
		all = append(all, t.spellings()...)
	}
	name, _ := cutRemark(label)
	if slip := text.Suggest(name, all); slip != "" {
		return slip
	}
	key := text.Keyword(name)
	for _, spelling := range all {
		if part := text.Keyword(spelling); len(part) > 3 && 2*len(part) >= len(key) && strings.Contains(key, part) {
			return text.Suggest(spelling, all)
		}
	}
	return ""
}
