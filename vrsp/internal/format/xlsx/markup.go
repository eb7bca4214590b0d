package xlsx

import (
	"errors"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// A markup walks the XML of a sheet or of the shared texts. encoding/xml would
// allocate for every tag and attribute, and a matrix has millions.
type markup struct{ rest string }

// A tag starts an element, or ends it, or both.
type tag struct {
	name, attributes string // the name has no prefix
	starts, ends     bool
}

// next returns the next tag, and the text before it with its entities resolved.
func (m *markup) next() (before string, t tag, err error) {
	for {
		at := strings.IndexByte(m.rest, '<')
		if at < 0 || at == len(m.rest)-1 {
			return "", t, io.ErrUnexpectedEOF
		}
		if at > 0 {
			before += html.UnescapeString(m.rest[:at])
		}
		m.rest = m.rest[at+1:]
		if m.rest[0] != '!' && m.rest[0] != '?' {
			t, err = m.tag()
			return before, t, err
		}
		var inner string
		switch {
		case strings.HasPrefix(m.rest, "![CDATA["):
			inner, m.rest, _ = strings.Cut(m.rest[len("![CDATA["):], "]]>")
			before += inner
		case strings.HasPrefix(m.rest, "!--"):
			_, m.rest, _ = strings.Cut(m.rest, "-->")
		default:
			_, m.rest, _ = strings.Cut(m.rest, ">")
		}
	}
}

// tag reads from just after a <.
func (m *markup) tag() (tag, error) {
	s, start := m.rest, 0
	t := tag{starts: s[0] != '/'}
	if !t.starts {
		start = 1
	}
	i := start
	for ; i < len(s) && s[i] > ' ' && s[i] != '>' && s[i] != '/'; i++ {
		if s[i] == ':' {
			start = i + 1
		}
	}
	t.name, start = s[start:i], i
	for quote := byte(0); i < len(s); i++ {
		switch c := s[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			t.attributes, t.ends, m.rest = s[start:i], !t.starts || i > start && s[i-1] == '/', s[i+1:]
			return t, nil
		}
	}
	return t, io.ErrUnexpectedEOF
}

// attribute returns the value of an attribute, or "".
func (t tag) attribute(name string) string {
	for key, value := range t.all {
		if key == name {
			return value
		}
	}
	return ""
}

// all yields the attributes.
func (t tag) all(yield func(key, value string) bool) {
	for s := t.attributes; ; {
		key, rest, _ := strings.Cut(s, "=")
		rest = strings.TrimSpace(rest)
		if rest == "" {
			return
		}
		var value string
		value, s, _ = strings.Cut(rest[1:], rest[:1])
		if !yield(strings.TrimSpace(key), value) {
			return
		}
	}
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// content reads to the end of the element that a tag starts. It joins the text
// of the elements in it that have the given name: v for a value, or t for the
// runs of a text, less their pronunciation.
func (m *markup) content(start tag, wanted string) (cell rawCell, err error) {
	// Nearly every cell is a bare value.
	if rest, ok := strings.CutPrefix(m.rest, "<v>"); ok && wanted == "v" && !start.ends {
		end := 0
		for end < len(rest) && rest[end] != '<' && rest[end] != '&' {
			end++
		}
		if after, ok := strings.CutPrefix(rest[end:], "</v></c>"); ok {
			m.rest = after
			return rawCell{value: rest[:end], valued: true}, nil
		}
	}
	keep, phonetic := false, false
	for ended := start.ends; !ended; {
		before, t, err := m.next()
		if err != nil {
			return cell, err
		}
		if keep {
			cell.value += before
		}
		if t.name == "rPh" {
			phonetic = !t.ends
		}
		value := t.starts && !phonetic && t.name == wanted
		cell.formula, cell.valued = cell.formula || t.name == "f", cell.valued || value
		keep, ended = value && !t.ends, t.name == start.name
		if ended && t.starts || len(cell.value) > maxText {
			return cell, errors.New("a cell or a text does not end")
		}
	}
	return cell, nil
}

// maxText is more bytes than the 32,767 characters of a cell can take.
const maxText = 1 << 18

// A workbook writes a character that XML cannot hold as _x000D_.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(s string) string {
	s = strings.ToValidUTF8(strings.ReplaceAll(s, "\r\n", "\n"), "\ufffd")
	if !strings.Contains(s, "_x") {
		return s
	}
	return escaped.ReplaceAllStringFunc(s, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}

// sharedStrings lists the texts that cells refer to, as far as they are sound.
// A cell that refers to a later one says that its text is missing.
func sharedStrings(part string) (texts []string) {
	for m := (markup{part}); ; {
		_, t, err := m.next()
		if err != nil {
			return texts
		}
		if t.starts && t.name == "si" {
			item, err := m.content(t, "t")
			if err != nil {
				return texts
			}
			texts = append(texts, unescape(item.value))
		}
	}
}
