package session

import (
	"context"
	"go/types"
	"regexp"
	"strings"
	"time"

	"github.com/crossdock/crossdock/vrsp/internal/kernel/cell"
	"github.com/crossdock/crossdock/vrsp/internal/kernel/toolchain"
)

// helpTimeout is how long help may hold up the cells while a package compiles.
const helpTimeout = 20 * time.Second

// library is the workspace as a cell.Library, for the length of one request.
type library struct {
	ctx       context.Context
	workspace *toolchain.Workspace
}

func (l library) Import(path string) (*types.Package, error) { return l.workspace.Import(l.ctx, path) }
func (l library) Paths() []string                            { return l.workspace.Paths(l.ctx) }
func (l library) IsStandard(path string) bool                { return l.workspace.IsStandard(path) }
func (l library) Sources(path string) []string               { return l.workspace.Sources(path) }

// openDirective matches a cell that ends in the name of a directive.
var openDirective = regexp.MustCompile(`(?:^|\n)[ \t]*(%%?\w*)$`)

// Complete returns what could replace code[start:cursor].
func (s *Session) Complete(ctx context.Context, code string, cursor int) (matches []string, start int) {
	if match := openDirective.FindStringSubmatch(code[:cursor]); match != nil {
		for _, d := range directives {
			if name := "%" + d.name; d.name != cell.Shell && strings.HasPrefix(name, match[1]) {
				matches = append(matches, name)
			}
		}
		return matches, cursor - len(match[1])
	}
	ctx, cancel := context.WithTimeout(ctx, helpTimeout)
	defer cancel()
	if s.await(ctx) != nil {
		return nil, cursor
	}
	return s.scope.Complete(library{ctx, s.workspace}, code, cursor)
}

// Inspect describes the name at the cursor, or returns "".
func (s *Session) Inspect(ctx context.Context, code string, cursor int) string {
	ctx, cancel := context.WithTimeout(ctx, helpTimeout)
	defer cancel()
	if s.await(ctx) != nil {
		return ""
	}
	return s.scope.Inspect(library{ctx, s.workspace}, code, cursor)
}

// IsComplete says whether a console should run the code or ask for another line.
func (s *Session) IsComplete(code string) (status, indent string) { return s.scope.IsComplete(code) }
