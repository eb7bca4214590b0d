// Package atomicfile writes files so that a reader, or a crash, finds the old
// content or the new one and never a part.
package atomicfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// WriteFile replaces a file with data. It makes the folder if there is none.
func WriteFile(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Write replaces a file with what fill writes, unless fill fails. It makes the
// folder if there is none, follows a symbolic link, and keeps the permissions
// of a file that is there.
func Write(path string, fill func(io.Writer) error) error {
	return WriteAll(File{path, fill})
}

// File is one file of a set.
type File struct {
	Path string
	Fill func(io.Writer) error
}

// WriteAll is Write for files that belong together: none is replaced until all
// are complete.
func WriteAll(files ...File) error {
	staged := make([]replacement, len(files))
	defer func() {
		for _, r := range staged {
			if r.temporary != "" {
				_ = os.Remove(r.temporary)
			}
		}
	}()
	for i, file := range files {
		if err := staged[i].stage(file); err != nil {
			return failure(file.Path, err)
		}
	}
	for i, r := range staged {
		if r.temporary == "" {
			continue
		}
		if err := os.Rename(r.temporary, r.target); err != nil {
			return failure(files[i].Path, err)
		}
		staged[i].temporary = ""
	}
	return nil
}

// replacement is a temporary file that waits to take its target's place. The
// usual library for this, renameio, does not build for Windows.
type replacement struct{ temporary, target string }

// stage writes the temporary file, hidden beside the target. A device or a pipe
// must not be replaced, so it is written directly and there is none.
func (r *replacement) stage(file File) error {
	info, absent := os.Stat(file.Path)
	if absent == nil && info.IsDir() {
		return errors.New("it is a folder")
	} else if absent == nil && !info.Mode().IsRegular() {
		return stream(file)
	}
	r.target = file.Path
	if target, err := filepath.EvalSymlinks(file.Path); err == nil {
		r.target = target
	}
	dir := filepath.Dir(r.target)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	mode := fs.FileMode(0o666) // less the umask
	if absent == nil {
		mode = info.Mode().Perm()
	}
	f, err := os.OpenFile(filepath.Join(dir, fmt.Sprint(".", filepath.Base(r.target), rand.Int64())), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	r.temporary = f.Name()
	if absent == nil {
		_ = f.Chmod(mode) // undoes the umask, on a file system that has permissions
	}
	return cmp.Or(buffered(f, file.Fill), f.Sync(), f.Close())
}

func stream(file File) error {
	f, err := os.OpenFile(file.Path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(buffered(f, file.Fill), f.Close())
}

func buffered(w io.Writer, fill func(io.Writer) error) error {
	buffer := bufio.NewWriter(w)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// failure names the target, not the temporary file.
func failure(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Same reports whether two paths lead to one existing file or folder, by
// whatever links.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
