package cell

import (
	"cmp"
	"go/ast"
	"go/token"
	"maps"
	"slices"
)

// plan is which units go into a cell's package: the cell's own, less those that it only
// repeats, and the earlier ones that depend on what it changes, which it carries.
type plan struct {
	src      *Source
	own      []*unit
	live     map[string]*unit // by key, as they will be after the cell
	included map[*unit]bool
	broken   map[*unit]breakage // carried units that do not compile
}

// breakage is why a carried unit does not compile.
type breakage struct {
	message string
	inBody  bool
}

func (s *Scope) newPlan(src *Source) *plan {
	p := &plan{
		src: src, own: src.units(), live: maps.Clone(s.units),
		included: map[*unit]bool{}, broken: map[*unit]breakage{},
	}
	var fresh []*unit
	var ownKeys []string
	for _, u := range p.own {
		keys := u.keys()
		if len(keys) > 0 && u.isLinked() && !slices.Contains(ownKeys, keys[0]) && s.units[keys[0]].isRepeatedBy(u) {
			u.uses = s.units[keys[0]].uses
		} else {
			fresh = append(fresh, u)
		}
		for _, key := range keys {
			p.live[key], ownKeys = u, append(ownKeys, key)
		}
	}
	for key, u := range s.units {
		if !u.isMethod() || p.live[key] != u {
			continue
		}
		if owner := p.live[u.family()]; owner != nil && p.isOwn(owner) && (u.withType || owner.family() == "") {
			delete(p.live, key)
			fresh = append(fresh, owner)
		}
	}
	for _, u := range fresh {
		p.include(u)
	}
	return p
}

func (u *unit) isRepeatedBy(again *unit) bool {
	return u != nil && u.problem == "" && u.text() == again.text()
}

func (p *plan) isOwn(u *unit) bool { return u.src == p.src }

// include adds a unit to the package, with its family.
func (p *plan) include(u *unit) {
	p.included[u] = true
	for _, other := range p.live {
		if u.family() != "" && other.family() == u.family() {
			p.included[other] = true
		}
	}
	// A method of an alias is one of the type that the alias names.
	if owner := p.live[u.family()]; owner != nil && p.hasMethods(owner) {
		if spec := typeSpec(owner.decl); spec != nil && spec.Assign.IsValid() {
			if name, ok := spec.Type.(*ast.Ident); ok && p.live[name.Name] != nil && !p.included[p.live[name.Name]] {
				p.include(p.live[name.Name])
			}
		}
	}
}

func (p *plan) hasMethods(owner *unit) bool {
	for _, u := range p.live {
		if u.isMethod() && u.family() == owner.family() {
			return true
		}
	}
	return false
}

// units returns what the package declares, in the order in which it was written. A
// method whose body is broken is among them, so that its type keeps its interfaces.
func (p *plan) units() []*unit {
	units := slices.DeleteFunc(slices.Collect(maps.Keys(p.included)), func(u *unit) bool {
		why, isBroken := p.broken[u]
		return isBroken && (!u.isMethod() || !why.inBody)
	})
	slices.SortFunc(units, func(a, b *unit) int { return cmp.Compare(a.decl.Pos(), b.decl.Pos()) })
	return units
}

// asChecked returns a unit's declaration without the constants that later cells have replaced.
func (p *plan) asChecked(u *unit) ast.Decl {
	group, ok := u.decl.(*ast.GenDecl)
	if !ok || group.Tok != token.CONST {
		return u.decl
	}
	reduced := *group
	reduced.Specs = nil
	for _, spec := range group.Specs {
		values := *spec.(*ast.ValueSpec)
		values.Names = slices.Clone(values.Names)
		for i, id := range values.Names {
			if !p.isOwn(u) && p.live[id.Name] != u {
				values.Names[i] = &ast.Ident{NamePos: id.Pos(), Name: "_"}
			}
		}
		reduced.Specs = append(reduced.Specs, &values)
	}
	return &reduced
}

// carrierOf returns the carried unit that holds a position, or nil.
func (p *plan) carrierOf(pos token.Pos) *unit {
	for u := range p.included {
		if !p.isOwn(u) && u.contains(pos) {
			return u
		}
	}
	return nil
}

// check type-checks the cell until it carries all that it outdates, and all of that compiles.
func (s *Scope) check(p *plan, library Library) *checked {
	for {
		if c := s.checkReadings(p, library); !p.carry(c) && !p.giveUp(c.failed) {
			return c
		}
	}
}

// carry includes the units that the cell outdates, and tells whether there were any.
func (p *plan) carry(c *checked) bool {
	before := len(p.included)
	for key, u := range p.live {
		if !p.included[u] && c.imports[key] == nil && len(c.changed(u)) > 0 {
			p.include(u)
		}
	}
	return len(p.included) > before
}

// giveUp marks carried units as broken, and tells whether there were any. It leaves the
// bodies for later while there are other errors, which theirs may only echo.
func (p *plan) giveUp(failed map[*unit]breakage) bool {
	onlyBodies := !slices.ContainsFunc(slices.Collect(maps.Values(failed)), func(why breakage) bool { return !why.inBody })
	for u, why := range failed {
		if why.inBody != onlyBodies {
			continue
		}
		if _, again := p.broken[u]; again {
			why.inBody = false
		}
		p.broken[u] = why
		for other := range p.included {
			if typeSpec(u.decl) != nil && other.family() == u.family() && !p.isOwn(other) {
				p.broken[other] = why
			}
		}
	}
	return len(failed) > 0
}

// settled returns a unit as it is once the cell is loaded.
func (c *checked) settled(u *unit) *unit {
	after := *u
	if why, isBroken := c.plan.broken[u]; isBroken {
		after.problem, after.tried = why.message, map[string]*binding{}
		for name, was := range u.uses.names {
			after.tried[name] = c.sees(name, was)
		}
	} else if c.plan.included[u] {
		after.uses, after.problem, after.tried = c.usesOf(u.decl), "", nil
	}
	return &after
}
