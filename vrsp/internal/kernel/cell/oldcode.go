package cell

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// A value keeps the code that it was made with: a function value its body, and a value in an
// interface its methods. The kernel never looks into values, since a goroutine may be using
// them, and it does not work out what they hold. It has one rule:
//
// When code changes, every variable whose type can hold code is marked. A statement that uses a
// marked variable marks the others that it names; one that uses none clears those that it sets.
// Code that a cell has handed to a goroutine or a library is in no variable, so the cell is marked.

// oldCode is the state of that rule.
type oldCode struct {
	marks      map[string]string  // by variable: the names whose change marked it
	handedOver map[*Source]string // the same for each cell that has handed code over; empty if unmarked
	inCode     map[meaning]bool   // what the loaded functions, function literals and types use
}

// meaning is what a name meant to some compiled code.
type meaning struct {
	name string
	was  *binding
}

func newOldCode() oldCode {
	return oldCode{marks: map[string]string{}, handedOver: map[*Source]string{}, inCode: map[meaning]bool{}}
}

// canHoldCode tells whether a function, an interface or an unsafe.Pointer is anywhere within
// reach of a value of type t.
func canHoldCode(t types.Type) bool {
	return contains(t, func(t types.Type) bool {
		switch t.(type) {
		case *types.Signature, *types.Interface, *types.TypeParam:
			return true
		}
		return t == types.Typ[types.UnsafePointer]
	})
}

// contains is mentions, but also looks into named types, the private fields of libraries included.
func contains(t types.Type, found func(types.Type) bool) bool {
	seen := map[types.Type]bool{}
	var visit func(types.Type) bool
	visit = func(t types.Type) bool {
		if _, isNamed := t.(*types.Named); !isNamed {
			return found(t)
		}
		isNew := !seen[t]
		seen[t] = true
		return isNew && mentions(t.Underlying(), visit)
	}
	return mentions(t, visit)
}

// redeclared returns the functions, methods and types that are not what they were.
func (s *Scope) redeclared(units map[string]*unit, typeNames map[string]*binding) []string {
	var names []string
	for key, was := range units {
		now := s.units[key]
		if was.function() != nil && (now == nil || now.problem != was.problem || now.src.textOf(now.decl) != was.src.textOf(was.decl)) {
			names = append(names, key)
		}
	}
	for name, was := range typeNames {
		if !same(was, s.types[name]) {
			names = append(names, name)
		}
	}
	return names
}

// noteInCode records the names that a piece of loaded code uses.
func (s *Scope) noteInCode(names map[string]*binding) {
	for name, b := range names {
		s.inCode[meaning{name, b}] = true
	}
}

// markIfChanged marks all that can hold code, if anything has been declared again or if a
// name that loaded code uses has another meaning. It adds what it marks to marked.
func (s *Scope) markIfChanged(redeclared []string, marked map[string]bool) {
	changed, now := redeclared, s.asItIs()
	for m := range s.inCode {
		if !same(m.was, now.sees(m.name, m.was)) {
			delete(s.inCode, m)
			if len(redeclared) == 0 { // else most of these only follow from those
				changed = append(changed, m.name)
			}
		}
	}
	if len(changed) == 0 {
		return
	}
	slices.Sort(changed)
	cause := strings.Join(slices.Compact(changed), ", ")
	for name := range s.names {
		s.mark(name, cause, marked)
	}
	for src := range s.handedOver {
		s.handedOver[src] = cause
	}
}

func (s *Scope) mark(name, cause string, marked map[string]bool) {
	if b := s.names[name]; b != nil && b.isVariable() && canHoldCode(b.object.Type()) {
		s.marks[name], marked[name] = cause, true
	}
}

// noteHandover records that a cell may have left code with a goroutine or a library.
func (s *Scope) noteHandover(p *Program) {
	if _, isKnown := s.handedOver[p.Cell()]; !isKnown {
		s.handedOver[p.Cell()] = ""
	}
}

// start notes that some code of a cell has begun to run, and adds the marks that it reads to warn.
// It returns all that the code may reach, and the cause of one of those marks or "".
func (s *Scope) start(p *Program, code uses, warn map[string]string) (all uses, cause string) {
	all = s.reach(code)
	s.noteInCode(code.inLiterals)
	for _, name := range slices.Sorted(maps.Keys(all.read)) {
		if s.marks[name] != "" {
			cause, warn[name] = s.marks[name], s.marks[name]
		}
	}
	if all.handsOver {
		s.noteHandover(p)
	}
	s.noteSharing(p, all)
	return all, cause
}

// spread marks the variables that some code names, if a cause has marked one that it reads.
func (s *Scope) spread(all uses, cause string, marked map[string]bool) {
	if cause == "" {
		return
	}
	for name := range all.names {
		s.mark(name, cause, marked)
	}
}

// runStatements binds the variables that a cell has set, and takes the marks through its
// init, its statements and its main. It returns the marks to warn of: those that it used, and
// the new ones that remain.
func (s *Scope) runStatements(p *Program, ran Progress, marked map[string]bool) map[string]string {
	c, warn := p.checked, map[string]string{}
	runFunctions := func(functions []uses) {
		for _, function := range functions {
			all, cause := s.start(p, function, warn)
			s.spread(all, cause, marked)
		}
	}
	runFunctions(p.inits)
	for i, stmt := range c.src.statements {
		all, cause := newUses(), ""
		if ran.Started[i] {
			all, cause = s.start(p, p.statements[i], warn)
		}
		var set []*ast.Ident
		if ran.Finished[i] {
			set = overwrittenBy(stmt)
		}
		for _, id := range definedBy(stmt) {
			if ran.Defined[c.src.offset(id.Pos())] && !c.lastsOneCell(id.Name) {
				s.bind(id.Name, c.variables[c.variableAt[id]])
				set = append(set, id)
			}
		}
		for _, id := range set {
			delete(s.marks, id.Name)
			all.names[id.Name] = s.names[id.Name]
		}
		s.spread(all, cause, marked)
		s.markIfChanged(nil, marked)
	}
	runFunctions(p.main)
	for name := range marked {
		if s.marks[name] != "" {
			warn[name] = s.marks[name]
		}
	}
	return warn
}

// markWarnings returns a line for each cause among the marks.
func markWarnings(marks map[string]string) []string {
	byCause := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(marks)) {
		byCause[marks[name]] = append(byCause[marks[name]], name)
	}
	var lines []string
	for cause, names := range byCause {
		remedy := "the cells that set them"
		if len(names) == 1 {
			remedy = "the cell that sets it"
		}
		lines = append(lines, fmt.Sprintf("%s may hold code from before the change to %s: run again %s", strings.Join(names, ", "), cause, remedy))
	}
	slices.Sort(lines)
	return lines
}

// cellWarnings warns once of each cell that is marked. No later cell can be seen to use what it handed over.
func (s *Scope) cellWarnings() []string {
	var lines []string
	for src, cause := range s.handedOver {
		if cause != "" {
			lines = append(lines, fmt.Sprintf("the goroutines, callbacks or widgets of %s may run code from before the change to %s: run that cell again",
				src.Name, cause))
			delete(s.handedOver, src)
		}
	}
	slices.Sort(lines)
	return lines
}
