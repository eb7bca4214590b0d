package json

import (
	"encoding/json"
	"iter"
	"strings"
)

// A value is one value in a text. Walking
// the text, and not decoding it, keeps each value's place for messages, sees a
// repeated key, and lets a list be refused before anything is allocated for it.
type value struct {
	text   string // the value alone
	offset int    // of its start in the file
}

func (v value) is(first byte) bool { return v.text != "" && v.text[0] == first }

// absent covers a key that is left out and one that is null.
func (v value) absent() bool { return v.text == "" || v.text == "null" }

// unquoted returns the content of a string.
func (v value) unquoted() (s string) {
	_ = json.Unmarshal([]byte(v.text), &s) // a text that is not valid is reported whole
	return s
}

// elements yields the values of a list, or the keys and values of an object in turn.
func (v value) elements() iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		for i, at := 0, 1; ; i++ {
			for at < len(v.text) && strings.IndexByte(" \t\n,:", v.text[at]) >= 0 {
				at++
			}
			if at >= len(v.text)-1 {
				return
			}
			length := valueLength(v.text[at:])
			if length == 0 || !yield(i, value{v.text[at : at+length], v.offset + at}) {
				return
			}
			at += length
		}
	}
}

// members yields the keys and values of an object, and nothing for another value.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if !v.is('{') {
			return
		}
		var key string
		for i, element := range v.elements() {
			if i%2 == 0 {
				key = element.unquoted()
			} else if !yield(key, element) {
				return
			}
		}
	}
}

// valueLength returns the length of the value that starts a text.
func valueLength(text string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case '[', '{':
			depth++
		case ']', '}':
			if depth == 0 {
				return i
			}
			depth--
		case ' ', '\t', '\n', ',', ':':
			if depth == 0 {
				return i
			}
		}
	}
	return len(text)
}
