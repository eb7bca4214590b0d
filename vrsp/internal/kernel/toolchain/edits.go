package toolchain

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// fingerprint is the state of the source of a package that is in a folder of the user's.
type fingerprint struct {
	listing string // names, sizes and times, which are quick to compare
	content [sha256.Size]byte
}

// isEditable tells whether a package comes from a folder, rather than from the module cache.
func (p *Package) isEditable() bool {
	return p.Module != nil && p.Module.Replace != nil && p.Module.Replace.Version == ""
}

// fingerprint reads the files only if their listing differs from that of known.
func (p *Package) fingerprint(known fingerprint) fingerprint {
	names := slices.Concat(p.EmbedFiles, p.CFiles, p.HFiles, p.SFiles)
	entries, _ := os.ReadDir(p.Dir) // a folder that is gone has no files
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") && !strings.ContainsAny(name[:1], "._") {
			names = append(names, name)
		}
	}
	var listing strings.Builder
	for _, name := range names {
		if info, err := os.Stat(filepath.Join(p.Dir, name)); err == nil {
			fmt.Fprintln(&listing, name, info.Size(), info.ModTime().UnixNano())
		}
	}
	if listing.String() == known.listing {
		return known
	}
	hash := sha256.New()
	for _, name := range names {
		text, _ := os.ReadFile(filepath.Join(p.Dir, name)) // one that is gone is empty
		hash.Write(fmt.Appendf(nil, "%s %d %s", name, len(text), text))
	}
	return fingerprint{listing.String(), [sha256.Size]byte(hash.Sum(nil))}
}

// Edited returns the packages, and the files such as go.mod, that have changed since the
// worker was given them. Other edited packages it forgets, so that they are compiled anew.
func (w *Workspace) Edited() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	var edited []string
	for path, p := range w.packages {
		if !p.isEditable() {
			continue
		}
		if now := p.fingerprint(p.compiled); now.content == p.compiled.content {
			p.compiled = now
		} else {
			edited = append(edited, path)
		}
	}
	isEdited := func(path string) bool { return slices.Contains(edited, path) }
	before := len(w.packages)
	maps.DeleteFunc(w.packages, func(path string, p *Package) bool {
		return edited != nil && w.loaded[path] == "" && (isEdited(path) || slices.ContainsFunc(p.Deps, isEdited))
	})
	if len(w.packages) < before {
		w.forgetTypes()
	}
	edited = slices.DeleteFunc(edited, func(path string) bool { return w.loaded[path] == "" })
	for name, text := range w.own.files {
		if now, _ := os.ReadFile(name); string(now) != text && len(w.cells) > 0 {
			edited = append(edited, name)
		}
	}
	slices.Sort(edited)
	return edited
}
