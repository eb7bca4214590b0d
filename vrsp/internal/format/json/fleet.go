package json

import (
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/format/parts"
	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// IsFleet reports whether a text is JSON, and no whole instance.
func IsFleet(content string) bool {
	root := value{text: strings.TrimFunc(content, text.IsSpace)}
	for key := range root.members() {
		if text.Keyword(key) == "customers" {
			return false
		}
	}
	return root.is('[') || root.is('{')
}

// ReadFleet reads and validates vehicle types: a list of them, or an object with that list
// as its "fleet". The path labels errors.
func ReadFleet(path, content string) ([]model.VehicleType, error) {
	r, err := newReader(path, content)
	if err != nil {
		return nil, err
	}
	types, n := list("fleet", &r.in.Fleet, model.MaxTypes, typeFields), node{r.root.value, "fleet"}
	if !n.is('[') {
		version := 1
		r.fill(r.root, object{count("format", &version, 1, parts.Newest), {key: "fleet", read: func(r *reader, inner node) { n = r.needed(inner) }}})
	}
	if !r.Failed() {
		types.read(r, n)
	}
	if r.Failed() {
		return nil, r.Err()
	}
	in, err := r.Conclude(r.in, model.ValidateFleet(r.in.Fleet), func(f model.Fault) string {
		if len(f.Index) == 0 {
			return r.at(n)
		}
		return r.at(r.elements["fleet"][f.Index[0]](strings.Split(f.Field, ".")[1]))
	})
	if err != nil {
		return nil, err
	}
	return in.Fleet, nil
}
