package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Keyword reduces a title or a header to its letters and digits, in lower case
// and without accents, so that "Início_da janela" is "iniciodajanela".
func Keyword(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}

// Nearest returns the candidate that the fewest edits turn a name into, and
// their number. With no candidate it returns "".
func Nearest(name string, candidates []string) (best string, edits int) {
	const longest = 64 // enough to tell names apart, and it bounds the work
	letters := func(s string) []rune {
		r := []rune(Keyword(s[:min(len(s), 4*longest)]))
		return r[:min(len(r), longest)]
	}
	target := letters(name)
	for _, candidate := range candidates {
		if d := editDistance(target, letters(candidate)); best == "" || d < edits {
			best, edits = candidate, d
		}
	}
	return best, edits
}

// Closest returns the candidate that a name may be a slip for, or "": one edit
// away, or up to three in a long name. Another number makes another name.
func Closest(name string, candidates []string) string {
	digits := func(s string) string {
		return strings.TrimLeft(strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r < '0' || r > '9' }), ""), "0")
	}
	letters, number := utf8.RuneCountInString(Keyword(name)), digits(name)
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { other := digits(c); return number != "" && other != "" && other != number })
	if best, edits := Nearest(name, candidates); edits < letters && edits <= min(max(1, letters/4), 3) {
		return best
	}
	return ""
}

// Suggest returns the end of a message about an unknown name, if one is close.
func Suggest(name string, candidates []string) string {
	if best := Closest(name, candidates); best != "" {
		return fmt.Sprintf("; did you mean %s?", Quote(best))
	}
	return ""
}

// editDistance counts the insertions, deletions, changes and swaps of
// neighbours that turn a into b.
func editDistance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
