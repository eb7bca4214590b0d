package format

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A roster numbers the customers, the products or the loads by name. A name
// matches in another letter case too, unless that fits two.
type roster struct {
	kind   string
	names  []string
	rows   []int
	exact  map[string]int
	folded map[string]int // -1 where two names differ only in case
}

func newRoster(kind string) *roster {
	return &roster{kind: kind, exact: map[string]int{}, folded: map[string]int{}}
}

// tidy evens out the spaces in a name, and the two ways to encode an accent.
func tidy(name string) string {
	return strings.Join(strings.FieldsFunc(norm.NFC.String(name), isSpace), " ")
}

// add gives a name the next number, and returns the earlier holder of the name or -1.
func (r *roster) add(name string, row int) (earlier int) {
	i, key := len(r.names), tidy(name)
	r.names, r.rows = append(r.names, name), append(r.rows, row)
	if earlier, taken := r.exact[key]; taken {
		return earlier
	}
	r.exact[key] = i
	if _, taken := r.folded[strings.ToLower(key)]; taken {
		i = -1
	}
	r.folded[strings.ToLower(key)] = i
	return -1
}

// find returns the index of a name, or -1.
func (r *roster) find(name string) int {
	if i, ok := r.exact[name]; ok {
		return i
	}
	name = tidy(name)
	if i, ok := r.exact[name]; ok {
		return i
	}
	if i, ok := r.folded[strings.ToLower(name)]; ok {
		return i
	}
	return -1
}

// ownName returns a name as an instance stores it: none, if it is only the number.
func (r *roster) ownName(i int) string {
	if r.names[i] == strconv.Itoa(i+1) {
		return ""
	}
	return strings.Clone(r.names[i]) // so that the file's text can be freed
}

// unknown is the message about a name that find does not know.
func (r *roster) unknown(name string) string {
	return "there is no " + r.kind + " " + quote(name) + suggest(name, r.names)
}
