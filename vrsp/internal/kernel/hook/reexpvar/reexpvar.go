// Package reexpvar stands in for the functions of expvar that refuse a name the second time.
package reexpvar

import (
	"expvar"
	"sync/atomic"
)

// latest is published in the place of a variable, so that another can replace that.
type latest struct{ atomic.Pointer[expvar.Var] }

func (l *latest) String() string { return (*l.Load()).String() }

// Publish is expvar.Publish, except that it replaces what it has published.
func Publish(name string, v expvar.Var) {
	l, known := expvar.Get(name).(*latest)
	if !known {
		l = new(latest)
		defer expvar.Publish(name, l)
	}
	l.Store(&v)
}

// NewInt is expvar.NewInt, or empties the variable that has the name.
func NewInt(name string) *expvar.Int {
	return renew(name, expvar.NewInt, func(v *expvar.Int) { v.Set(0) })
}

// NewFloat is NewInt for a number.
func NewFloat(name string) *expvar.Float {
	return renew(name, expvar.NewFloat, func(v *expvar.Float) { v.Set(0) })
}

// NewString is NewInt for a text.
func NewString(name string) *expvar.String {
	return renew(name, expvar.NewString, func(v *expvar.String) { v.Set("") })
}

// NewMap is NewInt for a map.
func NewMap(name string) *expvar.Map {
	return renew(name, expvar.NewMap, func(v *expvar.Map) { v.Init() })
}

func renew[V expvar.Var](name string, create func(string) V, empty func(V)) V {
	v, known := expvar.Get(name).(V)
	if !known {
		return create(name)
	}
	empty(v)
	return v
}
