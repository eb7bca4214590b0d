package cell

import (
	"go/types"
	"maps"
)

// successors maps each type that a cell compiles again with the same fields to its new
// self. The two have one layout, so a variable keeps its slot and only changes its type.
type successors map[*types.TypeName]*types.Named

// retype finds the successors, and gives them to the earlier variables and functions.
func (c *checked) retype() {
	c.successors = successors{}
	for name, old := range c.scope.types {
		if was, now := old.named(), c.typeNamed(name).named(); was != nil && now != nil && was != now {
			c.successors[was.Obj()] = now
		}
	}
	for before := -1; before != len(c.successors); { // a type that has changed changes those that hold it
		before = len(c.successors)
		maps.DeleteFunc(c.successors, func(was *types.TypeName, now *types.Named) bool {
			return typeParams(was).Len() != now.TypeParams().Len() ||
				!types.IdenticalIgnoreTags(c.successors.in(was.Type().Underlying(), now), now.Underlying())
		})
	}
	for _, b := range c.scope.names {
		if b.slot != 0 && c.successors.touch(b.object.Type()) {
			c.renewed[b] = c.retyped(b)
		}
	}
}

// retyped returns a variable or a function with successors in the place of the old types.
func (c *checked) retyped(b *binding) *binding {
	obj, t := b.object, c.successors.in(b.object.Type(), nil)
	if b.isVariable() {
		return &binding{object: types.NewVar(obj.Pos(), obj.Pkg(), obj.Name(), t), slot: b.slot}
	}
	return &binding{object: types.NewFunc(obj.Pos(), obj.Pkg(), obj.Name(), t.(*types.Signature)), slot: b.slot}
}

func (s successors) touch(t types.Type) bool {
	return mentions(t, func(t types.Type) bool {
		named, ok := t.(*types.Named)
		return ok && s[named.Obj()] != nil
	})
}

// in returns t with successors in the place of the old types. Type parameters become
// those of generic, unless that is nil.
func (s successors) in(t types.Type, generic *types.Named) types.Type {
	in := func(t types.Type) types.Type { return s.in(t, generic) }
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		if generic != nil {
			return generic.TypeParams().At(t.Index())
		}
	case *types.Named:
		origin := t.Origin()
		if now := s[t.Obj()]; now != nil {
			origin = now
		}
		var args []types.Type
		for arg := range t.TypeArgs().Types() {
			args = append(args, in(arg))
		}
		if args == nil {
			return origin
		}
		if instance, err := types.Instantiate(nil, origin, args, false); err == nil {
			return instance
		}
	case *types.Pointer:
		return types.NewPointer(in(t.Elem()))
	case *types.Slice:
		return types.NewSlice(in(t.Elem()))
	case *types.Array:
		return types.NewArray(in(t.Elem()), t.Len())
	case *types.Map:
		return types.NewMap(in(t.Key()), in(t.Elem()))
	case *types.Chan:
		return types.NewChan(t.Dir(), in(t.Elem()))
	case *types.Signature:
		return mapSignature(t, in)
	case *types.Struct:
		fields, tags := make([]*types.Var, t.NumFields()), make([]string, t.NumFields())
		for i := range fields {
			f := t.Field(i)
			fields[i], tags[i] = types.NewField(f.Pos(), f.Pkg(), f.Name(), in(f.Type()), f.Embedded()), t.Tag(i)
		}
		return types.NewStruct(fields, tags)
	case *types.Interface:
		var methods []*types.Func
		for m := range t.Methods() {
			methods = append(methods, types.NewFunc(m.Pos(), m.Pkg(), m.Name(), mapSignature(m.Signature(), in)))
		}
		if methods != nil && t.IsMethodSet() {
			return types.NewInterfaceType(methods, nil).Complete()
		}
	}
	return t
}

func mapSignature(t *types.Signature, change func(types.Type) types.Type) *types.Signature {
	tuple := func(t *types.Tuple) *types.Tuple {
		var items []*types.Var
		for v := range t.Variables() {
			items = append(items, types.NewParam(v.Pos(), v.Pkg(), v.Name(), change(v.Type())))
		}
		return types.NewTuple(items...)
	}
	return types.NewSignatureType(nil, nil, nil, tuple(t.Params()), tuple(t.Results()), t.Variadic())
}
