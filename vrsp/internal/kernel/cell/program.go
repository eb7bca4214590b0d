package cell

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Program is a cell as a Go package. Loading it hands its statements to the worker.
type Program struct {
	Path    string   // its import path, which is new
	Source  string   // one file of package main
	Imports []string // what must be loaded with it, other than cells: more than Source imports
	Plugin  string   // the file that it was built into

	checked    *checked
	units      map[string]*unit    // by key: the cell's own and those that it carries
	statements []uses              // of each statement
	inits      []uses              // of each func init, which runs before the statements
	main       []uses              // of a func main, if there is one, which runs after them
	needs      map[string]*binding // the names from other cells that it was compiled against
	loaded     bool
}

// Cell returns the cell that the program's code cites.
func (p *Program) Cell() *Source { return p.checked.src }

// Compile checks a cell, generates its package and has build make a plugin of it. If the
// worker already holds a program that will do, it returns that. The scope is unchanged
// until Commit.
func (s *Scope) Compile(src *Source, library Library, build func(*Program) (plugin string, err error)) (*Program, error) {
	if err := src.Err(); err != nil {
		return nil, err
	}
	if p := s.programs[src.text]; p != nil && len(src.sharing.slots) == 0 && s.canRunAgain(p, src) {
		p.Cell().Name = src.Name
		return p, nil
	}
	if err := s.predeclare(library); err != nil {
		return nil, err
	}
	for plan := s.newPlan(src); ; {
		c := s.check(plan, library)
		if err := src.failure(c.problems()); err != nil {
			return nil, err
		}
		p := c.program()
		if len(c.errors) == 0 && len(c.failed) == 0 {
			plugin, err := build(p)
			if err == nil {
				p.Plugin = plugin
				return p, nil
			}
			if !c.noteCompiler(err) {
				return nil, err
			}
		}
		// What only the generator or the compiler refuses in carried code is no fault of the cell's.
		if !plan.giveUp(c.failed) {
			return nil, src.failure(c.problems())
		}
	}
}

func (c *checked) program() *Program {
	g := newGenerator(c)
	c.scope.cells++
	p := &Program{
		Path: fmt.Sprintf("%s/cell%d", notebook, c.scope.cells), Source: g.file(),
		checked: c, units: map[string]*unit{}, needs: map[string]*binding{},
	}
	imports := slices.DeleteFunc(slices.Sorted(maps.Keys(g.packages)), func(path string) bool {
		return strings.HasPrefix(path, notebook+"/cell")
	})
	p.Imports = slices.Concat(imports, c.src.Imports(), []string{hookPath})

	settled := map[*unit]*unit{}
	for key, u := range c.plan.live {
		if c.plan.included[u] || c.plan.isOwn(u) {
			if settled[u] == nil {
				settled[u] = c.settled(u)
			}
			p.units[key] = settled[u]
		}
	}
	for _, stmt := range c.src.statements {
		p.statements = append(p.statements, c.usesOf(stmt))
	}
	all := slices.Clone(p.statements)
	for _, u := range c.plan.own { // with init, which has no key
		used := c.settled(u).uses
		all = append(all, used)
		switch {
		case u.isFunction("init"):
			p.inits = append(p.inits, used)
		case u.isFunction("main"):
			p.main = append(p.main, used)
		}
	}
	for _, u := range all {
		for name, b := range u.names {
			if !slices.Contains(c.variables, b) {
				p.needs[name] = b
			}
		}
	}
	return p
}

// canRunAgain tells whether all that a loaded program uses and declares is as it left it.
func (s *Scope) canRunAgain(p *Program, src *Source) bool {
	c, now := p.checked, s.asItIs()
	for name, was := range p.needs {
		is := s.lookup(name)
		if c.defines(name) {
			is = now.sees(name, was)
		}
		if !same(was, is) {
			return false
		}
	}
	for _, name := range c.ownNames() {
		if !c.lastsOneCell(name) && !same(c.resolve(name), s.names[name]) {
			return false
		}
	}
	for _, u := range s.units {
		if len(now.changed(u)) > 0 {
			return false
		}
	}
	return len(src.Directives) == len(c.src.Directives) // "!done" may have become Go
}

// ownNames returns the names that the cell imports, declares and sets.
func (c *checked) ownNames() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(c.imports)), maps.Keys(c.declared))
	for _, variable := range c.variables {
		names = append(names, variable.object.Name())
	}
	return names
}

// Commit adds what a loaded cell has declared, and those of its variables that it set. It
// returns warnings about what could not follow the cell, and about such that the cell used.
func (s *Scope) Commit(p *Program, ran Progress) (warnings []string) {
	c, before := p.checked, s.leftBehind()
	units, typeNames := maps.Clone(s.units), maps.Clone(s.types)
	if !p.loaded {
		s.admit(p)
	}
	for name, b := range c.imports {
		s.imports[name] = b
		s.bind(name, b)
	}
	for name, b := range c.declared {
		s.bind(name, b)
	}
	used := slices.Concat(p.inits, p.statements)
	for key, u := range p.units {
		if u.src == c.src {
			s.units[key], used = u, append(used, u.uses)
		}
	}
	delete(s.handedOver, c.src)
	marked := map[string]bool{}
	s.markIfChanged(s.redeclared(units, typeNames), marked)
	marks := s.runStatements(p, ran, marked)
	for _, u := range p.units {
		if u.problem == "" && (u.function() != nil || u.family() != "") {
			s.noteInCode(u.uses.names)
		}
	}
	left := s.sharingWarnings(c.src.sharing)
	c.src.sharing = sharing{} // it says nothing of the next run
	return slices.Concat(s.warnings(before, used), left, markWarnings(marks), s.cellWarnings())
}

// admit makes the changes that come only with the first run of a program.
func (s *Scope) admit(p *Program) {
	c := p.checked
	p.loaded, s.programs[c.src.text], s.paths[c.pkg], s.dotImports = true, p, p.Path, c.dotImports
	maps.Copy(s.docs, c.src.docs())
	for _, bindings := range []map[string]*binding{s.names, s.types} {
		for name, b := range bindings {
			bindings[name] = c.renew(b)
		}
	}
	s.units = c.plan.live
	maps.Copy(s.units, p.units)
	c.plan.live = nil
}

// bind gives a name a meaning, and forgets the declarations that it replaces.
func (s *Scope) bind(name string, b *binding) {
	s.names[name] = b
	if !b.isVariable() {
		delete(s.marks, name)
	}
	switch {
	case b.isType():
		s.types[name] = b
	case !b.isVariable() || s.types[name] == nil: // a variable only hides a type
		delete(s.types, name)
		maps.DeleteFunc(s.units, func(key string, u *unit) bool { return key == name || u.family() == name })
	}
}
