package vrsp

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/crossdock/crossdock/instances"
	"github.com/crossdock/crossdock/vrsp/internal/format"
	"github.com/crossdock/crossdock/vrsp/internal/model"
	"github.com/crossdock/crossdock/vrsp/internal/originals"
)

// Paper returns the 36 instances of the study, in the order R101-A, R101-B,
// R101-C, R102-A and so on, from the folder $VRSP_DATA or else from the user's
// data folder, which "vrsp fetch" fills. Without them it returns the generated
// stand-ins S01-A to S12-C. Each instance's Source says which it is.
//
// It is an error if $VRSP_DATA is set and lacks a file, or if a file there or in
// the user's data folder has other numbers than the original.
func Paper() (Set, error) {
	if dir := os.Getenv(originals.Variable); dir != "" {
		if missing := missingOriginals(dir); len(missing) > 0 {
			return nil, model.Invalid("%s is %s, which lacks %d of the paper's 36 files, such as %s: complete it, or unset %[1]s to use the stand-ins",
				originals.Variable, dir, len(missing), missing[0].Base)
		}
		return readOriginals(dir)
	}
	if dir, err := originals.UserDir(); err == nil && len(missingOriginals(dir)) == 0 {
		return readOriginals(dir)
	}
	return readStandIns()
}

func missingOriginals(dir string) []originals.File {
	return slices.DeleteFunc(originals.Files(), func(file originals.File) bool {
		_, err := os.Stat(filepath.Join(dir, file.Base))
		return err == nil
	})
}

func readOriginals(dir string) (Set, error) {
	var set Set
	for _, file := range originals.Files() {
		path := filepath.Join(dir, file.Base)
		in, err := Read(path)
		if err != nil {
			return nil, err
		}
		if found, _ := originals.Identify(model.Fingerprint(in)); found != file {
			return nil, model.Invalid("%s: its numbers are not those of the paper's %s: replace it with what vrsp fetch gives", path, file.Name)
		}
		in.Name = file.Name
		set = append(set, in)
	}
	return set, nil
}

func readStandIns() (Set, error) {
	names, err := fs.Glob(instances.StandIns(), "*.txt")
	if err != nil {
		return nil, err
	}
	set := make(Set, len(names))
	for i, name := range names {
		data, err := fs.ReadFile(instances.StandIns(), name)
		if err == nil {
			set[i], err = format.Read(name, data, format.Options{})
		}
		if err != nil {
			return nil, fmt.Errorf("the embedded stand-ins are damaged: %w", err)
		}
	}
	return set, nil
}
