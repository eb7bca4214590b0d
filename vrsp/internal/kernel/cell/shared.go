package cell

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// The kernel reads or writes a variable of its own accord in two places: it overwrites one that
// is declared again, and it prints one that is a cell's last expression. If a goroutine is using
// a map or a mutex meanwhile, Go ends the process. So a variable that a running goroutine may use
// is declared again in a new slot, and a cell that only names such a map is refused.

// sharing is what a cell must leave to the running goroutines of earlier cells.
type sharing struct {
	slots map[string]int // by name: the variables that it declares again, and the functions that use them
	cells []*Source      // that started the goroutines
}

// SpareGoroutines must come before Compile. If goroutines of earlier cells may be using what the cell
// declares again or shows, it calls running for the plugins of the cells that still have some.
func (s *Scope) SpareGoroutines(src *Source, running func() (plugins []string, err error)) error {
	src.sharing = sharing{slots: map[string]int{}}
	overwritten, shown := s.overwrittenUnsafely(src), s.shownUnsafely(src)
	isAtRisk := func(p *Program) bool {
		shared := s.sharedBy(p)
		return shown != nil && shared[shown.Name] || slices.ContainsFunc(overwritten, func(name string) bool { return shared[name] })
	}
	if !slices.ContainsFunc(s.starters, isAtRisk) {
		return nil
	}
	plugins, err := running()
	if err != nil {
		return err
	}
	s.starters = slices.DeleteFunc(s.starters, func(p *Program) bool { return !slices.Contains(plugins, p.Plugin) })
	for _, p := range s.starters {
		if !isAtRisk(p) {
			continue
		}
		if shown != nil {
			return src.failure([]problem{{src.offset(shown.Pos()), fmt.Sprintf("a goroutine of %s may be writing to a map in %s, "+
				"and reading that would kill the worker: take its lock, and call Display(%s)", p.Cell().Name, shown.Name, src.textOf(src.result()))}})
		}
		src.sharing.cells = append(src.sharing.cells, p.Cell())
		s.leave(src.sharing, s.sharedBy(p), overwritten)
	}
	return nil
}

// leave adds the shared names that are among the variables, or are functions that use one of those.
func (s *Scope) leave(to sharing, shared map[string]bool, variables []string) {
	for name := range shared {
		var used map[string]*binding
		if u := s.units[name]; u != nil && !s.names[name].isVariable() {
			used = s.reach(u.uses).names
		}
		if slices.ContainsFunc(variables, func(variable string) bool { return variable == name || used[variable] != nil }) {
			to.slots[name] = s.names[name].slot
		}
	}
}

// noteSharing records what goroutines may come to use through some code of a cell that runs.
func (s *Scope) noteSharing(p *Program, all uses) {
	for name, b := range all.addressed {
		s.addressed[meaning{name, b}] = true
	}
	if mayStartGoroutines(all) && !slices.Contains(s.starters, p) {
		s.starters = append(s.starters, p)
	}
}

func mayStartGoroutines(all uses) bool { return all.handsOver || readsVariable(all, canHoldCode) }

// readsVariable tells whether some code reads a variable whose type passes a test.
func readsVariable(all uses, test func(types.Type) bool) bool {
	for name, b := range all.names {
		if b != nil && b.isVariable() && all.read[name] && test(b.object.Type()) {
			return true
		}
	}
	return false
}

func hasPointer(t types.Type) bool {
	return contains(t, func(t types.Type) bool {
		_, ok := t.(*types.Pointer)
		return ok
	})
}

// sharedBy returns the variables and plain functions that the goroutines of a cell may use. A
// variable that can hold code may hold any closure, and a pointer may be any that has been made.
func (s *Scope) sharedBy(p *Program) map[string]bool {
	var reached []meaning
	for _, code := range slices.Concat(p.inits, p.statements, p.main) {
		all := s.reach(code)
		if !mayStartGoroutines(all) {
			continue
		}
		for name, was := range all.names {
			reached = append(reached, meaning{name, was})
		}
		runsAnyCode := readsVariable(all, canHoldCode)
		if runsAnyCode {
			reached = slices.AppendSeq(reached, maps.Keys(s.inCode))
		}
		if runsAnyCode || readsVariable(all, hasPointer) {
			reached = slices.AppendSeq(reached, maps.Keys(s.addressed))
		}
	}
	shared := map[string]bool{}
	for _, m := range reached {
		if now := s.names[m.name]; m.was != nil && now != nil && m.was.slot != 0 && m.was.slot == now.slot {
			shared[m.name] = true
		}
	}
	return shared
}

// overwrittenUnsafely returns the variables that a cell declares again, except those that are one
// word which nothing else depends on: a goroutine is stopped through a flag or a channel.
func (s *Scope) overwrittenUnsafely(src *Source) []string {
	var names []string
	for _, stmt := range src.statements {
		for _, id := range definedBy(stmt) {
			if b := s.names[id.Name]; b != nil && b.isVariable() && !isSignal(b.object.Type()) {
				names = append(names, id.Name)
			}
		}
	}
	return names
}

// isSignal tells whether t is a number, a bool, the atomic form of one, or a channel.
func isSignal(t types.Type) bool {
	named, isNamed := types.Unalias(t).(*types.Named)
	isAtomic := isNamed && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "sync/atomic"
	_, isChannel := t.Underlying().(*types.Chan)
	return isChannel || hasInfo(t, types.IsNumeric|types.IsBoolean) || isAtomic && !canHoldCode(t)
}

// shownUnsafely returns the variable that is all of a cell, if a map is within its reach.
// A cell with more statements may have taken a lock, or stopped the goroutine.
func (s *Scope) shownUnsafely(src *Source) *ast.Ident {
	if len(src.statements) != 1 || src.result() == nil {
		return nil
	}
	id, ok := rootOf(src.result().X).(*ast.Ident)
	if !ok || s.names[id.Name] == nil || !s.names[id.Name].isVariable() {
		return nil
	}
	isMap := func(t types.Type) bool {
		_, ok := t.(*types.Map)
		return ok
	}
	if !contains(s.names[id.Name].object.Type(), isMap) {
		return nil
	}
	return id
}

// unlessShared returns the binding whose slot a declaration may take over, or nil.
func (sh sharing) unlessShared(previous *binding) *binding {
	if previous != nil && previous.slot != 0 && previous.slot == sh.slots[previous.object.Name()] {
		return nil
	}
	return previous
}

// sharingWarnings names the variables that a cell has just left to goroutines.
func (s *Scope) sharingWarnings(sh sharing) []string {
	var names, cells []string
	for _, name := range slices.Sorted(maps.Keys(sh.slots)) {
		if b := s.names[name]; b.isVariable() && b.slot != sh.slots[name] {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	for _, src := range sh.cells {
		cells = append(cells, src.Name)
		delete(s.handedOver, src) // this warning says more
	}
	return []string{fmt.Sprintf("goroutines of %s are still running, and keep the earlier %s", strings.Join(cells, ", "), strings.Join(names, ", "))}
}
