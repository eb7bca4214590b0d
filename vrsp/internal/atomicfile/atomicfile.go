// Package atomicfile writes files so that a reader, or a crash, finds the old
// content or the new one and never a part.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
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
	pending := make([]*renameio.PendingFile, len(files))
	for i, file := range files {
		var err error
		if pending[i], err = stage(file); pending[i] != nil {
			defer pending[i].Cleanup() //nolint:errcheck // only removes a temporary file
		}
		if err != nil {
			return failure(file.Path, err)
		}
	}
	for i, p := range pending {
		if p == nil {
			continue
		}
		if err := p.CloseAtomicallyReplace(); err != nil {
			return failure(files[i].Path, err)
		}
	}
	return nil
}

// stage writes a temporary file beside the target. A device or a pipe must not
// be replaced, so it is written directly and there is nothing pending.
func stage(file File) (*renameio.PendingFile, error) {
	path := file.Path
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, errors.New("it is a folder")
	} else if err == nil && !info.Mode().IsRegular() {
		return nil, stream(file)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	pending, err := renameio.NewPendingFile(path, renameio.WithTempDir(dir), renameio.WithPermissions(0o666), renameio.WithExistingPermissions())
	if err != nil {
		return nil, err
	}
	return pending, buffered(pending, file.Fill)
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
