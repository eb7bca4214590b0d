// Package originals knows the 36 instances of the paper by name and checksum,
// and their stand-ins by fingerprint.
// The originals' source states no licence, so the files themselves are not here.
package originals

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// The GitHub repository that holds the files, and the commit that we know.
const (
	Repository = "AceVinicius/cross-docking-linear-programming-model"
	Commit     = "f2a670324473bb7ecff7333aec8636c81b495a1b"
)

// Variable names the environment variable that gives a folder with the files.
const Variable = "VRSP_DATA"

// File is one of the paper's instances.
type File struct {
	Name   string // as in the paper: R101-B
	Base   string // the name of the file
	Path   string // in the repository
	SHA256 string // of the file, in hexadecimal
}

// Files lists the instances in the order R101-A, R101-B, R101-C, R102-A and so on.
func Files() []File {
	files := make([]File, len(checksums))
	for i, sums := range checksums {
		layout := fmt.Sprintf("R%d", 101+i/3)
		base := fmt.Sprintf("10_C15_I2_OD3_P10_S5_%d_%s.txt", []int{20, 40, 100}[i%3], layout)
		files[i] = File{fmt.Sprintf("%s-%c", layout, 'A'+i%3), base, "generation/15clientes/" + layout + "/" + base, sums.file}
	}
	return files
}

// Matches reports whether data is this file, byte for byte.
func (f File) Matches(data []byte) bool {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:]) == f.SHA256
}

// UserDir returns the user's data folder, which holds the files side by side
// once they are fetched. It need not exist.
func UserDir() (string, error) {
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "crossdock"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("cannot find the user's data folder: %w", err)
	}
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Application Support", "crossdock"), nil
	}
	return filepath.Join(home, ".local", "share", "crossdock"), nil
}

// Identify returns the original that has a fingerprint, as model.Fingerprint gives it.
func Identify(fingerprint string) (File, bool) {
	for i, sums := range checksums {
		if sums.whole == fingerprint {
			return Files()[i], true
		}
	}
	return File{}, false
}

// The values of Instance.Source that only an instance's numbers can earn.
const (
	Original = "original"
	StandIn  = "stand-in"
)

// Customers is the number of customers in every original and every stand-in.
const Customers = 15

// Source returns Original or StandIn for the fingerprint of one, with or without
// its settings, and "" for any other.
func Source(fingerprint string) string {
	for _, sums := range checksums {
		if fingerprint == sums.whole || fingerprint == sums.withoutSettings {
			return Original
		}
	}
	for _, sums := range standIns {
		if fingerprint == sums.whole || fingerprint == sums.withoutSettings {
			return StandIn
		}
	}
	if slices.Contains(formerStandIns, fingerprint) {
		return StandIn
	}
	return ""
}
