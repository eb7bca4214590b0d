// Package originals knows the 36 instances of the paper by name and checksum.
// Their source states no licence, so the files themselves are not here.
package originals

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"

	"github.com/crossdock/crossdock/vrsp/internal/model"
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

	fingerprint string
}

// Files lists the instances in the order R101-A, R101-B, R101-C, R102-A and so on.
func Files() []File {
	files := make([]File, len(checksums))
	for i, sums := range checksums {
		layout := fmt.Sprintf("R%d", 101+i/3)
		base := fmt.Sprintf("10_C15_I2_OD3_P10_S5_%d_%s.txt", []int{20, 40, 100}[i%3], layout)
		files[i] = File{fmt.Sprintf("%s-%c", layout, 'A'+i%3), base, "generation/15clientes/" + layout + "/" + base, sums.file, sums.fingerprint}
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

// Identify returns the original that has the numbers of a valid instance.
func Identify(in *model.Instance) (File, bool) {
	const customers = 15 // in every original
	if len(in.Customers) == customers {
		fingerprint := Fingerprint(in)
		for _, file := range Files() {
			if file.fingerprint == fingerprint {
				return file, true
			}
		}
	}
	return File{}, false
}

// Fingerprint hashes what a Bernardes file can say about a valid instance, and
// which tables and rules it has beyond that. Unlike a file's checksum it is the same
// in every format and encoding.
func Fingerprint(in *model.Instance) string {
	hash := sha256.New()
	add := func(values ...float64) {
		for _, x := range values {
			fmt.Fprintf(hash, "%x ", math.Float64bits(x))
		}
		fmt.Fprintln(hash)
	}
	fmt.Fprintln(hash, in.InboundDocks, in.OutboundDocks, in.Capacity, len(in.Products), len(in.Loads), len(in.Customers),
		in.RoutingOnly, in.TravelCosts != nil, in.TransferTimes != nil)
	if extensions := model.Extensions(in); extensions != nil {
		fmt.Fprintln(hash, extensions)
	}
	add(in.LoadingTime, in.Changeover, model.SettingsOf(in).Horizon)
	for _, p := range in.Products {
		add(p.Volume)
	}
	for _, l := range in.Loads {
		add(l.Unloading)
		add(l.Units...)
	}
	for _, c := range in.Customers {
		add(float64(c.Pallets), c.Service, c.Earliest, c.Latest)
		add(c.Units...)
	}
	for _, row := range model.TravelTimes(in) {
		add(row...)
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}
