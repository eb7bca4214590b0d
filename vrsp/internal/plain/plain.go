// Package plain keeps a user's text from acting on what shows it.
package plain

import (
	"strings"
	"unicode"
)

// Line puts a space for each character that would break a line or a table,
// steer a terminal, or be illegal in XML.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}
