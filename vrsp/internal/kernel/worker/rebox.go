package worker

import (
	"reflect"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/hook"
)

func (w *worker) Rebox(successions []hook.Succession, variables ...any) {
	r := reboxer{map[reflect.Type]reflect.Type{}, map[visit]bool{}, map[reflect.Type]bool{}}
	for _, pair := range successions {
		r.successors[reflect.TypeOf(pair[0]).Elem()] = reflect.TypeOf(pair[1]).Elem()
	}
	for _, variable := range variables {
		r.walk(reflect.ValueOf(variable).Elem())
	}
}

// reboxer walks values, and gives those in interfaces the successor of their type,
// which has the same layout and the new methods.
type reboxer struct {
	successors map[reflect.Type]reflect.Type
	visited    map[visit]bool
	holds      map[reflect.Type]bool // whether a type has an interface within reach
}

type visit struct {
	t       reflect.Type
	address hook.Pointer
	length  int
}

// walk takes a value that can be set.
func (r reboxer) walk(v reflect.Value) {
	if !r.mayHold(v.Type()) || v.IsZero() {
		return
	}
	switch v.Kind() {
	case reflect.Interface:
		held := copyOf(v.Elem())
		if successor := r.successors[held.Type()]; successor != nil {
			held = reflect.NewAt(successor, held.Addr().UnsafePointer()).Elem()
		}
		r.walk(held)
		if held.Type().AssignableTo(v.Type()) {
			v.Set(held) // also with the same type, since that of the interface may be new
		}
	case reflect.Pointer:
		if r.isNew(v, 0) {
			r.walk(v.Elem())
		}
	case reflect.Slice, reflect.Array:
		if v.Kind() == reflect.Array || r.isNew(v, v.Len()) {
			for i := range v.Len() {
				r.walk(v.Index(i))
			}
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Type().Field(i); isOpen(field) {
				r.walk(reflect.NewAt(field.Type, v.Field(i).Addr().UnsafePointer()).Elem())
			}
		}
	case reflect.Map:
		if r.isNew(v, 0) {
			r.walkMap(v)
		}
	default:
	}
}

func (r reboxer) walkMap(m reflect.Value) {
	for _, key := range m.MapKeys() {
		value := m.MapIndex(key)
		if !value.IsValid() { // the key is NaN
			continue
		}
		m.SetMapIndex(key, reflect.Value{})
		key, value = copyOf(key), copyOf(value)
		r.walk(key)
		r.walk(value)
		m.SetMapIndex(key, value)
	}
}

func copyOf(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}

func (r reboxer) isNew(v reflect.Value, length int) bool {
	key := visit{v.Type(), v.UnsafePointer(), length}
	defer func() { r.visited[key] = true }()
	return !r.visited[key]
}

// isOpen keeps the walk out of what libraries guard with locks of their own.
func isOpen(field reflect.StructField) bool {
	root, _, _ := strings.Cut(field.PkgPath, "/")
	return slices.Contains([]string{"", "notebook", "container", "errors", "fmt"}, root)
}

func (r reboxer) mayHold(t reflect.Type) bool {
	if holds, known := r.holds[t]; known {
		return holds
	}
	r.holds[t] = true // the answer for a type that holds itself
	var holds bool
	switch t.Kind() {
	case reflect.Interface:
		holds = true
	case reflect.Pointer, reflect.Slice, reflect.Array:
		holds = r.mayHold(t.Elem())
	case reflect.Map:
		holds = r.mayHold(t.Key()) || r.mayHold(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			holds = holds || isOpen(field) && r.mayHold(field.Type)
		}
	default:
	}
	r.holds[t] = holds
	return holds
}
