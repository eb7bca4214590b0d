// Package store keeps the fronts of a study in a folder.
//
// Each run of an engine is one file, DIR/KEY/CHECKSUM.json, written atomically
// and never changed. KEY is a hash of the instance's content, its settings and the name
// of its scenario, if it has one.
// Reading a key merges its files. So no result can replace a better one, and
// processes on any number of machines share a store without locks, which
// cluster file systems often lack.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/crossdock/crossdock/vrsp/internal/atomicfile"
	"github.com/crossdock/crossdock/vrsp/internal/engine/ledger"
	"github.com/crossdock/crossdock/vrsp/internal/format/json"
	"github.com/crossdock/crossdock/vrsp/internal/model"
)

// damagedFolder is where damaged entries are set aside, inside the store.
const damagedFolder = "damaged"

// Store is a folder of entries.
type Store struct {
	dir    string
	repair bool        // set damaged entries aside
	warn   func(error) // hears of each entry that is not used
}

// Create opens a store for a study, and makes its folder if there is none.
// Damaged entries are reported to warn and set aside as they are met.
func Create(dir string, warn func(error)) (*Store, error) {
	if dir == "" {
		return nil, model.Invalid("a study needs a folder for its store")
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, model.Invalid("the store %s is not a folder", dir)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the store: %w", err)
	}
	return &Store{dir: dir, repair: true, warn: warn}, nil
}

// Warning returns the same store with another function to report to. Jobs that run
// side by side each have their own.
func (s *Store) Warning(warn func(error)) *Store {
	return &Store{dir: s.dir, repair: s.repair, warn: warn}
}

// ReadAll returns every result in a store and changes nothing in it. Entries
// that cannot be used are reported to warn.
func ReadAll(dir string, warn func(error)) ([]*Result, error) {
	folders, err := os.ReadDir(dir)
	if err != nil {
		return nil, model.Invalid("cannot open the store: %w", err)
	}
	s := &Store{dir: dir, warn: warn}
	var results []*Result
	for _, folder := range folders {
		if !isDigest(folder.Name()) {
			continue
		}
		r, err := s.result(folder.Name(), nil)
		if err != nil {
			warn(err)
		} else if r != nil {
			results = append(results, r)
		}
	}
	return results, nil
}

// Slot is the place in a store of one instance under one set of settings.
type Slot struct {
	store   *Store
	problem *model.Problem
	content []byte // the problem's canonical JSON
	key     string
}

// Slot returns the place of a problem.
func (s *Store) Slot(p *model.Problem) (*Slot, error) {
	content, err := json.Content(p.Instance)
	if err != nil {
		return nil, model.Invalid("cannot store the instance: %w", err)
	}
	return &Slot{s, p, content, keyOf(content, p.Instance.Scenario)}, nil
}

// Key is the same for problems that share a slot.
func (s *Slot) Key() string { return s.key }

// HasOneFile reports whether the slot holds a single file, without reading it.
func (s *Slot) HasOneFile() bool {
	files, err := os.ReadDir(filepath.Join(s.store.dir, s.key))
	return err == nil && len(files) == 1
}

// Load returns what is stored, under the problem's present name, or nil.
func (s *Slot) Load() (*Result, error) { return s.store.result(s.key, s.problem) }

// Prepare makes the slot's folder, so that a store that cannot be written to
// fails before a long run and not after it.
func (s *Slot) Prepare() error {
	if err := os.MkdirAll(filepath.Join(s.store.dir, s.key), 0o777); err != nil {
		return fmt.Errorf("cannot write to the store: %w", err)
	}
	return nil
}

// Add stores what a run has found. The ledger's goal must be the whole front.
func (s *Slot) Add(l *ledger.Ledger, run Run) error {
	run.ProofRevision = len(proofFaults)
	data, checksum, err := encodeEntry(s.content, l, run)
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(filepath.Join(s.store.dir, s.key, checksum+".json"), data)
}

// result merges the sound entries of a key, or returns nil if there is none.
// A nil problem stands for that of the oldest entry.
func (s *Store) result(key string, p *model.Problem) (*Result, error) {
	entries, err := s.entries(key)
	if err != nil || len(entries) == 0 {
		return nil, err
	}
	if p == nil {
		p = slices.MinFunc(entries, func(a, b entry) int { return a.run.Finished.Compare(b.run.Finished) }).ledger.Problem
	}
	return merge(p, entries)
}

// entries returns the sound entries of a key.
func (s *Store) entries(key string) ([]entry, error) {
	files, err := os.ReadDir(filepath.Join(s.dir, key))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("cannot read the store: %w", err)
	}
	var whole []entry
	for _, file := range files {
		// A killed writer leaves a temporary file, whose name starts with a dot.
		if file.IsDir() || strings.HasPrefix(file.Name(), ".") || filepath.Ext(file.Name()) != ".json" {
			continue
		}
		path := filepath.Join(s.dir, key, file.Name())
		data, err := os.ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue // another process has just set it aside
		} else if err != nil {
			return nil, fmt.Errorf("cannot read the store: %w", err)
		}
		switch e, err := decodeEntry(data, key); {
		case errors.Is(err, errNewer):
			s.warn(fmt.Errorf("%s is left alone and not used: %w", path, err))
		case err != nil:
			s.reject(path, err)
		default:
			e.path = path
			e.withdrawFaultyProof()
			whole = append(whole, e)
		}
	}
	for _, e := range withdrawRefutedProofs(whole) {
		// Nothing is lost, so a mere reader has only Result.Doubts.
		if s.repair {
			s.warn(fmt.Errorf("%s: %s", filepath.Dir(e.path), e.doubt))
		}
	}
	return whole, nil
}

// reject reports a damaged entry and, in a study, sets it aside.
func (s *Store) reject(path string, cause error) {
	damage := fmt.Errorf("%s is damaged: %w", path, cause)
	if !s.repair {
		s.warn(damage)
		return
	}
	aside := filepath.Join(s.dir, damagedFolder, filepath.Base(filepath.Dir(path))+"-"+filepath.Base(path))
	err := os.MkdirAll(filepath.Dir(aside), 0o777)
	if err == nil {
		err = os.Rename(path, aside)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		s.warn(fmt.Errorf("%w; it is not used, and cannot be set aside: %w", damage, err))
		return
	}
	s.warn(fmt.Errorf("%w; set aside as %s", damage, aside))
}
