package compat

import (
	"fmt"
	"go/types"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/crossdock/crossdock"

func TestGoAPI(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, module+"/...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the packages", err)
	}
	a := api{aliases: map[string]string{}}
	var exported []types.Object
	for _, p := range loaded {
		if p.Name == "main" || strings.Contains(p.PkgPath, "/internal") {
			continue
		}
		for _, name := range p.Types.Scope().Names() {
			if o := p.Types.Scope().Lookup(name); o.Exported() {
				exported = append(exported, o)
				a.noteAlias(o)
			}
		}
	}
	for _, o := range exported {
		a.object(o)
	}
	for _, line := range a.lines {
		if strings.Contains(line, "/internal/") {
			t.Errorf("users cannot name a type in: %s", line)
		}
	}
	expectListing(t, "testdata/api.txt", a.lines)
}

// api lists one promise on each line. It leaves out what may change freely: the
// names of parameters, and the internal package behind an alias.
type api struct {
	lines   []string
	aliases map[string]string // from an internal type to its public name
}

func (a *api) add(format string, args ...any) {
	a.lines = append(a.lines, fmt.Sprintf(format, args...))
}

func qualifier(p *types.Package) string {
	if strings.Contains(p.Path(), "/internal/") {
		return p.Path()
	}
	return p.Name()
}

func publicName(o types.Object) string { return o.Pkg().Name() + "." + o.Name() }

func (a *api) noteAlias(o types.Object) {
	if name, ok := o.(*types.TypeName); ok && name.IsAlias() {
		a.aliases[types.TypeString(types.Unalias(o.Type()), qualifier)] = publicName(o)
	}
}

var internalType = regexp.MustCompile(regexp.QuoteMeta(module) + `[\w/]*\.\w+`)

func (a *api) name(t types.Type) string {
	return internalType.ReplaceAllStringFunc(types.TypeString(t, qualifier), func(internal string) string {
		if public, ok := a.aliases[internal]; ok {
			return public
		}
		return internal
	})
}

func (a *api) object(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		a.add("%s: const %s = %s", publicName(o), a.name(o.Type()), o.Val().ExactString())
	case *types.Var:
		a.add("%s: var %s", publicName(o), a.name(o.Type()))
	case *types.Func:
		a.add("%s: func%s", publicName(o), a.signature(o.Signature()))
	case *types.TypeName:
		a.definition(publicName(o), o.Type().Underlying())
		a.methods(publicName(o), o.Type())
	}
}

func (a *api) definition(name string, underlying types.Type) {
	s, ok := underlying.(*types.Struct)
	if !ok {
		a.add("%s: type %s", name, a.name(underlying))
		return
	}
	a.add("%s: type struct", name)
	for field := range s.Fields() {
		if field.Exported() && field.Embedded() {
			a.add("%s.%s: embedded %s", name, field.Name(), a.name(field.Type()))
		} else if field.Exported() {
			a.add("%s.%s: field %s", name, field.Name(), a.name(field.Type()))
		}
	}
}

func (a *api) methods(name string, t types.Type) {
	onValue := types.NewMethodSet(t)
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		kind := "method"
		if onValue.Lookup(m.Obj().Pkg(), m.Obj().Name()) == nil {
			kind = "pointer method"
		}
		if m.Obj().Exported() {
			a.add("%s.%s: %s%s", name, m.Obj().Name(), kind, a.signature(m.Obj().(*types.Func).Signature()))
		}
	}
}

func (a *api) signature(s *types.Signature) string {
	text := ""
	for p := range s.TypeParams().TypeParams() {
		text += fmt.Sprintf("[%v %s]", p, a.name(p.Constraint()))
	}
	text += a.tuple(s.Params(), s.Variadic())
	if s.Results().Len() > 0 {
		text += " " + a.tuple(s.Results(), false)
	}
	return text
}

func (a *api) tuple(t *types.Tuple, variadic bool) string {
	var names []string
	for v := range t.Variables() {
		names = append(names, a.name(v.Type()))
	}
	if variadic {
		names[len(names)-1] = "..." + strings.TrimPrefix(names[len(names)-1], "[]")
	}
	return "(" + strings.Join(names, ", ") + ")"
}
