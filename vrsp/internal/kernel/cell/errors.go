package cell

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/output"
)

// CompileError is the name of the failure of a cell that does not compile.
const CompileError = "compile error"

// maxProblems is how many errors of one cell are shown.
const maxProblems = 10

// problem is a compile error.
type problem struct {
	offset  int
	message string
}

// failure shows each problem with its line, and a caret under its place.
func (src *Source) failure(problems []problem) error {
	if len(problems) == 0 {
		return nil
	}
	slices.SortStableFunc(problems, func(a, b problem) int { return cmp.Compare(a.offset, b.offset) })
	problems = slices.Compact(problems)
	var lines []string
	for _, p := range problems[:min(len(problems), maxProblems)] {
		line, column := src.place(p.offset)
		text := src.Line(line)
		before := text[:column-1]
		lines = append(lines,
			src.cite(p.offset)+": "+p.message,
			"    "+text,
			"    "+notTab.ReplaceAllString(before, " ")+"^")
	}
	if more := len(problems) - maxProblems; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	return &output.Failure{Name: CompileError, Message: lines[0], Details: lines[1:]}
}

var (
	notTab = regexp.MustCompile(`[^\t]`)
	// ownPackage matches how go/types and the compiler qualify a name of another cell.
	ownPackage    = regexp.MustCompile(`"` + notebook + `[^"]*"\.|\bmain\.`)
	generatedName = regexp.MustCompile(`__(?:p\d+\.|func_|hook\.)|` + exportMark)
	compilerError = regexp.MustCompile(`(?m)^([^\s:]+):(\d+):(\d+): (.*(?:\n\t.*)*)`)
)

// Demangle takes the marks of generated code out of a message or a function's name.
func Demangle(text string) string { return generatedName.ReplaceAllString(text, "") }

// noteCompiler records what the compiler printed as errors, and tells whether any had a place.
func (c *checked) noteCompiler(err error) bool {
	nodes := map[*Source][]ast.Node{c.src: c.src.nodes()}
	for _, u := range c.units {
		nodes[u.src] = append(nodes[u.src], u.decl)
	}
	for _, match := range compilerError.FindAllStringSubmatch(err.Error(), -1) {
		line, _ := strconv.Atoi(match[2]) // the pattern admits digits only
		column, _ := strconv.Atoi(match[3])
		for src, parts := range nodes {
			if !strings.HasSuffix(match[1], src.Name) || len(parts) == 0 {
				continue
			}
			offset := min(column-1, len(src.Line(line)))
			for i := 1; i < line; i++ {
				offset += len(src.Line(i)) + 1
			}
			pos := parts[0].Pos() + token.Pos(offset-src.offset(parts[0].Pos()))
			if src == c.src || c.plan.carrierOf(pos) != nil {
				c.fail(pos, Demangle(match[4]))
			}
		}
	}
	return len(c.errors)+len(c.failed) > 0
}

// explain rewords an error of go/types for a notebook.
func (c *checked) explain(message string) string {
	message = ownPackage.ReplaceAllString(message, "")
	if name, ok := strings.CutPrefix(message, "undefined: "); ok {
		if path := findPackage(c.library, name); path != "" {
			return fmt.Sprintf("%s (to use the package, import %q)", message, path)
		}
	}
	for _, name := range c.outdatedTypes() {
		if regexp.MustCompile(`\b` + regexp.QuoteMeta(name) + `\b`).MatchString(message) {
			return fmt.Sprintf("%s (%s has been declared again: run again the cells that still use the old %[2]s)", message, name)
		}
	}
	return message
}

// outdatedTypes names the types that the cell reaches although a newer one has their name.
func (c *checked) outdatedTypes() []string {
	var names []string
	for _, obj := range c.info.Uses {
		mentions(obj.Type(), func(t types.Type) bool {
			if named, ok := t.(*types.Named); ok && isTopLevel(named.Obj()) {
				if c.typeNamed(named.Obj().Name()).named() != named.Origin() {
					names = append(names, named.Obj().Name())
				}
			}
			return false
		})
	}
	slices.Sort(names)
	return slices.Compact(names)
}
