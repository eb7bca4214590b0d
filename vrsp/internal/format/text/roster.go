package text

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Roster numbers the customers, the products or the loads by name. A name
// matches in another letter case too, unless that fits two.
type Roster struct {
	Kind   string
	Names  []string
	Rows   []int
	Exact  map[string]int
	folded map[string]int // -1 where two names differ only in case
}

// NewRoster returns an empty roster of a kind, such as "customer".
func NewRoster(kind string) *Roster {
	return &Roster{Kind: kind, Exact: map[string]int{}, folded: map[string]int{}}
}

// Tidy evens out the spaces in a name, and the two ways to encode an accent.
func Tidy(name string) string {
	return strings.Join(strings.FieldsFunc(norm.NFC.String(name), IsSpace), " ")
}

// Add gives a name the next number, and returns the earlier holder of the name or -1.
func (r *Roster) Add(name string, row int) (earlier int) {
	i, key := len(r.Names), Tidy(name)
	r.Names, r.Rows = append(r.Names, name), append(r.Rows, row)
	if earlier, taken := r.Exact[key]; taken {
		return earlier
	}
	r.Exact[key] = i
	if _, taken := r.folded[strings.ToLower(key)]; taken {
		i = -1
	}
	r.folded[strings.ToLower(key)] = i
	return -1
}

// Find returns the index of a name, or -1.
func (r *Roster) Find(name string) int {
	if i, ok := r.Exact[name]; ok {
		return i
	}
	name = Tidy(name)
	if i, ok := r.Exact[name]; ok {
		return i
	}
	if i, ok := r.folded[strings.ToLower(name)]; ok {
		return i
	}
	return -1
}

// OwnName returns a name as an instance stores it: none, if it is only the number.
func (r *Roster) OwnName(i int) string {
	if r.Names[i] == strconv.Itoa(i+1) {
		return ""
	}
	return strings.Clone(r.Names[i]) // so that the file's text can be freed
}

// UnknownAmong is Unknown for a roster that is short enough to be listed.
func (r *Roster) UnknownAmong(name string) string {
	return "there is no " + r.Kind + " " + Quote(name) + ", only " + List(Each(r.Names, Quote)) + Suggest(name, r.Names)
}

// Unknown is the message about a name that Find does not know.
func (r *Roster) Unknown(name string) string {
	return "there is no " + r.Kind + " " + Quote(name) + Suggest(name, r.Names)
}
