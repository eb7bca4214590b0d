package json

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// These methods read a node as one type, or report why not and return a value
// that causes no further error.

func (r *reader) at(n node) string {
	place := text.AtLine(r.path, text.LineAt(r.text, n.offset))
	if n.path == "" {
		return place
	}
	return place + ", " + n.path
}

func (r *reader) fail(n node, format string, args ...any) {
	if !r.Full() {
		r.Add(r.at(n), format, args...)
	}
}

func (r *reader) needed(n node) node {
	if n.absent() {
		r.fail(n, "it is missing")
	}
	return n
}

func (r *reader) isKind(n node, first byte, kind string) bool {
	if !n.is(first) {
		r.fail(n, "%s must be %s", text.Quote(n.text), kind)
	}
	return n.is(first)
}

// object reads an object with the given keys. Any other key but "comment" is an
// error, since a misspelt one would silently take its default. For any other
// key, the result gives the object itself.
func (r *reader) object(n node, keys ...string) members {
	child := func(key string, v value) node { return node{v, strings.TrimPrefix(n.path+"."+key, ".")} }
	index := func(key string) int {
		if i := slices.Index(keys, key); i >= 0 {
			return i
		}
		return slices.Index(text.Each(keys, text.Keyword), text.Keyword(key))
	}
	values := make([]value, len(keys))
	if !n.absent() && r.isKind(n, '{', "an object") {
		for key, v := range n.members() {
			switch i := index(key); {
			case key == "comment" && (i < 0 || values[i].text != ""):
			case i < 0:
				r.fail(node{v, n.path}, "the key %s is unknown%s", text.Quote(key), text.Suggest(key, keys))
			case values[i].text != "":
				r.fail(child(keys[i], v), "the key is given twice")
			default:
				values[i] = v
			}
			if r.Full() {
				break
			}
		}
	}
	return func(key string) node {
		i := index(key)
		if i < 0 {
			return n
		}
		return child(keys[i], cmp.Or(values[i], value{offset: n.offset}))
	}
}

// list returns the elements of a list that may be absent, or nil after an error.
func (r *reader) list(n node, most int) []node {
	list := []node{}
	if n.absent() {
		return list
	}
	if !r.isKind(n, '[', "a list") {
		return nil
	}
	for i, v := range n.elements() {
		if i == most {
			r.fail(node{v, n.path}, "there are more than the limit of %d", most)
			return nil
		}
		list = append(list, node{v, fmt.Sprintf("%s[%d]", n.path, i+1)})
	}
	return list
}

func (r *reader) hasLength(n node, want int, why string) bool {
	if !r.isKind(n, '[', "a list") {
		return false
	}
	found := text.Count(n.elements())
	if found != want {
		r.fail(n, "the list has %s, but needs %d (%s)", text.Plural(found, "element"), want, why)
	}
	return found == want
}

func (r *reader) string(n node) string {
	if n.absent() || !r.isKind(n, '"', "a text in quotation marks") {
		return ""
	}
	return n.unquoted()
}

func (r *reader) parse(v value) (float64, error) {
	if v.is('"') {
		return r.numbers.Parse(strings.TrimFunc(v.unquoted(), text.IsSpace))
	}
	if x, ok := text.Plain(v.text); ok && !math.IsInf(x, 0) {
		return x, nil
	}
	return r.numbers.Parse(v.text) // for its message
}

func (r *reader) parseAmount(v value) (float64, error) {
	x, err := r.parse(v)
	if err == nil {
		err = text.CheckAmount(x)
	}
	return x, err
}

// checked returns x, or reports the error and returns NaN.
func (r *reader) checked(n node, x float64, err error) float64 {
	if err != nil {
		r.fail(n, "%v", err)
		return math.NaN()
	}
	return x
}

func (r *reader) amount(n node, fallback float64) float64 {
	if n.absent() {
		return fallback
	}
	x, err := r.parseAmount(n.value)
	return r.checked(n, x, err)
}

// count returns a whole number from least to most, or else harmless.
func (r *reader) count(n node, least, most, harmless int) int {
	x := r.amount(n, math.NaN())
	if math.IsNaN(x) {
		return harmless
	}
	number, err := text.Whole(x, least, most)
	r.checked(n, x, err)
	if err != nil {
		return harmless
	}
	return number
}

// place reads x and y, or lat and lon.
func (r *reader) place(n node) (*model.Place, *model.LatLon) {
	if n.absent() {
		return nil, nil
	}
	if !r.isKind(n, '{', "an object with x and y, or with lat and lon") {
		return &model.Place{X: math.NaN()}, nil
	}
	o := r.object(n, "x", "y", "lat", "lon")
	coordinate := func(key string) (x float64) {
		number(key, &x).needed().read(r, o(key))
		return x
	}
	if o("lat").absent() && o("lon").absent() {
		return &model.Place{X: coordinate("x"), Y: coordinate("y")}, nil
	}
	if !o("x").absent() || !o("y").absent() {
		r.fail(n, "it mixes degrees with x and y: give lat and lon, or x and y")
		return nil, &model.LatLon{Lat: math.NaN()}
	}
	return nil, &model.LatLon{Lat: coordinate("lat"), Lon: coordinate("lon")}
}

// amounts returns nil for a list of another length.
func (r *reader) amounts(n node, length int, why string) []float64 {
	if !r.hasLength(n, length, why) {
		return nil
	}
	list := make([]float64, length)
	for i, v := range n.elements() {
		x, err := r.parseAmount(v)
		if err != nil {
			x = r.checked(node{v, fmt.Sprintf("%s[%d]", n.path, i+1)}, x, err)
		}
		list[i] = x
		if r.Full() {
			break
		}
	}
	return list
}

// matrix returns nil for one that is absent or has another shape.
func (r *reader) matrix(n node, rows int, whyRows string, columns int, whyColumns string) [][]float64 {
	if n.absent() || !r.hasLength(n, rows, whyRows) {
		return nil
	}
	m := text.Each(r.list(n, rows), func(row node) []float64 { return r.amounts(row, columns, whyColumns) })
	if slices.ContainsFunc(m, func(row []float64) bool { return row == nil }) {
		return nil
	}
	return m
}
