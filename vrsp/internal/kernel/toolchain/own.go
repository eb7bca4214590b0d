package toolchain

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

// ownCode is what the go.work or go.mod in or above a folder adds to the scratch module.
type ownCode struct {
	root     string            // the go.work, or else the go.mod
	files    map[string]string // the text of each go.work and go.mod, by its path
	modules  []string
	requires []*modfile.Require
	replaces []*modfile.Replace // with those that say where the modules are; a later one wins
	sums     string
}

// findOwnCode reads the files that the go command would read in dir.
func findOwnCode(dir string) (*ownCode, error) {
	own := &ownCode{files: map[string]string{}}
	work := os.Getenv("GOWORK")
	if work == "" || work == "auto" {
		work = findAbove(dir, "go.work")
	}
	if work != "" && work != "off" {
		own.root = work
		return own, own.readWork(work)
	}
	own.root = findAbove(dir, "go.mod")
	if own.root != "" {
		return own, own.readModule(own.root)
	}
	return own, nil
}

func findAbove(dir, name string) string {
	for ; ; dir = filepath.Dir(dir) {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && !info.IsDir() {
			return filepath.Join(dir, name)
		}
		if dir == filepath.Dir(dir) {
			return ""
		}
	}
}

// read reads a go.mod or a go.work, and the checksums beside it.
func (o *ownCode) read(name string) ([]byte, error) {
	text, err := os.ReadFile(name)
	o.files[name] = string(text)
	if sums, err := os.ReadFile(strings.TrimSuffix(name, ".mod") + ".sum"); err == nil {
		o.sums += "\n" + string(sums)
	}
	return text, err
}

func (o *ownCode) readWork(name string) error {
	text, err := o.read(name)
	if err != nil {
		return err
	}
	work, err := modfile.ParseWork(name, text, nil)
	if err != nil {
		return err
	}
	for _, use := range work.Use {
		if err := o.readModule(filepath.Join(absolute(filepath.Dir(name), use.Path), "go.mod")); err != nil {
			return err
		}
	}
	o.addReplaces(filepath.Dir(name), work.Replace)
	return nil
}

func (o *ownCode) readModule(name string) error {
	text, err := o.read(name)
	path := modfile.ModulePath(text)
	if err != nil || path == Module { // the project's own version is fixed by the installation
		return err
	}
	file, err := modfile.Parse(name, text, nil)
	if err != nil {
		return err
	}
	if path == "" {
		return fmt.Errorf("%s does not name its module", name)
	}
	o.requires = append(o.requires, file.Require...)
	o.addReplaces(filepath.Dir(name), file.Replace)
	o.modules = append(o.modules, path)
	o.replaces = append(o.replaces, &modfile.Replace{Old: module.Version{Path: path}, New: module.Version{Path: filepath.Dir(name)}})
	return nil
}

func (o *ownCode) addReplaces(dir string, replaces []*modfile.Replace) {
	for _, r := range replaces {
		if r.New.Version == "" {
			r.New.Path = absolute(dir, r.New.Path)
		}
		if r.Old.Path != Module && !slices.Contains(o.modules, r.Old.Path) {
			o.replaces = append(o.replaces, r)
		}
	}
}

func absolute(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Adopt makes the go.work or go.mod in or above dir count, if a cell imports more than the
// standard library. Until then a fault in those files, or a module to fetch, costs nothing.
func (w *Workspace) Adopt(ctx context.Context, dir string, imports []string) error {
	if w.own.files == nil && !slices.ContainsFunc(imports, func(path string) bool { return !w.IsStandard(path) }) {
		return nil
	}
	own, err := findOwnCode(dir)
	if err != nil || len(own.modules) == 0 || !own.isNewTo(w.adopted) {
		return err
	}
	err = w.editModule(ctx, own.sums, func(file *modfile.File) error {
		var errs []error
		for _, r := range w.own.replaces {
			if own.root == w.own.root { // the files were edited, and may have lost it
				errs = append(errs, file.DropReplace(r.Old.Path, r.Old.Version))
			}
		}
		for _, r := range slices.Concat(own.replaces, w.replaces) {
			errs = append(errs, file.AddReplace(r.Old.Path, r.Old.Version, r.New.Path, r.New.Version))
		}
		for _, r := range own.requires { // or a version that has been lowered would stay
			errs = append(errs, file.AddRequire(r.Mod.Path, r.Mod.Version))
		}
		for _, path := range own.modules {
			errs = append(errs, require(file, path))
		}
		return errors.Join(errs...)
	})
	if err != nil {
		return fmt.Errorf("cannot use %s: %w", strings.Join(slices.Sorted(maps.Keys(own.files)), ", "), err)
	}
	w.own = *own
	maps.Copy(w.adopted, own.files)
	return nil
}

func (o *ownCode) isNewTo(adopted map[string]string) bool {
	for name, text := range o.files {
		if adopted[name] != text {
			return true
		}
	}
	return false
}

// isOwn tells whether a package is in one of the modules that hold the notebook.
func (w *Workspace) isOwn(path string) bool {
	return slices.ContainsFunc(w.own.modules, func(own string) bool { return strings.HasPrefix(path+"/", own+"/") })
}

// Replace takes the argument of a go.mod's replace, whose folder may be relative to dir.
func (w *Workspace) Replace(ctx context.Context, dir, argument string) error {
	parsed, err := modfile.Parse("%replace", []byte("replace "+strings.ReplaceAll(argument, "=>", " => ")), nil)
	if err != nil || len(parsed.Replace) != 1 {
		return fmt.Errorf("%q is not of the form MODULE => ./FOLDER or MODULE => MODULE VERSION", argument)
	}
	var own ownCode
	own.addReplaces(dir, parsed.Replace)
	if own.replaces == nil {
		return errFixed
	}
	r := own.replaces[0]
	if _, err := os.Stat(filepath.Join(r.New.Path, "go.mod")); err != nil && r.New.Version == "" {
		return fmt.Errorf("%s is not a folder with a go.mod", r.New.Path)
	}
	err = w.editModule(ctx, "", func(file *modfile.File) error {
		return errors.Join(file.AddReplace(r.Old.Path, r.Old.Version, r.New.Path, r.New.Version), require(file, r.Old.Path))
	})
	if err == nil {
		w.replaces = append(w.replaces, r)
	}
	return err
}

// require adds a module that is replaced, so that any version will do.
func require(file *modfile.File, path string) error {
	if slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == path }) {
		return nil
	}
	major := "v0"
	if _, suffix, _ := module.SplitPathVersion(path); suffix != "" {
		major = module.PathMajorPrefix(suffix)
	}
	return file.AddRequire(path, major+".0.0")
}

// editModule changes the scratch module's go.mod, and adds to its go.sum.
func (w *Workspace) editModule(ctx context.Context, sums string, edit func(*modfile.File) error) error {
	return w.changeModules(ctx, func() error {
		files, err := w.snapshot()
		if err != nil {
			return err
		}
		file, err := modfile.Parse("go.mod", []byte(files.mod), nil)
		if err != nil {
			return err
		}
		if err := edit(file); err != nil {
			return err
		}
		file.Cleanup()
		return w.restore(moduleFiles{string(modfile.Format(file.Syntax)), files.sum + sums})
	})
}
