package json

import (
	"math"
	"reflect"

	"github.com/crossdock/crossdock/vrsp/internal/format/text"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// These functions make the field for each kind of member.

// optional leaves a field out of what is written where it is zero.
func (f field) optional() field {
	f.omit = reflect.ValueOf(f.value).IsZero()
	return f
}

// needed makes it an error to leave a field out.
func (f field) needed() field { return f.neededUnless(new(false)) }

// neededUnless is needed, unless a flag that is read earlier is set.
func (f field) neededUnless(spared *bool) field {
	read := f.read
	f.read = func(r *reader, n node) {
		if !*spared {
			r.needed(n)
		}
		read(r, n)
	}
	return f
}

func word(key string, s *string) field {
	return field{key, *s, false, func(r *reader, n node) {
		if !n.absent() {
			*s = r.string(n)
		}
	}}
}

func vehicleTypes(names *[]string) field {
	return field{"vehicle_types", *names, len(*names) == 0, func(r *reader, n node) { *names = r.vehicleTypes(n) }}
}

func emissions(e **model.Emissions) field {
	return field{"emissions", *e, *e == nil, func(r *reader, n node) {
		if !n.absent() {
			*e = &model.Emissions{Full: math.NaN()}
			r.fill(n, object{amount("empty", &(*e).Empty).needed(), amount("full", &(*e).Full).needed()})
		}
	}}
}

func flag(key string, set *bool) field {
	return field{key, *set, false, func(r *reader, n node) {
		*set = n.text == "true"
		if !*set && n.text != "false" && !n.absent() {
			r.fail(n, "%s must be true or false", text.Quote(n.text))
		}
	}}
}

func amount(key string, x *float64) field {
	return field{key, *x, false, func(r *reader, n node) { *x = r.amount(n, *x) }}
}

func count(key string, x *int, least, most int) field {
	return field{key, *x, false, func(r *reader, n node) { *x = r.count(n, least, most, *x) }}
}

// deadline is null for +Inf, which JSON lacks.
func deadline(key string, t *float64) field {
	f := field{key, *t, false, func(r *reader, n node) { *t = r.amount(n, math.Inf(1)) }}
	if math.IsInf(*t, 1) {
		f.value = nil
	}
	return f
}

// number may be negative.
func number(key string, x *float64) field {
	return field{key, *x, false, func(r *reader, n node) {
		if !n.absent() {
			parsed, err := r.parse(n.value)
			*x = r.checked(n, parsed, err)
		}
	}}
}

// positive is for a member whose 0 means none, which a file says by leaving it out.
func positive(key string, x *float64) field {
	return field{key, *x, *x == 0, func(r *reader, n node) {
		if !n.absent() {
			*x = r.amount(n, 0)
			*x = r.checked(n, *x, text.CheckPositive(*x))
		}
	}}
}

// price is nil where the setting holds.
func price(key string, x **float64) field {
	return field{key, *x, *x == nil, func(r *reader, n node) {
		if !n.absent() {
			*x = new(r.amount(n, 0))
		}
	}}
}

func place(flat **model.Place, degrees **model.LatLon) field {
	f := field{"place", *flat, *flat == nil && *degrees == nil, func(r *reader, n node) { *flat, *degrees = r.place(n) }}
	if *degrees != nil {
		f.value = *degrees
	}
	return f
}

// extra keeps the user's own columns inside the comment, which every release
// passes over: so they need no newer format.
func extra(columns *[]model.Field) field {
	texts := text.Each(*columns, func(c model.Field) field { return field{key: c.Name, value: c.Text} })
	return field{"comment", object{{key: "extra", value: object(texts)}}, len(texts) == 0, func(_ *reader, n node) {
		for key, inner := range n.members() {
			for name, v := range inner.members() {
				if key == "extra" && v.is('"') {
					*columns = append(*columns, model.Field{Name: name, Text: v.unquoted()})
				}
			}
		}
	}}
}

func units(u *[]float64) field {
	return field{"units", *u, len(*u) == 0, func(r *reader, n node) { *u = r.units(n) }}
}

// ways is a value for the way between each two places.
func ways(key string, m *[][]float64) field {
	return field{key, *m, len(*m) == 0, func(r *reader, n node) {
		const stops = "one for the cross-dock and each customer"
		size := len(r.in.Customers) + 1
		*m = r.matrix(n, size, stops, size, stops)
	}}
}

func list[T any](key string, items *[]T, most int, fields func(*T) object) field {
	objects := make([]object, len(*items))
	for i := range objects {
		objects[i] = fields(&(*items)[i])
	}
	return field{key, objects, len(objects) == 0, func(r *reader, n node) {
		nodes := r.list(n, most)
		if nodes == nil {
			r.Abandon() // the lengths of other lists would all be wrong
		}
		for _, element := range nodes {
			var item T
			r.elements[key] = append(r.elements[key], r.fill(element, fields(&item)))
			*items = append(*items, item)
		}
	}}
}
